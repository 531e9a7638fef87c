package mrci.report.content;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.Attribution;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.report.figure.Figure;
import mrci.report.figure.Histograms;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.study.Frontier;
import mrci.study.HoldOut;
import mrci.study.IndexSummary;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;

/** Results as figures. Those that take a map draw a series for each entry. */
public final class Figures {
  private static final Figure.Axis SUBJECTS = Figure.Axis.whole("Subjects");
  private static final int P_VALUE_BINS = 20;
  private static final int CURVE_STEPS = 100;

  /**
   * Levels above these are of less interest, and a curve takes every fifth, and the last before the
   * jump at 1.
   */
  private static final int FINE_STEPS = 10;

  private Figures() {}

  public static Figure coverage(Map<String, IndexSummary> summaries) {
    List<String> rules = summaries.values().iterator().next().rules().names();
    List<Figure.Series> series =
        summaries.entrySet().stream()
            .map(
                entry ->
                    means(
                        entry.getKey(),
                        IntStream.range(0, rules.size())
                            .mapToObj(entry.getValue()::coverage)
                            .toList()))
            .toList();
    return bars(
        "coverage",
        "Rule coverage",
        "The share of choices at which each rule is active"
            + (series.get(0).errors().isEmpty()
                ? "."
                : ": means over subjects, with standard errors."),
        "Rule",
        rules,
        "Share of choices",
        series);
  }

  public static Figure effectiveRules(Map<String, IndexSummary> summaries) {
    return histogram(
        "n-eff",
        "Effective number of rules",
        "1 means that a single rule makes every choice.",
        "Effective number of rules (1 / MRCI)",
        summaries,
        IndexSummary::effectiveRules);
  }

  public static Figure excess(Map<String, IndexSummary> summaries) {
    return histogram(
        "excess",
        "Excess above the floor",
        "The first bar includes the subjects at the floor.",
        "Excess (MRCI less floor)",
        summaries,
        IndexSummary::excess);
  }

  /** One panel: for each null model, the share of subjects at or below each p-value. */
  public static Figure pValues(List<TestSeries> tests) {
    List<Double> levels =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .filter(step -> step <= FINE_STEPS || step % 5 == 0 || step == CURVE_STEPS - 1)
            .mapToObj(step -> (double) step / CURVE_STEPS)
            .toList();
    return new Figure(
            "p-values",
            "p-values under each null model",
            "A curve shows the share of subjects who reject at each level. Under a true null it"
                + " stays on or below the diagonal. The upright line marks 5%.",
            Figure.Kind.CURVES,
            Figure.Axis.linear("p-value"),
            Figure.Axis.share("Share of subjects at or below it"),
            tests.stream()
                .map(
                    series -> {
                      Sample p = series.pValues();
                      return new Figure.Series(
                          Glossary.nullModel(series).label(),
                          levels,
                          levels.stream().map(level -> p.share(value -> value <= level)).toList(),
                          List.of());
                    })
                .toList(),
            List.of(Verdict.LEVEL))
        .labelled(Status.ofAll(tests.stream().map(TestSeries::status)));
  }

  /** The paper's histogram for one null model. */
  public static Figure pValueHistogram(Map<String, TestSeries> tests) {
    NullModel model = tests.values().iterator().next().model().orElseThrow();
    return new Figure(
            "p-values-" + model.name(),
            "p-values: " + model.label(),
            "Against " + Glossary.explained(model) + ". Dashed lines mark 1% and 10%.",
            Figure.Kind.HISTOGRAM,
            Figure.Axis.linear("p-value"),
            SUBJECTS,
            Histograms.of(values(tests, TestSeries::pValues), 0, 1.0 / P_VALUE_BINS, P_VALUE_BINS),
            List.of(0.01, 0.10))
        .labelled(Status.ofAll(tests.values().stream().map(TestSeries::status)));
  }

  public static Figure rejections(List<TestSeries> tests) {
    List<Figure.Series> series =
        Stream.of(0.05, 0.01)
            .map(
                level ->
                    new Figure.Series(
                        "At " + Words.percent(level),
                        List.of(),
                        tests.stream().map(test -> test.rejectionRate(level)).toList(),
                        List.of()))
            .toList();
    return bars(
            "rejections",
            "Rejection rates",
            "The share of subjects who are more concentrated than each null model allows.",
            "Null model",
            tests.stream().map(test -> Glossary.nullModel(test).label()).toList(),
            "Share of subjects",
            series)
        .labelled(Status.ofAll(tests.stream().map(TestSeries::status)));
  }

