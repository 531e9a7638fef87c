package mrci.report.replication;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import mrci.report.table.CellText;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.PaperCase;

/** Sets each published value beside the matching cell of our own tables. */
final class PaperComparison {
  static final String IGNORED = "Shapes ignored";
  static final String FULL = "Full lotteries";
  private static final String HEADLINE = "headline";

  private final Map<PaperCase, CaseRun> runs;
  private final Map<PaperCase, Map<String, Table>> ours = new EnumMap<>(PaperCase.class);

  PaperComparison(Map<PaperCase, CaseRun> runs) {
    this.runs = runs;
    runs.forEach((paperCase, run) -> ours.put(paperCase, run.tables()));
  }

  /** The worst status among the values that should be exact. */
  Status status() {
    return Status.ofAll(
        runs.entrySet().stream()
            .filter(run -> run.getKey() != PaperCase.CPC18_HEURISTIC)
            .map(run -> run.getValue().report().inquiry().status()));
  }

  /** The comparisons, headline first. */
  List<Table> tables() {
    Map<String, List<PublishedValues.Entry>> byTable =
        PublishedValues.load().stream()
            .filter(entry -> runs.containsKey(paperCase(entry, true)))
            .collect(
                Collectors.groupingBy(
                    PublishedValues.Entry::table, LinkedHashMap::new, Collectors.toList()));
    return byTable.values().stream().map(this::comparison).toList();
  }

  private Table comparison(List<PublishedValues.Entry> entries) {
    PublishedValues.Entry first = entries.get(0);
    Table.Builder<PublishedValues.Entry> table =
        Table.of(first.table(), first.title(), entries)
            .column("statistic", "Statistic", PublishedValues.Entry::label)
            .column("published", "Published", entry -> number(entry.published()))
            .column("shapes_ignored", IGNORED, entry -> value(entry, paperCase(entry, true)))
            .column("full_lotteries", FULL, entry -> value(entry, paperCase(entry, false)));
    if (first.table().equals(HEADLINE)) {
      table.column(
          "greedy_rules_heuristic",
          "greedy-rules (heuristic)",
          entry ->
              entry.dataset().equals("cpc18")
                  ? value(entry, PaperCase.CPC18_HEURISTIC)
                  : Table.EMPTY);
    }
    // The restart and accuracy tables are about the heuristics.
    Status status = status();
    return table
        .status(
            entry ->
                List.of("restarts", "accuracy").contains(entry.source().get(0))
                    ? status.and(Status.HEURISTIC)
                    : status)
        .build("");
  }

  /** A published number keeps the digits that it was printed with. */
  private static Object number(String published) {
    return published.matches("-?[0-9.]+")
        ? new BigDecimal(published)
        : published.isEmpty() ? Table.EMPTY : published;
  }

  private static PaperCase paperCase(PublishedValues.Entry entry, boolean shapesIgnored) {
    return entry.dataset().equals("bbs")
        ? PaperCase.BBS
        : PaperCase.valueOf(
            entry.dataset().toUpperCase(Locale.ROOT) + (shapesIgnored ? "_IGNORED" : "_FULL"));
  }

  /** Empty where these data have no such row, such as a quartile that ties have emptied. */
  private Object value(PublishedValues.Entry entry, PaperCase paperCase) {
    List<String> source = entry.source();
    Table table = Objects.requireNonNull(ours.get(paperCase)).get(source.get(0));
    if (table == null) {
      return Table.EMPTY;
    }
    List<String> leading = source.subList(1, source.size() - 1);
    int column =
        table.columns().stream()
            .map(Table.Column::key)
            .toList()
            .indexOf(source.get(source.size() - 1));
    return table.rowList().stream()
        .filter(
            row ->
                row.subList(0, leading.size()).stream()
                    .map(CellText::full)
                    .toList()
                    .equals(leading))
        .map(row -> row.get(column))
        .findFirst()
        .orElse(Table.EMPTY);
  }
}
