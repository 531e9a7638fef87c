package mrci.solver.exact;

/**
 * What each rule would have gained at its best earlier place in an order, against coming next. An
 * optimum leaves no such gain, which limits the count that the rule can still get.
 */
final class MissedGains {
  private final long[][] byDepth;

  MissedGains(int rules) {
    byDepth = new long[rules + 1][];
    byDepth[0] = new long[rules];
  }

  boolean gainsEarlier(int depth, int rule) {
    return byDepth[depth][rule] > 0;
  }

  /**
   * Sets up the next depth, once a rule has taken some observations. It returns false if another
   * has nothing left and would have gained earlier, since no optimum then begins so.
   */
  boolean descend(int depth, OpenGroups before, OpenGroups after, long taken) {
    if (byDepth[depth + 1] == null) {
      byDepth[depth + 1] = new long[byDepth[0].length];
    }
    long[] next = byDepth[depth + 1];
    System.arraycopy(byDepth[depth], 0, next, 0, next.length);
    long gaining = 0;
    for (long rest = after.touched(); rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      long had = before.coverage()[rule];
      next[rule] =
          OpenGroups.larger(0, next[rule] + 2 * (had - after.coverage()[rule]) * (had - taken));
      gaining |= (-next[rule] >>> 63) << rule;
    }
    return (gaining & ~after.live()) == 0;
  }

  /**
   * Writes the most that each live rule can get in an optimum, if none takes more than {@code cap}
   * from this depth on. It returns false if there is no such optimum.
   */
  boolean limit(int depth, OpenGroups groups, long cap, long[] limits) {
    long[] covered = groups.coverage();
    long[] missed = byDepth[depth];
    long signs = 0;
    long gaining = 0;
    for (long rest = groups.live(); rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      limits[rule] = cap - Math.abs(cap - covered[rule]);
      signs |= limits[rule];
      gaining |= (-missed[rule] >>> 63) << rule;
    }
    for (; gaining != 0; gaining &= gaining - 1) {
      int rule = Long.numberOfTrailingZeros(gaining);
      long gap = cap - covered[rule];
      limits[rule] = cap - rootUp(gap * gap + missed[rule]);
      signs |= limits[rule];
    }
    return signs >= 0;
  }

  /** The square root, rounded up. */
  static long rootUp(long square) {
    long root = (long) Math.sqrt((double) square);
    return root + ((root * root - square) >>> 63);
  }
}
