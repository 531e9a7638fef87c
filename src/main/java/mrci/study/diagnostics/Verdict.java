package mrci.study.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.model.Baseline;
import mrci.model.ChoiceModel;
import mrci.model.Fitted;
import mrci.model.noise.ProblemCells;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.TestSeries;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * How far one series of tests can be taken at its word.
 *
 * @param series the tests
 * @param unable the subjects for whom no outcome that was drawn would reject at 5%
 * @param unidentified the subjects with fewer distinct problems than the model has parameters
 * @param coins the subjects for whom the fitted model does no better than a coin
 * @param dispersion the median dispersion round a null that draws each repetition afresh; NaN for
 *     other nulls, and without repetitions
 * @param beyond the bootstrap means, over subjects, of the excess beyond the null's own
 */
public record Verdict(
    TestSeries series, int unable, int unidentified, int coins, double dispersion, Sample beyond) {
  /** The level of the findings. */
  public static final double LEVEL = 0.05;

  /** Choices that vary this much more than a null allows make it reject far too often. */
  private static final double OVERDISPERSED = 1.5;

  /** With so few problems, the draws show nearly every outcome that is possible. */
  private static final int FEW_PROBLEMS = 10;

  /** The verdict on a null model, if it was tested. */
  public static Optional<Verdict> find(List<Verdict> verdicts, String nullModel) {
    return verdicts.stream()
        .filter(verdict -> verdict.model().name().equals(nullModel))
        .findFirst();
  }

  /** Runs some tests that suit a study, and judges each. */
  public static Check<List<Verdict>> check(
      Study study, List<NullModel> models, int draws, Statistic statistic) {
    return Check.ofRows(
        "the tests",
        Optional.empty(),
        () -> {
          study.fitAhead(
              models.stream()
                  .filter(model -> study.objection(model, statistic).isEmpty())
                  .flatMap(model -> model.models().stream())
                  .distinct()
                  .toList());
          return study
              .workers()
              .map(
                  "verdicts",
                  models.stream().map(model -> study.test(model, draws, statistic)).toList(),
                  series -> of(study, series));
        },
        verdict -> verdict.series().status());
  }

  /** Judges a series that a study has run. */
  public static Verdict of(Study study, TestSeries series) {
    NullModel model = series.model().orElseThrow();
    ToIntFunction<Subject> parameters =
        subject ->
            model.models().stream()
                .mapToInt(fitted -> study.fit(subject, fitted).freeParameters())
                .min()
                .orElse(0);
    List<Subject> subjects = study.data().subjects();
    List<Subject> repeating =
        subjects.stream()
            .filter(
                subject ->
                    model.safeguard().isPresent() && subject.observations() > subject.problems())
            .toList();
    return new Verdict(
        series,
        (int) series.results().stream().filter(result -> isUnable(series, result)).count(),
        (int)
            subjects.stream()
                .filter(subject -> subject.problems() < parameters.applyAsInt(subject))
                .count(),
        (int)
            model.model().stream()
                .flatMap(fitted -> subjects.stream().map(subject -> study.fit(subject, fitted)))
                .filter(fit -> fit.parameter(ChoiceModel.PRECISION) == 0)
                .count(),
        Sample.of(
                repeating,
                subject -> dispersion(study, model, subject, parameters.applyAsInt(subject)))
            .percentile(50),
        series.excessBeyondNull().bootstrapMeans(study.indexer().seed()));
  }

  /** Whether a null model rearranges the subject's own choices. */
  public static boolean isShuffle(NullModel model) {
    return !model.needsLotteries() && model.models().isEmpty() && !model.isGiven();
  }

  /**
   * Whether even the most concentrated draw would not reject. One case is exempt: with many
   * problems, every draw may stay at the floor. Any excess at all then rejects a shuffle, or a test
   * of the excess.
   */
  private static boolean isUnable(TestSeries series, TestResult result) {
    boolean anyExcessRejects =
        (isShuffle(series.model().orElseThrow()) || series.statistic() == Statistic.EXCESS)
            && result.shape().meanExcess() == 0
            && result.observed().floor() < 1
            && result.observed().subject().problems() > FEW_PROBLEMS
            && 1.0 / (1 + result.draws()) <= LEVEL;
    return !anyExcessRejects && result.shape().smallestP() > LEVEL;
  }

  /** A shuffle has no chances of its own, and stands for one rate for each position. */
  private static double dispersion(Study study, NullModel model, Subject subject, int parameters) {
    Optional<Chances> chances = model.distribution(subject).chances();
    if (chances.isPresent()) {
      return new ProblemCells(subject, chances.get()).dispersion(parameters);
    }
    Fitted rates = study.fit(subject, Baseline.SIDE);
    return new ProblemCells(subject, rates.chances()).dispersion(rates.freeParameters());
  }

  /** The null model. */
  public NullModel model() {
    return series.model().orElseThrow();
  }

  /** The number of subjects. */
  public int subjects() {
    return series.results().size();
  }

  /** Whether the design is too small for most subjects to reject. */
  public boolean isTooSmall() {
    return 2 * unable > subjects();
  }

  /** Whether most subjects have fewer distinct problems than the model has parameters. */
  public boolean isUnidentified() {
    return 2 * unidentified > subjects();
  }

  /** Whether the rejection rate can stand as a finding. */
  public boolean isSound() {
    return !isTooSmall() && !isUnidentified();
  }

  /**
   * Whether this null draws repetitions afresh, and the choices vary much more than that allows.
   */
  public boolean isOverdispersed() {
    return dispersion > OVERDISPERSED;
  }

  /** The number of subjects who reject at 5%. */
  public long rejections() {
    return series.results().stream().filter(result -> result.rejectsAt(LEVEL)).count();
  }

  /** How many of those have no excess, and so reject through side bias alone. */
  public long rejectionsWithoutExcess() {
    return series.results().stream()
        .filter(result -> result.rejectsAt(LEVEL) && result.observed().excess() <= 0)
        .count();
  }

  /** The share of subjects who reject at 5%. */
  public double rate() {
    return series.rejectionRate(LEVEL);
  }

  /**
   * Whether more subjects reject than a test at 5% allows, by a one-sided binomial test at 1%. One
   * subject is judged by their p-value.
   */
  public boolean exceedsChance() {
    return subjects() == 1
        ? rejections() == 1
        : 1
                - new BinomialDistribution(null, subjects(), LEVEL)
                    .cumulativeProbability((int) rejections() - 1)
            <= 0.01;
  }

  /**
   * Whether the draws may be why nothing is discovered at a 5% false discovery rate: someone has
   * the smallest p-value that they allow.
   */
  public boolean lacksDrawsToDiscover() {
    return series.discoveryRate(LEVEL) == 0
        && series.results().stream().anyMatch(result -> result.reached() == 0);
  }
}
