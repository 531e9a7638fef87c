package mrci.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook, as the text that the spreadsheet would save. */
final class SheetRows implements Rows {
  /** A spreadsheet shows 15 digits; the rest is binary noise, which would break exact ties. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  private static final Pattern LITERAL_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");
  private static final Pattern DATE_IN_FORMAT = Pattern.compile("(?i)[dmy]");

  private final String file;
  private final String sheetName;
  private final char decimalMark;
  private final Iterator<Row> source;
  private final Header header;
  private List<String> cells = List.of();
  private long row;

  SheetRows(String file, Sheet sheet, ReadOptions options) throws IOException {
    this.file = file;
    this.sheetName = sheet.getName();
    this.decimalMark = NumberReader.declaredMark(options).orElse('.');
    this.source = sheet.openStream().iterator();
    Header best = new Header(file, 1, List.of());
    while (!Layouts.isRecognised(best, options) && row <= Limits.LINES_ABOVE_HEADER && next()) {
      Header candidate = new Header(file, row, cells);
      if (Layouts.isRecognised(candidate, options)
          || Layouts.resemblance(candidate, options) > Layouts.resemblance(best, options)) {
        best = candidate;
      }
    }
    this.header = best;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    try {
      while (source.hasNext()) {
        Row next = source.next();
        row = next.getRowNum();
        cells = next.stream().map(this::text).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          return true;
        }
      }
      return false;
    } catch (RuntimeException e) {
      throw Workbook.damaged(file, e);
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number(number, cell.getDataFormatString());
    }
    if (cell.getValue() == null || cell.getType() == CellType.ERROR) {
      // A formula that was never calculated, or that failed, must not pass for an empty cell.
      return cell.getRawValue() != null
          ? cell.getRawValue()
          : cell.getFormula() != null ? "=" + cell.getFormula() : "";
    }
    return Cells.clean(cell.getText());
  }

  private String number(BigDecimal value, @Nullable String format) {
    if (Math.abs((long) value.scale()) > 400) {
      return value.toString();
    }
    String symbols = format == null ? "" : LITERAL_IN_FORMAT.matcher(format).replaceAll("");
    boolean percent = symbols.contains("%");
    BigDecimal shown = value.scale() > 0 ? value.round(SHOWN_DIGITS) : value;
    String digits =
        shown
            .movePointRight(percent ? 2 : 0)
            .stripTrailingZeros()
            .toPlainString()
            .replace('.', decimalMark);
    // A spreadsheet turns 1/3 into a date, whose serial number must not pass for a payoff.
    return DATE_IN_FORMAT.matcher(symbols).find()
        ? "date " + digits
        : percent ? digits + "%" : digits;
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    return List.of("read sheet " + Cells.quote(sheetName) + ".");
  }
}
