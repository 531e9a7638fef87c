package mrci.solver.exact;

/**
 * The most that an order can still add, if its counts fall and its first k rules never cover more
 * than a limit U(k). Large counts are measured in a unit that keeps the table small.
 */
final class ProfileTable {
  /** At most 32 MB. */
  static final int MOST_CELLS = 1 << 23;

  /** Squares of so many units fit an int. */
  private static final int MOST_UNITS = 40_000;

  private final long all;
  private final long unit;

  /**
   * By the number of rules so far, the cap on the next counts, and what is covered. Where the next
   * rules may cover everything, the limits say nothing, and the table ends.
   */
  private final int[][][] gains;

  /** {@code limits} are U(0), U(1) and so on, up to one that is all the observations. */
  ProfileTable(long[] limits, int mostCells) {
    all = limits[limits.length - 1];
    int layers = 0;
    double cells = 0;
    for (; limits[layers + 1] < all; layers++) {
      cells += (double) limits[layers + 1] * (double) limits[layers + 1] / (layers + 1);
    }
    unit = 1 + Math.max(all / MOST_UNITS, (long) Math.sqrt(cells / mostCells));
    gains = new int[layers][][];
    for (int rules = layers - 1; rules >= 0; rules--) {
      int most = (int) (limits[rules + 1] / unit);
      int[][] layer = new int[most / (rules + 1) + 1][];
      layer[0] = new int[(int) (limits[rules] / unit) + 1];
      for (int cap = 1; cap < layer.length; cap++) {
        int[] row = layer[cap - 1].clone();
        int end = Math.min(row.length - 1, most - cap);
        if (rules + 1 < layers) {
          int[][] next = gains[rules + 1];
          raise(row, rules * cap, end, cap, next[Math.min(cap, next.length - 1)]);
        } else {
          for (int covered = rules * cap; covered <= end; covered++) {
            row[covered] = (int) OpenGroups.filled(all / unit - covered, cap);
          }
        }
        layer[cap] = row;
      }
      gains[rules] = layer;
    }
  }

  /** Lets the next rule take {@code count}. The earlier ones took as much each, or more. */
  private static void raise(int[] row, int from, int to, int count, int[] after) {
    for (int covered = from; covered <= to; covered++) {
      row[covered] = Math.max(row[covered], count * count + after[covered + count]);
    }
  }

  /** A bound on the optimum. */
  long rootBound() {
    return bound(0, 0, all, all);
  }

  /** The bound after some rules that cover {@code covered}, if none takes more than {@code cap}. */
  long bound(int rules, long covered, long cap, long open) {
    if (rules >= gains.length) {
      return Long.MAX_VALUE;
    }
    int[][] layer = gains[rules];
    int gain = layer[(int) Math.min(cap / unit, layer.length - 1)][(int) (covered / unit)];
    // Rounding a count x down takes less than 2x for each observation that it loses.
    return unit * unit * gain + 2 * (unit - 1) * open;
  }
}
