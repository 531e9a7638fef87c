package mrci.study.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import mrci.choice.Dataset;
import mrci.math.PortableMath;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.study.mixture.Kind;
import mrci.study.mixture.Shares;
import mrci.study.mixture.TypePass;

/**
 * The share of subjects for whom a library's rules fit better than a fixed list of utility models.
 * Nothing is fitted to a subject: each is weighed against lists of types, who maximise utility,
 * follow rules, choose by position, or toss a coin. The result depends on no seed, and on no name.
 *
 * <p>It is a comparison, and no verdict on people. Most rules are limits of some utility model, so
 * a model outside the list can give a share of rules too.
 *
 * @param subjects the number of subjects
 * @param rules the share of rules. Never quote it without its interval.
 * @param utility the share of utility
 * @param position the share who ignore the lotteries: those of position and of the coin together
 * @param separation how well these problems tell: the share of simulated rule followers whose
 *     choices are at least three times as likely under rules as under utility
 * @param ruleWeights the mean weight of each rule, in library order, among the subjects for whom
 *     the rules fit better. These stay close to their prior, and are no evidence for any one rule.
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

  /** An interval must start above this share to be a lead. No upper end is given below it. */
  public static final double LEAST_SHARE = 0.05;

  /** Below this separation, a low share of rules says little. */
  public static final double TELLING = 0.62;

  private static final double LIKELIER = 3;

  /** What may be said. */
  public enum Answer {
    /** Most subjects do not respond to the lotteries. */
    UNRESPONSIVE,
    /** For some subjects, the rules fit better than the utility models that are listed. */
    SOME,
    /** They do so for at most {@link Mixture#atMost}. */
    AT_MOST,
    /** These problems cannot tell. */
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
    int[] everyone = pass.everyone();
    Shares shares = pass.shares(everyone, problems.folds(), null);
    double[] weights = new double[study.rules().size()];
    for (int i = 0; i < everyone.length; i++) {
      double part = shares.membership(i, Kind.RULES) / (shares.of(Kind.RULES) * everyone.length);
      double[] own = pass.of(everyone[i], Kind.RULES).ruleWeights();
      Arrays.setAll(weights, rule -> weights[rule] + part * own[rule]);
    }
    return new Mixture(
        everyone.length,
        interval(pass, everyone, shares, study.workers()),
        shares.of(Kind.UTILITY),
        unresponsive(shares),
        separation(pass),
        DoubleStream.of(weights).boxed().toList(),
        Prediction.run(
            study,
            List.of(Averaged.UTILITY, Averaged.RULES),
            Prediction.DEFAULT_FOLDS,
            problems,
            Optional.of(pass)));
  }

  static double unresponsive(Shares shares) {
    return shares.of(Kind.POSITION) + shares.of(Kind.COIN);
  }

  /** The profile likelihood covers the subjects, and a jackknife over the folds the problems. */
  static Estimated interval(TypePass pass, int[] subjects, Shares shares, Workers workers) {
    double x = shares.of(Kind.RULES);
    double[] without =
        workers
            .map(
                "interval",
                pass.index().folds(),
                fold -> pass.shares(subjects, fold, shares).of(Kind.RULES))
            .stream()
            .mapToDouble(share -> share)
            .toArray();
    Estimated both = new Estimated(x, shares.end(-1), shares.end(1)).overProblems(without);
    return new Estimated(x, Math.max(0, both.low()), Math.min(1, both.high()));
  }

  static double separation(TypePass pass) {
    int told = 0;
    int followers = 0;
    for (int subject = 0; subject < pass.evidence().size(); subject++) {
      double[] rules = pass.of(subject, Kind.RULES).simulated();
      double[] utility = pass.of(subject, Kind.UTILITY).simulated();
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
