/**
 * The paper's two heuristics. Neither is clamped to the floor: users run them to see their errors.
 */
@NullMarked
package mrci.solver.heuristic;

import org.jspecify.annotations.NullMarked;
