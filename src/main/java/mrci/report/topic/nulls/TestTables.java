package mrci.report.topic.nulls;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.NullModels;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.SubjectIndex;
import mrci.inference.TestResult;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Interval;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.JointRejection;
import mrci.study.Study;
import mrci.study.SubjectGroup;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;

/** Monte Carlo tests, by subject and across subjects. */
public final class TestTables {
  private record Row(TestSeries series, TestResult result, double qValue) {}

  private record Rate(SubjectGroup group, double level) {}

  private TestTables() {}

  /** A row for each subject and null model. */
  public static Table subjects(List<TestSeries> tests) {
    List<double[]> qValues = tests.stream().map(TestSeries::qValues).toList();
    List<Row> rows =
        IntStream.range(0, qValues.get(0).length)
            .boxed()
            .flatMap(
                subject ->
                    IntStream.range(0, tests.size())
                        .mapToObj(
                            test ->
                                new Row(
                                    tests.get(test),
                                    tests.get(test).results().get(subject),
                                    qValues.get(test)[subject])))
            .toList();
    return Table.of("tests", "Monte Carlo tests", rows)
        .column("subject", row -> row.result().observed().subject().id())
        .column("null", row -> row.series().nullModel())
        .column("mrci", row -> row.result().observed().mrci())
        .column("null_mean", row -> row.result().nullMean())
        .column("kappa", row -> row.result().kappa())
        .column("p_value", row -> row.result().pValue())
        .column("q_value", Row::qValue)
        .column("draws", row -> row.result().draws())
        .column("statistic", row -> row.series().statistic().label())
        .column("excess", row -> row.result().observed().excess())
        .column("null_mean_draws", row -> row.result().meanDraws())
        .status(row -> row.result().status())
        .column("null_excess", row -> row.result().shape().meanExcess())
        .column("rho", row -> row.result().shape().rho())
        .column("rival", row -> row.result().shape().rival())
        .build("");
  }

  /** A row for each null model: the share of subjects who reject it. */
  public static Table rejections(List<Verdict> verdicts) {
    TestSeries first = verdicts.get(0).series();
    return Table.of("rejections", "Share of subjects who reject each null model", verdicts)
        .column("null", "Null model", verdict -> Glossary.nullModel(verdict.series()))
        .detail("reject_10", verdict -> verdict.series().rejectionRate(0.10))
        .quoted(
            "At 5% (95% interval)",
            verdict -> Quoted.share(Figures.wilson(verdict.rate(), verdict.subjects())),
            "reject_05")
        .quoted("At 1%", verdict -> Quoted.share(verdict.series().rejectionRate(0.01)), "reject_01")
        .quoted(
            "At a 5% FDR",
            verdict -> Quoted.share(verdict.series().discoveryRate(0.05)), "discover_05")
        .status(verdict -> verdict.series().status())
        .quoted(
            "Excess beyond the null",
            verdict ->
                Words.index(
                    Interval.of(verdict.beyond())
                        .round(verdict.series().excessBeyondNull().mean())),
            "excess_beyond_null",
            "excess_beyond_null_low",
            "excess_beyond_null_high")
        .detail(
            "reject_05_no_excess",
            verdict -> (double) verdict.rejectionsWithoutExcess() / verdict.subjects())
        .column(
            "warning",
            "Warning",
            verdict ->
                verdict.isUnidentified()
                    ? "too few problems"
                    : verdict.isTooSmall()
                        ? "cannot reject"
                        : verdict.isOverdispersed() ? "overdispersed" : "")
        .build(
            "Each test compares "
                + compared(verdicts)
                + " with "
                + first.results().get(0).draws()
                + " draws. The false discovery rate (FDR) across subjects is controlled by"
                + " Benjamini and Hochberg's method. Few draws make a discovery hard, or"
                + " impossible. The excess beyond a null is the mean excess minus that of its"
                + " draws. It is descriptive, and no test: fitting biases it down, and the"
                + " intervals here cover the subjects, at these problems.");
  }

  /** What some tests compare, as a phrase. */
  static String compared(List<Verdict> verdicts) {
    List<String> ofExcess =
        verdicts.stream()
            .filter(verdict -> verdict.series().statistic() == Statistic.EXCESS)
            .map(verdict -> verdict.model().name())
            .toList();
    if (ofExcess.size() == verdicts.size()) {
      return "the excess";
    }
    return "the MRCI"
        + (ofExcess.isEmpty() ? "" : " (for " + Words.list(ofExcess) + ", the excess)");
  }

  /** A row for each null model, for a study of one subject. */
  static Table alone(List<TestSeries> tests) {
    Function<TestSeries, TestResult> result = series -> series.results().get(0);
    return Table.of("p-values", "The subject against each null model", tests)
        .column("null", "Null model", Glossary::nullModel)
        .column("mrci", "MRCI", 3, series -> result.apply(series).observed().mrci())
        .column("null_mean", "Mean under the null", 3, series -> result.apply(series).nullMean())
        .column("kappa", "Kappa", 3, series -> result.apply(series).kappa())
        .column("p_value", "p-value", 3, series -> result.apply(series).pValue())
        .status(TestSeries::status)
        .build(
            "A p-value of at most 5% rejects the model. Kappa is the highest MRCI that the null"
                + " model's expected coverages allow.");
  }

