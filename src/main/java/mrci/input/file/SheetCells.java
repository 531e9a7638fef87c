package mrci.input.file;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrci.input.table.Cells;
import mrci.input.table.Dates;

/** Turns a workbook's cells into the text that the spreadsheet would save. */
final class SheetCells {
  /** A spreadsheet shows 15 digits; the rest is binary noise, which would break exact ties. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  /** Quoted and escaped text, spacers, fills, and colours or currencies in brackets. */
  private static final Pattern LITERAL_IN_FORMAT =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i:general|standard)");

  private static final Pattern DATE_IN_FORMAT = Pattern.compile("(?i)[dmyhs]");
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private enum Format {
    PLAIN,
    PERCENT,
    DATE
  }

  /** A cell's text. That of a formula which was never calculated is the formula. */
  record Content(String text, boolean calculated) {
    static final Content EMPTY = new Content("", true);
  }

  private final List<String> strings = new ArrayList<>();
  private final List<Format> styles = new ArrayList<>();
  private boolean awaitsCalculation;
  private LocalDateTime dayZero = LocalDateTime.of(1899, 12, 30, 0, 0);

  /** Workbooks from old Macs count their days from another date. */
  void countsFrom1904(boolean marked) {
    dayZero = marked ? LocalDateTime.of(1904, 1, 1, 0, 0) : dayZero;
  }

  /** Programs that cannot calculate write 0 for each formula, and mark the workbook so. */
  void awaitsCalculation(boolean marked) {
    awaitsCalculation = marked;
  }

  void readStrings(XmlPart part) throws IOException {
    while (part.next("si")) {
      strings.add(clean(part.richText()));
    }
  }

  void readStyles(XmlPart part) throws IOException {
    Map<String, Format> custom = new HashMap<>();
    while (part.next("numFmt", "cellXfs") && part.is("numFmt")) {
      String symbols = LITERAL_IN_FORMAT.matcher(part.attribute("formatCode")).replaceAll("");
      custom.put(
          part.attribute("numFmtId"),
          DATE_IN_FORMAT.matcher(symbols).find()
              ? Format.DATE
              : symbols.contains("%") ? Format.PERCENT : Format.PLAIN);
    }
    while (part.nextWithin("cellXfs")) {
      if (part.is("xf")) {
        String id = part.attribute("numFmtId");
        styles.add(custom.getOrDefault(id, builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
      }
    }
  }

  /** Dates and times include the East Asian and Thai ones, which a file does not spell out. */
  private static Format builtIn(int id) {
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return date
        ? Format.DATE
        : id == 9 || id == 10 || id == 67 || id == 68 ? Format.PERCENT : Format.PLAIN;
  }

  /** Reads the cell at which a sheet stands. */
  Content read(XmlPart sheet, char decimalMark) throws IOException {
    String type = sheet.attribute("t");
    String style = sheet.attribute("s");
    String formula = null;
    String value = null;
    while (sheet.nextWithin("c")) {
      if (sheet.is("f")) {
        formula = sheet.text();
      } else if (sheet.is("v") || sheet.is("is")) {
        value = sheet.is("v") ? sheet.text() : sheet.richText();
      }
    }
    if (formula != null
        && (value == null
            || (value.isEmpty() && (awaitsCalculation || !type.equals("str")))
            || (awaitsCalculation && value.equals("0")))) {
      return new Content("=" + formula, false);
    }
    if (value == null || value.isEmpty()) {
      return Content.EMPTY;
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    return new Content(
        switch (type) {
          case "s" -> strings.get(Integer.parseInt(value.strip()));
          case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
          case "d" -> Dates.standard(value.strip()).orElse("date " + value);
          case "", "n" ->
              number(
                  new BigDecimal(value.strip()),
                  index == 0 && styles.isEmpty() ? Format.PLAIN : styles.get(index),
                  decimalMark);
          default -> clean(value);
        },
        true);
  }

  private static String clean(String text) {
    return Cells.clean(
        !text.contains("_x")
            ? text
            : ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  private String number(BigDecimal value, Format format, char decimalMark) {
    if (Math.abs((long) value.scale()) > 400) {
      return value.toString();
    }
    String digits =
        (value.scale() > 0 ? value.round(SHOWN_DIGITS) : value)
            .movePointRight(format == Format.PERCENT ? 2 : 0)
            .stripTrailingZeros()
            .toPlainString()
            .replace('.', decimalMark);
    // A spreadsheet turns 1/3 into a date, whose serial number must not pass for a payoff.
    if (format == Format.DATE && value.doubleValue() > 60 && value.doubleValue() < 2.9e6) {
      return Dates.standard(
              DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                  dayZero.plusSeconds(Math.round(value.doubleValue() * 86_400))))
          .orElseThrow();
    }
    return format == Format.DATE
        ? "date " + digits
        : format == Format.PERCENT ? digits + "%" : digits;
  }
}
