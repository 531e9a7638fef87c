package mrci.input.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import org.apache.commons.math3.fraction.BigFraction;

/** How the text of a cell is cleaned and compared. */
public final class Cells {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?[0-9]+)[.,](?:00?|0{4,})");

  /**
   * As programs write it, with a point or a signed exponent. No hexadecimal code looks like this.
   */
  private static final Pattern SCIENTIFIC =
      Pattern.compile("[+-]?[0-9](?:[.,][0-9]{1,30}[eE][+-]?[0-9]{1,2}|[eE][+-][0-9]{2})");

  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("[+-]?([0-9]{1,30}([.,][0-9]{1,30})?|\\.[0-9]{1,30})");
  private static final Pattern GUARDED_FORMULA = Pattern.compile("'+[=+@-]");
  private static final int SHOWN_CHARS = 60;

  private Cells() {}

  /** Without stray space, and without the apostrophe that keeps a spreadsheet from running it. */
  public static String clean(String raw) {
    int start = 0;
    int end = raw.length();
    while (start < end && isBlank(raw.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(raw.charAt(end - 1))) {
      end--;
    }
    String text = raw.substring(start, end);
    if (!text.startsWith("'")) {
      return text;
    }
    // MATLAB and Python put single quotes round numbers that they hold as text.
    if (text.length() > 2 && text.endsWith("'") && isNumber(text.substring(1, text.length() - 1))) {
      return text.substring(1, text.length() - 1);
    }
    return GUARDED_FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  public static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  public static boolean isMissing(String cell) {
    return cell.isEmpty()
        || cell.equals(".")
        || isStataMissing(cell)
        || cell.equalsIgnoreCase("NA");
  }

  /** The same for a response or a number. An id or a level may be a name such as Nan. */
  public static boolean isMissingOrNan(String cell) {
    return isMissing(cell) || mayBeAName(cell);
  }

  /**
   * How programs other than R and Stata write a missing value, such as BIDS's n/a and Python's
   * None. An option may have one of these as its name.
   */
  public static boolean mayBeAName(String cell) {
    return switch (cell.length()) {
      case 2 -> cell.equals("[]");
      case 3 -> cell.equalsIgnoreCase("nan") || cell.equalsIgnoreCase("n/a");
      case 4 ->
          cell.equals("None")
              || cell.equals("#N/A")
              || cell.equals("<NA>")
              || cell.equalsIgnoreCase("null");
      default -> false;
    };
  }

  private static boolean isStataMissing(String cell) {
    return cell.length() == 2
        && cell.charAt(0) == '.'
        && cell.charAt(1) >= 'a'
        && cell.charAt(1) <= 'z';
  }

  /** An id, as the same text whether it was saved as 700, 700.0 or 7e+02, composed or not. */
  public static String identifier(String cell) {
    if (cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return cell;
    }
    if (isScientific(cell)) {
      return decimal(cell).toPlainString();
    }
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(cell);
    return whole.matches() ? cell.substring(0, whole.end(1)) : composed(cell);
  }

  public static boolean isScientific(String cell) {
    return SCIENTIFIC.matcher(cell).matches();
  }

  static boolean isNumber(String cell) {
    return PLAIN_NUMBER.matcher(plainMinus(cell)).matches() || isScientific(cell);
  }

  private static BigDecimal decimal(String number) {
    return new BigDecimal(number.replace(',', '.')).stripTrailingZeros();
  }

  /** Equal for header names that differ only in case or spacing. */
  public static String nameKey(String cell) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      if (!isBlank(cell.charAt(i))) {
        key.append(cell.charAt(i));
      }
    }
    return composed(key.toString()).toLowerCase(Locale.ROOT);
  }

  /** Equal for values that differ only in case, or in how a number or a date is written. */
  public static String valueKey(String cell) {
    return valueKey(cell, false);
  }

  /** The same, and if {@code repairs} is set, equal for numbers that differ only by noise. */
  static String valueKey(String cell, boolean repairs) {
    String text = plainMinus(clean(cell));
    if (isNumber(text)) {
      BigDecimal number = decimal(text);
      return (repairs ? FloatNoise.repair(number) : Optional.<BigFraction>empty())
          .map(Lottery::format)
          .orElseGet(number::toPlainString);
    }
    String key = composed(text).toLowerCase(Locale.ROOT);
    return key.length() > 8 && Character.isDigit(key.charAt(0))
        ? Dates.standard(key).orElse(key)
        : key;
  }

  /** The values of a comma-separated list, in which a backslash keeps a comma in its value. */
  public static List<String> list(String values) {
    return Stream.of(values.replace("\\,", "\0").split(",", -1))
        .map(value -> value.replace('\0', ','))
        .toList();
  }

  /** Equal for names that a reader would take for the same. */
  public static String looseKey(String name) {
    String key = nameKey(normalised(name, Normalizer.Form.NFKC));
    int start = 0;
    while (start < key.length() - 1 && key.charAt(start) == '0') {
      start++;
    }
    return key.substring(start, key.endsWith(".") ? key.length() - 1 : key.length());
  }

  public static String plainMinus(String text) {
    return text.replace('\u2212', '-').replace('\u2013', '-');
  }

  /** A value for a message: quoted, on one line, and cut short if long. */
  public static String quote(String value) {
    String shown = value.length() > SHOWN_CHARS ? value.substring(0, SHOWN_CHARS) + "..." : value;
    return "'" + CONTROL.matcher(shown).replaceAll(" ") + "'";
  }

  private static String composed(String text) {
    return normalised(text, Normalizer.Form.NFC);
  }

  /** Plain text is spared the loading of Unicode's tables. */
  private static String normalised(String text, Normalizer.Form form) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, form);
      }
    }
    return text;
  }
}
