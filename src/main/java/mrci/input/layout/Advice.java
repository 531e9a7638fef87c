package mrci.input.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;

/** Suggests, from what a header looks like, the options that its file needs. */
final class Advice {
  private static final Pattern NUMBERED = Pattern.compile("(.*?)[0-9]+([^0-9]*)");
  private static final int MANY = 5;

  private Advice() {}

  static String of(Header header) {
    List<String> names =
        header.names().stream()
            .filter(name -> !name.isEmpty() && !name.startsWith("@") && !name.contains("*"))
            .toList();
    List<String> hints = new ArrayList<>();
    long numbers =
        names.stream()
            .filter(name -> name.matches("[-+]?[0-9.,]+([eE][-+]?[0-9]+)?|NA|NaN"))
            .count();
    if (2 * numbers > names.size()) {
      hints.add(
          "This row looks like data. If the file has no header, give --no-header and name columns"
              + " by position, as in --subject-column '#1'. If it has a column for each subject,"
              + " add --wide-subjects '#*'.");
    } else if (header.has("choice")
        || header.has("problem")
        || (names.size() <= MANY && family(names).isEmpty())) {
      hints.add(
          "If the lotteries are in another table, give --problem-file FILE, with --join COL or"
              + " --join @order.");
    }
    if (!header.has("@column") && 2 * numbers <= names.size()) {
      family(names)
          .ifPresent(
              glob ->
                  hints.add(
                      "Many columns are numbered. If each holds the answers to one problem, give"
                          + " --wide-problems '"
                          + glob
                          + "' and --problem-file FILE, with --subject-column @row if there are no"
                          + " ids; if each is a subject, --wide-subjects '"
                          + glob
                          + "'."));
    }
    names.stream()
        .filter(name -> name.toLowerCase(Locale.ROOT).contains("switch"))
        .findFirst()
        .ifPresent(
            name ->
                hints.add(
                    "If this is a price list, give --switch-column "
                        + Cells.quote(name)
                        + " and --problem-file FILE."));
    hints.add(
        "The layouts known from their header are the lottery table (subject,left,right,choice; or"
            + " option1,option2,option3...), own rules (subject,choice,rule:NAME), the instance"
            + " table (subject,count,active), CPC18, CPC15 and BBS. For any other, map the columns"
            + " by adapting this example:\n"
            + "  --subject-column id --left 'gain@p|0@rest' --right sure --choice-column response"
            + " --left-value 1 --right-value 2");
    hints.add(
        "The header is sought below at most "
            + Limits.LINES_ABOVE_HEADER
            + " rows; --header-row names any other.");
    return "\n" + String.join("\n", hints);
  }

  /** The glob of the largest family of names that differ only in a number, if it is large. */
  private static Optional<String> family(List<String> names) {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    for (String name : names) {
      Matcher numbered = NUMBERED.matcher(name);
      if (numbered.matches()) {
        sizes.merge(numbered.group(1) + "*" + numbered.group(2), 1, Integer::sum);
      }
    }
    Comparator<Map.Entry<String, Integer>> likeliest =
        Comparator.comparing(
            family -> family.getKey().matches("(?i).*(choice|decision|answer|resp).*"));
    return sizes.entrySet().stream()
        .filter(family -> family.getValue() >= MANY)
        .max(likeliest.thenComparing(Map.Entry.comparingByValue()))
        .map(Map.Entry::getKey);
  }
}
