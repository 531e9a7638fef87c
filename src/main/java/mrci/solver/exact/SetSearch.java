package mrci.solver.exact;

import java.util.Arrays;
import java.util.stream.Stream;
import mrci.solver.RuleSet;

/**
 * Branch and bound on the most that a set of rules gains, for all sizes of set in one tree. A set
 * gains at most the sum of its rules' present margins. As in the search over orders, each pass
 * proves lower bounds than the last.
 */
final class SetSearch {
  /** A pass should take this many times the nodes of the last, for each size. */
  private static final double GROWTH = 3;

  /** A size is given up for this pass at so many times its last nodes. */
  private static final int PATIENCE = 12;

  /**
   * Work pays where a size's own bound is the best one known, and at the next few sizes. The others
   * get so much less.
   */
  private static final int BEHIND = 32;

  private static final int NEXT_FEW = 3;

  /** What is known of the sets of one size. */
  private static final class Size {
    long proved;
    long found = Long.MIN_VALUE;
    double step = 1;
    long lastNodes;

    /** What a pass is expected to cost for each observation that it takes off the bound. */
    double price;

    long aim;
    long nodes;
  }

  private final Margins margins;
  private final long ceiling;
  private final Size[] sizes;

  // By depth: the rules that may still join, by falling margin, and the sums of the first margins.
  private final long[][] keys;
  private final long[][] sums;

  private long[] overlaps = {};
  private Effort effort = Effort.unlimited();

  /** The sizes that this pass still bounds, as bits. */
  private long wanted;

  /** No set of the {@code live} rules gains more than {@code ceiling}. */
  SetSearch(Margins margins, long live, long ceiling) {
    this.margins = margins;
    this.ceiling = ceiling;
    int[] rules = RuleSet.members(live);
    keys = new long[rules.length + 1][rules.length];
    sums = new long[rules.length + 1][rules.length + 1];
    Arrays.setAll(keys[0], place -> OpenGroups.key(0, rules[place]));
    rank(0, margins.start(), keys[0], 0, rules.length);
    sizes = new Size[rules.length];
    for (int size = 0; size < sizes.length; size++) {
      sizes[size] = new Size();
      sizes[size].proved = Math.min(ceiling, sums[0][size]);
    }
  }

  /** Prices the next pass, given the best bounds known. It says whether any is not yet exact. */
  boolean aim(long[] known) {
    int behind = 0;
    boolean anyOpen = false;
    for (int count = 1; count < sizes.length; count++) {
      Size size = sizes[count];
      boolean exact = size.found >= known[count];
      behind = exact || (size.proved <= known[count] && size.proved < ceiling) ? 0 : behind + 1;
      size.price =
          exact
              ? Double.POSITIVE_INFINITY
              : (double) (1 + size.lastNodes) / size.step * (behind > NEXT_FEW ? BEHIND : 1);
      anyOpen |= !exact && size.found < size.proved;
    }
    return anyOpen;
  }

  boolean affords(double worth) {
    return affordable(worth) != 0;
  }

  private long affordable(double worth) {
    long affordable = 0;
    for (int count = 1; count < sizes.length; count++) {
      affordable |= sizes[count].price <= worth ? 1L << count : 0;
    }
    return affordable;
  }

  /**
   * One pass over the sizes that are worth it. It returns a bound for each size below all the
   * rules.
   *
   * @param overlaps for each number of rules, how much the sum of their margins overstates at least
   */
  long[] tighten(double worth, long[] overlaps, Effort effort) {
    this.overlaps = overlaps;
    this.effort = effort;
    wanted = affordable(worth);
    int[] tried = RuleSet.members(wanted);
    for (int count : tried) {
      Size size = sizes[count];
      size.proved = Math.min(size.proved, sums[0][count] - overlaps[count]);
      size.aim = Math.max(size.found, size.proved - Math.round(size.step));
      size.nodes = 0;
    }
    effort.spend(1);
    branch(0, 0, 0, sizes.length, wanted);
    for (int count : effort.isSpent() ? new int[0] : tried) {
      Size size = sizes[count];
      if ((wanted >>> count & 1) == 1) {
        size.proved = size.aim;
        double grown =
            Math.max(Math.sqrt(GROWTH), (double) size.nodes / (double) (1 + size.lastNodes));
        size.step = Math.max(1, size.step * StrictMath.log(GROWTH) / StrictMath.log(grown));
        size.lastNodes = Math.max(size.lastNodes, size.nodes);
      } else {
        size.step = Math.max(1, size.step / 2);
        size.lastNodes = size.nodes / 3;
      }
    }
    return Stream.of(sizes).mapToLong(size -> size.proved).toArray();
  }

  /** Orders the rules of {@code earlier}, from one place up to another, by their own margins. */
  private void rank(int depth, long[] own, long[] earlier, int from, int to) {
    long[] ranked = keys[depth];
    long[] sum = sums[depth];
    for (int place = from; place < to; place++) {
      int rule = OpenGroups.rule(earlier[place]);
      ranked[place - from] = OpenGroups.key(own[rule], rule);
    }
    OpenGroups.sortFalling(ranked, to - from);
    for (int place = 0; place < to - from; place++) {
      sum[place + 1] = sum[place] + (ranked[place] >> 6);
    }
  }

  /** Each child takes one of the first {@code free} rules, and gives up the better ones. */
  private void branch(int depth, long set, long gain, int free, long counts) {
    long[] ranked = keys[depth];
    if ((counts >>> (depth + 1) & 1) == 1) {
      Size size = sizes[depth + 1];
      size.found = Math.max(size.found, gain + sums[depth][1]);
      size.aim = Math.max(size.aim, size.found);
    }
    long open = counts & ~(2L << depth);
    for (int place = 0, end = free; ; place++) {
      long weakest = Long.MAX_VALUE;
      for (long rest = open & wanted; rest != 0; rest &= rest - 1) {
        int count = Long.numberOfTrailingZeros(rest);
        long needed = needed(count, depth, gain, place, end);
        open &= needed == Long.MAX_VALUE ? ~(1L << count) : -1L;
        weakest = Math.min(weakest, needed);
      }
      if (weakest == Long.MAX_VALUE || !effort.spend(1)) {
        return;
      }
      while (ranked[end - 1] >> 6 < weakest) {
        end--;
      }
      long others = 0;
      for (int other = place + 1; other < end; other++) {
        others |= 1L << OpenGroups.rule(ranked[other]);
      }
      int rule = OpenGroups.rule(ranked[place]);
      long joined = set | 1L << rule;
      rank(depth + 1, margins.join(depth, rule, joined, others), ranked, place + 1, end);
      branch(depth + 1, joined, gain + (ranked[place] >> 6), end - place - 1, open & wanted);
    }
  }

  /**
   * The least margin that a rule needs to be in a set of some size which passes the aim, among the
   * rules from one place up to another. {@link Long#MAX_VALUE} if there is no such set.
   */
  private long needed(int count, int depth, long gain, int from, int to) {
    Size size = sizes[count];
    int last = from + count - depth - 1;
    if (last >= to) {
      return Long.MAX_VALUE;
    }
    long[] sum = sums[depth];
    long needed = size.aim + 1 - (gain + sum[last] - sum[from] - overlaps[count - depth]);
    if (sum[last + 1] - sum[last] < needed) {
      return Long.MAX_VALUE;
    }
    if (++size.nodes > PATIENCE * (size.lastNodes + sizes.length)) {
      wanted &= ~(1L << count);
    }
    return needed;
  }
}
