package mrci.solver.exact;

import java.util.function.IntUnaryOperator;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over priority orders, for any instance. Children are tried from the largest key
 * down and only a strict gain replaces the incumbent, so the first optimum found is the canonical
 * one.
 */
final class WideSearch {
  private static final int NODES_PER_CLOCK_CHECK = 64;

  /**
   * Most searches end sooner. Longer ones take on the pruning that costs memory and time at each
   * node.
   */
  private static final int EASY_NODES = 1000;

  private final Instance instance;
  private final double limitNanos;
  private final long easyNodes;
  private final long start;
  private final OpenGroups groups;
  private final MissedGains missed;
  private final int[] order;
  private final int[] bestOrder;
  private @Nullable SeenSets seen;
  private long toBeat;
  private long nodes;
  private boolean outOfTime;
  private long unexploredBound;

  private WideSearch(Instance instance, double timeLimitSeconds, long easyNodes) {
    this.instance = instance;
    this.limitNanos = timeLimitSeconds * 1e9;
    this.easyNodes = easyNodes;
    this.start = Double.isInfinite(limitNanos) ? 0 : System.nanoTime();
    this.groups = new OpenGroups(instance);
    this.order = new int[instance.rules().size()];
    this.bestOrder = new int[order.length];
    this.missed = new MissedGains(groups, order.length);
  }

  static Solution solve(Instance instance, double timeLimitSeconds) {
    return solve(instance, timeLimitSeconds, EASY_NODES);
  }

  static Solution solve(Instance instance, double timeLimitSeconds, long easyNodes) {
    return new WideSearch(instance, timeLimitSeconds, easyNodes).run();
  }

  private Solution run() {
    IntUnaryOperator assignment = Solution.byPriority(instance, bestOrder);
    long attention = instance.rules().attention();
    if (instance.structure().isCoveredBy(attention)) {
      System.arraycopy(RuleSet.members(attention), 0, bestOrder, 0, Long.bitCount(attention));
      // One below the floor, so that the search still finds the canonical optimum when they tie.
      toBeat = Solution.sumOfSquares(Solution.counts(instance, assignment)) - 1;
    }
    extend(0, 0, 0, instance.observations());
    long value = Solution.sumOfSquares(Solution.counts(instance, assignment));
    return new Solution(
        instance,
        assignment,
        value,
        outOfTime ? Status.TIME_LIMIT : Status.OPTIMAL,
        Math.max(value, unexploredBound));
  }

  private void extend(int depth, long used, long value, long open) {
    if (++nodes > easyNodes && seen == null) {
      seen = new SeenSets();
    }
    if (nodes % NODES_PER_CLOCK_CHECK == 0) {
      Checker.requireNotInterrupted();
      outOfTime |= toBeat > 0 && (double) (System.nanoTime() - start) > limitNanos;
    }

    long untried = instance.rules().all() & ~used;
    // A rule may follow another only if it ranked lower there: else swapping the two would gain.
    untried =
        depth == 0
            ? untried
            : groups.below(depth - 1, untried, groups.key(depth - 1, order[depth - 1]));
    for (long key = groups.largest(depth, untried); key > 0; key = groups.largest(depth, untried)) {
      int rule = OpenGroups.rule(key);
      untried &= ~(1L << rule);
      long taken = OpenGroups.count(key);
      long left = open - taken;
      long reached = value + taken * taken;
      long bound = value + OpenGroups.filled(open, taken);
      order[depth] = rule;
      if (bound > toBeat
          && left > 0
          && (missed.gainsEarlier(depth, rule)
              || (seen != null && !seen.improves(used | 1L << rule, reached)))) {
        continue;
      }
      if (seen != null && bound > toBeat && left > 0) {
        bound = Math.min(bound, value + missed.bound(depth, taken));
      }
      if (bound <= toBeat) {
        return;
      }
      if (outOfTime) {
        unexploredBound = Math.max(unexploredBound, bound);
        return;
      }
      if (left == 0) {
        toBeat = reached;
        System.arraycopy(order, 0, bestOrder, 0, depth + 1);
        return;
      }
      groups.close(depth, rule);
      missed.descend(depth, taken);
      extend(depth + 1, used | 1L << rule, reached, left);
    }
  }
}