  /** The quartiles of the excess, with their sizes. */
  public static Table quartiles(IndexSummary summary) {
    Function<SubjectGroup, Sample> excess =
        group -> group.sample(summary.indices(), SubjectIndex::excess);
    return Table.of(
            "quartiles", "Quartiles of the excess", SubjectGroup.excessQuartiles(summary.indices()))
        .column("group", "Group", SubjectGroup::name)
        .column("subjects", "Subjects", SubjectGroup::size)
        .column("excess_min", "Smallest excess", group -> excess.apply(group).min())
        .column("excess_max", "Largest excess", group -> excess.apply(group).max())
        .column("excess_mean", "Mean excess", group -> excess.apply(group).mean())
        .column(
            "mrci_mean",
            "Mean MRCI",
            group -> group.sample(summary.indices(), SubjectIndex::mrci).mean())
        .status(group -> summary.status())
        .build("Q1 has the highest excess. Tied subjects stay in one group, so the sizes differ.");
  }

  /** Rejection rates in each quartile of the excess. */
  public static Table byQuartile(List<SubjectIndex> indices, List<TestSeries> tests) {
    return ratesBy(
        "rejections-by-quartile",
        "Rejection rates by quartile of the excess",
        SubjectGroup.excessQuartiles(indices),
        tests,
        "Q1 has the highest excess. Tied subjects stay in one group.");
  }

  /** Rejection rates by whether the CPT estimates are interior. */
  public static Table byRegime(Study study, List<TestSeries> tests) {
    return ratesBy(
        "rejections-by-regime",
        "Rejection rates by where the CPT estimates lie",
        SubjectGroup.cptRegimes(study),
        tests,
        "Interior means alpha between 0.05 and 0.95, and gamma between 0.32 and 1.48.");
  }

  /** How each model's rejections overlap with those of the permutation test, if both were run. */
  public static Optional<Table> joint(List<TestSeries> tests) {
    return tests.stream()
        .filter(series -> series.nullModel().equals(NullModels.PERMUTATION) && tests.size() > 1)
        .findFirst()
        .map(
            permutation ->
                Table.of(
                        "joint-rejections",
                        "Rejections at 1%, jointly with the permutation test",
                        tests.stream()
                            .filter(series -> !series.nullModel().equals(NullModels.PERMUTATION))
                            .map(series -> JointRejection.of(permutation, series))
                            .toList())
                    .column(
                        "null",
                        "Null model",
                        row ->
                            Glossary.nullModel(
                                tests.stream()
                                    .filter(series -> series.nullModel().equals(row.nullModel()))
                                    .findFirst()
                                    .orElseThrow()))
                    .column("both", "Both", JointRejection::both)
                    .column("permutation_only", "Permutation only", JointRejection::permutationOnly)
                    .column("model_only", "Model only", JointRejection::modelOnly)
                    .column("neither", "Neither", JointRejection::neither)
                    .column(
                        "given_rejection",
                        "Rate if permutation is rejected",
                        3,
                        JointRejection::givenRejection)
                    .column("given_pass", "Rate if it is not", 3, JointRejection::givenPass)
                    .status(JointRejection::status)
                    .build("The first four figures are numbers of subjects."));
  }

  /** Null models are many and groups few, so a reader gets a row for each model. */
  private static Table ratesBy(
      String name, String title, List<SubjectGroup> groups, List<TestSeries> tests, String note) {
    List<Rate> rows =
        Stream.of(0.05, 0.01)
            .flatMap(level -> groups.stream().map(group -> new Rate(group, level)))
            .toList();
    Table.Builder<Rate> table =
        Table.of(name, title, rows)
            .column("level", "Level", 2, Rate::level)
            .column("group", "Group", row -> row.group().name())
            .column("subjects", "Subjects", row -> row.group().size());
    tests.forEach(
        series ->
            table.column(
                series.nullModel(),
                Glossary.nullModel(series).label(),
                3,
                row -> series.rejectionRate(row.level(), row.group())));
    Status status = Status.ofAll(tests.stream().map(TestSeries::status));
    Table.Builder<TestSeries> turned =
        Table.of(name, title, tests).column("null", "Null model", Glossary::nullModel);
    groups.forEach(
        group ->
            turned.shown(
                group.name() + " (" + group.size() + ")",
                series -> Quoted.share(series.rejectionRate(Verdict.LEVEL, group))));
    return table
        .status(row -> status)
        .build(note)
        .shownAs(
            turned
                .status(series -> status)
                .build("The share who reject at 5%, with each group's size in brackets. " + note));
  }
}
