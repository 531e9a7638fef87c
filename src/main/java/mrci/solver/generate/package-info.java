/** Seeded families of instances. */
@NullMarked
package mrci.solver.generate;

import org.jspecify.annotations.NullMarked;
