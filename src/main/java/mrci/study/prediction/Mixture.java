package mrci.study.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.math.PortableMath;
import mrci.model.Model;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.mixture.Shares;
import mrci.study.mixture.TypePass;

/**
 * The share of subjects whom a library's rules describe better than utility does. Nothing is fitted
 * to a subject: each is weighed against three fixed lists of types, who maximise utility, follow
 * rules, or choose by position. The result depends on no seed.
 *
 * @param subjects the number of subjects
 * @param rules the share of rules. Never quote it without its interval.
 * @param utility the share of utility
 * @param position the share who ignore the lotteries
 * @param separation how well these problems tell: the share of simulated rule followers whose
 *     choices are at least three times as likely under rules as under utility
 * @param ruleWeights the mean weight of each rule, in library order, among the subjects whom the
 *     rules describe
 * @param prediction the scores of {@link Averaged#UTILITY} and {@link Averaged#RULES}
 * @since 0.4.0
 */
public record Mixture(
    int subjects,
    Estimated rules,
    double utility,
    double position,
    double separation,
    List<Double> ruleWeights,
    Prediction prediction) {
  /** The fewest subjects from whom a share is estimated. */
  public static final int FEWEST_SUBJECTS = 10;

  /** An interval must start above this share to speak for rules. No upper end is given below it. */
  public static final double LEAST_SHARE = 0.05;

  /** Below this separation, finding no rule followers says little. */
  public static final double TELLING = 0.62;

  private static final double LIKELIER = 3;

  /** What may be said. */
  public enum Answer {
    /** Most subjects do not respond to the lotteries. */
    UNRESPONSIVE,
    /** Some subjects are described better by the rules. */
    SOME,
    /** At most {@link Mixture#atMost} of them are. */
    AT_MOST,
    /** None were found, but these problems can seldom tell. */
    CANNOT_TELL;

    /** The answer for an interval that starts at {@code low}. */
    public static Answer of(double position, double low, double separation) {
      if (position > 0.5) {
        return UNRESPONSIVE;
      }
      return low > LEAST_SHARE ? SOME : separation >= TELLING ? AT_MOST : CANNOT_TELL;
    }
  }

  /**
   * The mixture of a study, under its library. It needs lotteries, ten subjects, and three problems
   * for each.
   */
  public static Check<Mixture> of(Study study) {
    return of(study, TypePass.STANDARD);
  }

  /**
   * The mixture with other lists of types from the same distributions, which any name selects. That
   * shows how much the lists matter.
   */
  public static Check<Mixture> of(Study study, String lists) {
    Dataset data = study.data();
    return new Check<>(
        "the mixture",
        Check.when(
                data.kind() != Dataset.Kind.LOTTERIES,
                "these data have no lotteries, so no utility model can be compared")
            .or(
                () ->
                    Check.when(
                        data.subjects().size() < FEWEST_SUBJECTS,
                        "it needs "
                            + FEWEST_SUBJECTS
                            + " subjects, and there "
                            + (data.subjects().size() == 1
                                ? "is 1"
                                : "are " + data.subjects().size())))
            .or(() -> Prediction.objection(data.subjects())),
        () -> from(study, lists),
        mixture -> Status.OPTIMAL);
  }

  private static Mixture from(Study study, String lists) {
    ProblemIndex problems = new ProblemIndex(study.data());
    TypePass pass = TypePass.of(study, problems, lists, true);
    int[] everyone = IntStream.range(0, pass.evidence().size()).toArray();
    Shares shares = shares(pass, everyone, pass.index().folds());
    Estimated rules = interval(pass, everyone);
    double x = rules.value();
    double y = shares.positionAmongOthers(x);
    double[] weights = new double[study.rules().size()];
    for (int subject : everyone) {
      double membership = shares.membership(subject, x, y);
      Arrays.setAll(
          weights,
          rule ->
              weights[rule]
                  + membership
                      * pass.of(subject, Model.Kind.RULES).ruleWeights()[rule]
                      / (x * everyone.length));
    }
    return new Mixture(
        everyone.length,
        rules,
        (1 - x) * (1 - y),
        (1 - x) * y,
        separation(pass),
        DoubleStream.of(weights).boxed().toList(),
        Prediction.run(
            study,
            List.of(Averaged.UTILITY, Averaged.RULES),
            Prediction.DEFAULT_FOLDS,
            problems,
            Optional.of(pass)));
  }

  /** For some of a pass's subjects, without one fold; or with the number of folds, on all. */
  static Shares shares(TypePass pass, int[] subjects, int fold) {
    Function<Model.Kind, double[]> under =
        kind -> {
          double[] logs = new double[subjects.length];
          for (int i = 0; i < logs.length; i++) {
            logs[i] = pass.of(subjects[i], kind).logLikelihoods()[fold];
          }
          return logs;
        };
    return new Shares(
        under.apply(Model.Kind.RULES),
        under.apply(Model.Kind.UTILITY),
        under.apply(Model.Kind.BASELINE));
  }

  /** The profile likelihood covers the subjects, and a jackknife over the folds the problems. */
  static Estimated interval(TypePass pass, int[] subjects) {
    int folds = pass.index().folds();
    Shares shares = shares(pass, subjects, folds);
    double x = shares.rules();
    double[] without =
        IntStream.range(0, folds)
            .mapToDouble(fold -> shares(pass, subjects, fold).rules())
            .toArray();
    Estimated both = new Estimated(x, shares.end(x, -1), shares.end(x, 1)).overProblems(without);
    return new Estimated(x, Math.max(0, both.low()), Math.min(1, both.high()));
  }

  static double separation(TypePass pass) {
    int told = 0;
    int followers = 0;
    for (int subject = 0; subject < pass.evidence().size(); subject++) {
      double[] rules = pass.of(subject, Model.Kind.RULES).simulated();
      double[] utility = pass.of(subject, Model.Kind.UTILITY).simulated();
      for (int i = 0; i < rules.length; i++, followers++) {
        told += rules[i] - utility[i] >= PortableMath.log(LIKELIER) ? 1 : 0;
      }
    }
    return (double) told / followers;
  }

  /** What may be said. */
  public Answer answer() {
    return Answer.of(position, rules.low(), separation);
  }

  /** The upper end to quote, which is never below 5%. */
  public double atMost() {
    return Math.max(LEAST_SHARE, rules.high());
  }
}
