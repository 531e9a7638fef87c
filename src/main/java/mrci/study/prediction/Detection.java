package mrci.study.prediction;

/**
 * How well the {@link Mixture} and the {@link Averaged} models do on simulated subjects.
 *
 * @param separation the share of rule followers whom the problems tell from utility maximisers
 * @param studies the share of studies that speak for rules
 * @param followersNamed the share of rule followers whom the rules predict better than utility
 * @param othersNamed the share of the other subjects whom utility predicts better
 * @since 0.4.0
 */
public record Detection(
    double separation, double studies, double followersNamed, double othersNamed) {
  /** For a design that has no lotteries, or too few problems. */
  public static final Detection NONE =
      new Detection(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** The simulated studies behind {@link #studies}. */
  public static final int STUDIES = 100;
}
