package mrci.report.content;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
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
import mrci.study.prediction.Estimated;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** Results as figures. Those that take a map draw a series for each entry. */
public final class Figures {
  /** What the marks of {@link #means} are. */
  public static final String MEANS = "Dots are means, and lines are 95% intervals over subjects.";

  private static final Figure.Axis SUBJECTS = Figure.Axis.whole("Subjects");
  private static final int P_VALUE_BINS = 20;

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
    return estimates(
        "coverage",
        "Rule coverage",
        "The share of choices at which each rule is active"
            + ". The dashed line marks a half."
            + (series.get(0).low().isEmpty() ? "" : " " + MEANS),
        rules,
        Figure.Axis.share("Share of choices"),
        series,
        0.5);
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
        "How the excess is spread over subjects",
        "The first bar includes the subjects who have none."
            + (summaries.containsKey(Glossary.TWINS)
                ? " Twins are simulated utility maximisers, one for each subject."
                : ""),
        "Excess (MRCI less floor)",
        summaries,
        IndexSummary::excess);
  }

  /** For each null model, the middle of the subjects' p-values. */
  public static Figure pValues(List<TestSeries> tests) {
    DoubleFunction<List<Double>> at =
        percent -> tests.stream().map(series -> series.pValues().percentile(percent)).toList();
    return estimates(
            "p-values",
            "p-values under each null model",
            "The dot is the median subject, and the line holds the middle half. The dashed line"
                + " marks 5%.",
            tests.stream().map(series -> Glossary.nullModel(series).label()).toList(),
            Figure.Axis.share("p-value"),
            List.of(new Figure.Series("", List.of(), at.apply(50), at.apply(25), at.apply(75))),
            Verdict.LEVEL)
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
                    shares(
                        "At " + Words.percent(level),
                        tests.stream().map(test -> test.rejectionRate(level)).toList(),
                        tests.get(0).results().size()))
            .toList();
    return estimates(
            "rejections",
            "Rejection rates",
            "The share of subjects who are more concentrated than each null model allows, with 95%"
                + " intervals over subjects. The dashed line marks 5%.",
            tests.stream().map(test -> Glossary.nullModel(test).label()).toList(),
            Figure.Axis.share("Share of subjects who reject"),
            series,
            Verdict.LEVEL)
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
                                    .toList()))
                    .toList(),
                List.of())
            .labelled(Status.ofAll(named.values().stream().map(Frontier::status))));
  }

  /** The mean of each sample, with Student's 95% interval where it has one. */
  public static Figure.Series means(String label, List<Sample> samples) {
    return intervals(label, samples.stream().map(Estimated::meanOf).toList());
  }

  /** Estimates as a series. */
  public static Figure.Series intervals(String label, List<Estimated> estimates) {
    boolean any = estimates.stream().anyMatch(estimate -> !Double.isNaN(estimate.low()));
    return new Figure.Series(
        label,
        List.of(),
        estimates.stream().map(Estimated::value).toList(),
        any ? estimates.stream().map(Estimated::low).toList() : List.of(),
        any ? estimates.stream().map(Estimated::high).toList() : List.of());
  }

  /** Shares of some subjects, with Wilson's 95% intervals. */
  public static Figure.Series shares(String label, List<Double> shares, int subjects) {
    return intervals(label, shares.stream().map(share -> wilson(share, subjects)).toList());
  }

  /** A share of some subjects, with Wilson's 95% interval. */
  public static Estimated wilson(double share, int subjects) {
    ConfidenceInterval interval =
        IntervalUtils.getWilsonScoreInterval(subjects, (int) Math.round(share * subjects), 0.95);
    return new Estimated(
        share, Math.max(0, interval.getLowerBound()), Math.min(1, interval.getUpperBound()));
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
            estimates(
                    "attribution",
                    "Shapley shares of the excess"
                        + (attributions.stream().anyMatch(Attribution::isSampled)
                            ? " (sampled)"
                            : ""),
                    "The shares sum to 1. The dashed line marks equal shares.",
                    rules.names(rules.optional()),
                    Figure.Axis.linear("Share of the excess"),
                    List.of(new Figure.Series("Share", List.of(), shares)),
                    1.0 / shares.size())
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
        new Figure.Axis("Runs (log scale)", true, true, false, List.of()),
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

  /** A row for each category, and a dashed line at a reference. */
  public static Figure estimates(
      String name,
      String title,
      String caption,
      List<String> categories,
      Figure.Axis measure,
      List<Figure.Series> series,
      double reference) {
    return new Figure(
        name,
        title,
        caption,
        Figure.Kind.ESTIMATES,
        Figure.Axis.of("", categories),
        measure,
        series,
        List.of(reference));
  }

  private static <T> Map<String, double[]> values(
      Map<String, T> sources, Function<T, Sample> sample) {
    Map<String, double[]> values = new LinkedHashMap<>();
    sources.forEach((label, source) -> values.put(label, sample.apply(source).values()));
    return values;
  }
}
