package mrci.cli.host;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mrci.input.file.FrameRows;
import mrci.input.layout.Layouts;
import mrci.input.table.Cells;
import mrci.report.table.Table;

/** The tables that only R and Python ask for. */
public final class HostTables {
  /** These columns hold the user's names, which may look like numbers. */
  private static final Set<String> NAMES =
      Set.of(
          "subject",
          "group",
          "problem",
          "rule",
          "other",
          "leader",
          "instance",
          "rules",
          "order",
          "reference",
          "repetitions");

  private HostTables() {}

  /**
   * For each subject of a data frame, the places of their first row and of the column of ids, both
   * from 1. Nothing unless one column holds the ids.
   */
  public static Optional<Table> ids(Path frame, Optional<String> idColumn) throws IOException {
    FrameRows rows = new FrameRows(frame, '.');
    int column =
        rows.header().spareColumn(idColumn.orElseGet(() -> Layouts.subjectColumn(rows.header())));
    if (column < 0) {
      return Optional.empty();
    }
    Map<String, Integer> firstRows = new LinkedHashMap<>();
    String last = "";
    while (rows.next()) {
      if (!rows.peek(column).equals(last)) {
        last = rows.peek(column);
        firstRows.putIfAbsent(Cells.identifier(rows.cell(column)), rows.place());
      }
    }
    return Optional.of(
        Table.of("ids", "", firstRows.entrySet())
            .column("subject", Map.Entry::getKey)
            .column("row", Map.Entry::getValue)
            .column("column", entry -> column + 1)
            .build(""));
  }

  /**
   * A table that a report holds as CSV, with its types, and without the marks that guard text from
   * a spreadsheet.
   */
  public static Table stored(Path file) throws IOException {
    List<List<String>> lines;
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      lines =
          reader.stream()
              .map(line -> line.getFields().stream().map(Cells::clean).toList())
              .toList();
    }
    List<List<String>> rows = lines.subList(1, lines.size());
    Table.Builder<List<String>> table = Table.of("", "", rows);
    for (int place : IntStream.range(0, lines.get(0).size()).toArray()) {
      String name = lines.get(0).get(place);
      Predicate<String> all =
          pattern -> rows.stream().allMatch(row -> row.get(place).matches(pattern));
      Function<String, Object> type = cell -> cell;
      if (all.test("true|false")) {
        type = NAMES.contains(name) ? type : Boolean::valueOf;
      } else if (!NAMES.contains(name) || (name.equals("rules") && all.test("[0-9]+"))) {
        if (all.test("-?[0-9]{1,18}")) {
          type = Long::valueOf;
        } else if (all.test("(-?[0-9]+(\\.[0-9]+)?(E[-+]?[0-9]+)?)?")) {
          type = cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        }
      }
      Function<String, Object> typed = type;
      table.column(name, row -> typed.apply(row.get(place)));
    }
    return table.build("");
  }
}
