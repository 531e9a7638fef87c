package mrci.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.NaturalOrder;
import mrci.inference.Sample;
import mrci.random.Seeds;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The difference in a mean between a level and the reference.
 *
 * <p>The hypothesis is that the two means are equal. Between subjects, Welch's t is compared with
 * its values under permutations of the labels. That is exact if the two distributions are the same,
 * and holds in large samples if only the means are (Janssen, 1997; Chung and Romano, 2013). Within
 * subjects, the signs of the differences are flipped, under which their mean and its t agree.
 *
 * @param within whether it rests on subjects who have both levels
 * @param subjects the number of subjects that it uses
 * @param fewest the number of them at the level that has fewer
 * @param leftOut the ids of those with one of the levels whom it does not use
 * @param difference the level's mean less the reference's
 * @param low the start of its 95% bootstrap interval
 * @param high the end of that interval
 * @param pValue the two-sided permutation p-value
 * @param correlation within subjects, the correlation between the two levels
 */
public record Contrast(
    boolean within,
    int subjects,
    int fewest,
    List<String> leftOut,
    double difference,
    double low,
    double high,
    double pValue,
    double correlation) {
  /** Equal statistics can differ by this share when their terms are added in another order. */
  private static final double TIE = 1e-9;

  // Below this many in the smaller group, and from this ratio on, the test rejects too often.
  private static final int SMALL_GROUP = 50;
  private static final double UNEQUAL = 1.5;

  /** With fewer at a level, the signs cannot give p = 0.05, and a spread is mostly noise. */
  private static final int FOR_A_VERDICT = 6;

  /**
   * Takes each subject's value at the two levels, by id. With two or more who have both, only those
   * are used.
   */
  static Contrast of(
      Map<String, Double> reference, Map<String, Double> level, int draws, long seed) {
    SortedSet<String> ids = new TreeSet<>(NaturalOrder::compare);
    ids.addAll(reference.keySet());
    ids.addAll(level.keySet());
    Predicate<String> hasBoth = id -> reference.containsKey(id) && level.containsKey(id);
    List<String> paired = ids.stream().filter(hasBoth).toList();
    List<String> unpaired = ids.stream().filter(hasBoth.negate()).toList();
    ToDoubleFunction<String> before = id -> reference.getOrDefault(id, Double.NaN);
    ToDoubleFunction<String> after = id -> level.getOrDefault(id, Double.NaN);
    if (paired.size() < 2 && !unpaired.isEmpty()) {
      return between(Sample.of(unpaired, before), Sample.of(unpaired, after), paired, draws, seed);
    }
    Sample changes = Sample.of(paired, id -> after.applyAsDouble(id) - before.applyAsDouble(id));
    Sample means = changes.bootstrapMeans(seed);
    double tail = tail(changes.size());
    return new Contrast(
        true,
        paired.size(),
        paired.size(),
        unpaired,
        changes.mean(),
        means.percentile(tail),
        means.percentile(100 - tail),
        pValue(
            changes.mean(), flipping(changes.values(), Seeds.stream(seed, "permutations")), draws),
        Sample.of(paired, before).correlation(Sample.of(paired, after)));
  }

  private static Contrast between(
      Sample before, Sample after, List<String> leftOut, int draws, long seed) {
    double[] all =
        DoubleStream.concat(Arrays.stream(after.values()), Arrays.stream(before.values()))
            .toArray();
    UniformRandomProvider random = Seeds.stream(seed, "permutations");
    double pValue =
        pValue(
            welch(all, after.size()),
            () -> welch(ArraySampler.shuffle(random, all), after.size()),
            draws);
    double[] first = after.bootstrapMeans(seed).values();
    double[] second = before.bootstrapMeans(Seeds.derive(seed, "reference")).values();
    Sample means =
        Sample.of(
            IntStream.range(0, Math.min(first.length, second.length)).boxed().toList(),
            i -> first[i] - second[i]);
    int fewest = Math.min(before.size(), after.size());
    return new Contrast(
        false,
        all.length,
        fewest,
        leftOut,
        after.mean() - before.mean(),
        means.percentile(tail(fewest)),
        means.percentile(100 - tail(fewest)),
        pValue,
        Double.NaN);
  }

  /** Whether there are too few subjects to say if the levels differ. */
  public boolean isTooSmall() {
    return fewest < FOR_A_VERDICT;
  }

  /** Whether the groups are small and unequal, so that unequal spreads would inflate the size. */
  public boolean isUnbalanced() {
    return !within && fewest < SMALL_GROUP && subjects - fewest >= UNEQUAL * fewest;
  }

  private static double pValue(double observed, DoubleSupplier redrawn, int draws) {
    if (Double.isNaN(observed)) {
      return Double.NaN;
    }
    double bar = Math.abs(observed) * (1 - TIE) - 1e-12;
    int reached = 0;
    for (int draw = 0; draw < draws; draw++) {
      reached += Math.abs(redrawn.getAsDouble()) >= bar ? 1 : 0;
    }
    return (1.0 + reached) / (1.0 + draws);
  }

  private static DoubleSupplier flipping(double[] changes, UniformRandomProvider random) {
    return () -> {
      double sum = 0;
      for (double change : changes) {
        sum += random.nextBoolean() ? change : -change;
      }
      return sum / changes.length;
    };
  }

  /**
   * Welch's t of the first values against the rest: the difference in means over √(s₁²/n₁ +
   * s₂²/n₂).
   */
  private static double welch(double[] all, int first) {
    double mean = mean(all, 0, first);
    double other = mean(all, first, all.length);
    double error =
        Math.sqrt(squaredError(all, 0, first, mean) + squaredError(all, first, all.length, other));
    // Where nothing varies, rounding error must not pass for a difference or for a spread.
    return Math.abs(mean - other) < 1e-12 ? 0 : (mean - other) / Math.max(error, 1e-12);
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  private static double squaredError(double[] values, int from, int to, double mean) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (values[i] - mean) * (values[i] - mean);
    }
    return sum / Math.max(1, to - from - 1) / (to - from);
  }

  /**
   * A plain percentile interval is too narrow in small samples. This is Hesterberg's (2015)
   * expanded one.
   */
  static double tail(int size) {
    if (size < 2) {
      return 2.5;
    }
    double quantile =
        new TDistribution(null, size - 1.0).inverseCumulativeProbability(0.025)
            * Math.sqrt(size / (size - 1.0));
    return Math.max(1e-6, 100 * new NormalDistribution(null, 0, 1).cumulativeProbability(quantile));
  }
}
