package mrci.report.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Cells as text, the same in every locale. */
public final class CellText {
  private static final MathContext FULL = new MathContext(15, RoundingMode.HALF_EVEN);

  private CellText() {}

  static boolean isNumber(Object cell) {
    return cell instanceof Number || cell instanceof Table.Digits || cell instanceof Quoted;
  }

  /** For programs: a double has 15 significant digits. */
  public static String full(Object cell) {
    if (cell instanceof Table.Digits digits) {
      return full(digits.value());
    }
    if (cell instanceof Quoted quoted) {
      return full(quoted.estimate().value());
    }
    if (cell instanceof Table.Term term) {
      return term.key();
    }
    if (!(cell instanceof Double number)) {
      return cell.toString();
    }
    if (!Double.isFinite(number)) {
      return "";
    }
    if (number == 0) {
      return "0";
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(FULL).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(number) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /**
   * For people. A value that would round to zero gets up to three more decimals, and a huge one an
   * exponent.
   */
  public static String rounded(Object cell, int decimals) {
    if (cell instanceof Table.Digits digits) {
      return rounded(digits.value(), digits.decimals());
    }
    if (cell instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    if (cell instanceof Table.Term term) {
      return term.label();
    }
    if (!(cell instanceof Double number)) {
      return cell.toString();
    }
    if (!Double.isFinite(number)) {
      return "";
    }
    BigDecimal rounded =
        new BigDecimal(number).round(FULL).setScale(decimals, RoundingMode.HALF_UP);
    if (rounded.signum() == 0 && Math.abs(number) >= StrictMath.pow(10, -decimals - 3)) {
      return new BigDecimal(number, new MathContext(1)).toPlainString();
    }
    return Math.abs(number) >= 1e12
        ? String.format(Locale.ROOT, "%.1e", number)
        : Math.abs(number) >= 1e7
            ? rounded.setScale(0, RoundingMode.HALF_UP).toPlainString()
            : rounded.toPlainString();
  }

  /** A row for people. */
  public static List<String> rounded(Table table, List<Object> row) {
    return IntStream.range(0, row.size())
        .mapToObj(column -> rounded(row.get(column), table.columns().get(column).decimals()))
        .toList();
  }
}
