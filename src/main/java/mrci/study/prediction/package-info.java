/**
 * How well models predict problems that they were not fitted to.
 *
 * @since 0.3.0
 */
@NullMarked
package mrci.study.prediction;

import org.jspecify.annotations.NullMarked;
