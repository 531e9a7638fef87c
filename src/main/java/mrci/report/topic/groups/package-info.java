/** The comparison of groups. */
@NullMarked
package mrci.report.topic.groups;

import org.jspecify.annotations.NullMarked;
