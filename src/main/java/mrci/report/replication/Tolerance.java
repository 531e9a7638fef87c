package mrci.report.replication;

import java.math.BigDecimal;

/** How far our figure may be from a published one, beyond its rounding, and still match. */
enum Tolerance {
  EXACT(0, "nothing for a count, or a figure that depends only on the data"),
  INDEX(0.001, "0.001 for an index, which is the mean error of the paper's heuristic"),
  ERROR(0.0002, "0.0002 for a standard error or a mean error"),
  SIZE(0.01, "0.01 for the size of a test"),
  SHARE(0.02, "0.02 for a share that rests on random draws"),
  SMALL_SHARE(0.04, "0.04 for such a share in BBS or in a subgroup, which have fewer subjects"),
  SUBJECTS(14, "14 for a number of CPC18's subjects who reject, which is 2% of them"),
  SPLITS(
      0.15,
      "0.15 for a share of 50 or 100 random splits, or the correlation with one random"
          + " relabelling");

  final double margin;
  final String phrase;

  Tolerance(double margin, String phrase) {
    this.margin = margin;
    this.phrase = phrase;
  }

  /** With half a unit of the last digit that was printed. */
  double round(BigDecimal published) {
    return margin + published.ulp().doubleValue() / 2;
  }
}
