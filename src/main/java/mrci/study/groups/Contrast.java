package mrci.study.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
    Map<String, String> one = new HashMap<>();
    Stream.concat(reference.keySet().stream(), level.keySet().stream())
        .forEach(id -> one.put(id, ""));
    return of(reference, level, one, draws, seed);
  }

  /**
   * A contrast whose permutations and resamples stay within each subject's stratum. A subject
   * without one is left out. With no draws, it has only its difference.
   */
  static Contrast of(
      Map<String, Double> reference,
      Map<String, Double> level,
      Map<String, String> strata,
      int draws,
      long seed) {
    NavigableSet<String> ids = new TreeSet<>(NaturalOrder::compare);
    ids.addAll(reference.keySet());
    ids.addAll(level.keySet());
    Predicate<String> hasBoth = id -> reference.containsKey(id) && level.containsKey(id);
    List<String> paired = ids.stream().filter(hasBoth.and(strata::containsKey)).toList();
    List<String> unpaired = ids.stream().filter(hasBoth.negate()).toList();
    ToDoubleFunction<String> before = id -> reference.getOrDefault(id, Double.NaN);
    ToDoubleFunction<String> after = id -> level.getOrDefault(id, Double.NaN);
    Function<List<String>, List<List<String>>> stratified =
        some ->
            new ArrayList<>(
                some.stream()
                    .collect(
                        Collectors.groupingBy(
                            id -> strata.getOrDefault(id, ""), TreeMap::new, Collectors.toList()))
                    .values());
    if (paired.size() < 2 && !unpaired.isEmpty()) {
      List<List<String>> mixed = stratified.apply(unpaired);
      mixed.removeIf(
          stratum ->
              stratum.stream().allMatch(level::containsKey)
                  || stratum.stream().allMatch(reference::containsKey));
      mixed.forEach(stratum -> stratum.forEach(ids::remove));
      return between(
          mixed.stream()
              .map(stratum -> new Stratum(Sample.of(stratum, before), Sample.of(stratum, after)))
              .toList(),
          List.copyOf(ids),
          draws,
          seed);
    }
    paired.forEach(ids::remove);
    ToDoubleFunction<String> change = id -> after.applyAsDouble(id) - before.applyAsDouble(id);
    Sample changes = Sample.of(paired, change);
    List<List<String>> parts = stratified.apply(paired);
    double[] means = new double[draws == 0 ? 0 : Sample.RESAMPLES];
    for (int part = 0; part < parts.size(); part++) {
      addResamples(
          means,
          Sample.of(parts.get(part), change),
          (double) parts.get(part).size() / paired.size(),
          seed + part);
    }
    return new Contrast(
        true,
        paired.size(),
        paired.size(),
        List.copyOf(ids),
        changes.mean(),
        end(means, paired.size(), parts.size(), -1),
        end(means, paired.size(), parts.size(), 1),
        pValue(
            changes.mean(), flipping(changes.values(), Seeds.stream(seed, "permutations")), draws),
        Sample.of(paired, before).correlation(Sample.of(paired, after)));
  }

  /** Both groups' values in one stratum, with the level's first. */
  private static final class Stratum {
    final Sample before;
    final Sample after;
    final double[] all;

    /** The harmonic weight, which is best where the spreads are equal. */
    final double weight;

    Stratum(Sample before, Sample after) {
      this.before = before;
      this.after = after;
      all =
          DoubleStream.concat(Arrays.stream(after.values()), Arrays.stream(before.values()))
              .toArray();
      weight = (double) before.size() * after.size() / all.length;
    }
  }

  private static void addResamples(double[] sums, Sample values, double weight, long seed) {
    double[] means = sums.length == 0 ? sums : values.bootstrapMeans(seed).values();
    Arrays.setAll(sums, i -> sums[i] + weight * (means.length == 0 ? values.mean() : means[i]));
  }

  /**
   * An end of the interval. Each stratum's mean takes a degree of freedom, so small strata widen
   * it.
   */
  private static double end(double[] means, double fewest, int strata, int sign) {
    return fewest <= strata
        ? Double.NaN
        : Sample.of(DoubleStream.of(means).boxed().toList(), mean -> mean)
            .percentile(50 + sign * (50 - tail(fewest, strata)));
  }

  private static Contrast between(
      List<Stratum> strata, List<String> leftOut, int draws, long seed) {
    double total = strata.stream().mapToDouble(stratum -> stratum.weight).sum();
    double difference = strata.isEmpty() ? Double.NaN : 0;
    double[] means = new double[draws == 0 ? 0 : Sample.RESAMPLES];
    int subjects = 0;
    int atLevel = 0;
    for (int i = 0; i < strata.size(); i++) {
      Stratum stratum = strata.get(i);
      difference += stratum.weight / total * (stratum.after.mean() - stratum.before.mean());
      addResamples(means, stratum.after, stratum.weight / total, seed + i);
      addResamples(
          means, stratum.before, -stratum.weight / total, Seeds.derive(seed + i, "reference"));
      subjects += stratum.all.length;
      atLevel += stratum.after.size();
    }
    UniformRandomProvider random = Seeds.stream(seed, "permutations");
    double pValue =
        pValue(
            strata.isEmpty() ? Double.NaN : welch(strata),
            () -> {
              strata.forEach(stratum -> ArraySampler.shuffle(random, stratum.all));
              return welch(strata);
            },
            draws);
    int fewest = Math.min(atLevel, subjects - atLevel);
    double size = strata.size() > 1 ? Math.min(fewest, strata.size() + freedom(strata)) : fewest;
    return new Contrast(
        false,
        subjects,
        fewest,
        leftOut,
        difference,
        end(means, size, strata.size(), -1),
        end(means, size, strata.size(), 1),
        pValue,
        Double.NaN);
  }

  /**
   * Satterthwaite's degrees of freedom, which are few where one small cell holds most of the
   * variance.
   */
  private static double freedom(List<Stratum> strata) {
    double variance = 0;
    double squares = 0;
    for (Stratum stratum : strata) {
      for (Sample cell : List.of(stratum.before, stratum.after)) {
        if (cell.size() > 1) {
          double error = stratum.weight * cell.standardError();
          double part = error * error;
          variance += part;
          squares += part * part / (cell.size() - 1);
        }
      }
    }
    return squares > 0 ? variance * variance / squares : Double.POSITIVE_INFINITY;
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
   * Welch's t: the weighted sum of the strata's differences in means, over the root of Σ weight²
   * (s₁²/n₁ + s₂²/n₂).
   */
  private static double welch(List<Stratum> strata) {
    double difference = 0;
    double variance = 0;
    for (Stratum stratum : strata) {
      double[] all = stratum.all;
      int first = stratum.after.size();
      double mean = mean(all, 0, first);
      double other = mean(all, first, all.length);
      difference += stratum.weight * (mean - other);
      variance +=
          stratum.weight
              * stratum.weight
              * (squaredError(all, 0, first, mean) + squaredError(all, first, all.length, other));
    }
    // Where nothing varies, rounding error must not pass for a difference or for a spread.
    return Math.abs(difference) < 1e-11 ? 0 : difference / Math.max(Math.sqrt(variance), 1e-11);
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
  static double tail(double size, int strata) {
    double quantile =
        new TDistribution(null, size - strata).inverseCumulativeProbability(0.025)
            * Math.sqrt(size / (size - strata));
    return Math.max(1e-6, 100 * new NormalDistribution(null, 0, 1).cumulativeProbability(quantile));
  }
}
