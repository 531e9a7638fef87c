package mrci.solver.exact;

import mrci.solver.Instance;

/**
 * The groups that are open at each depth of a search, and what each rule covers of them. A step is
 * a key, {@code count << 6 | 63 - rule}, so that larger counts and then earlier rules compare
 * higher.
 */
final class OpenGroups {
  private final long[] sets;
  private final long[] counts;
  private final int words;

  /** A bit for each group, in {@link #words} longs for each rule. */
  private final long[] groupsOfRule;

  // By depth. Deeper ones are made when a search first gets there.
  private final long[][] open;
  private final long[][] coverage;

  OpenGroups(Instance instance) {
    int rules = instance.rules().size();
    sets = new long[instance.groups()];
    counts = new long[sets.length];
    words = (sets.length + Long.SIZE - 1) / Long.SIZE;
    groupsOfRule = new long[rules * words];
    open = new long[rules + 1][];
    coverage = new long[rules + 1][];

    open[0] = new long[words];
    coverage[0] = new long[rules];
    for (int group = 0; group < sets.length; group++) {
      sets[group] = instance.activeSet(group);
      counts[group] = instance.count(group);
      open[0][group / Long.SIZE] |= 1L << group;
      for (long rest = sets[group]; rest != 0; rest &= rest - 1) {
        int rule = Long.numberOfTrailingZeros(rest);
        groupsOfRule[rule * words + group / Long.SIZE] |= 1L << group;
        coverage[0][rule] += counts[group];
      }
    }
  }

  static int rule(long key) {
    return 63 - (int) (key & 63);
  }

  static long count(long key) {
    return key >>> 6;
  }

  /** The most that some observations can add if no rule takes more than {@code cap}. */
  static long filled(long observations, long cap) {
    long rest = observations % cap;
    return (observations - rest) * cap + rest * rest;
  }

  /** The largest key among some rules; 0 if they cover nothing. */
  long largest(int depth, long rules) {
    long[] covered = coverage[depth];
    long largest = 63;
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      largest = larger(largest, covered[rule] << 6 | (63 - rule));
    }
    return largest == 63 ? 0 : largest;
  }

  /** Those of some rules that cover something, and whose keys are below a key. */
  long below(int depth, long rules, long key) {
    long[] covered = coverage[depth];
    long lower = 0;
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      lower |= ((((covered[rule] << 6 | (63 - rule)) - key) & -covered[rule]) >>> 63) << rule;
    }
    return lower;
  }

  long[] coverage(int depth) {
    return coverage[depth];
  }

  /**
   * An observation adds the count of its rule, which is at most the largest limit among its rules.
   */
  long widestBound(int depth, long[] limits) {
    long bound = 0;
    for (int word = 0; word < words; word++) {
      for (long groups = open[depth][word]; groups != 0; groups &= groups - 1) {
        int group = word * Long.SIZE + Long.numberOfTrailingZeros(groups);
        long most = 0;
        for (long rest = sets[group]; rest != 0; rest &= rest - 1) {
          most = larger(most, limits[Long.numberOfTrailingZeros(rest)]);
        }
        bound += counts[group] * most;
      }
    }
    return bound;
  }

  /** Without a branch, which could not be predicted. */
  static long larger(long a, long b) {
    long gap = a - b;
    return a - (gap & (gap >> 63));
  }

  /** The sum of the squared coverages of some rules. */
  long squares(int depth, long rules) {
    long sum = 0;
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      long count = coverage[depth][Long.numberOfTrailingZeros(rest)];
      sum += count * count;
    }
    return sum;
  }

  /** Sets up the next depth, with the groups of a rule closed. */
  void close(int depth, int rule) {
    if (open[depth + 1] == null) {
      open[depth + 1] = new long[words];
      coverage[depth + 1] = new long[coverage[0].length];
    }
    long[] covered = coverage[depth + 1];
    System.arraycopy(coverage[depth], 0, covered, 0, covered.length);
    for (int word = 0; word < words; word++) {
      long own = groupsOfRule[rule * words + word];
      open[depth + 1][word] = open[depth][word] & ~own;
      for (long groups = open[depth][word] & own; groups != 0; groups &= groups - 1) {
        int group = word * Long.SIZE + Long.numberOfTrailingZeros(groups);
        for (long rest = sets[group]; rest != 0; rest &= rest - 1) {
          covered[Long.numberOfTrailingZeros(rest)] -= counts[group];
        }
      }
    }
  }

  /** The rules that cover something. The open groups are exactly those that lie within them. */
  long live(int depth) {
    long[] covered = coverage[depth];
    long live = 0;
    for (int rule = 0; rule < covered.length; rule++) {
      live |= (-covered[rule] >>> 63) << rule;
    }
    return live;
  }

  /** The live rules once one of them has taken its groups. */
  long liveAfter(int depth, int rule, long live) {
    long most = live & ~(1L << rule);
    long after = 0;
    for (int word = 0; word < words && after != most; word++) {
      for (long groups = open[depth][word] & ~groupsOfRule[rule * words + word];
          groups != 0;
          groups &= groups - 1) {
        after |= sets[word * Long.SIZE + Long.numberOfTrailingZeros(groups)];
      }
    }
    return after;
  }

  /**
   * The rules that open groups connect with the first of some live rules, which share no group with
   * the others.
   */
  long part(int depth, long rules) {
    long part = Long.lowestOneBit(rules);
    for (long before = 0; part != before && part != rules; ) {
      before = part;
      for (int word = 0; word < words && part != rules; word++) {
        for (long groups = open[depth][word]; groups != 0; groups &= groups - 1) {
          long set = sets[word * Long.SIZE + Long.numberOfTrailingZeros(groups)];
          part |= (set & part) == 0 ? 0 : set;
        }
      }
    }
    return part;
  }

  /** Closes the groups of a part, at this depth. */
  void drop(int depth, long part) {
    for (long rest = part; rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      coverage[depth][rule] = 0;
      for (int word = 0; word < words; word++) {
        open[depth][word] &= ~groupsOfRule[rule * words + word];
      }
    }
  }
}
