package mrci.inference;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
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

  private Sample(double[] values) {
    this.values = values;
  }

  /** The values of the items, leaving out NaN. */
  public static <T> Sample of(Collection<T> items, ToDoubleFunction<T> value) {
    return new Sample(items.stream().mapToDouble(value).filter(x -> !Double.isNaN(x)).toArray());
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

  /** Pearson's correlation with the same subjects' other values. */
  public double correlation(Sample other) {
    return values.length < 2
        ? Double.NaN
        : new PearsonsCorrelation().correlation(values, other.values);
  }

  /** The means of 2,000 resamples with replacement; none if there are fewer than two values. */
  public Sample bootstrapMeans(long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "bootstrap");
    double[] means = new double[values.length < 2 ? 0 : RESAMPLES];
    for (int resample = 0; resample < means.length; resample++) {
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        sum += values[random.nextInt(values.length)];
      }
      means[resample] = sum / values.length;
    }
    return new Sample(means);
  }
}
