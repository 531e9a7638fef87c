package mrci.benchmark;

import java.util.stream.IntStream;
import mrci.inference.Sample;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The ratio of two mean times.
 *
 * @param error half of its 95% interval, by the delta method
 */
record Ratio(String times, double value, double error) {
  /** Of runs that took turns, and are paired in order. */
  static Ratio paired(String times, Sample slow, Sample fast) {
    double ratio = slow.mean() / fast.mean();
    double[] above = slow.values();
    double[] below = fast.values();
    return above.length != below.length
        ? independent(times, slow, fast)
        : new Ratio(
            times,
            ratio,
            error(
                    Sample.of(
                        IntStream.range(0, above.length).boxed().toList(),
                        run -> above[run] - ratio * below[run]))
                / fast.mean());
  }

  /**
   * Of independent forks. Each side keeps its own degrees of freedom, which errs on the wide side.
   */
  static Ratio independent(String times, Sample slow, Sample fast) {
    double ratio = slow.mean() / fast.mean();
    return new Ratio(
        times, ratio, ratio * Math.hypot(error(slow) / slow.mean(), error(fast) / fast.mean()));
  }

  /** Half of the 95% interval of a mean; NaN for a single run. */
  static double error(Sample runs) {
    return runs.size() < 2
        ? Double.NaN
        : new TDistribution(runs.size() - 1).inverseCumulativeProbability(0.975)
            * runs.standardError();
  }
}
