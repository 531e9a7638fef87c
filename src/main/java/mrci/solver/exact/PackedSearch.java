package mrci.solver.exact;

import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Status;

/**
 * The hot path of {@link WideSearch}, for up to 8 rules and 65,535 observations. The eight
 * coverages sit in two longs, 16 bits each, and the search allocates nothing.
 *
 * <p>A step is a key, {@code count << 3 | 7 - rule}, so that larger counts and then earlier rules
 * compare higher. A result is {@code value << 32 | order}, with 4 bits for each rule of the order.
 */
final class PackedSearch {
  private static final int MAX_RULES = 8;
  private static final int LANE = 0xffff;

  /** For a set of four rules, a 1 in the lane of each. */
  private static final long[] LANES = new long[16];

  static {
    for (int set = 0; set < LANES.length; set++) {
      for (int rule : RuleSet.members(set)) {
        LANES[set] |= 1L << (16 * rule);
      }
    }
  }

  private PackedSearch() {}

  static boolean fits(Instance instance) {
    return instance.rules().size() <= MAX_RULES && instance.observations() <= LANE;
  }

  static Solution solve(Instance instance) {
    long result = extend(instance, 0, 0, 0, instance.observations(), 0xff, 0);
    int order = (int) result;
    long value = result >>> 32;
    return new Solution(
        instance,
        group -> firstActive(order, instance.activeSet(group)),
        value,
        Status.OPTIMAL,
        value);
  }

  /** The better of {@code incumbent} and the best order that starts with the given one. */
  private static long extend(
      Instance instance, int used, int order, long value, long open, int allowed, long incumbent) {
    long low = 0;
    long high = 0;
    for (int group = 0; group < instance.groups(); group++) {
      int set = (int) instance.activeSet(group);
      // Branch-free: the count where no used rule is active, else 0.
      long count = instance.count(group) & (((set & used) - 1) >> 31);
      low += count * LANES[set & 15];
      high += count * LANES[set >>> 4 & 15];
    }
    long best = used == 0 ? belowFloor(instance, low, high) : incumbent;
    int shift = 4 * Integer.bitCount(used);
    int lower = 0xff & ~used;
    while (true) {
      int key = largestKey(low, high);
      long taken = (long) key >>> 3;
      long left = open - taken;
      long reached = value + taken * taken;
      if (taken == 0 || reached + left * Math.min(left, taken) <= best >>> 32) {
        return best;
      }
      int rule = 7 - (key & 7);
      int longer = order | rule << shift;
      if (left == 0) {
        return reached << 32 | Integer.toUnsignedLong(longer);
      }
      lower &= ~(1 << rule);
      low &= LANES[lower & 15] * LANE;
      high &= LANES[lower >>> 4 & 15] * LANE;
      if ((allowed >>> rule & 1) != 0) {
        best = extend(instance, used | 1 << rule, longer, reached, left, lower, best);
      }
    }
  }

  /** An incumbent just below the floor, so that the canonical optimum is found even if it ties. */
  private static long belowFloor(Instance instance, long low, long high) {
    if (!instance.structure().isPartitionedByAttention()) {
      return 0;
    }
    long floor = 0;
    for (long rest = instance.rules().attention(); rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      long count = (rule < 4 ? low : high) >>> (16 * (rule & 3)) & LANE;
      floor += count * count;
    }
    return (floor - 1) << 32;
  }

  private static int largestKey(long low, long high) {
    int a = Math.max(key(low, 0), key(low >>> 16, 1));
    int b = Math.max(key(low >>> 32, 2), key(low >>> 48, 3));
    int c = Math.max(key(high, 4), key(high >>> 16, 5));
    int d = Math.max(key(high >>> 32, 6), key(high >>> 48, 7));
    return Math.max(Math.max(a, b), Math.max(c, d));
  }

  private static int key(long lanes, int rule) {
    return ((int) lanes & LANE) << 3 | (7 - rule);
  }

  private static int firstActive(int order, long activeSet) {
    for (int shift = 0; shift < Integer.SIZE; shift += 4) {
      int rule = order >>> shift & 7;
      if ((activeSet >>> rule & 1) != 0) {
        return rule;
      }
    }
    return -1;
  }
}
