package mrci.inference;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mrci.random.Seeds;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;

/** One value for each subject. A statistic that too few values leave undefined is NaN. */
public final class Sample {
  /** The paper's number of bootstrap resamples. */
  public static final int RESAMPLES = 2000;

  private final double[] values;

  /** A value for every item, NaN included, so that two samples can be paired. */
  private final double[] byItem;

  private Sample(double[] byItem) {
    int size = 0;
    double[] defined = new double[byItem.length];
    for (double value : byItem) {
      if (!Double.isNaN(value)) {
        defined[size++] = value;
      }
    }
    this.byItem = byItem;
    this.values = size == byItem.length ? byItem : Arrays.copyOf(defined, size);
  }

  /** The values of the items, leaving out NaN. */
  public static <T> Sample of(Collection<T> items, ToDoubleFunction<T> value) {
    return new Sample(items.stream().mapToDouble(value).toArray());
  }

  /** The values. */
  public double[] values() {
    return values.clone();
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** The mean. */
  public double mean() {
    return StatUtils.mean(values);
  }

  /** The sample standard deviation. */
  public double deviation() {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
  }

  /** The standard error of the mean. */
  public double standardError() {
    return deviation() / Math.sqrt(values.length);
  }

  /** The smallest value. */
  public double min() {
    return StatUtils.min(values);
  }

  /** The largest value. */
  public double max() {
    return StatUtils.max(values);
  }

  /** A percentile above 0 and up to 100, interpolated as R and NumPy do by default. */
  public double percentile(double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }

  /** The share of values that meet a condition. */
  public double share(DoublePredicate condition) {
    return (double) Arrays.stream(values).filter(condition).count() / values.length;
  }

  /** Pearson's correlation with the same subjects' other values, over those who have both. */
  public double correlation(Sample other) {
    if (byItem.length != other.byItem.length) {
      throw new IllegalArgumentException(
          "Samples of "
              + byItem.length
              + " and "
              + other.byItem.length
              + " subjects cannot be paired");
    }
    double[] x =
        IntStream.range(0, byItem.length)
            .filter(i -> !Double.isNaN(other.byItem[i]))
            .mapToDouble(i -> byItem[i])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    double[] y =
        IntStream.range(0, byItem.length)
            .filter(i -> !Double.isNaN(byItem[i]))
            .mapToDouble(i -> other.byItem[i])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return x.length < 2 ? Double.NaN : new PearsonsCorrelation().correlation(x, y);
  }

  /** The means of 2,000 resamples with replacement; none if there are fewer than two values. */
  public Sample bootstrapMeans(long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "bootstrap");
    double[] means = new double[values.length < 2 ? 0 : RESAMPLES];
    for (int resample = 0; resample < means.length; resample++) {
      means[resample] = resampledMean(random);
    }
    return new Sample(means);
  }

  private double resampledMean(UniformRandomProvider random) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[random.nextInt(values.length)];
    }
    return sum / values.length;
  }
}
