package mrci.input.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import mrci.input.table.ValueLabels;
import org.jspecify.annotations.Nullable;

/** The rows of a data frame from R or Python. Its labels are treated as those of a Stata file. */
public final class FrameRows implements Rows {
  /** R's read.csv turns the colon of {@code rule:NAME} into a dot. */
  private static final Pattern RENAMED_RULE = Pattern.compile("rule\\.(.+)");

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Column(String[] cells, @Nullable Label[] labels) {}

  private final FrameFile file;
  private final Header header;
  private final @Nullable Column[] columns;
  private final Map<String, ValueLabels> labelled = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private int row = -1;

  /**
   * Opens a frame. Messages call it by the name of its file, which is that of the caller's
   * argument.
   */
  public FrameRows(Path path) throws IOException {
    file = new FrameFile(path);
    List<String> names = new ArrayList<>(file.names);
    if (names.stream().noneMatch(name -> name.startsWith("rule:"))) {
      names.replaceAll(
          name ->
              RENAMED_RULE
                  .matcher(name)
                  .replaceFirst(match -> match.start() == 0 ? "rule:$1" : "$0"));
    }
    if (!names.equals(file.names)) {
      notes.add(
          "columns named rule.NAME were read as the rules rule:NAME, since R's read.csv renames"
              + " them so. If they are no rules, rename them.");
    }
    header = new Header(String.valueOf(path.getFileName()), 0, names);
    columns = new Column[names.size()];
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    while (++row < file.rows) {
      for (int column = 0; column < columns.length; column++) {
        if (!peek(column).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The row's number as the frame has it. */
  @Override
  public long row() {
    return file.numbers.get(row);
  }

  /** The row's place in the frame, from 1. */
  public int place() {
    return row + 1;
  }

  @Override
  public String cell(int column) {
    if (!file.flaws.get(column).isEmpty()) {
      throw header.error(
          "column "
              + Cells.quote(header.names().get(column))
              + " "
              + file.flaws.get(column)
              + ". Give it one plain value in each row.");
    }
    String cell = peek(column);
    if (cell.length() > Limits.CELL_CHARS) {
      throw error(
          column,
          "the cell is beyond the limit of " + Limits.CELL_CHARS + " characters. Shorten it.");
    }
    return cell;
  }

  @Override
  public String peek(int column) {
    return column(column).cells()[file.code(column, row)];
  }

  @Override
  public @Nullable Label label(int column) {
    return column(column).labels()[file.code(column, row)];
  }

  private Column column(int number) {
    Column column = columns[number];
    if (column == null) {
      String[] cells =
          Stream.concat(Stream.of(""), file.values(number).stream().map(Cells::clean))
              .toArray(String[]::new);
      Map<String, String> byCode = file.labels(number);
      ValueLabels all = new ValueLabels(byCode);
      labelled.put(header.names().get(number), all);
      column = new Column(cells, new Label[cells.length]);
      for (int code = 0; code < cells.length; code++) {
        String text = byCode.get(cells[code]);
        column.labels()[code] = text == null ? null : new Label(cells[code], text, all);
      }
      columns[number] = column;
    }
    return column;
  }

  @Override
  public boolean repeatsHeader(int column) {
    return peek(column).equals(file.names.get(column));
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    labelled.forEach(
        (name, labels) ->
            labels
                .note(name)
                .filter(note -> header.isAsked(header.names().indexOf(name)))
                .ifPresent(all::add));
    return all;
  }
}
