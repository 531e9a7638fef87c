package mrci.input.table;

import java.io.IOException;
import java.util.List;
import mrci.choice.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows below a header, whatever the file's format. Empty rows are passed over.
 */
public interface Rows {
  Header header();

  /** Moves to the next row, if there is one. */
  boolean next() throws IOException;

  /** The number of the current row, as an editor or a spreadsheet shows it. */
  long row();

  /**
   * How many rows with only empty cells were passed over to reach this one. A line with no cells is
   * no row.
   */
  default long blanksBefore() {
    return 0;
  }

  /** The cleaned text of a column that was asked of the header. */
  String cell(int column);

  /** The same without any check, for a cell that no result depends on. */
  default String peek(int column) {
    return cell(column);
  }

  /** The value label of a cell, in a format that has them. */
  default @Nullable Label label(int column) {
    return null;
  }

  /** Whether a cell repeats the name of its column, as when files were pasted together. */
  default boolean repeatsHeader(int column) {
    return peek(column).equals(header().names().get(column));
  }

  /** Whether the format hints at a locale in which a point may group thousands. */
  boolean suggestsDecimalComma();

  /** What the user should know about how the rows so far were read. */
  List<String> notes();

  /** The file, row, column and value of a cell. */
  default String location(int column) {
    return location(header(), row(), column, peek(column));
  }

  /** The same for any row. */
  static String location(Header header, long row, int column, String value) {
    return header.file()
        + ", row "
        + row
        + ", column "
        + header.names().get(column)
        + ", value "
        + Cells.quote(value);
  }

  default InputException error(int column, String problem) {
    return new InputException(location(column) + ": " + problem);
  }
}
