package mrci.study.prediction;

import mrci.inference.Sample;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A figure with its 95% interval.
 *
 * @param value the figure
 * @param low the start of the interval; NaN if the data are too few for one
 * @param high its end
 * @since 0.4.0
 */
public record Estimated(double value, double low, double high) {
  /** A mean, with Student's interval over the subjects alone. */
  public static Estimated meanOf(Sample sample) {
    double margin = student(sample.size() - 1) * sample.standardError();
    return new Estimated(sample.mean(), sample.mean() - margin, sample.mean() + margin);
  }

  /**
   * This estimate, widened to cover the problems too, by a jackknife over its values without each
   * fold of them.
   */
  public Estimated overProblems(double[] withoutEachFold) {
    double t = student(withoutEachFold.length - 1);
    double square =
        t * t * (withoutEachFold.length - 1) * StatUtils.populationVariance(withoutEachFold);
    return new Estimated(
        value,
        value - Math.sqrt((value - low) * (value - low) + square),
        value + Math.sqrt((high - value) * (high - value) + square));
  }

  /** Student's 97.5% point. */
  static double student(int freedom) {
    return freedom < 1
        ? Double.NaN
        : new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
  }

  /** The side of 0 on which the interval lies; 0 if it holds 0, or there is none. */
  public int sign() {
    return (low > 0 ? 1 : 0) - (high < 0 ? 1 : 0);
  }
}
