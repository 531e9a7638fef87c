package mrci.choice;

import java.util.Arrays;

/**
 * The mean of the chances that several rows give to one menu. It does not depend on the order of
 * the rows.
 */
final class MeanChances {
  /** Chances that differ by less are the same but for rounding. */
  private static final double SAME = 1e-9;

  /** Sums of doubles depend on their order, so each chance counts in whole units of this size. */
  private static final double UNIT = 0x1p-30;

  private final double[] first;
  private final long[] sums;
  private boolean identical = true;

  MeanChances(double[] first) {
    this.first = first.clone();
    this.sums = new long[first.length];
  }

  /** Returns whether these chances differ from the first. */
  boolean add(double[] chances, long count) {
    boolean differs = false;
    for (int option = 0; option < sums.length; option++) {
      sums[option] += count * Math.round(chances[option] / UNIT);
      identical &= chances[option] == first[option];
      differs |= Math.abs(chances[option] - first[option]) > SAME;
    }
    return differs;
  }

  double[] mean() {
    double total = (double) Arrays.stream(sums).sum();
    return identical
        ? first
        : Arrays.stream(sums).mapToDouble(sum -> (double) sum / total).toArray();
  }
}
