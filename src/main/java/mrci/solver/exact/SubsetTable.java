package mrci.solver.exact;

import java.util.Arrays;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Sublibraries;

/**
 * The best sum of squares of every subset of the rules, by dynamic programming in the manner of
 * Held and Karp: V(S) = max over f in S of V(S∖f) + (c(S) - c(S∖f))², where c(S) counts the
 * observations that S covers.
 *
 * <p>It takes F·2^F steps and 2^F words for F rules, which is why it stops at 20.
 */
final class SubsetTable {
  static final int MAX_RULES = 20;

  private SubsetTable() {}

  /** V(S), indexed by S. It is the optimum of sublibrary S wherever S covers the instance. */
  static long[] of(Instance instance) {
    return best(instance.uncoveredBySubset());
  }

  /**
   * The optimum of each sublibrary that keeps the attention rules, which must cover the instance.
   */
  static long[] byPicks(Instance instance) {
    RuleSet rules = instance.rules();
    long[] values = new long[Sublibraries.count(rules)];
    long[] table = of(instance);
    Arrays.setAll(
        values,
        picks -> table[(int) (rules.attention() | RuleSet.select(rules.optional(), picks))]);
    return values;
  }

  private static long[] best(long[] uncovered) {
    long[] best = new long[uncovered.length];
    // Once the subsets below an end are final, the last block of them offers its values to the next
    // block, whose subsets have one rule more. No step of the inner loop waits for another.
    for (int end = 1; end < best.length; end++) {
      int rule = Integer.lowestOneBit(end);
      for (int subset = end; subset < end + rule; subset++) {
        long taken = uncovered[subset - rule] - uncovered[subset];
        // Without a branch, which could not be predicted.
        long gap = best[subset] - best[subset - rule] - taken * taken;
        best[subset] -= gap & (gap >> 63);
      }
    }
    return best;
  }

  /**
   * Whether two attention rules share out the observations, as with any choices between two
   * options.
   */
  static boolean hasTwoSides(Instance instance) {
    return instance.structure().isPartitionedByAttention()
        && Long.bitCount(instance.rules().attention()) == 2;
  }

  /**
   * The optimum of each sublibrary, by picks, from a table a quarter of the size. Once one side's
   * rule has had its turn, the other's takes all that is left, so both can come last.
   */
  static long[] ofTwoSides(Instance instance) {
    long optional = instance.rules().optional();
    long firstSide = Long.lowestOneBit(instance.rules().attention());
    int[] rules = RuleSet.members(optional);
    long[] uncovered = new long[Sublibraries.count(instance.rules())];
    long[] onFirstSide = new long[uncovered.length];
    for (int group = 0; group < instance.groups(); group++) {
      int inactive = 0;
      for (int pick = 0; pick < rules.length; pick++) {
        inactive |= (int) (~instance.activeSet(group) >>> rules[pick] & 1) << pick;
      }
      uncovered[inactive] += instance.count(group);
      onFirstSide[inactive] +=
          (instance.activeSet(group) & firstSide) == 0 ? 0 : instance.count(group);
    }
    for (int bit = 1; bit < uncovered.length; bit <<= 1) {
      for (int subset = bit; subset < uncovered.length; subset = (subset + 1) | bit) {
        uncovered[subset ^ bit] += uncovered[subset];
        onFirstSide[subset ^ bit] += onFirstSide[subset];
      }
    }
    long[] best = best(uncovered);
    for (int subset = 0; subset < best.length; subset++) {
      long onSecondSide = uncovered[subset] - onFirstSide[subset];
      best[subset] += onFirstSide[subset] * onFirstSide[subset] + onSecondSide * onSecondSide;
    }
    // A sublibrary need not use all its rules.
    for (int bit = 1; bit < best.length; bit <<= 1) {
      for (int subset = bit; subset < best.length; subset = (subset + 1) | bit) {
        long gap = best[subset] - best[subset ^ bit];
        best[subset] -= gap & (gap >> 63);
      }
    }
    return best;
  }
}
