package mrci.input.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.input.table.Cells;
import mrci.input.table.Dates;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import mrci.input.table.ValueLabels;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a data frame from R or Python. Its labels, numbers and dates are treated as those of
 * a Stata file.
 */
public final class FrameRows implements Rows {
  /** R's read.csv turns the colon of {@code rule:NAME} into a dot. */
  private static final Pattern RENAMED_RULE = Pattern.compile("rule\\.(.+)");

  /**
   * A column {@code model.NAME} may be anything, and is taken for a model only if it is full of
   * these.
   */
  private static final Pattern CHANCES =
      Pattern.compile("[01]|0\\.[0-9]+|[0-9.]+e-[0-9]+|[0-9.e-]+\\|[0-9.e|-]+");

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Column(String[] cells, @Nullable Label[] labels) {}

  private final FrameFile file;
  private final Header header;
  private final @Nullable Column[] columns;
  private final Map<String, ValueLabels> labelled = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final char decimalMark;
  private int row = -1;
  private int blanks;

  /**
   * Opens a frame. Messages call it by the name of its file, which is that of the caller's
   * argument.
   */
  public FrameRows(Path path, char decimalMark) throws IOException {
    this.decimalMark = decimalMark;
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
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column).replaceFirst("^model\\.(?=.)", "model:");
      if (!names.contains(name) && holdsChances(column)) {
        notes.add(
            "column "
                + names.set(column, name)
                + " was read as "
                + name
                + ", since R's read.csv renames it so. If it holds no model's chances, rename it.");
      }
    }
    header = new Header(String.valueOf(path.getFileName()), 0, names);
    columns = new Column[names.size()];
  }

  private boolean holdsChances(int column) {
    return file.values(column).stream().allMatch(CHANCES.asMatchPredicate())
        && IntStream.range(0, file.rows).allMatch(place -> file.code(column, place) > 0);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    for (blanks = 0; ++row < file.rows; blanks++) {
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

  @Override
  public long blanksBefore() {
    return blanks;
  }

  /** The row's place in the frame, from 1. */
  public int place() {
    return row + 1;
  }

  @Override
  public String cell(int column) {
    if (file.kinds.get(column).startsWith("holds")) {
      throw header.error(
          "column "
              + Cells.quote(header.names().get(column))
              + " "
              + file.kinds.get(column)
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
      column = decoded(number);
      columns[number] = column;
    }
    return column;
  }

  private Column decoded(int number) {
    String kind = file.kinds.get(number);
    UnaryOperator<String> written =
        code -> kind.equals("number") ? code.replace('.', decimalMark) : Cells.clean(code);
    String[] cells =
        Stream.concat(Stream.of(""), file.values(number).stream().map(written))
            .toArray(String[]::new);
    Map<String, String> byCode = new HashMap<>();
    file.labels(number).forEach((code, text) -> byCode.put(written.apply(code), text));
    ValueLabels all = new ValueLabels(byCode);
    if (kind.equals("date")) {
      boolean days = file.values(number).stream().allMatch(date -> date.matches(Dates.DAY_FORM));
      all = ValueLabels.ofDates(days ? Dates.DAY_FORM : Dates.TIME_FORM);
      for (int code = 1; code < cells.length; code++) {
        cells[code] = days ? Dates.standard(cells[code]).orElseThrow() : cells[code];
        byCode.put(cells[code], cells[code]);
      }
    }
    labelled.put(header.names().get(number), all);
    Column column = new Column(cells, new Label[cells.length]);
    for (int code = 0; code < cells.length; code++) {
      String text = byCode.get(cells[code]);
      if (text != null && !text.isEmpty()) {
        Label label = new Label(cells[code], text, all);
        column.labels()[code] = label;
        cells[code] = label.value();
      }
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
