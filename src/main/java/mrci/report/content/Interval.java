package mrci.report.content;

import mrci.inference.Sample;
import mrci.study.prediction.Estimated;

/** The middle 95% of some bootstrap means; NaN if there are none. */
public record Interval(double low, double high) {
  public static Interval of(Sample means) {
    return new Interval(means.percentile(2.5), means.percentile(97.5));
  }

  /** An estimate with this interval. */
  public Estimated round(double value) {
    return new Estimated(value, low, high);
  }
}
