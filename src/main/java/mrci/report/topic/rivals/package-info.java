/**
 * The topics that set rules against utility: twins, the utility test, prediction and rule weights.
 * Internal.
 */
@NullMarked
package mrci.report.topic.rivals;

import org.jspecify.annotations.NullMarked;
