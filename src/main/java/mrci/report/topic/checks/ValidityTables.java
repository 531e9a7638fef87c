package mrci.report.topic.checks;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mrci.inference.NullModel;
import mrci.inference.Rivals;
import mrci.inference.Sample;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.study.diagnostics.Verdict;
import mrci.study.prediction.Estimated;
import mrci.study.validity.Calibration;
import mrci.study.validity.Placebo;
import mrci.study.validity.Reliability;
import mrci.study.validity.Resimulation;

/** The checks that go beyond the paper's, as tables. */
public final class ValidityTables {
  private ValidityTables() {}

  /** One row. */
  public static Table placebo(Placebo placebo) {
    return Table.of("placebo", "The library against placebos", List.of(placebo))
        .column("excess", "Mean excess", row -> Words.index(row.excess()))
        .column("placebo_mean", "Placebo mean", 3, row -> row.placebos().mean())
        .column("p_value", "p-value", 3, Placebo::pValue)
        .column("placebo_max", "Highest placebo", 3, row -> row.placebos().max())
        .column("draws", "Placebos", row -> row.placebos().size())
        .status(Placebo::status)
        .build(
            "A placebo shuffles the rules' recommendations over all the study's problems, in the"
                + " same way for every subject.");
  }

  /** A row for each kind of split. */
  public static Table reliability(List<Reliability> checks) {
    return Table.of("reliability", "Reliability of one subject's excess", checks)
        .column("split", "Halves of the", check -> check.split().label())
        .column("correlation", "Correlation", 2, Reliability::correlation)
        .quoted(
            "Corrected (95% interval)",
            check -> Quoted.number(new Estimated(check.corrected(), check.low(), check.high()), 2),
            "corrected")
        .column("subjects", "Subjects", Reliability::subjects)
        .status(Reliability::status)
        .detail("low", Reliability::low)
        .detail("high", Reliability::high)
        .build(
            "The correlation across subjects, averaged over "
                + Reliability.SPLITS
                + " random splits, and with the Spearman-Brown correction. ");
  }

  /** One row. */
  public static Table resimulation(Resimulation check) {
    return Table.of("resimulate", "Subjects redrawn from their own rates", List.of(check))
        .column("observed_mrci", "Observed MRCI", 3, row -> row.observed().mean())
        .column("resimulated_mrci", "Redrawn MRCI", 3, row -> row.redrawn().mean())
        .column("difference", "Difference", row -> row.observed().mean() - row.redrawn().mean())
        .column("correlation", "Correlation", 3, row -> row.observed().correlation(row.redrawn()))
        .column(
            "observed_excess",
            "Observed excess",
            3,
            row -> Sample.of(row.results(), result -> result.observed().excess()).mean())
        .column(
            "resimulated_excess",
            "Redrawn excess",
            3,
            row -> Sample.of(row.results(), result -> result.shape().meanExcess()).mean())
        .status(Resimulation::status)
        .build(
            "Means over "
                + check.results().get(0).meanDraws()
                + " redraws of each subject, from their own shares of the options at each"
                + " problem.");
  }

  /** A row for each truth, and a column for each test. */
  public static Table calibration(List<Calibration> rows) {
    Table.Builder<Calibration> table =
        Table.of("calibration", "Size and power at the 5% level", rows)
            .column("truth", "Truth", row -> row.truth().source().label())
            .column("clustered", "Clustered", row -> row.truth().clustered())
            .column("side_bias", "Side bias", row -> row.truth().side() != 0);
    List<NullModel> tests = rows.get(0).tests();
    Consumer<NullModel> pooled =
        test ->
            table.column(
                test.name(),
                test.label(),
                3,
                row -> row.rejections().rates(tests.indexOf(test), Verdict.LEVEL).mean());
    tests.stream().filter(test -> test.models().size() < 2).forEach(pooled);
    table
        .column(
            "true_nulls",
            "Nulls that hold",
            row ->
                tests.stream()
                    .filter(row.truth()::satisfies)
                    .map(NullModel::name)
                    .collect(Collectors.joining(" ")))
        .column("datasets", "Datasets", Calibration::datasets)
        .status(Calibration::status)
        .column("side", "Side term", 1, row -> row.truth().side());
    tests.stream().filter(Rivals.class::isInstance).forEach(pooled);
    tests.forEach(
        test ->
            table.column(
                test.name() + "_worst_set",
                test.label() + ", worst set",
                3,
                row -> row.rejections().worstRate(tests.indexOf(test), Verdict.LEVEL)));
    return table.build(
        "The share of simulated datasets that reject, each refitted. It is the size where the null"
            + " holds. Under rrm it is the power. Otherwise the test takes a utility maximiser for"
            + " something else. The worst set is the set of problems with the highest rate, among"
            + " those with 100 datasets or more.");
  }
}
