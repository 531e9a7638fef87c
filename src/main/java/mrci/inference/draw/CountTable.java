package mrci.inference.draw;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Draws from a distribution of counts with one random number and no branch (Walker's alias method).
 * It spans ten standard deviations either side of the mode; the rest is below the resolution of a
 * draw.
 */
public final class CountTable {
  private static final int REACH_IN_DEVIATIONS = 10;

  /** Skewed distributions with a small deviation have longer tails than that. */
  private static final int EXTRA_REACH = 30;

  /** A mean chance this near 0 or 1 is certain. */
  private static final double CERTAIN = 1e-12;

  private final int first;

  /**
   * For each slot, the threshold for keeping it in the high bits, and its alias in the low ones.
   */
  private final long[] slots;

  /** The count {@code first + i} has a probability in proportion to {@code mass[i]}. */
  private CountTable(int first, double[] mass) {
    this.first = first;
    int size = Integer.highestOneBit(2 * mass.length - 1);
    int[] aliases = new int[size];
    slots = new long[size];
    double total = 0;
    for (double part : mass) {
      total += part;
    }
    double[] load = new double[size];
    double scale = size / total;
    int heaviest = 0;
    for (int i = 0; i < mass.length; i++) {
      load[i] = mass[i] * scale;
      heaviest = mass[i] > mass[heaviest] ? i : heaviest;
    }
    Arrays.fill(aliases, heaviest);
    pairSlots(load, aliases);
    for (int slot = 0; slot < size; slot++) {
      slots[slot] = (Math.min((long) (load[slot] * 0x1p62), 1L << 62) & -size) | aliases[slot];
    }
  }

  /**
   * Tops up each light slot from a heavy one. Light slots stack up from the front, heavy ones from
   * the back.
   */
  private static void pairSlots(double[] load, int[] aliases) {
    int[] slots = new int[load.length];
    int light = 0;
    int heavy = load.length;
    for (int slot = 0; slot < load.length; slot++) {
      slots[load[slot] < 1 ? light++ : --heavy] = slot;
    }
    for (; light > 0 && heavy < load.length; heavy++) {
      int donor = slots[heavy];
      double rest = load[donor];
      while (light > 0 && rest >= 1) {
        int slot = slots[--light];
        aliases[slot] = donor;
        rest -= 1 - load[slot];
      }
      load[donor] = rest;
      if (rest < 1) {
        slots[light++] = donor;
      }
    }
  }

  /** The number of successes in {@code trials} independent trials. */
  public static CountTable binomial(int trials, double chance) {
    if (chance == 0 || chance == 1) {
      return new CountTable(chance == 0 ? 0 : trials, new double[] {1});
    }
    double odds = chance / (1 - chance);
    return aroundMode(
        0,
        trials,
        (int) ((trials + 1.0) * chance),
        trials * chance * (1 - chance),
        k -> odds * (trials - k) / (k + 1.0));
  }

  /**
   * The number of successes when their chance is itself drawn, once, from Beta(a, b). It spans
   * every count.
   */
  static CountTable betaBinomial(int trials, double a, double b) {
    if (Math.min(a, b) < CERTAIN * (a + b)) {
      return binomial(trials, a < b ? 0 : 1);
    }
    return around(
        0,
        trials,
        (int) (trials * (a / (a + b))),
        trials,
        k -> (trials - k) * (k + a) / ((k + 1.0) * (trials - k - 1 + b)));
  }

  /** The number of marked items in a sample without replacement. */
  public static CountTable hypergeometric(int population, int marked, int sample) {
    int unmarked = population - marked;
    double share = population == 0 ? 0 : (double) marked / population;
    return aroundMode(
        Math.max(0, sample - unmarked),
        Math.min(sample, marked),
        (int) ((sample + 1.0) * (marked + 1.0) / (population + 2.0)),
        sample * share * (1 - share),
        k -> (double) (marked - k) * (sample - k) / ((k + 1.0) * (unmarked - sample + k + 1.0)));
  }

  /** {@code ratio} gives P(k + 1) / P(k). */
  private static CountTable aroundMode(
      int least, int most, int nearMode, double variance, IntToDoubleFunction ratio) {
    return around(
        least,
        most,
        nearMode,
        (int) (REACH_IN_DEVIATIONS * Math.sqrt(variance)) + EXTRA_REACH,
        ratio);
  }

  private static CountTable around(
      int least, int most, int nearMode, int reach, IntToDoubleFunction ratio) {
    int mode = Math.max(least, Math.min(most, nearMode));
    int first = mode - Math.min(reach, mode - least);
    double[] mass = new double[mode - first + Math.min(reach, most - mode) + 1];
    mass[mode - first] = 1;
    for (int i = mode - first + 1; i < mass.length; i++) {
      mass[i] = mass[i - 1] * ratio.applyAsDouble(first + i - 1);
    }
    for (int i = mode - first - 1; i >= 0; i--) {
      mass[i] = mass[i + 1] / ratio.applyAsDouble(first + i);
    }
    return new CountTable(first, mass);
  }

  int size() {
    return slots.length;
  }

  /**
   * The count that 64 random bits select: the low bits pick a slot, the rest the slot or its alias.
   */
  public int sample(long bits) {
    int mask = slots.length - 1;
    int slot = (int) bits & mask;
    long entry = slots[slot];
    int keep = (int) ((((bits >>> 2) | mask) - entry) >> 63);
    int alias = (int) entry & mask;
    return first + (alias ^ ((alias ^ slot) & keep));
  }
}
