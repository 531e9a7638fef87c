package mrci.report.topic.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import mrci.inference.Sample;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.RelabelCheck;
import mrci.study.RestartCheck;
import mrci.study.SizeCheck;
import mrci.study.ThresholdCheck;
import mrci.study.validity.Calibration;

/** The robustness checks as tables. */
public final class RobustnessTables {
  private RobustnessTables() {}

  public static Table relabel(List<RelabelCheck> checks) {
    return Table.of("relabel", "Random relabelling of left and right", checks)
        .column("reading", "Reading", RelabelCheck::reading)
        .column("observed_mrci", "Observed MRCI", check -> check.observed().mean())
        .column("relabelled_mrci", "Relabelled MRCI", check -> check.relabelled().mean())
        .column("difference", "Difference", RelabelCheck::difference)
        .column(
            "correlation",
            "Correlation",
            3,
            check -> check.observed().correlation(check.relabelled()))
        .status(RelabelCheck::status)
        .build(
            "Means over 20 relabellings of each subject. Flipping the choices at random destroys"
                + " all structure. Swapping the sides of a problem, with its choices, destroys only"
                + " a taste for one position.");
  }

  public static Table thresholds(List<ThresholdCheck> checks) {
    return Table.of("threshold", "Thresholds for the payoff rules", checks)
        .column("threshold", "Threshold", 2, check -> check.threshold().doubleValue())
        .column("feasible", "Subjects covered", check -> check.mrci().size())
        .column("mrci", "Mean MRCI", check -> check.mrci().mean())
        .column("active_rules", "Active rules per choice", 2, check -> check.activeRules().mean())
        .status(ThresholdCheck::status)
        .build(
            "A payoff rule recommends only if the gap in its representative payoffs exceeds the"
                + " threshold.");
  }

  public static Table restarts(List<RestartCheck> checks) {
    return Table.of("restarts", "The heuristics at 50 and at 200 restarts", checks)
        .column("solver", "Heuristic", RestartCheck::heuristic)
        .detail("subjects", check -> check.few().size())
        .column("mrci_50", "MRCI at 50", check -> check.few().mean())
        .column("mrci_200", "MRCI at 200", check -> check.many().mean())
        .column("correlation", "Correlation", check -> check.few().correlation(check.many()))
        .column("max_abs_difference", "Largest difference", check -> check.differences().max())
        .column("mean_shortfall", "Mean shortfall", check -> check.shortfalls().mean())
        .status(check -> check.referenceStatus().and(Status.HEURISTIC))
        .build(
            "The shortfall is the configured solver's MRCI minus the heuristic's at 200 restarts.");
  }

  public static Table size(TestSizes sizes) {
    Optional<Calibration> clustered = sizes.clustered();
    BiFunction<Integer, SizeCheck, Sample> rates =
        (test, check) ->
            clustered
                .map(truth -> truth.rejections().rates(test, check.level()))
                .orElse(Sample.of(List.<Double>of(), rate -> rate));
    return Table.of("size", "Size of the CPT test when CPT is true", sizes.plain())
        .column("level", "Nominal level", 2, SizeCheck::level)
        .column("size", "Rejection rate", 3, check -> check.rates().mean())
        .column("standard_error", "Standard error", 3, check -> check.rates().standardError())
        .column("subjects", "Subjects", check -> check.rates().size())
        .column("datasets", "Datasets each", check -> check.design().datasets())
        .detail("draws", check -> check.design().draws())
        .status(check -> sizes.status())
        .column(
            "size_plain_on_clustered",
            "Clustered truth, plain test",
            3,
            check -> rates.apply(0, check).mean())
        .column(
            "size_clustered_on_clustered",
            "Clustered truth, clustered test",
            3,
            check -> rates.apply(1, check).mean())
        .build(
            "Datasets are simulated from each subject's CPT fit, refitted and tested. The standard"
                + " error is across subjects."
                + clustered
                    .map(
                        truth ->
                            " In the last two columns, "
                                + truth.design().datasets()
                                + " datasets for each subject also have a lasting shock for each"
                                + " problem, at that subject's rho.")
                    .orElse(""));
  }
}
