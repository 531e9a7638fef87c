package mrci.input.file;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import mrci.choice.InputException;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;

/** The rows of one sheet of a workbook. */
final class SheetRows implements Rows {
  private record Line(long number, boolean hidden, List<SheetCells.Content> cells) {}

  private final String file;
  private final String sheetNote;
  private final XmlPart sheet;
  private final SheetCells reader;
  private final MergedCells merged;
  private final char decimalMark;
  private final Header header;
  private final Deque<Line> waiting = new ArrayDeque<>();
  private Line lastRead = new Line(0, false, List.of());
  private List<SheetCells.Content> cells = List.of();
  private long row;
  private long blanks;
  private long hiddenRows;
  private long firstHiddenRow;

  SheetRows(
      String file,
      String sheetNote,
      XmlPart sheet,
      SheetCells reader,
      MergedCells merged,
      FileOptions options) {
    this.file = file;
    this.sheetNote = sheetNote;
    this.sheet = sheet;
    this.reader = reader;
    this.merged = merged;
    this.decimalMark = options.decimalMark();
    this.header = findHeader(options.header());
  }

  /** The rows that the search reads beyond the header wait for their turn. */
  private Header findHeader(HeaderSearch search) {
    Header best = new Header(file, 1, List.of());
    Header first = null;
    while (read()) {
      if (lastRead.number() < search.row()) {
        continue;
      }
      waiting.add(lastRead);
      Header candidate =
          new Header(
              file,
              lastRead.number(),
              lastRead.cells().stream().map(SheetCells.Content::text).toList());
      first = first == null ? candidate : first;
      if (lastRead.number() > Limits.LINES_ABOVE_HEADER + 1 || search.row() > 0) {
        break;
      }
      if (!search.isBlind() && search.recognises(candidate)) {
        waiting.clear();
        return candidate;
      }
      best = search.resemblance(candidate) > search.resemblance(best) ? candidate : best;
    }
    if (first != null && search.row() == HeaderSearch.NONE) {
      return Header.numbered(
          file,
          first.row(),
          waiting.stream().mapToInt(line -> line.cells().size()).max().orElseThrow());
    }
    if (search.row() > 0 && (first == null || first.row() != search.row())) {
      throw new InputException(file + ", row " + search.row() + " is empty. Correct --header-row.");
    }
    Header found = first != null && (search.isBlind() || search.lenient()) ? first : best;
    waiting.removeIf(line -> line.number() <= found.row());
    return found;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    if (waiting.isEmpty() && !read()) {
      return false;
    }
    Line line = waiting.isEmpty() ? lastRead : waiting.remove();
    blanks = Math.max(0, line.number() - Math.max(row, header.row()) - 1);
    row = line.number();
    cells = line.cells();
    if (line.hidden() && hiddenRows++ == 0) {
      firstHiddenRow = row;
    }
    return true;
  }

  /** Reads on to the next row that is not empty. */
  private boolean read() {
    try {
      while (sheet.next("row")) {
        lastRead =
            new Line(
                sheet.attribute("r").isEmpty()
                    ? lastRead.number() + 1
                    : Long.parseLong(sheet.attribute("r")),
                sheet.flag("hidden"),
                new ArrayList<>());
        List<SheetCells.Content> found = lastRead.cells();
        while (sheet.nextWithin("row")) {
          if (sheet.is("c")) {
            String reference = sheet.attribute("r");
            put(
                found,
                reference.isEmpty() ? found.size() : MergedCells.column(reference),
                reader.read(sheet, decimalMark));
          }
        }
        merged.fill(lastRead.number(), found);
        while (!found.isEmpty() && found.get(found.size() - 1).text().isEmpty()) {
          found.remove(found.size() - 1);
        }
        if (!found.isEmpty()) {
          return true;
        }
      }
      return false;
    } catch (IOException | RuntimeException e) {
      throw Workbook.damaged(file, e);
    }
  }

  static void put(List<SheetCells.Content> cells, int column, SheetCells.Content content) {
    while (cells.size() <= column) {
      cells.add(SheetCells.Content.EMPTY);
    }
    cells.set(column, content);
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public long blanksBefore() {
    return blanks;
  }

  @Override
  public String cell(int column) {
    SheetCells.Content cell = column < cells.size() ? cells.get(column) : SheetCells.Content.EMPTY;
    if (!cell.calculated()) {
      throw error(
          column,
          "this formula was never calculated. Open the workbook in a spreadsheet,"
              + " recalculate it and save it.");
    }
    return cell.text();
  }

  @Override
  public String peek(int column) {
    return column < cells.size() ? cells.get(column).text() : "";
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    return hiddenRows == 0
        ? List.of(sheetNote)
        : List.of(
            sheetNote,
            "hidden rows were read like any other: "
                + hiddenRows
                + ", from row "
                + firstHiddenRow
                + " on. To leave them out, delete them or use --where.");
  }
}
