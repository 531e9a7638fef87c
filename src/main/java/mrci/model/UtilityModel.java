package mrci.model;

import java.util.List;
import java.util.Locale;
import mrci.choice.LotteryPair;
import mrci.choice.Subject;
import mrci.model.fitting.Utilities;

/** The paper's utility models, all with logit noise. {@link ChoiceModels} has these and others. */
public enum UtilityModel {
  /** Expected value. */
  EV,
  /** Expected utility with the sign-symmetric power {@code r}. */
  EU,
  /**
   * Cumulative prospect theory without loss aversion, with the power {@code alpha} and Prelec
   * weights {@code gamma}.
   */
  CPT,
  /** The reference-dependent model, with the reference point that has the lowest AIC. */
  RD;

  /** The name used in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The maximum-likelihood fit to a subject who chose between lotteries.
   *
   * @deprecated Use {@link Fits#fit} with one of {@link Models}.
   */
  @Deprecated(since = "0.5.0")
  public Fit fit(Subject subject) {
    return Fit.of(this, model().fit(subject));
  }

  /**
   * This model behind the general interface.
   *
   * @since 0.2.0
   */
  public ChoiceModel model() {
    return ChoiceModels.named(label());
  }

  /**
   * The chance of choosing left under CPT, which is EU where {@code gamma} is 1, and EV where
   * {@code alpha} is 1 too.
   */
  public static double leftProbability(
      LotteryPair menu, double precision, double alpha, double gamma) {
    if (!(precision >= 0 && alpha > 0 && gamma > 0 && Double.isFinite(precision + alpha + gamma))) {
      throw new IllegalArgumentException(
          "The precision must be 0 or more, and alpha and gamma above 0, unlike "
              + List.of(precision, alpha, gamma));
    }
    double[] difference = new double[1];
    RankDependent.CPT.logOdds(List.of(menu)).at(new double[] {alpha, gamma}, difference);
    return Utilities.logistic(precision * difference[0]);
  }
}
