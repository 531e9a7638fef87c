package mrci.study.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.inference.draw.ProblemCells;
import mrci.model.ChoiceModel;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.TestSeries;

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
        () ->
            study
                .workers()
                .map(
                    "verdicts",
                    models.stream().map(model -> study.test(model, draws, statistic)).toList(),
                    series -> of(study, series)),
        verdict -> verdict.series().status());
  }

  /** Judges a series that a study has run. */
  public static Verdict of(Study study, TestSeries series) {
    NullModel model = series.model().orElseThrow();
    ToIntFunction<Subject> parameters =
        subject ->
            model.model().map(fitted -> study.fit(subject, fitted).freeParameters()).orElse(0);
    List<Subject> subjects = study.data().subjects();
    List<Subject> repeating =
        subjects.stream()
            .filter(
                subject ->
                    model.safeguard().isPresent() && subject.observations() > subject.problems())
            .toList();
    return new Verdict(
        series,
        (int) series.results().stream().filter(result -> isUnable(model, result)).count(),
        (int)
            subjects.stream()
                .filter(subject -> subject.problems() < parameters.applyAsInt(subject))
                .count(),
        (int)
            model.model().stream()
                .flatMap(fitted -> subjects.stream().map(subject -> study.fit(subject, fitted)))
                .filter(fit -> fit.parameter(ChoiceModel.PRECISION) == 0)
                .count(),
        Sample.of(repeating, subject -> dispersion(model, subject, parameters.applyAsInt(subject)))
            .percentile(50),
        series.excessBeyondNull().bootstrapMeans(study.indexer().seed()));
  }

  /**
   * Whether even the most concentrated draw would not reject. One case is exempt: with many
   * problems, a shuffle may stay at the floor in every draw, and then any excess at all rejects it.
   */
  private static boolean isUnable(NullModel model, TestResult result) {
    boolean anyExcessRejects =
        !model.needsLotteries()
            && result.shape().meanExcess() == 0
            && result.observed().floor() < 1
            && result.observed().subject().problems() > FEW_PROBLEMS
            && 1.0 / (1 + result.draws()) <= LEVEL;
    return !anyExcessRejects && result.shape().smallestP() > LEVEL;
  }

  /** A shuffle has no chances of its own, and stands for one rate of left at every menu. */
  private static double dispersion(NullModel model, Subject subject, int parameters) {
    if (subject.menus().stream().anyMatch(menu -> menu.size() != 2)) {
      return Double.NaN;
    }
    Optional<List<Double>> chances = model.distribution(subject).leftProbabilities();
    double[] left = new double[subject.menus().size()];
    double rate =
        (double) IntStream.range(0, left.length).mapToLong(menu -> subject.count(menu, 0)).sum()
            / (double) subject.observations();
    Arrays.setAll(left, menu -> chances.isPresent() ? chances.get().get(menu) : rate);
    return new ProblemCells(subject, left).dispersion(chances.isPresent() ? parameters : 1);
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
}
