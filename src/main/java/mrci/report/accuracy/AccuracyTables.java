package mrci.report.accuracy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mrci.inference.Sample;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;
import mrci.study.Decisions;

/** The accuracy study as tables. */
public final class AccuracyTables {
  /** What must be said of bare values. */
  public static final String CLAIMS =
      "Some answers are bare values. They are claims, which nothing has checked. Give an order to"
          + " have a value recomputed.";

  private static final String NOTE =
      "Errors are on the MRCI scale. They and the ratios are from the best value that any solver"
          + " found. A claim is a value without an order.";

  private AccuracyTables() {}

  static Table runs(List<AccuracyRun> runs) {
    return runColumns(runs)
        .column("best_sum_of_squares", AccuracyRun::best)
        .column("restarts", run -> restarts(run.restarts()))
        .column("claimed", AccuracyRun::claimed)
        .build("");
  }

  private static Object restarts(int count) {
    return count == 0 ? Table.EMPTY : count;
  }

  static Optional<Decisions> decisionsOf(AccuracySummary summary, List<Decisions> decisions) {
    return decisions.stream()
        .filter(
            found ->
                found.solver().equals(summary.solver()) && found.restarts() == summary.restarts())
        .findFirst();
  }

  static Sample observations(AccuracySummary summary) {
    return Sample.of(summary.runs(), AccuracyRun::observations);
  }

  static Table bySize(List<AccuracySummary> sizes) {
    return Table.of("by-size", "Errors by the number of observations", sizes)
        .column("solver", "Solver", AccuracySummary::solver)
        .column("fewest", "Observations from", row -> (long) observations(row).min())
        .column("most", "To", row -> (long) observations(row).max())
        .column("instances", "Instances", row -> row.runs().size())
        .column("share_optimal", "Optimal", 3, row -> row.share(AccuracyRun::matches))
        .column("mean_abs_error", "Mean error", 5, row -> row.errors().mean())
        .column("worst_ratio", "Worst ratio", 3, row -> row.ratios().min())
        .build("");
  }

  static Table worst(List<AccuracyRun> runs) {
    return Table.of("worst", "Each solver's worst instances", runs)
        .column("solver", "Solver", AccuracyRun::solver)
        .column("instance", "Instance", AccuracyRun::instance)
        .column("sum_of_squares", "Sum of squares", AccuracyRun::sumOfSquares)
        .column("best_sum_of_squares", "Best known", AccuracyRun::best)
        .column("ratio", "Ratio", 3, AccuracyRun::ratio)
        .build("");
  }

  /** The columns of a table with a row for each run. */
  public static Table.Builder<AccuracyRun> runColumns(List<AccuracyRun> runs) {
    return Table.of("instances", "Each solver on each instance", runs)
        .column("instance", AccuracyRun::instance)
        .column("repetitions", AccuracyRun::repetitions)
        .column("solver", AccuracyRun::solver)
        .column("observations", AccuracyRun::observations)
        .column("sum_of_squares", AccuracyRun::sumOfSquares)
        .status(AccuracyRun::status)
        .column("exact_sum_of_squares", AccuracyRun::reference)
        .column("exact_status", run -> run.referenceStatus().label())
        .column("abs_error", AccuracyRun::error)
        .column("seconds", AccuracyRun::seconds);
  }

  /** A row for each solver. */
  public static Table overall(List<AccuracyRun> runs, List<Decisions> decisions) {
    Table.Builder<AccuracySummary> table =
        figures(
            Table.of("accuracy", "Accuracy against the exact solver", AccuracySummary.overall(runs))
                .column("solver", "Solver", AccuracySummary::solver));
    if (!decisions.isEmpty()) {
      Function<Function<Decisions, Object>, Function<AccuracySummary, Object>> of =
          figure -> row -> decisionsOf(row, decisions).map(figure).orElse(Table.EMPTY);
      table
          .column("rejections", "Rejections", of.apply(Decisions::rejections))
          .column("exact_rejections", "With exact", of.apply(Decisions::exactRejections))
          .column("changed", "Changed", of.apply(Decisions::changed));
    }
    return table.build(NOTE);
  }

  /** A row for each solver and number of repetitions. */
  public static Table byRepetitions(List<AccuracyRun> runs) {
    return figures(
            Table.of(
                    "by-repetitions",
                    "Accuracy by repetitions kept",
                    AccuracySummary.byRepetitions(runs))
                .column("solver", "Solver", AccuracySummary::solver)
                .column("repetitions", "Repetitions", AccuracySummary::repetitions))
        .build(NOTE);
  }

  private static Table.Builder<AccuracySummary> figures(Table.Builder<AccuracySummary> table) {
    return table
        .column("instances", "Instances", row -> row.runs().size())
        .column("mean_abs_error", "Mean error", 5, row -> row.errors().mean())
        .column("max_abs_error", "Largest error", row -> row.errors().max())
        .column(
            "share_within_tolerance",
            "Within 0.01",
            row -> row.share(AccuracyRun::isWithinTolerance))
        .column("share_optimal", "Optimal", row -> row.share(AccuracyRun::matches))
        .column("mean_seconds", "Mean seconds", 6, row -> row.seconds().mean())
        .column("proved", "Proved", row -> row.count(run -> run.status() == Status.OPTIMAL))
        .column(
            "time_outs", "Time-outs", row -> row.count(run -> run.status() == Status.TIME_LIMIT))
        .column(
            "exact_unproved",
            "Exact unproved",
            row -> row.count(run -> run.referenceStatus() != Status.OPTIMAL))
        .column("restarts", "Restarts", row -> restarts(row.restarts()))
        .column("mean_ratio", "Mean ratio", 4, row -> row.ratios().mean())
        .column("worst_ratio", "Worst ratio", 3, row -> row.ratios().min())
        .column("claims", "Claims", row -> row.count(AccuracyRun::claimed));
  }
}
