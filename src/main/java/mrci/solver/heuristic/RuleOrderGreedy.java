package mrci.solver.heuristic;

import mrci.random.Seeds;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The heuristic of the paper's overview: rules in random order, each taking every observation still
 * open, and the best of several restarts.
 *
 * <p>Guarantee: an admissible assignment. Cost: independent of T.
 */
public final class RuleOrderGreedy implements Solver {
  /** The name of this solver. */
  public static final String NAME = "greedy-rules";

  /** Up to here, one table of all subsets is cheaper than a pass over the groups at every step. */
  private static final int MAX_TABULATED_RULES = 11;

  private final int restarts;

  /** Uses the restarts of the options. */
  public RuleOrderGreedy(SolverOptions options) {
    this.restarts = options.restarts();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    UniformRandomProvider random = Seeds.stream(seed);
    int[] order = RuleSet.members(instance.rules().all());
    long[] table = order.length <= MAX_TABULATED_RULES ? instance.uncoveredBySubset() : null;
    int[] bestOrder = order.clone();
    long best = 0;
    for (int restart = 0; restart < restarts; restart++) {
      Checker.requireNotInterrupted();
      long value = 0;
      long used = 0;
      long open = instance.observations();
      // A Fisher-Yates shuffle that stops once nothing is open.
      for (int step = 0; open > 0; step++) {
        int pick = step + random.nextInt(order.length - step);
        int rule = order[pick];
        order[pick] = order[step];
        order[step] = rule;
        used |= 1L << rule;
        long left = table != null ? table[(int) used] : uncovered(instance, used);
        value += (open - left) * (open - left);
        open = left;
      }
      if (value > best) {
        best = value;
        System.arraycopy(order, 0, bestOrder, 0, order.length);
      }
    }
    return Solution.heuristic(instance, Solution.byPriority(instance, bestOrder), best);
  }

  private static long uncovered(Instance instance, long used) {
    long uncovered = 0;
    for (int group = 0; group < instance.groups(); group++) {
      uncovered += (instance.activeSet(group) & used) == 0 ? instance.count(group) : 0;
    }
    return uncovered;
  }

  @Override
  public int restarts() {
    return restarts;
  }
}
