/**
 * Random streams that derive from a seed and labels, so that no result depends on the order of
 * work.
 */
@NullMarked
package mrci.random;

import org.jspecify.annotations.NullMarked;
