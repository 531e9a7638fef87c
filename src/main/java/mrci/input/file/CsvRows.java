package mrci.input.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;

/** The rows of a delimited text file. A row with too few or too many cells is an error. */
final class CsvRows implements Rows {
  private static final int HEAD_CHARS = 1 << 17;

  private final CsvDialect dialect;
  private final TextDecoder decoder;
  private final CsvRecordBuffer record;
  private final Iterator<CsvRecordBuffer> records;
  private final int namedColumns;

  private final boolean mayBreakOff;
  private long cutRow;
  private long blanks;

  private CsvRows(CsvDialect dialect, TextDecoder decoder, Reader fromHeader, boolean mayBreakOff) {
    this.mayBreakOff = mayBreakOff;
    this.dialect = dialect;
    this.decoder = decoder;
    this.record = new CsvRecordBuffer(dialect.header(), dialect.separator());
    this.records =
        dialect
            .parser()
            .allowUnclosedQuote(false)
            .maxBufferSize(Limits.LINE_CHARS)
            .build(record, fromHeader)
            .iterator();
    List<String> names = dialect.header().names();
    int named = names.size();
    while (named > 0 && names.get(named - 1).isEmpty()) {
      named--;
    }
    this.namedColumns = named;
  }

  static Rows open(String file, String stem, TextDecoder decoder, FileOptions options)
      throws IOException {
    CharBuffer buffer = CharBuffer.allocate(HEAD_CHARS);
    int read = 0;
    while (buffer.hasRemaining() && read >= 0) {
      read = decoder.read(buffer);
    }
    String head = buffer.flip().toString();
    if (Cells.clean(head).isEmpty() && read < 0) {
      return new CsvRows(
          new CsvDialect(',', 0, false, false, new Header(file, 1, List.of())),
          decoder,
          new StringReader(""),
          false);
    }
    if (head.indexOf('\0') >= 0) {
      throw new InputException(
          file + " is not a text file or a workbook. Export the data as CSV or xlsx.");
    }
    int start = head.startsWith("\ufeff") ? 1 : 0;
    PushbackReader text = new PushbackReader(decoder, HEAD_CHARS);
    if ((options.header().row() == 0 || options.table().isPresent())
        && ZTreeRows.recognises(head.substring(start))) {
      text.unread(buffer.array(), start, head.length() - start);
      return new ZTreeRows(file, text, decoder, options.table());
    }
    if (options.header().row() == 0 && GraphRows.recognises(head.substring(start))) {
      text.unread(buffer.array(), start, head.length() - start);
      return new GraphRows(file, stem, text, decoder);
    }
    CsvDialect dialect = CsvDialect.detect(file, head.substring(start), options);
    start += dialect.offset();
    text.unread(buffer.array(), start, head.length() - start);
    CsvRows rows =
        new CsvRows(
            dialect,
            decoder,
            dialect.aligned() ? new SingleSpaces(text) : text,
            options.mayBreakOff());
    if (options.header().row() != HeaderSearch.NONE) {
      rows.advance();
    }
    return rows;
  }

  @Override
  public Header header() {
    return dialect.header();
  }

  @Override
  public boolean next() {
    for (blanks = 0;
        advance();
        blanks += record.fields() >= namedColumns || namedColumns == 1 ? 1 : 0) {
      if (record.isFilled()) {
        if (record.fields() < namedColumns || record.overflows()) {
          InputException fault = misshapen();
          cutRow = row();
          if (mayBreakOff && !record.overflows() && !advance()) {
            return false;
          }
          throw fault;
        }
        return true;
      }
    }
    return false;
  }

  private boolean advance() {
    try {
      return records.hasNext() && records.next() != null;
    } catch (CsvParseException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException known) {
          throw known;
        }
        if (String.valueOf(cause.getMessage()).contains("buffer size")) {
          throw record.tooLong();
        }
      }
      throw new InputException(
          header().file()
              + ", row "
              + row()
              + ", column "
              + (record.fields() + 1)
              + ": a quote is not closed, or text follows a closing quote. Close it, and double any"
              + " quote inside a quoted cell.",
          e);
    }
  }

  private InputException misshapen() {
    int columns = header().names().size();
    String remedy =
        record.fields() < columns
            ? "Column "
                + Cells.quote(header().names().get(record.fields()))
                + " is missing: complete the row or remove it."
            : "Put quotes round any cell that holds the separator, such as a number with a decimal"
                + " comma.";
    return new InputException(
        header().file()
            + ", row "
            + row()
            + ": "
            + record.fields()
            + " cells under a header of "
            + columns
            + ". "
            + remedy);
  }

  @Override
  public long row() {
    return record.line();
  }

  @Override
  public long blanksBefore() {
    return blanks;
  }

  @Override
  public String cell(int column) {
    return record.cell(column);
  }

  @Override
  public boolean suggestsDecimalComma() {
    return dialect.separator() == ';';
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    decoder.note().ifPresent(notes::add);
    if (cutRow > 0) {
      notes.add("the run broke off in row " + cutRow + ", which is incomplete and was left out.");
    }
    if (record.firstSwallowingRow() > 0) {
      notes.add(
          "a quoted cell in row "
              + record.firstSwallowingRow()
              + " runs over several lines, which count as one row. If they are separate rows,"
              + " remove the stray quotes.");
    }
    return notes;
  }
}
