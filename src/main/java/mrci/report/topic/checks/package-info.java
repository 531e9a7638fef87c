/** The robustness checks. */
@NullMarked
package mrci.report.topic.checks;

import org.jspecify.annotations.NullMarked;
