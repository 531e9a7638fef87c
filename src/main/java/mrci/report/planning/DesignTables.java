package mrci.report.planning;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Menu;
import mrci.report.table.Table;
import mrci.report.topic.index.ChoiceTables;
import mrci.solver.Status;
import mrci.study.planning.ExperimentDesign;

/** A design of an experiment. */
public final class DesignTables {
  private DesignTables() {}

  /** A problem file. Problems without a name are numbered. */
  public static Table problems(ExperimentDesign design, List<String> ownRules) {
    List<Menu> menus = design.menus();
    boolean named = menus.stream().noneMatch(menu -> menu.problem().isEmpty());
    Table.Builder<Integer> table =
        Table.of("design", "The chosen problems", IntStream.range(0, menus.size()).boxed().toList())
            .column("problem", i -> named ? menus.get(i).problem() : String.valueOf(i + 1))
            .column("left", i -> menus.get(i).lotteries().orElseThrow().left().toString())
            .column("right", i -> menus.get(i).lotteries().orElseThrow().right().toString());
    objective(table, design);
    ownRules.forEach(
        rule ->
            table.column("rule:" + rule, i -> ChoiceTables.recommendation(menus.get(i), rule, 2)));
    return table.build("");
  }

  /** A row for each pair of rules. */
  public static Table separations(ExperimentDesign design) {
    Table.Builder<ExperimentDesign.Pair> table =
        Table.of("separations", "Disagreements of each pair of rules", design.pairs())
            .column("rule", "Rule", ExperimentDesign.Pair::first)
            .column("other", "Other rule", ExperimentDesign.Pair::second)
            .column(
                "separation", "Problems at which they disagree", ExperimentDesign.Pair::separation)
            .column("separable", "Can disagree", ExperimentDesign.Pair::separable);
    objective(table, design);
    return table.build("A pair that disagrees at no candidate plays no part in the design.");
  }

  private static <T> void objective(Table.Builder<T> table, ExperimentDesign design) {
    table
        .status(row -> design.status())
        .column("smallest_separation", row -> design.smallest())
        .column("upper_bound", row -> design.smallestBound());
  }

  /** What the design reaches, and what it cannot. */
  public static List<String> notes(ExperimentDesign design) {

    List<String> inseparable =
        design.pairs().stream()
            .filter(pair -> !pair.separable())
            .map(pair -> pair.first() + " and " + pair.second())
            .toList();
    return Stream.of(
            inseparable.isEmpty()
                ? ""
                : "These pairs of rules disagree at no candidate, either way round, so they are"
                    + " left out: "
                    + String.join("; ", inseparable)
                    + ".",
            "Each pair of rules disagrees at "
                + design.smallest()
                + " or more of these problems, and all pairs together disagree "
                + design.total()
                + " times"
                + (design.status() == Status.OPTIMAL
                    ? ". Both figures are proved optimal."
                    : (design.status() == Status.HEURISTIC
                            ? ". This is the greedy design, which is not proved optimal"
                            : ". Time ran out before a proof")
                        + ": the best design reaches at most "
                        + design.smallestBound()
                        + " and "
                        + design.totalBound()
                        + "."),
            design.status() == Status.HEURISTIC
                ? "The best design needs OR-Tools, which could not be loaded. Use the full"
                    + " distribution; from R or Python, set MRCI_HOME to its folder."
                : "")
        .filter(note -> !note.isEmpty())
        .toList();
  }
}
