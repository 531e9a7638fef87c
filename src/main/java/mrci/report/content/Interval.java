package mrci.report.content;

import mrci.inference.Sample;

/** The middle 95% of some bootstrap means; NaN if there are none. */
public record Interval(double low, double high) {
  public static Interval of(Sample means) {
    return new Interval(means.percentile(2.5), means.percentile(97.5));
  }

  /** In brackets, after a space; or nothing. */
  public String text(int decimals) {
    return Double.isNaN(low)
        ? ""
        : " (95% interval "
            + Words.number(low, decimals)
            + " to "
            + Words.number(high, decimals)
            + ")";
  }
}
