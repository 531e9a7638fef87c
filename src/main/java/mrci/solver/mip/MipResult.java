package mrci.solver.mip;

import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a general-purpose solver reported.
 *
 * @param values the value of each variable, or null if it found no solution in time
 * @param claimsOptimum whether it finished its search
 * @param bound its bound on the objective, or infinity
 */
record MipResult(@Nullable IntToLongFunction values, boolean claimsOptimum, double bound) {
  /** Room for a solver's floating-point tolerances, relative to the bound. */
  private static final double BOUND_SLACK = 1e-6;

  /**
   * Turns the report into a solution, in integer arithmetic.
   *
   * @param trusted whether the solver's arithmetic is fine enough for its proof to count
   */
  Solution solution(Miqp model, boolean trusted) {
    Instance instance = model.instance();
    long[] counts = new long[model.squared()];
    if (values != null) {
      for (Miqp.Pick pick : model.picks()) {
        counts[pick.rule()] += values.applyAsLong(pick.variable());
      }
    } else {
      for (int rule : RuleSet.members(instance.rules().attention())) {
        counts[rule] = 1;
      }
    }
    // Each group goes to its largest rule: no change at an optimum, and never a loss after a
    // time-out.
    int[] order =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted((a, b) -> Long.compare(counts[b], counts[a]))
            .mapToInt(Integer::intValue)
            .toArray();
    IntUnaryOperator assignment = Solution.byPriority(instance, order);
    long value = Solution.sumOfSquares(Solution.counts(instance, assignment));
    if (claimsOptimum && trusted) {
      // The solver's own value is what is claimed, so the checker exposes a false optimum.
      long claimed = Solution.sumOfSquares(counts);
      return new Solution(instance, assignment, claimed, Status.OPTIMAL, claimed);
    }
    long proven = instance.coverageBound();
    double padded = Math.floor(bound * (1 + BOUND_SLACK));
    if (trusted && values != null && padded >= (double) value) {
      proven = Math.min(proven, (long) padded);
    }
    return new Solution(
        instance, assignment, value, claimsOptimum ? Status.HEURISTIC : Status.TIME_LIMIT, proven);
  }
}
