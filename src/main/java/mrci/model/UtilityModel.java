package mrci.model;

import java.util.List;
import java.util.Locale;
import mrci.choice.InputException;
import mrci.choice.LotteryPair;
import mrci.choice.Subject;

/** The utility models that are fitted to each subject, all with logit noise. */
public enum UtilityModel {
  /** Expected value. */
  EV,
  /** Expected utility with the sign-symmetric power {@code r}. */
  EU,
  /** Cumulative prospect theory with the power {@code alpha} and Prelec weights {@code gamma}. */
  CPT,
  /** The reference-dependent model, with the reference point that has the lowest AIC. */
  RD;

  /** The name used in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The maximum-likelihood fit to a subject who chose between lotteries. */
  public Fit fit(Subject subject) {
    List<LotteryPair> menus =
        subject.menus().stream()
            .map(
                menu ->
                    menu.lotteries()
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "The model "
                                        + label()
                                        + " needs lotteries, and subject "
                                        + subject.id()
                                        + " has none.")))
            .toList();
    return switch (this) {
      case EV -> new Fitter(this, subject, Valuation.expectedValue(menus), List.of(), null).fit();
      case EU ->
          new Fitter(this, subject, Valuation.rankDependent(menus), List.of(Fitter.EU_POWER), null)
              .fit();
      case CPT ->
          new Fitter(
                  this,
                  subject,
                  Valuation.rankDependent(menus),
                  List.of(Fitter.CPT_ALPHA, Fitter.CPT_GAMMA),
                  null)
              .fit();
      case RD -> ReferenceSelection.fit(subject, menus);
    };
  }

  /**
   * The chance of choosing left under CPT, which is EU where {@code gamma} is 1, and EV where
   * {@code alpha} is 1 too.
   */
  public static double leftProbability(
      LotteryPair menu, double precision, double alpha, double gamma) {
    double[] difference = new double[1];
    Valuation.rankDependent(List.of(menu)).evaluate(alpha, gamma, difference, new double[1]);
    return Logit.logistic(precision * difference[0]);
  }
}
