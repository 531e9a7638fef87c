/** The index itself, and the choices behind it. */
@NullMarked
package mrci.report.topic.index;

import org.jspecify.annotations.NullMarked;
