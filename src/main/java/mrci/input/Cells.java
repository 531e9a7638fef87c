package mrci.input;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the text of a cell is cleaned and compared. */
final class Cells {
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?[0-9]+)[.,]00?");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("[+-]?[0-9]{1,30}([.,][0-9]{1,30})?");
  private static final Pattern GUARDED_FORMULA = Pattern.compile("'+[=+@-]");
  private static final int SHOWN_CHARS = 60;

  private Cells() {}

  /** Without stray space, and without the apostrophe that keeps a spreadsheet from running it. */
  static String clean(String raw) {
    int start = 0;
    int end = raw.length();
    while (start < end && isBlank(raw.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(raw.charAt(end - 1))) {
      end--;
    }
    String text = raw.substring(start, end);
    return text.startsWith("'") && GUARDED_FORMULA.matcher(text).lookingAt()
        ? text.substring(1)
        : text;
  }

  static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.equals(".") || cell.equalsIgnoreCase("NA");
  }

  /** An id, as the same text whether it was saved as {@code 7} or {@code 7.0}, composed or not. */
  static String identifier(String cell) {
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(cell);
    return whole.matches() ? cell.substring(0, whole.end(1)) : composed(cell);
  }

  /** Equal for header names that differ only in case or spacing. */
  static String nameKey(String cell) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      if (!isBlank(cell.charAt(i))) {
        key.append(cell.charAt(i));
      }
    }
    return composed(key.toString()).toLowerCase(Locale.ROOT);
  }

  /** Equal for values that differ only in case, or in how a number is written. */
  static String valueKey(String cell) {
    String text = plainMinus(clean(cell));
    if (PLAIN_NUMBER.matcher(text).matches()) {
      return new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    return composed(text).toLowerCase(Locale.ROOT);
  }

  /** Equal for names that a reader would take for the same. */
  static String looseKey(String name) {
    String key = nameKey(normalised(name, Normalizer.Form.NFKC));
    int start = 0;
    while (start < key.length() - 1 && key.charAt(start) == '0') {
      start++;
    }
    return key.substring(start, key.endsWith(".") ? key.length() - 1 : key.length());
  }

  static String plainMinus(String text) {
    return text.replace('\u2212', '-').replace('\u2013', '-');
  }

  /** A value for a message: quoted, on one line, and cut short if long. */
  static String quote(String value) {
    String shown = value.length() > SHOWN_CHARS ? value.substring(0, SHOWN_CHARS) + "..." : value;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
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
