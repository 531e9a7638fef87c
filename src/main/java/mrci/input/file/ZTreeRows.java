package mrci.input.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.apache.commons.io.input.BoundedReader;

/**
 * One table of a z-Tree file. Each line starts with its session, treatment and table, and every
 * treatment and period repeats the header, perhaps with other columns. The table is held in memory.
 */
final class ZTreeRows implements Rows {
  private static final Pattern FIRST_LINE =
      Pattern.compile(
          "\\s*[^\\t\\r"
              + "\\n"
              + "]+\\t[ \"]*[0-9]+[ \"]*\\t[ \"\\w]+\\t[ \"]*(?i:Period|Subject)[ \"]*[\\t\\r"
              + "\\n"
              + "]");
  private static final int TABLE = 2;

  /** {@code places} says where each column of the whole table stands in this line. */
  private record Line(long number, List<String> cells, Map<Integer, Integer> places) {}

  private final Header header;
  private final List<String> notes = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private int position = -1;

  static boolean recognises(String head) {
    return FIRST_LINE.matcher(head).lookingAt();
  }

  ZTreeRows(String file, Reader text, TextDecoder decoder, Optional<String> wanted)
      throws IOException {
    String table = wanted.orElse("subjects");
    List<String> names = new ArrayList<>(List.of(Header.SESSION, "@treatment"));
    Set<String> others = new TreeSet<>();
    Map<Integer, Integer> places = Map.of();
    long headerRow = 0;
    long number = 0;
    BufferedReader reader = new BufferedReader(new BoundedReader(text, Limits.ZTREE_CHARS));
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      number++;
      List<String> cells = Stream.of(line.split("\t", -1)).map(ZTreeRows::unquoted).toList();
      if (Cells.clean(line).isEmpty()) {
        continue;
      }
      if (cells.size() <= TABLE + 1) {
        throw new InputException(
            file
                + ", row "
                + number
                + ": a line of z-Tree needs a session, a treatment, a table and a cell. Complete it"
                + " or remove it.");
      }
      if (!cells.get(TABLE).equalsIgnoreCase(table)) {
        others.add(cells.get(TABLE));
      } else if (cells.get(TABLE + 1).matches("\\p{L}.*")) {
        places = places(cells, names);
        headerRow = headerRow == 0 ? number : headerRow;
      } else {
        lines.add(checked(file, new Line(number, cells, places)));
      }
    }
    if (text.read() >= 0) {
      throw new InputException(
          file
              + " is beyond the limit of "
              + Limits.ZTREE_CHARS
              + " characters for a z-Tree file. Split it by session.");
    }
    if (headerRow == 0) {
      throw new InputException(
          file
              + " is a z-Tree file, and has no table "
              + Cells.quote(table)
              + ". Give --table, with one of "
              + String.join(", ", others)
              + ".");
    }
    this.header = new Header(file, headerRow, names);
    decoder.note().ifPresent(notes::add);
    notes.add(
        "this is a z-Tree file, of which the table "
            + table
            + " was read"
            + (others.isEmpty()
                ? "."
                : ". Its other tables are " + String.join(", ", others) + "."));
  }

  /** z-Tree quotes text, and a spreadsheet that saved the file again may quote everything. */
  private static String unquoted(String cell) {
    String text = Cells.clean(cell);
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? Cells.clean(text.substring(1, text.length() - 1))
        : text;
  }

  private static Map<Integer, Integer> places(List<String> cells, List<String> names) {
    Map<Integer, Integer> places = new HashMap<>(Map.of(0, 0, 1, 1));
    for (int place = TABLE + 1; place < cells.size(); place++) {
      if (!cells.get(place).isEmpty()) {
        if (!names.contains(cells.get(place))) {
          names.add(cells.get(place));
        }
        places.put(names.indexOf(cells.get(place)), place);
      }
    }
    return places;
  }

  private static Line checked(String file, Line line) {
    int width = line.places().values().stream().mapToInt(place -> place + 1).max().orElse(0);
    if (line.cells().size() < width
        || line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw new InputException(
          file
              + ", row "
              + line.number()
              + ": "
              + line.cells().size()
              + " cells under a header of "
              + width
              + ". Complete the row or remove it.");
    }
    return line;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    return ++position < lines.size();
  }

  @Override
  public long row() {
    return lines.get(position).number();
  }

  /** z-Tree writes a hyphen for a variable without a value. */
  @Override
  public String cell(int column) {
    Integer place = lines.get(position).places().get(column);
    String cell = place == null ? "" : lines.get(position).cells().get(place);
    return cell.equals("-") ? "" : cell;
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    return notes;
  }
}
