/**
 * The index, null draws, p-values, attribution and the frontier, all through the {@code Solver}
 * interface. Supported API.
 */
@NullMarked
package mrci.inference;

import org.jspecify.annotations.NullMarked;
