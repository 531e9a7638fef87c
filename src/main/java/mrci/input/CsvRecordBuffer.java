package mrci.input;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.Arrays;
import mrci.choice.InputException;

/**
 * Holds the current CSV record. It makes strings only for the columns in use, and keeps the last
 * string while a column repeats its value, as trial data mostly do.
 */
final class CsvRecordBuffer extends CsvCallbackHandler<CsvRecordBuffer> {
  private final Header header;
  private final char[][] raw;
  private final String[] cells;
  private long line;
  private int fields;
  private int chars;
  private int lastFilled;
  private long firstMultilineRow;

  CsvRecordBuffer(Header header) {
    this.header = header;
    this.raw = new char[header.names().size()][0];
    this.cells = new String[raw.length];
    Arrays.fill(cells, "");
  }

  /** The line of the file on which the record starts. */
  long line() {
    return line;
  }

  String cell(int column) {
    return cells[column];
  }

  /** The first row below the header with a line break in a cell, or 0. */
  long firstMultilineRow() {
    return firstMultilineRow;
  }

  int fields() {
    return fields;
  }

  /** The number of fields up to the last that is not blank. */
  int filledFields() {
    return lastFilled;
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = header.row() - 1 + startingLine;
    fields = 0;
    chars = 0;
    lastFilled = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int column = fields++;
    chars += length + 1;
    if (length > Limits.CELL_CHARS || chars > Limits.LINE_CHARS || column >= Limits.COLUMNS) {
      throw tooLong();
    }
    if (length > 0 && (buffer[offset] > ' ' || !isBlank(buffer, offset, length))) {
      lastFilled = fields;
    }
    if (quoted && firstMultilineRow == 0) {
      noteLineBreak(buffer, offset, length);
    }
    if (header.isUsed(column) && !repeats(raw[column], buffer, offset, length)) {
      store(column, buffer, offset, length);
    }
  }

  private void noteLineBreak(char[] buffer, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if ((buffer[i] == '\n' || buffer[i] == '\r') && line > header.row()) {
        firstMultilineRow = line;
      }
    }
  }

  private static boolean repeats(char[] last, char[] buffer, int offset, int length) {
    if (last.length != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (last[i] != buffer[offset + i]) {
        return false;
      }
    }
    return true;
  }

  private void store(int column, char[] buffer, int offset, int length) {
    raw[column] = Arrays.copyOfRange(buffer, offset, offset + length);
    cells[column] = Cells.clean(new String(buffer, offset, length));
  }

  private static boolean isBlank(char[] buffer, int offset, int length) {
    for (int i = 0; i < length; i++) {
      if (!Cells.isBlank(buffer[offset + i])) {
        return false;
      }
    }
    return true;
  }

  InputException tooLong() {
    return new InputException(
        header.file()
            + ", row "
            + line
            + ", column "
            + Math.max(fields, 1)
            + ": the row is too long. The limits are "
            + Limits.CELL_CHARS
            + " characters in a cell, "
            + Limits.LINE_CHARS
            + " in a row and "
            + Limits.COLUMNS
            + " columns. Look for a quote that is not closed, or for missing line breaks.");
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields;
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("Comments are not enabled");
  }

  @Override
  protected void setEmpty() {
    lastFilled = 0;
  }

  @Override
  protected CsvRecordBuffer buildRecord() {
    return this;
  }
}
