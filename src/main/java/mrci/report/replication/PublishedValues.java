package mrci.report.replication;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The paper's figures, for display beside ours. No computation reads them. */
final class PublishedValues {
  /**
   * One cell of the paper.
   *
   * @param table the name of the table in the replication
   * @param title that table's title
   * @param dataset cpc18, cpc15 or bbs
   * @param source where our value stands: a table, the leading cells of a row, and a column
   * @param reason why our value would differ, if it does
   */
  record Entry(
      String table,
      String title,
      String label,
      String published,
      String dataset,
      List<String> source,
      Tolerance tolerance,
      Reason reason) {}

  private PublishedValues() {}

  static List<Entry> load() {
    try (InputStream file =
        Objects.requireNonNull(PublishedValues.class.getResourceAsStream("published.csv"))) {
      return CsvReader.builder()
          .commentStrategy(CommentStrategy.SKIP)
          .ofNamedCsvRecord(file)
          .stream()
          .map(
              row ->
                  new Entry(
                      row.getField("table"),
                      row.getField("title"),
                      row.getField("label"),
                      row.getField("published"),
                      row.getField("dataset"),
                      List.of(row.getField("source").split("/", -1)),
                      named(row.getField("kind"), Tolerance.EXACT),
                      named(row.getField("reason"), Reason.UNKNOWN)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <E extends Enum<E>> E named(String name, E otherwise) {
    return name.isEmpty()
        ? otherwise
        : Enum.valueOf(otherwise.getDeclaringClass(), name.toUpperCase(Locale.ROOT));
  }
}
