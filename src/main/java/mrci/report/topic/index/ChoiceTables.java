package mrci.report.topic.index;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.NaturalOrder;
import mrci.choice.Subject;
import mrci.inference.SubjectIndex;
import mrci.report.table.CellText;
import mrci.report.table.Table;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.study.AccuracyCase;

/** Choices and instances themselves, as tables. */
public final class ChoiceTables {
  private record Cell(Subject subject, int index, int option) {
    Menu menu() {
      return subject.menus().get(index);
    }

    long count() {
      return subject.count(index, option);
    }
  }

  private ChoiceTables() {}

  /**
   * A row for each menu and chosen option: what each rule says, and the rule that got those
   * choices.
   */
  public static Table explain(Library library, SubjectIndex index) {
    Solution solution = index.solution();
    List<String> rules = library.rules().names();

    Table.Builder<Cell> table =
        Table.of(
                "explain", "The choices of subject " + index.subject().id(), cells(index.subject()))
            .column("problem", cell -> cell.menu().problem());
    int widest = index.subject().menus().stream().mapToInt(Menu::size).max().orElseThrow();
    addMenus(table, index.subject(), widest);
    for (int rule : RuleSet.members(library.rules().all())) {
      table.column(
          "rule:" + rules.get(rule),
          cell ->
              IntStream.range(0, cell.menu().size())
                  .filter(option -> (library.activeSet(cell.menu(), option) >>> rule & 1) != 0)
                  .mapToObj(options(cell.menu(), widest)::get)
                  .collect(Collectors.joining("|")));
    }
    return table
        .column("choice", cell -> options(cell.menu(), widest).get(cell.option()))
        .column("count", Cell::count)
        .column(
            "assigned",
            cell ->
                rules.get(
                    solution
                        .assignment()
                        .applyAsInt(
                            solution
                                .instance()
                                .structure()
                                .groupOf(library.activeSet(cell.menu(), cell.option())))))
        .status(cell -> solution.status())
        .build("");
  }

  /** A lottery table, or one of own rules, with counts or with a row for each choice. */
  public static Table choices(String title, Dataset data, boolean perTrial) {
    Iterable<Cell> rows =
        () ->
            data.subjects().stream()
                .flatMap(subject -> cells(subject).stream())
                .flatMap(
                    cell ->
                        Collections.nCopies(perTrial ? Math.toIntExact(cell.count()) : 1, cell)
                            .stream())
                .iterator();
    Table.Builder<Cell> table =
        Table.of("choices", title, rows)
            .column("subject", cell -> cell.subject().id())
            .column("problem", cell -> cell.menu().problem());
    int widest = data.largestMenu();
    addMenus(table, data.subjects().get(0), widest);
    table.column("choice", cell -> options(cell.menu(), widest).get(cell.option()));
    if (!perTrial) {
      table.column("count", Cell::count);
    }
    for (String rule : data.ownRules()) {
      table.column("rule:" + rule, cell -> recommendation(cell.menu(), rule, widest));
    }
    for (String model : data.subjects().get(0).givenChances().keySet()) {
      table.column(
          "model:" + model,
          cell -> {
            double[] chances =
                Objects.requireNonNull(cell.subject().givenChances().get(model)).at(cell.index());
            return widest == 2
                ? chances[0]
                : DoubleStream.of(chances)
                    .mapToObj(CellText::full)
                    .collect(Collectors.joining("|"));
          });
    }
    return table.build("");
  }

  /** An instance table. Spaces and separators in a rule's name become underscores. */
  public static Table instances(List<AccuracyCase> cases) {
    Map<RuleSet, RuleSet> exported =
        cases.stream()
            .map(owner -> owner.instance().rules())
            .distinct()
            .collect(Collectors.toMap(rules -> rules, ChoiceTables::withoutSpaces));
    record Group(AccuracyCase owner, int group) {}
    List<Group> rows =
        cases.stream()
            .flatMap(
                owner ->
                    IntStream.range(0, owner.instance().groups())
                        .mapToObj(group -> new Group(owner, group)))
            .toList();
    Table.Builder<Group> table =
        Table.of("instances", "Instances", rows)
            .column("subject", row -> row.owner().id())
            .column("count", row -> row.owner().instance().count(row.group()))
            .column(
                "active",
                row ->
                    String.join(
                        " ",
                        Objects.requireNonNull(exported.get(row.owner().instance().rules()))
                            .names(row.owner().instance().activeSet(row.group()))));
    boolean subsampled =
        cases.stream().anyMatch(owner -> !owner.repetitions().equals(AccuracyCase.ALL));
    return (subsampled ? table.column("repetitions", row -> row.owner().repetitions()) : table)
        .build("");
  }

  private static RuleSet withoutSpaces(RuleSet rules) {
    List<String> names =
        rules.names().stream().map(name -> name.replaceAll("[\\s\\h,;|]", "_")).toList();
    if (new HashSet<>(names).size() < names.size()) {
      throw new InputException(
          "An instance table writes spaces in rule names as underscores, which would merge two of "
              + rules.names()
              + ". Rename one.");
    }
    return new RuleSet(names);
  }

  public static String recommendation(Menu menu, String rule, int widest) {
    return menu.recommendation(rule).stream()
        .mapToObj(options(menu, widest)::get)
        .findFirst()
        .orElse("");
  }

  /** The names of a menu's options. Beside larger menus, two lotteries are numbered too. */
  public static List<String> options(Menu menu, int widest) {
    return widest > 2 && menu.offered().size() == 2 ? List.of("1", "2") : menu.options();
  }

  private static void addMenus(Table.Builder<Cell> table, Subject anyone, int widest) {
    if (anyone.menus().get(0).offered().isEmpty()) {
      table.column("options", cell -> String.join("|", cell.menu().options()));
      return;
    }
    IntStream.range(0, widest)
        .forEach(
            option ->
                table.column(
                    widest == 2 ? Menu.SIDES.get(option) : "option" + (option + 1),
                    cell ->
                        option < cell.menu().size()
                            ? cell.menu().offered().get(option).toString()
                            : ""));
  }

  private static List<Cell> cells(Subject subject) {
    return IntStream.range(0, subject.menus().size())
        .boxed()
        .flatMap(
            menu ->
                IntStream.range(0, subject.menus().get(menu).size())
                    .mapToObj(option -> new Cell(subject, menu, option)))
        .filter(cell -> cell.count() > 0)
        .sorted(Comparator.comparing(cell -> cell.menu().problem(), NaturalOrder::compare))
        .toList();
  }
}
