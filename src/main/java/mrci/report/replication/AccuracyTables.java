package mrci.report.replication;

import java.util.List;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;

/** The accuracy study as tables. */
public final class AccuracyTables {
  private AccuracyTables() {}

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
  public static Table overall(List<AccuracyRun> runs) {
    return figures(
        Table.of("accuracy", "Accuracy against the exact solver", AccuracySummary.overall(runs))
            .column("solver", "Solver", AccuracySummary::solver));
  }

  /** A row for each solver and number of repetitions. */
  public static Table byRepetitions(List<AccuracyRun> runs) {
    return figures(
        Table.of(
                "by-repetitions",
                "Accuracy by repetitions kept",
                AccuracySummary.byRepetitions(runs))
            .column("solver", "Solver", AccuracySummary::solver)
            .column("repetitions", "Repetitions", AccuracySummary::repetitions));
  }

  private static Table figures(Table.Builder<AccuracySummary> table) {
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
        .build(
            "Errors are on the MRCI scale, from the best value that any solver found. The last"
                + " column counts instances on which the exact solver itself ran out of time.");
  }
}
