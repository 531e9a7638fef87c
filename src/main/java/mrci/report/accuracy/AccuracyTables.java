package mrci.report.accuracy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mrci.inference.Sample;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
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
          + " found. A failed run counts as not optimal, and has no error or ratio. The guaranteed"
          + " ratio is the worst value over its instance's proven bound.";

  private AccuracyTables() {}

  static Table runs(List<AccuracyRun> runs) {
    return runColumns(runs)
        .column("best_sum_of_squares", AccuracyRun::best)
        .column("restarts", run -> restarts(run.restarts()))
        .column("claimed", AccuracyRun::claimed)
        .column("bound", AccuracyRun::bound)
        .column("guaranteed_ratio", AccuracyRun::guaranteedRatio)
        .column("run", AccuracyRun::run)
        .column("failed", AccuracyRun::failed)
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

  /** A worst ratio is rounded down, so that it holds. */
  static Quoted atLeast(double ratio) {
    return Words.index(Math.floor(1000 * ratio + 1e-9) / 1000);
  }

  static double guaranteed(AccuracySummary summary) {
    return Sample.of(summary.runs(), AccuracyRun::guaranteedRatio).min();
  }

  /** The solver's name, with its restarts if it has any. */
  static String label(AccuracySummary summary) {
    return summary.solver()
        + (summary.restarts() > 0 ? " with " + Words.count(summary.restarts(), "restart") : "");
  }

  /** A row for each solver and level. */
  public static Table byGroup(AccuracyGroups groups, List<AccuracyRun> runs) {
    return finished(
        figures(
            Table.of("by-group", "Accuracy by " + groups.column(), groups.summaries(runs))
                .detail("solver", AccuracySummary::solver)
                .shown("Solver", AccuracyTables::label)
                .column("group", groups.column(), groups::level)));
  }

  /** How the runs on one instance differ. */
  static Table spread(List<AccuracySummary> solvers) {
    return Table.of("runs", "The best run, and the spread over runs", solvers)
        .column("solver", "Solver", AccuracySummary::solver)
        .column("runs", "Runs", row -> row.runs().size())
        .column("failed", "Failed", row -> row.count(AccuracyRun::failed))
        .column("mean_ratio", "Mean ratio", 4, row -> row.ratios().mean())
        .column("sd_ratio", "Its spread", 4, AccuracySummary::spread)
        .column("best_mean_ratio", "Best run: mean ratio", 4, row -> row.bestRuns().ratios().mean())
        .quoted(
            "Best run: optimal",
            row -> Quoted.share(row.bestRuns().share(AccuracyRun::matches)),
            "best_share_optimal")
        .build(
            "The spread is the standard deviation over one instance's runs, averaged over"
                + " instances. The best run is picked for each instance, so it costs as much as all"
                + " of them.");
  }

  static Table bySize(List<AccuracySummary> sizes) {
    return Table.of("by-size", "Errors by the number of observations", sizes)
        .column("solver", "Solver", AccuracySummary::solver)
        .column("fewest", "Observations from", row -> (long) observations(row).min())
        .column("most", "To", row -> (long) observations(row).max())
        .column("instances", "Instances", row -> row.byInstance().size())
        .quoted("Optimal", row -> Quoted.share(row.share(AccuracyRun::matches)), "share_optimal")
        .column("mean_abs_error", "Mean error", 5, row -> row.errors().mean())
        .detail("worst_ratio", row -> row.ratios().min())
        .shown("Worst ratio", row -> atLeast(row.ratios().min()))
        .build("");
  }

  static Table worst(List<AccuracyRun> runs) {
    return Table.of("worst", "Each solver's worst instances", runs)
        .column("solver", "Solver", AccuracyRun::solver)
        .column("instance", "Instance", AccuracyRun::instance)
        .column("sum_of_squares", "Sum of squares", AccuracyRun::sumOfSquares)
        .column("best_sum_of_squares", "Best known", AccuracyRun::best)
        .detail("ratio", AccuracyRun::ratio)
        .shown("Ratio", run -> atLeast(run.ratio()))
        .build("");
  }

  /** The columns of a table with a row for each run. */
  public static Table.Builder<AccuracyRun> runColumns(List<AccuracyRun> runs) {
    return Table.of("instances", "Each solver on each instance", runs)
        .column("instance", AccuracyRun::instance)
        .column("repetitions", AccuracyRun::repetitions)
        .column("solver", AccuracyRun::solver)
        .column("observations", AccuracyRun::observations)
        .column("sum_of_squares", run -> run.failed() ? Table.EMPTY : run.sumOfSquares())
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
                .detail("solver", AccuracySummary::solver)
                .shown("Solver", AccuracyTables::label));
    if (!decisions.isEmpty()) {
      Function<Function<Decisions, Object>, Function<AccuracySummary, Object>> of =
          figure -> row -> decisionsOf(row, decisions).map(figure).orElse(Table.EMPTY);
      table
          .column("rejections", "Rejections", of.apply(Decisions::rejections))
          .column("exact_rejections", "With exact", of.apply(Decisions::exactRejections))
          .column("changed", "Changed", of.apply(Decisions::changed));
    }
    return finished(table);
  }

  /** A row for each solver and number of repetitions. */
  public static Table byRepetitions(List<AccuracyRun> runs) {
    return finished(
        figures(
            Table.of(
                    "by-repetitions",
                    "Accuracy by repetitions kept",
                    AccuracySummary.byRepetitions(runs))
                .column("solver", "Solver", AccuracySummary::solver)
                .column("repetitions", "Repetitions", AccuracySummary::repetitions)));
  }

  private static Table.Builder<AccuracySummary> figures(Table.Builder<AccuracySummary> table) {
    return table
        .column("instances", "Instances", row -> row.byInstance().size())
        .detail("mean_abs_error", row -> row.errors().mean())
        .column("max_abs_error", "Largest error", row -> row.errors().max())
        .detail("share_within_tolerance", row -> row.share(AccuracyRun::isWithinTolerance))
        .quoted("Optimal", row -> Quoted.share(row.share(AccuracyRun::matches)), "share_optimal")
        .detail("mean_seconds", row -> row.seconds().mean())
        .detail("proved", row -> row.count(run -> run.status() == Status.OPTIMAL))
        .detail("time_outs", row -> row.count(run -> run.status() == Status.TIME_LIMIT))
        .detail(
            "exact_unproved",
            row -> row.bestRuns().count(run -> run.referenceStatus() != Status.OPTIMAL))
        .detail("restarts", row -> restarts(row.restarts()))
        .column("mean_ratio", "Mean ratio", 4, row -> row.ratios().mean())
        .detail("worst_ratio", row -> row.ratios().min())
        .shown("Worst ratio", row -> atLeast(row.ratios().min()))
        .detail("claims", row -> row.count(AccuracyRun::claimed));
  }

  /** These come last, so that the released columns keep their places. */
  private static Table finished(Table.Builder<AccuracySummary> table) {
    return table
        .detail("guaranteed_ratio", AccuracyTables::guaranteed)
        .shown("Guaranteed", row -> atLeast(guaranteed(row)))
        .detail(
            "bound", row -> row.byInstance().size() == 1 ? row.runs().get(0).bound() : Table.EMPTY)
        .detail("runs", row -> row.runs().size())
        .detail("failed", row -> row.count(AccuracyRun::failed))
        .detail("sd_ratio", AccuracySummary::spread)
        .detail("best_mean_ratio", row -> row.bestRuns().ratios().mean())
        .detail("best_share_optimal", row -> row.bestRuns().share(AccuracyRun::matches))
        .build(NOTE);
  }
}
