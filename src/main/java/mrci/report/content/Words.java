package mrci.report.content;

import java.util.List;
import java.util.Locale;
import mrci.report.table.CellText;

/** Numbers and lists inside sentences. */
final class Words {
  private Words() {}

  static String number(double value, int decimals) {
    return CellText.rounded(value, decimals);
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share).replace(".0%", "%");
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
