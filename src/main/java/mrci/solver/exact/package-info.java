/** The fast exact solver. The proof that it is exact is in {@code docs/solvers.md}. */
@NullMarked
package mrci.solver.exact;

import org.jspecify.annotations.NullMarked;
