package mrci.report.table;

import mrci.study.prediction.Estimated;

/**
 * An estimate as people read it. A sentence and a table that take it from here cannot differ in its
 * interval or its rounding.
 *
 * @param estimate the figure, and its 95% interval if it has one
 * @param decimals how many decimals are shown
 * @param percent whether it is a share that is shown in per cent
 */
public record Quoted(Estimated estimate, int decimals, boolean percent) {
  /** A number with some decimals. */
  public static Quoted number(Estimated estimate, int decimals) {
    return new Quoted(estimate, decimals, false);
  }

  /** A share, in whole per cent. Its interval is rounded outwards, so that it never claims more. */
  public static Quoted share(Estimated estimate) {
    return new Quoted(estimate, 0, true);
  }

  /** A share without an interval. */
  public static Quoted share(double value) {
    return share(new Estimated(value, Double.NaN, Double.NaN));
  }

  /** As in "0.041" or "24%". A share has a decimal where it is not quite none or all. */
  public String value() {
    double value = estimate.value();
    if (!percent || Double.isNaN(value)) {
      return plain(value);
    }
    boolean nearEdge = (value >= 0.0005 && value < 0.01) || (value > 0.99 && value < 0.9995);
    return new Quoted(estimate, nearEdge ? 1 : 0, false).plain(100 * value) + "%";
  }

  /** A value that rounds to 0 is as good as none. */
  private String plain(double value) {
    return CellText.rounded(
        Math.abs(value) < StrictMath.pow(10, -decimals) / 2 ? 0 : value, decimals);
  }

  /** The end of the interval. */
  public String high() {
    return percent
        ? (int) Math.ceil(100 * Math.min(1, estimate.high()) - 1e-9) + "%"
        : plain(estimate.high());
  }

  /** As in "5% to 43%"; an empty string if there is no interval. */
  public String interval() {
    if (Double.isNaN(estimate.low())) {
      return "";
    }
    return (percent
            ? (int) Math.floor(100 * Math.max(0, estimate.low()) + 1e-9) + "%"
            : plain(estimate.low()))
        + " to "
        + high();
  }

  /** For a sentence, as in "24% (95% interval 5% to 43%)". */
  public String sentence() {
    return value() + (interval().isEmpty() ? "" : " (95% interval " + interval() + ")");
  }

  /** For a table, as in "24% (5% to 43%)". */
  @Override
  public String toString() {
    return value() + (interval().isEmpty() ? "" : " (" + interval() + ")");
  }
}
