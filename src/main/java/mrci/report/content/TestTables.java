package mrci.report.content;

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
import mrci.model.Fit;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.JointRejection;
import mrci.study.SubjectGroup;
import mrci.study.TestSeries;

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
        .build("");
  }

  /** A row for each null model: the share of subjects who reject it. */
  public static Table rejections(List<TestSeries> tests) {
    return Table.of("rejections", "Share of subjects who reject each null model", tests)
        .column("null", "Null model", series -> Glossary.nullModel(series.nullModel()))
        .column("reject_10", "At 10%", 3, series -> series.rejectionRate(0.10))
        .column("reject_05", "At 5%", 3, series -> series.rejectionRate(0.05))
        .column("reject_01", "At 1%", 3, series -> series.rejectionRate(0.01))
        .column("discover_05", "At a 5% FDR", 3, series -> series.discoveryRate(0.05))
        .status(TestSeries::status)
        .build(
            "Each test compares the "
                + (tests.get(0).statistic() == Statistic.RAW ? "MRCI" : "excess")
                + " with "
                + tests.get(0).results().get(0).draws()
                + " draws. The last column controls the false discovery rate (FDR) across subjects,"
                + " by Benjamini and Hochberg's method.");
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
    return byGroup(
            "rejections-by-quartile",
            "Rejection rates by quartile of the excess",
            SubjectGroup.excessQuartiles(indices),
            tests)
        .build("Q1 has the highest excess. Tied subjects stay in one group.");
  }

  /** Rejection rates by whether the CPT estimates are interior. */
  public static Table byRegime(List<Fit> cptFits, List<TestSeries> tests) {
    return byGroup(
            "rejections-by-regime",
            "Rejection rates by where the CPT estimates lie",
            SubjectGroup.cptRegimes(cptFits),
            tests)
        .build("Interior means alpha between 0.05 and 0.95, and gamma between 0.32 and 1.48.");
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
                    .column("null", "Null model", row -> Glossary.nullModel(row.nullModel()))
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

  private static Table.Builder<Rate> byGroup(
      String name, String title, List<SubjectGroup> groups, List<TestSeries> tests) {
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
                Glossary.nullModel(series.nullModel()).label(),
                3,
                row -> series.rejectionRate(row.level(), row.group())));
    Status status = Status.ofAll(tests.stream().map(TestSeries::status));
    return table.status(row -> status);
  }
}
