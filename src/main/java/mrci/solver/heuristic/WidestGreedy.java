package mrci.solver.heuristic;

import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;

/**
 * Takes the rule that covers most of what is open, again and again. After any step it may finish
 * with the attention rules, where that is better.
 *
 * <p>Guarantee: half of the optimum, and nine tenths where two attention rules share out the
 * observations. Cost: independent of T.
 */
public final class WidestGreedy implements Solver {
  /** The name of this solver. */
  public static final String NAME = "greedy-widest";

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
    int[] attention = RuleSet.members(instance.rules().attention());
    boolean mayFinish = instance.structure().isPartitionedByAttention();
    long[] coverage = instance.coverage();
    int[] order = new int[coverage.length + attention.length];
    long used = 0;
    long value = 0;
    long best = 0;
    int bestSteps = 0;
    for (int steps = 0; ; steps++) {
      int widest = 0;
      for (int rule = 1; rule < coverage.length; rule++) {
        widest = coverage[rule] > coverage[widest] ? rule : widest;
      }
      long finished = value;
      for (int rule : attention) {
        finished += coverage[rule] * coverage[rule];
      }
      if ((mayFinish || coverage[widest] == 0) && finished > best) {
        best = finished;
        bestSteps = steps;
      }
      if (coverage[widest] == 0) {
        System.arraycopy(attention, 0, order, bestSteps, attention.length);
        return Solution.heuristic(instance, Solution.byPriority(instance, order), best);
      }
      order[steps] = widest;
      value += coverage[widest] * coverage[widest];
      for (int group = 0; group < instance.groups(); group++) {
        long set = instance.activeSet(group);
        for (long rest = (set & used) == 0 && (set >>> widest & 1) == 1 ? set : 0;
            rest != 0;
            rest &= rest - 1) {
          coverage[Long.numberOfTrailingZeros(rest)] -= instance.count(group);
        }
      }
      used |= 1L << widest;
    }
  }
}
