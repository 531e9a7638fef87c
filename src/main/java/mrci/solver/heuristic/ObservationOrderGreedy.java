package mrci.solver.heuristic;

import java.util.Arrays;
import mrci.random.Seeds;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The heuristic of the paper's Phase 2: observations in random order, each going to its active rule
 * with the largest count so far; then local refinement; and the best of several restarts.
 *
 * <p>Guarantee: an assignment that no single move improves. Cost: linear in T for each restart.
 */
public final class ObservationOrderGreedy implements Solver {
  /** The name of this solver. */
  public static final String NAME = "greedy";

  /** The random order holds an int for each observation. */
  private static final long MAX_OBSERVATIONS = 10_000_000;

  private final int restarts;

  /** Uses the restarts of the options. */
  public ObservationOrderGreedy(SolverOptions options) {
    this.restarts = options.restarts();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int restarts() {
    return restarts;
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    if (instance.observations() > MAX_OBSERVATIONS) {
      throw new SolverException(
          "greedy visits every observation and takes at most "
              + MAX_OBSERVATIONS
              + " for a subject, not "
              + instance.observations()
              + ". Use --solver exact or greedy-rules.");
    }
    UniformRandomProvider random = Seeds.stream(seed);
    Pass pass = new Pass(instance);
    int[] bestRules = new int[instance.groups()];
    long best = 0;
    for (int restart = 0; restart < restarts; restart++) {
      Checker.requireNotInterrupted();
      pass.assign(random);
      pass.refine();
      long value = Solution.sumOfSquares(pass.totals);
      if (value > best) {
        best = value;
        // After refinement, every observation of a group is with its largest active rule.
        Arrays.setAll(bestRules, group -> pass.largestOther(group, -1));
      }
    }
    return Solution.heuristic(instance, group -> bestRules[group], best);
  }

  /** The working state of one restart. */
  private static final class Pass {
    private final int[][] activeRules;
    private final int[][] held;
    private final int[] observations;
    private final long[] totals;
    private final int[] leaders;
    private final long[] margins;

    Pass(Instance instance) {
      activeRules = new int[instance.groups()][];
      totals = new long[instance.rules().size()];
      held = new int[instance.groups()][totals.length];
      observations = new int[(int) instance.observations()];
      leaders = new int[instance.groups()];
      margins = new long[instance.groups()];
      int filled = 0;
      for (int group = 0; group < activeRules.length; group++) {
        activeRules[group] = RuleSet.members(instance.activeSet(group));
        int end = filled + (int) instance.count(group);
        Arrays.fill(observations, filled, end, group);
        filled = end;
      }
    }

    void assign(UniformRandomProvider random) {
      Arrays.fill(totals, 0);
      for (int[] row : held) {
        Arrays.fill(row, 0);
      }
      Arrays.fill(margins, Long.MIN_VALUE);
      int step = 0;
      for (int group : ArraySampler.shuffle(random, observations)) {
        // No rival can have gained more than the steps that the leader did not take, so most steps
        // need no comparison.
        if (step++ - 2 * totals[leaders[group]] < margins[group]) {
          totals[leaders[group]]++;
          held[group][leaders[group]]++;
          continue;
        }

        // The paper adds a little noise to each count; that picks uniformly among the largest.
        long largest = -1;
        long second = -1;
        long tied = 0;
        for (int rule : activeRules[group]) {
          long total = totals[rule];
          tied = (total > largest ? 0 : tied) | (total >= largest ? 1L << rule : 0);
          second = Math.max(second, Math.min(largest, total));
          largest = Math.max(largest, total);
        }
        int ties = Long.bitCount(tied);
        for (int skip = ties == 1 ? 0 : random.nextInt(ties); skip > 0; skip--) {
          tied &= tied - 1;
        }
        int chosen = Long.numberOfTrailingZeros(tied);
        leaders[group] = chosen;
        margins[group] = step - 1 - largest - second;
        totals[chosen]++;
        held[group][chosen]++;
      }
    }

    /** Once one observation of a group leaves a rule, the others follow, so they move together. */
    void refine() {
      boolean moved = true;
      while (moved) {
        moved = false;
        for (int group = 0; group < held.length; group++) {
          for (int from : activeRules[group]) {
            int count = held[group][from];
            int to = count == 0 ? -1 : largestOther(group, from);
            if (to >= 0 && totals[to] >= totals[from]) {
              held[group][from] = 0;
              held[group][to] += count;
              totals[from] -= count;
              totals[to] += count;
              moved = true;
            }
          }
        }
      }
    }

    int largestOther(int group, int except) {
      int largest = -1;
      for (int rule : activeRules[group]) {
        if (rule != except && (largest < 0 || totals[rule] > totals[largest])) {
          largest = rule;
        }
      }
      return largest;
    }
  }
}
