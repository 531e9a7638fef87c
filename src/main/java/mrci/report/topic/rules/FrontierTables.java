package mrci.report.topic.rules;

import mrci.report.table.Table;
import mrci.solver.RuleSet;
import mrci.study.Frontier;
import mrci.study.HoldOut;

/** The reduced-library frontier as a table. */
public final class FrontierTables {
  private FrontierTables() {}

  /** A row for each K, with each rule's selection frequency. */
  public static Table of(Frontier frontier) {
    return table(frontier, true);
  }

  /** The same for a reader, to whom frequencies mean nothing without a hold-out. */
  static Table brief(Frontier frontier) {
    return table(frontier, frontier.holdOut() != HoldOut.NONE);
  }

  private static Table table(Frontier frontier, boolean frequencies) {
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
            .column("mrci", "MRCI", Frontier.Point::mrci)
            .column("retention", "Retention", 3, Frontier.Point::retention)
            .column(
                "rules",
                whole ? "Best rules" : "Most often selected",
                point -> String.join(" ", rules.names(point.mostSelected())));
    for (int rule : RuleSet.members(frequencies ? rules.optional() : 0)) {
      table.column(
          "selected_" + rules.names().get(rule),
          rules.names().get(rule),
          2,
          point -> point.frequency(rule));
    }
    return table
        .status(point -> frontier.status())
        .column("tied", "Tied", Frontier.Point::tied)
        .build(
            "Retention is the share of the mean excess that K rules keep, beside the attention"
                + " rules. Where other sets tie, the rules that come first in the library are"
                + " shown."
                + limit(frontier)
                + (whole
                    ? ""
                    : " Rules are selected on one half of the "
                        + frontier.holdOut().label()
                        + " and judged on the other, in "
                        + frontier.splits()
                        + " random splits. A rule's column is the share of splits that selected"
                        + " it."));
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
