package mrci.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.NaturalOrder;
import mrci.inference.Sample;
import mrci.random.Seeds;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The difference in mean excess between a level and the reference.
 *
 * @param within whether it rests on subjects who have both levels
 * @param subjects the number of subjects that it uses
 * @param leftOut the ids of those with one of the levels whom it does not use
 * @param difference the level's mean less the reference's
 * @param low the start of its 95% bootstrap interval
 * @param high the end of that interval
 * @param pValue the two-sided permutation p-value
 * @param correlation within subjects, the correlation of the excess between the two levels
 */
public record Contrast(
    boolean within,
    int subjects,
    List<String> leftOut,
    double difference,
    double low,
    double high,
    double pValue,
    double correlation) {
  /** Equal means can differ this much when their terms are added in another order. */
  private static final double TIE = 1e-12;

  /**
   * Takes each subject's value at the two levels, by id. With two or more who have both, only those
   * are used.
   */
  public static Contrast of(
      Map<String, Double> reference, Map<String, Double> level, int draws, long seed) {
    SortedSet<String> ids = new TreeSet<>(NaturalOrder::compare);
    ids.addAll(reference.keySet());
    ids.addAll(level.keySet());
    Map<Boolean, List<String>> hasBoth =
        ids.stream()
            .collect(
                Collectors.partitioningBy(
                    id -> reference.containsKey(id) && level.containsKey(id)));
    boolean within =
        Objects.requireNonNull(hasBoth.get(true)).size() > 1
            || Objects.requireNonNull(hasBoth.get(false)).isEmpty();
    List<String> used = Objects.requireNonNull(hasBoth.get(within));
    Sample before = Sample.of(used, id -> reference.getOrDefault(id, Double.NaN));
    Sample after = Sample.of(used, id -> level.getOrDefault(id, Double.NaN));
    Sample changes =
        Sample.of(
            used,
            id -> level.getOrDefault(id, Double.NaN) - reference.getOrDefault(id, Double.NaN));
    double difference = within ? changes.mean() : after.mean() - before.mean();
    UniformRandomProvider random = Seeds.stream(seed, "permutations");
    DoubleSupplier redrawn =
        within
            ? flipping(changes.values(), random)
            : permuting(after.values(), before.values(), random);
    int reached = 0;
    for (int draw = 0; draw < draws; draw++) {
      reached += Math.abs(redrawn.getAsDouble()) >= Math.abs(difference) - TIE ? 1 : 0;
    }
    Sample means =
        within
            ? changes.bootstrapMeans(seed)
            : difference(
                after.bootstrapMeans(seed), before.bootstrapMeans(Seeds.derive(seed, "reference")));
    double tail = tail(within ? changes.size() : Math.min(before.size(), after.size()));
    return new Contrast(
        within,
        used.size(),
        Objects.requireNonNull(hasBoth.get(!within)),
        difference,
        means.percentile(tail),
        means.percentile(100 - tail),
        Double.isNaN(difference) ? Double.NaN : (1.0 + reached) / (1.0 + draws),
        within ? before.correlation(after) : Double.NaN);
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

  private static DoubleSupplier permuting(
      double[] first, double[] second, UniformRandomProvider random) {
    double[] all = DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    double total = StatUtils.sum(all);
    return () -> {
      double sum = 0;
      for (int i = 0; i < first.length; i++) {
        int pick = i + random.nextInt(all.length - i);
        double value = all[pick];
        all[pick] = all[i];
        all[i] = value;
        sum += value;
      }
      return sum / first.length - (total - sum) / second.length;
    };
  }

  private static Sample difference(Sample first, Sample second) {
    double[] a = first.values();
    double[] b = second.values();
    return Sample.of(
        IntStream.range(0, Math.min(a.length, b.length)).boxed().toList(), i -> a[i] - b[i]);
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
