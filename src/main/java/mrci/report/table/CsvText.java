package mrci.report.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tables as CSV in which text stays text: a cell that a spreadsheet would run gets a leading
 * apostrophe.
 */
public final class CsvText {
  /** Text that already starts with apostrophes gets one more, so that the guard can be undone. */
  private static final Pattern FORMULA = Pattern.compile("'*[=+@\t\r-]");

  /** A negative number, or a lottery that starts with one. */
  private static final Pattern HARMLESS = Pattern.compile("-[0-9.]+(/[0-9]+)?(@[0-9.@|/-]+)?");

  private CsvText() {}

  /** Writes the rows, with or without the header, and leaves the writer open. */
  public static void write(Table table, boolean header, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    if (header) {
      csv.writeRecord(table.columns().stream().map(column -> guard(column.key())).toList());
    }
    String[] cells = new String[table.columns().size()];
    List<Object> above = List.of();
    for (List<Object> row : table.rows()) {
      for (int column = 0; column < cells.length; column++) {
        Object cell = row.get(column);
        // Long tables repeat most cells of the row above.
        if (above.isEmpty() || !cell.equals(above.get(column))) {
          cells[column] = cell instanceof String text ? guard(text) : CellText.full(cell);
        }
      }
      above = row;
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  /** The text that a cell stood for. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private static String guard(String text) {
    return !text.isEmpty()
            && !Character.isLetterOrDigit(text.charAt(0))
            && FORMULA.matcher(text).lookingAt()
            && !HARMLESS.matcher(text).matches()
        ? "'" + text
        : text;
  }
}
