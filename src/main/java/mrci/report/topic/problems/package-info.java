/** Which problems drive a result. */
@NullMarked
package mrci.report.topic.problems;

import org.jspecify.annotations.NullMarked;
