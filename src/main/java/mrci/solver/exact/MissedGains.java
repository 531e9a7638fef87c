package mrci.solver.exact;

/**
 * What each rule would have gained at its best earlier place in an order, against coming next. An
 * optimum leaves no such gain, which limits the count that the rule can still get.
 */
final class MissedGains {
  private final OpenGroups groups;
  private final long[][] byDepth;
  private final long[] limits;

  MissedGains(OpenGroups groups, int rules) {
    this.groups = groups;
    byDepth = new long[rules + 1][];
    byDepth[0] = new long[rules];
    limits = new long[rules];
  }

  boolean gainsEarlier(int depth, int rule) {
    return byDepth[depth][rule] > 0;
  }

  /** Sets up the next depth, once a rule has taken some observations and its groups are closed. */
  void descend(int depth, long taken) {
    if (byDepth[depth + 1] == null) {
      byDepth[depth + 1] = new long[limits.length];
    }
    long[] before = groups.coverage(depth);
    long[] after = groups.coverage(depth + 1);
    long[] missed = byDepth[depth];
    long[] next = byDepth[depth + 1];
    for (int rule = 0; rule < next.length; rule++) {
      next[rule] =
          OpenGroups.larger(
              0, missed[rule] + 2 * (before[rule] - after[rule]) * (before[rule] - taken));
    }
  }

  /** The most that an optimum adds from a depth on, if no rule takes more than {@code cap}. */
  long bound(int depth, long cap) {
    long[] covered = groups.coverage(depth);
    long[] missed = byDepth[depth];
    for (int rule = 0; rule < limits.length; rule++) {
      long gap = cap - covered[rule];
      limits[rule] =
          cap
              - (missed[rule] == 0
                  ? Math.abs(gap)
                  : (long) Math.sqrt((double) (gap * gap + missed[rule])));
      if (limits[rule] < 0) {
        return 0;
      }
    }
    return groups.widestBound(depth, limits);
  }

  /** Some rules are settled elsewhere, and limit nothing from this depth on. */
  void forget(int depth, long rules) {
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      byDepth[depth][Long.numberOfTrailingZeros(rest)] = 0;
    }
  }
}
