/**
 * The optimisation problem behind the MRCI, its solutions, and the interface of every solver.
 * Supported API.
 */
@NullMarked
package mrci.solver;

import org.jspecify.annotations.NullMarked;
