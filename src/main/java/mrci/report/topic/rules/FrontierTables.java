package mrci.report.topic.rules;

import java.util.Optional;
import java.util.function.Function;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.solver.RuleSet;
import mrci.study.Frontier;
import mrci.study.HoldOut;

/** The reduced-library frontier as a table. */
public final class FrontierTables {
  private FrontierTables() {}

  /** A row for each K, with each rule's selection frequency. */
  public static Table of(Frontier frontier) {
    return table(frontier, true, Optional.empty());
  }

  /** The same for a reader, to whom frequencies mean nothing without a hold-out. */
  static Table brief(Frontier frontier, Optional<Frontier> twins) {
    return table(frontier, frontier.holdOut() != HoldOut.NONE, twins);
  }

  /** The point with so many rules, if there is any excess for them to keep. */
  static Optional<Frontier.Point> at(Frontier frontier, int size) {
    return frontier.points().stream()
        .filter(point -> point.size() == size && !Double.isNaN(point.retention()))
        .findFirst();
  }

  private static Table table(Frontier frontier, boolean frequencies, Optional<Frontier> twins) {
    boolean whole = frontier.holdOut() == HoldOut.NONE;
    RuleSet rules = frontier.rules();
    Table.Builder<Frontier.Point> table =
        Table.of(
                whole ? "frontier" : "frontier-" + frontier.holdOut().label(),
                whole
                    ? "The frontier on the whole sample"
                    : "The frontier on held-out " + frontier.holdOut().label(),
                frontier.points())
            .column("k", "K", Frontier.Point::size)
            .column("mrci", "MRCI", 3, Frontier.Point::mrci)
            .quoted("Excess kept", point -> Quoted.share(point.retention()), "retention")
            .column(
                "rules",
                whole ? "Best rules" : "Most often selected",
                point -> String.join(" ", rules.names(point.mostSelected())));
    for (int rule : RuleSet.members(frequencies ? rules.optional() : 0)) {
      table.detail("selected_" + rules.names().get(rule), point -> point.frequency(rule));
    }
    Function<Frontier.Point, Optional<Frontier.Point>> ofTwins =
        point -> twins.flatMap(other -> at(other, point.size()));
    table
        .shown(
            "Twins: excess kept",
            point ->
                Quoted.share(
                    ofTwins.apply(point).map(Frontier.Point::retention).orElse(Double.NaN)))
        .shown(
            "Twins: best rules",
            point ->
                ofTwins
                    .apply(point)
                    .map(own -> String.join(" ", rules.names(own.mostSelected())))
                    .orElse(""));
    return table
        .status(point -> frontier.status())
        .column("tied", "Tied", Frontier.Point::tied)
        .build(
            "The share of the mean excess that K rules keep, beside the attention rules. Where"
                + " other sets tie, the rules that come first in the library are shown."
                + limit(frontier)
                + (whole
                    ? ""
                    : " Rules are selected on one half of the "
                        + frontier.holdOut().label()
                        + " and judged on the other, in "
                        + frontier.splits()
                        + " random splits. The CSV file has the share of splits that selected each"
                        + " rule."));
  }

  /** A sentence, after a space, if the frontier has a gap. */
  public static String limit(Frontier frontier) {
    int points = frontier.points().size();
    return points > Long.bitCount(frontier.rules().optional())
        ? ""
        : " The frontier is exact up to K = "
            + (points - 2)
            + "; larger sets of so many rules are too many to solve, and are left out.";
  }
}
