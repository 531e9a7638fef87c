package mrci.benchmark;

import java.util.stream.IntStream;
import mrci.inference.Sample;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The ratio of two mean times.
 *
 * @param error half of its 95% interval, by the delta method on runs that are paired in order
 */
record Ratio(String times, double value, double error) {
  static Ratio of(String times, Sample slow, Sample fast) {
    double ratio = slow.mean() / fast.mean();
    if (slow.size() != fast.size() || slow.size() < 2) {
      return new Ratio(times, ratio, Double.NaN);
    }
    double[] above = slow.values();
    double[] below = fast.values();
    Sample residuals =
        Sample.of(
            IntStream.range(0, above.length).boxed().toList(),
            run -> above[run] - ratio * below[run]);
    double quantile = new TDistribution(above.length - 1).inverseCumulativeProbability(0.975);
    return new Ratio(times, ratio, quantile * residuals.standardError() / fast.mean());
  }
}
