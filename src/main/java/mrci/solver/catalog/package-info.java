/** The built-in solvers, by name. Supported API. */
@NullMarked
package mrci.solver.catalog;

import org.jspecify.annotations.NullMarked;
