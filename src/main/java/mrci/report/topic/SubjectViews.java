package mrci.report.topic;

import com.google.gson.Gson;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Statistic;
import mrci.inference.SubjectIndex;
import mrci.inference.TestResult;
import mrci.report.content.Glossary;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.report.topic.index.ChoiceTables;
import mrci.report.topic.index.IndexTables;
import mrci.report.topic.nulls.TestNotes;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Status;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;
import mrci.study.groups.Comparison;

/** What the page's script needs to show any one subject, as JSON that is safe inside HTML. */
public final class SubjectViews {
  /** Beyond this many menus over all subjects, the views would make the report too heavy. */
  private static final int MAX_ROWS = 150_000;

  private static final MathContext SHOWN = new MathContext(4);

  private SubjectViews() {}

  /** A subject's excess at one level of a column. */
  record Membership(String column, String level, double excess) {}

  /** The levels at which each subject has choices, by id. */
  static Map<String, List<Membership>> groups(Optional<Comparison> comparison) {
    Map<String, List<Membership>> groups = new HashMap<>();
    comparison.ifPresent(
        by ->
            by.levels()
                .forEach(
                    level ->
                        level
                            .summary()
                            .indices()
                            .forEach(
                                index ->
                                    groups
                                        .computeIfAbsent(
                                            index.subject().id(), id -> new ArrayList<>())
                                        .add(
                                            new Membership(
                                                by.column(), level.name(), index.excess())))));
    return groups;
  }

  static boolean fit(List<SubjectIndex> indices) {
    return indices.stream().mapToLong(index -> index.subject().menus().size()).sum() <= MAX_ROWS;
  }

  /** The page of one subject. {@code method} names the solver, seed and version. */
  public static Report report(
      Library library,
      SubjectIndex index,
      List<Verdict> verdicts,
      String method,
      List<String> messages) {
    List<TestSeries> tests = verdicts.stream().map(Verdict::series).toList();
    return new Report(
        "How few rules account for the choices of " + index.subject().id() + "?",
        method,
        Report.warnings(index.status().and(Status.ofAll(tests.stream().map(TestSeries::status)))),
        List.of(),
        List.of(
            new Report.Section(
                "Notes",
                Stream.concat(TestNotes.notes(verdicts).stream(), messages.stream()).toList(),
                List.of(),
                List.of())),
        () -> json(library, List.of(index), tests, Map.of()));
  }

  /** A row for each subject, which opens their view. */
  static Table table(List<SubjectIndex> indices, Map<String, List<Membership>> groups) {
    return Table.of("subjects", "Each subject", indices)
        .column("subject", "Subject", index -> index.subject().id())
        .column(
            "group",
            "Group",
            index ->
                groups.getOrDefault(index.subject().id(), List.of()).stream()
                    .map(Membership::level)
                    .collect(Collectors.joining(", ")))
        .column("mrci", "MRCI", 3, SubjectIndex::mrci)
        .column("excess", "Excess", 3, SubjectIndex::excess)
        .column("order", "Rules in use", index -> String.join(" ", index.solution().order()))
        .column("floor", "Floor", 3, SubjectIndex::floor)
        .column("n_eff", "Effective rules", 2, SubjectIndex::effectiveRules)
        .column("observations", "Choices", index -> index.subject().observations())
        .status(SubjectIndex::status)
        .build("");
  }

  static String json(
      Library library,
      List<SubjectIndex> indices,
      List<TestSeries> tests,
      Map<String, List<Membership>> groups) {
    Map<Menu, Integer> menus = new LinkedHashMap<>();
    boolean raw =
        tests.isEmpty() || tests.stream().anyMatch(series -> series.statistic() == Statistic.RAW);
    Map<String, Object> views = new LinkedHashMap<>();
    views.put(
        "subjects",
        IntStream.range(0, indices.size())
            .mapToObj(
                i ->
                    subject(
                        library,
                        indices.get(i),
                        tests.stream().map(series -> series.results().get(i)).toList(),
                        menus))
            .toList());
    views.put(
        "groups",
        groups.isEmpty()
            ? List.of()
            : indices.stream()
                .map(
                    index ->
                        groups.getOrDefault(index.subject().id(), List.of()).stream()
                            .map(
                                own ->
                                    own.column()
                                        + ": "
                                        + own.level()
                                        + ", with an excess of "
                                        + Words.index(own.excess()))
                            .toList())
                .toList());
    int widest = menus.keySet().stream().mapToInt(Menu::size).max().orElseThrow();
    views.put("menus", menus.keySet().stream().map(menu -> menu(library, menu, widest)).toList());
    views.put(
        "rules",
        library.rules().names().stream()
            .map(name -> List.of(name, library.rule(name).description()))
            .toList());
    views.put("nulls", tests.stream().map(series -> Glossary.nullModel(series).label()).toList());
    views.put("statistic", raw ? "MRCI" : "excess");
    views.put(
        "aboveFloor",
        tests.stream().map(series -> raw && series.statistic() == Statistic.EXCESS).toList());
    return new Gson().toJson(views);
  }

  /** The problem, the name of each option, its lottery, and the rules behind it. */
  private static List<Object> menu(Library library, Menu menu, int widest) {
    return List.of(
        menu.problem(),
        ChoiceTables.options(menu, widest),
        menu.offered().stream().map(Lottery::toString).toList(),
        IntStream.range(0, menu.size())
            .mapToObj(option -> RuleSet.members(library.activeSet(menu, option)))
            .toList());
  }

  private static Map<String, Object> subject(
      Library library, SubjectIndex index, List<TestResult> results, Map<Menu, Integer> menus) {
    Subject subject = index.subject();
    Solution solution = index.solution();
    // A row is its menu's number, and then each option's count and the rule that got it.
    List<long[]> rows = new ArrayList<>();
    for (int position = 0; position < subject.menus().size(); position++) {
      Menu menu = subject.menus().get(position);
      long[] row = new long[1 + 2 * menu.size()];
      row[0] = menus.computeIfAbsent(menu, unused -> menus.size());
      for (int option = 0; option < menu.size(); option++) {
        row[1 + 2 * option] = subject.count(position, option);
        row[2 + 2 * option] =
            subject.count(position, option) == 0
                ? -1
                : solution
                    .assignment()
                    .applyAsInt(
                        solution.instance().structure().groupOf(library.activeSet(menu, option)));
      }
      rows.add(row);
    }
    Map<String, Object> view = new LinkedHashMap<>();
    view.put("id", subject.id());
    view.put("sum", IndexTables.arithmetic(index));
    view.put(
        "status",
        index.status().and(Status.ofAll(results.stream().map(TestResult::status))).label());
    view.put("MRCI", shown(index.mrci()));
    index.floorSumOfSquares().ifPresent(floor -> view.put("excess", shown(index.excess())));
    view.put("rows", rows);
    view.put(
        "tests",
        results.stream()
            .map(
                result ->
                    Stream.concat(
                            Stream.of(new BigDecimal(result.pValue(), MathContext.DECIMAL32)),
                            result.shape().quantiles().stream().map(SubjectViews::drawn))
                        .toList())
            .toList());
    return view;
  }

  private static BigDecimal shown(double value) {
    return new BigDecimal(value, SHOWN).stripTrailingZeros();
  }

  /** Quantiles are many, and this is much cheaper than significant digits. */
  private static BigDecimal drawn(double quantile) {
    return BigDecimal.valueOf(Math.round(quantile * 1e4), 4).stripTrailingZeros();
  }
}
