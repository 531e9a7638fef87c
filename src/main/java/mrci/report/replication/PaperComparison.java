package mrci.report.replication;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import mrci.report.table.CellText;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.PaperCase;

/** Sets each published value beside the matching cell of our own tables. */
final class PaperComparison {
  static final String IGNORED = "Shapes ignored";
  static final String FULL = "Full lotteries";
  static final String HEADLINE = "headline";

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

  /** One figure of the paper beside ours, which are empty where these data have no such row. */
  record Row(PublishedValues.Entry entry, Object ignored, Object full, Object heuristic) {
    /** A published number keeps the digits that it was printed with. */
    Optional<BigDecimal> published() {
      return Optional.of(entry.published()).filter(text -> !text.isEmpty()).map(BigDecimal::new);
    }

    double tolerance() {
      return published().map(entry.tolerance()::round).orElse(Double.NaN);
    }

    /** The paper's figures are those with shapes ignored. */
    boolean matches() {
      String own = CellText.full(ignored);
      return !own.isEmpty()
          && published()
              .filter(
                  paper ->
                      Math.abs(paper.doubleValue() - Double.parseDouble(own))
                          <= tolerance() + 1e-12)
              .isPresent();
    }

    boolean differs() {
      return published().isPresent() && !matches();
    }

    /** One of our cells, to the digits of the published one; a share has at least three. */
    Object shown(Object cell) {
      Object plain =
          cell instanceof Table.Digits digits
              ? (Object) digits.value()
              : cell instanceof Quoted quoted ? (Object) quoted.estimate().value() : cell;
      int decimals = published().map(BigDecimal::scale).orElse(3);
      return plain instanceof Double number
          ? new Table.Digits(number, Math.max(number < 1 ? 3 : 0, decimals))
          : plain;
    }

    String text(Object cell) {
      return CellText.rounded(shown(cell), 0);
    }
  }

  /** The rows of each table, by its name, with the headline first. */
  Map<String, List<Row>> rows() {
    return PublishedValues.load().stream()
        .filter(entry -> runs.containsKey(paperCase(entry, true)))
        .map(
            entry ->
                new Row(
                    entry,
                    value(entry, paperCase(entry, true)),
                    value(entry, paperCase(entry, false)),
                    entry.table().equals(HEADLINE) && entry.dataset().equals("cpc18")
                        ? value(entry, PaperCase.CPC18_HEURISTIC)
                        : Table.EMPTY))
        .collect(
            Collectors.groupingBy(
                row -> row.entry().table(), LinkedHashMap::new, Collectors.toList()));
  }

  Table table(List<Row> rows) {
    PublishedValues.Entry first = rows.get(0).entry();
    Table.Builder<Row> table =
        Table.of(first.table(), first.title(), rows)
            .column("statistic", "Statistic", row -> row.entry().label())
            .column(
                "published",
                "Published",
                row -> row.published().<Object>map(number -> number).orElse(Table.EMPTY))
            .column("shapes_ignored", IGNORED, row -> row.shown(row.ignored()))
            .column("full_lotteries", FULL, row -> row.shown(row.full()));
    if (first.table().equals(HEADLINE)) {
      table.column(
          "greedy_rules_heuristic",
          "By the heuristic greedy-rules",
          row -> row.shown(row.heuristic()));
    }
    // The restart and accuracy tables are about the heuristics.
    Status status = status();
    return table
        .status(
            row ->
                List.of("restarts", "accuracy").contains(row.entry().source().get(0))
                    ? status.and(Status.HEURISTIC)
                    : status)
        .detail("tolerance", Row::tolerance)
        .detail("matches", row -> row.published().isPresent() ? (Object) row.matches() : "")
        .detail("reason", row -> row.differs() ? row.entry().reason().label : "")
        .shown(
            "Matches",
            row -> row.matches() ? "yes" : row.differs() ? "no: " + row.entry().reason().label : "")
        .build(
            "A published figure is held against ours with shapes ignored."
                + (rows.stream().anyMatch(row -> row.published().isEmpty())
                    ? " Rows without one are our own."
                    : ""));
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
