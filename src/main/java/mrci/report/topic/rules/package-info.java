/** Which rules matter, and how far the findings depend on the library. */
@NullMarked
package mrci.report.topic.rules;

import org.jspecify.annotations.NullMarked;
