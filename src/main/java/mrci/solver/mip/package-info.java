/**
 * The MIQP, and the general-purpose solvers that take it. None gets an answer or a hint from the
 * exact solver: they are its independent check.
 */
@NullMarked
package mrci.solver.mip;

import org.jspecify.annotations.NullMarked;
