package mrci.solver.exact;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;

/**
 * The bound of step 8. An observation adds the count of its rule, which is at most the largest
 * limit among its rules. Many groups are summed a word at a time, and few are summed one by one.
 */
final class WidestRule {
  /** Up to so many groups for each rule, sorting the rules would cost more than it saves. */
  static final int FEW_GROUPS = 4;

  private final long[] sets;
  private final long[] counts;
  private final boolean oneByOne;

  /**
   * The first word of each binary plane, and then the number of words. A group has a bit in the
   * plane of each digit of its count; or, if groups are summed one by one, just one bit.
   */
  private final int[] planeStarts;

  private final long[] everything;
  private final long[][] ofRule;
  private final long[] unclaimed;

  /** The rules by falling limit, at each depth. That order changes little from node to node. */
  private final long[][] ranks;

  WidestRule(Instance instance, int fewGroups) {
    sets = IntStream.range(0, instance.groups()).mapToLong(instance::activeSet).toArray();
    counts = IntStream.range(0, sets.length).mapToLong(instance::count).toArray();
    int rules = instance.rules().size();
    oneByOne =
        instance.groups() <= fewGroups * rules && instance.observations() <= Integer.MAX_VALUE;
    IntToLongFunction digits = group -> oneByOne ? 1 : instance.count(group);
    long most = IntStream.range(0, instance.groups()).mapToLong(digits).max().orElseThrow();
    int[][] planes = new int[Long.SIZE - Long.numberOfLeadingZeros(most)][];
    planeStarts = new int[planes.length + 1];
    for (int power = 0; power < planes.length; power++) {
      long digit = 1L << power;
      planes[power] =
          IntStream.range(0, instance.groups())
              .filter(group -> (digits.applyAsLong(group) & digit) != 0)
              .toArray();
      planeStarts[power + 1] =
          planeStarts[power] + (planes[power].length + Long.SIZE - 1) / Long.SIZE;
    }
    everything = new long[planeStarts[planes.length]];
    unclaimed = new long[everything.length];
    ofRule = new long[rules][everything.length];
    for (int power = 0; power < planes.length; power++) {
      for (int place = 0; place < planes[power].length; place++) {
        int word = planeStarts[power] + place / Long.SIZE;
        everything[word] |= 1L << place;
        for (int rule : RuleSet.members(instance.activeSet(planes[power][place]))) {
          ofRule[rule][word] |= 1L << place;
        }
      }
    }
    ranks = new long[rules + 1][rules + 1];
  }

  /**
   * A bound on what the open observations add, given a limit on each live rule's count. It may be
   * {@link Long#MAX_VALUE} where it is unlikely to be at most {@code enough}.
   */
  long bound(int depth, OpenGroups groups, long[] limits, long open, long enough) {
    System.arraycopy(everything, 0, unclaimed, 0, unclaimed.length);
    for (long rest = groups.used(); rest != 0; rest &= rest - 1) {
      long[] own = ofRule[Long.numberOfTrailingZeros(rest)];
      for (int word = 0; word < unclaimed.length; word++) {
        unclaimed[word] &= ~own[word];
      }
    }
    return oneByOne
        ? byGroup(limits)
        : byRule(ranked(depth, groups.live(), limits), Long.bitCount(groups.live()), open, enough);
  }

  private long byGroup(long[] limits) {
    long bound = 0;
    for (int word = 0; word < unclaimed.length; word++) {
      for (long groups = unclaimed[word]; groups != 0; groups &= groups - 1) {
        int group = word * Long.SIZE + Long.numberOfTrailingZeros(groups);
        // Most sets are small here. An empty one looks past the last rule, at a limit of 0.
        long set = sets[group];
        int most = (int) limits[Long.numberOfTrailingZeros(set)];
        most = Math.max(most, (int) limits[Long.numberOfTrailingZeros(set &= set - 1)]);
        most = Math.max(most, (int) limits[Long.numberOfTrailingZeros(set &= set - 1)]);
        while ((set &= set - 1) != 0) {
          most = Math.max(most, (int) limits[Long.numberOfTrailingZeros(set)]);
        }
        bound += counts[group] * most;
      }
    }
    return bound;
  }

  /** The live rules' keys, from the largest limit down. */
  private long[] ranked(int depth, long live, long[] limits) {
    long[] keys = ranks[depth];
    long[] earlier = ranks[Math.max(0, depth - 1)];
    long missing = live;
    int size = 0;
    for (int place = 0; place < earlier.length - 1; place++) {
      int rule = OpenGroups.rule(earlier[place]);
      keys[size] = OpenGroups.key(limits[rule], rule);
      size += (int) (missing >>> rule & 1);
      missing &= ~(1L << rule);
    }
    for (; missing != 0; missing &= missing - 1) {
      int rule = Long.numberOfTrailingZeros(missing);
      keys[size++] = OpenGroups.key(limits[rule], rule);
    }
    OpenGroups.sortFalling(keys, size);
    return keys;
  }

  /** Each rule in turn claims what is still unclaimed, until the comparison is settled. */
  private long byRule(long[] keys, int size, long open, long enough) {
    long sum = 0;
    long left = open;
    for (int place = 0; left > 0; place++) {
      long limit = OpenGroups.count(keys[place]);
      if (sum + left * limit <= enough) {
        return sum + left * limit;
      }
      long claimed = left - claim(ofRule[OpenGroups.rule(keys[place])]);
      sum += claimed * limit;
      left -= claimed;
      // A guess at the rule that claims what is left, which errs on the low side.
      int later = (int) Math.min(size - 1, place + 1 + 2 * left / (claimed + 1));
      if (sum + left * OpenGroups.count(keys[later]) > enough) {
        return Long.MAX_VALUE;
      }
    }
    return sum;
  }

  /** Returns the number of observations that are then unclaimed. */
  private long claim(long[] own) {
    long left = 0;
    for (int power = 0; power < planeStarts.length - 1; power++) {
      int count = 0;
      for (int word = planeStarts[power]; word < planeStarts[power + 1]; word++) {
        count += Long.bitCount(unclaimed[word] &= ~own[word]);
      }
      left += (long) count << power;
    }
    return left;
  }
}
