package mrci.input.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.apache.commons.io.input.ProxyReader;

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

  /**
   * Consecutive lines under one header, as text, which takes a twentieth of the memory of their
   * cells.
   *
   * @param places where each column of the whole table stands in these lines
   */
  private record Block(long firstRow, Map<Integer, Integer> places, StringBuilder text) {}

  private static final int BLOCK_CHARS = 1 << 16;

  private final Header header;
  private final List<String> notes = new ArrayList<>();
  private final Deque<Block> blocks = new ArrayDeque<>();
  private Iterator<String> lines = Collections.emptyIterator();
  private Map<Integer, Integer> columnPlaces = Map.of();
  private List<String> rowCells = List.of();
  private int width;
  private long row;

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
    long lastKept = -1;
    BufferedReader reader = new BufferedReader(limited(file, text));
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      number++;
      if (Cells.clean(line).isEmpty()) {
        continue;
      }
      String[] start = line.split("\t", TABLE + 3);
      if (start.length <= TABLE) {
        throw new InputException(
            file
                + ", row "
                + number
                + ": a line of z-Tree needs a session, a treatment and a table. Complete it or"
                + " remove it.");
      }
      if (start.length == TABLE + 1) {
        // z-Tree 5 writes a table without variables so, and the end of a treatment.
        continue;
      }
      String first = unquoted(start[TABLE + 1]);
      if (!unquoted(start[TABLE]).equalsIgnoreCase(table)) {
        others.add(unquoted(start[TABLE]));
      } else if (!first.isEmpty() && Character.isLetter(first.codePointAt(0))) {
        Map<Integer, Integer> these = places(cells(line), names);
        places = these.equals(places) ? places : these;
        headerRow = headerRow == 0 ? number : headerRow;
      } else {
        if (lastKept != number - 1 || blocks.getLast().text().length() > BLOCK_CHARS) {
          Optional.ofNullable(blocks.peekLast()).ifPresent(full -> full.text().trimToSize());
          blocks.add(new Block(number, places, new StringBuilder()));
        }
        blocks.getLast().text().append(line).append('\n');
        lastKept = number;
      }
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

  private static Reader limited(String file, Reader text) {
    return new ProxyReader(text) {
      private long chars;

      @Override
      protected void afterRead(int count) {
        chars += count;
        if (chars > Limits.ZTREE_CHARS) {
          throw new InputException(
              file
                  + " is beyond the limit of "
                  + Limits.ZTREE_CHARS / Limits.MEGABYTE
                  + " MB for a z-Tree file. Split it by session.");
        }
      }
    };
  }

  private static List<String> cells(String line) {
    return List.of(line.split("\t", -1));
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
      String name = unquoted(cells.get(place));
      if (!name.isEmpty()) {
        if (!names.contains(name)) {
          names.add(name);
        }
        places.put(names.indexOf(name), place);
      }
    }
    return places;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    if (!lines.hasNext()) {
      Block block = blocks.poll();
      if (block == null) {
        return false;
      }
      lines = block.text().toString().lines().iterator();
      row = block.firstRow() - 1;
      columnPlaces = block.places();
      width = columnPlaces.values().stream().mapToInt(place -> place + 1).max().orElse(0);
    }
    row++;
    rowCells = cells(lines.next());
    if (rowCells.size() < width
        || rowCells.stream().skip(width).anyMatch(cell -> !unquoted(cell).isEmpty())) {
      throw new InputException(
          header.file()
              + ", row "
              + row
              + ": "
              + rowCells.size()
              + " cells under a header of "
              + width
              + ". Complete the row or remove it.");
    }
    return true;
  }

  @Override
  public long row() {
    return row;
  }

  /** z-Tree writes a hyphen for a variable without a value. */
  @Override
  public String cell(int column) {
    Integer place = columnPlaces.get(column);
    String cell = place == null ? "" : unquoted(rowCells.get(place));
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