  /** Nothing if there is no excess to retain. */
  public static Optional<Figure> frontier(List<Frontier> frontiers, Optional<Frontier> twins) {
    Map<String, Frontier> named = new LinkedHashMap<>();
    frontiers.forEach(
        frontier ->
            named.put(
                frontier.holdOut() == HoldOut.NONE
                    ? "Whole sample"
                    : "Held-out " + frontier.holdOut().label(),
                frontier));
    named.values().removeIf(frontier -> Double.isNaN(frontier.points().get(0).retention()));
    if (named.isEmpty()) {
      return Optional.empty();
    }
    twins
        .filter(frontier -> !Double.isNaN(frontier.points().get(0).retention()))
        .ifPresent(frontier -> named.put("Twins", frontier));
    return Optional.of(
        new Figure(
                "frontier",
                "The reduced-library frontier",
                "How much of the excess the best K rules keep."
                    + (named.containsKey("Twins") ? " The twins maximise utility." : ""),
                Figure.Kind.LINES,
                Figure.Axis.whole("K, rules beside the attention rules"),
                Figure.Axis.linear("Share of the excess kept"),
                named.entrySet().stream()
                    .map(
                        line ->
                            new Figure.Series(
                                line.getKey(),
                                line.getValue().points().stream()
                                    .map(point -> (double) point.size())
                                    .toList(),
                                line.getValue().points().stream()
                                    .map(Frontier.Point::retention)
                                    .toList(),
                                List.of()))
                    .toList(),
                List.of())
            .labelled(Status.ofAll(named.values().stream().map(Frontier::status))));
  }

  /** A bar for the mean of each sample, with its standard error where all have one. */
  public static Figure.Series means(String label, List<Sample> samples) {
    return new Figure.Series(
        label,
        List.of(),
        samples.stream().map(Sample::mean).toList(),
        samples.stream().allMatch(sample -> sample.size() > 1)
            ? samples.stream().map(Sample::standardError).toList()
            : List.of());
  }

  /** Nothing if there is no excess to share. */
  public static Optional<Figure> shapley(RuleSet rules, List<Attribution> attributions) {
    List<Double> shares =
        Arrays.stream(RuleSet.members(rules.optional()))
            .mapToObj(rule -> Attribution.shareOfExcess(attributions, rule))
            .toList();
    return shares.isEmpty() || shares.get(0).isNaN()
        ? Optional.empty()
        : Optional.of(
            bars(
                    "attribution",
                    "Shapley shares of the excess"
                        + (attributions.stream().anyMatch(Attribution::isSampled)
                            ? " (sampled)"
                            : ""),
                    "The shares sum to 1.",
                    "Rule",
                    rules.names(rules.optional()),
                    "Share of the excess",
                    List.of(new Figure.Series("Share", List.of(), shares, List.of())))
                .labelled(Status.ofAll(attributions.stream().map(Attribution::status))));
  }

  /** The distribution of each named set of errors. */
  public static Figure errors(Map<String, Sample> errors, String title) {
    return new Figure(
        "accuracy",
        title,
        "The dashed line marks the paper's tolerance of 0.01.",
        Figure.Kind.HISTOGRAM,
        Figure.Axis.linear("Absolute error in the MRCI"),
        Figure.Axis.log("Instances (log scale)"),
        Histograms.of(values(errors, sample -> sample)),
        List.of(0.01));
  }

  private static Figure histogram(
      String name,
      String title,
      String caption,
      String label,
      Map<String, IndexSummary> summaries,
      Function<IndexSummary, Sample> sample) {
    return new Figure(
            name,
            title,
            caption,
            Figure.Kind.HISTOGRAM,
            Figure.Axis.linear(label),
            SUBJECTS,
            Histograms.of(values(summaries, sample)),
            List.of())
        .labelled(Status.ofAll(summaries.values().stream().map(IndexSummary::status)));
  }

  public static Figure bars(
      String name,
      String title,
      String caption,
      String across,
      List<String> categories,
      String measure,
      List<Figure.Series> series) {
    return new Figure(
        name,
        title,
        caption,
        Figure.Kind.BARS,
        Figure.Axis.of(across, categories),
        Figure.Axis.linear(measure),
        series,
        List.of());
  }

  private static <T> Map<String, double[]> values(
      Map<String, T> sources, Function<T, Sample> sample) {
    Map<String, double[]> values = new LinkedHashMap<>();
    sources.forEach((label, source) -> values.put(label, sample.apply(source).values()));
    return values;
  }
}
