/** The one list of analyses, and the report that they make. */
@NullMarked
package mrci.report.topic;

import org.jspecify.annotations.NullMarked;
