/** Users' own solvers, loaded at run time. */
@NullMarked
package mrci.solver.plugin;

import org.jspecify.annotations.NullMarked;
