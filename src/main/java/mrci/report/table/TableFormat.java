package mrci.report.table;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The forms in which a table is written. */
public enum TableFormat {
  /** Aligned and rounded, for a terminal. */
  TABLE,
  /** Comma-separated, at full precision. */
  CSV,
  /** An array of objects, at full precision. */
  JSON,
  /** A booktabs table, rounded. */
  LATEX;

  /** Writes a table, and leaves the writer open. */
  public void write(Table table, Writer out) throws IOException {
    switch (this) {
      case TABLE -> aligned(table, out);
      case CSV -> CsvText.write(table, true, out);
      case JSON -> Json.write(table, out);
      case LATEX -> out.write(LatexText.of(table));
    }
    out.flush();
  }

  /** A table as a string. */
  public String text(Table table) {
    StringWriter text = new StringWriter();
    try {
      write(table, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void aligned(Table table, Writer out) throws IOException {
    List<List<String>> lines =
        new ArrayList<>(List.of(table.columns().stream().map(Table.Column::key).toList()));
    for (List<Object> row : table.rows()) {
      lines.add(
          CellText.rounded(table, row).stream()
              .map(cell -> cell.replaceAll("\\p{Cc}", "?"))
              .toList());
    }
    int[] widths =
        IntStream.range(0, table.columns().size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow())
            .toArray();
    List<Boolean> numeric = IntStream.range(0, widths.length).mapToObj(table::isNumeric).toList();
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        text.add(numeric.get(column) ? padding + line.get(column) : line.get(column) + padding);
      }
      out.write(text.toString().stripTrailing() + "\n");
    }
  }

  /** A class of its own, so that the other formats do not load the JSON library. */
  private static final class Json {
    static void write(Table table, Writer out) throws IOException {
      JsonWriter json = new JsonWriter(out);
      json.setIndent("  ");
      json.beginArray();
      for (List<Object> row : table.rows()) {
        json.beginObject();
        for (int column = 0; column < row.size(); column++) {
          json.name(table.columns().get(column).key());
          String text = CellText.full(row.get(column));
          if (row.get(column) instanceof String || row.get(column) instanceof Table.Term) {
            json.value(text);
          } else {
            json.jsonValue(text.isEmpty() ? "null" : text);
          }
        }
        json.endObject();
      }
      json.endArray().flush();
      out.write('\n');
    }
  }
}
