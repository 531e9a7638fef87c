package mrci.input;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mrci.input.layout.Layout;
import mrci.input.table.Cells;
import mrci.input.table.Label;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** What the rows show about a mapping, and the finished choices no longer do. */
final class Clues {
  private static final Pattern MISSING_LABEL =
      Pattern.compile(
          "(?i).*(\\bno"
              + " (answer|response|data)|missing|refus|know|unknown|applic|skip|time.?out|invalid|\\bn/?a\\b|\\bdk\\b).*");
  private static final Pattern MISSING_CODE = Pattern.compile("-[0-9]+|9{2,}[789]?");

  /** A code in a lottery's column whose label says that it is no amount. */
  record Coded(String column, String code, String label, String location) {}

  final SpareColumns spare = new SpareColumns();
  final Map<String, Coded> coded = new TreeMap<>();

  final RowSample sample = new RowSample();

  /** The columns of lotteries that had a negative amount, by their keys and positions. */
  final Set<String> signed = new HashSet<>();

  /** The choices that were read as a place, and name the lottery in another place. */
  long misplacedNames;

  /** Whether some such choice is the name of no lottery that was shown. */
  boolean unnamedChoice;

  /** Whether the options say where the lotteries were shown. */
  boolean sidesAreGiven;

  /** The rows that were used although the column of their sides was empty. */
  long unknownSides;

  /** Where a last lottery first had only zeros in its cells. */
  @Nullable String padding;

  /**
   * In z-Tree files: the conditions that keep each period of the rows that were used, in their
   * order.
   */
  final Set<List<String>> periods = new LinkedHashSet<>();

  /** Looks at the cells of a row's menu, the first time that they appear. */
  void observeMenu(Rows rows, Layout layout) {
    for (int column : layout.lotteryColumns()) {
      Label label = rows.label(column);
      String cell = rows.peek(column);
      String name = rows.header().names().get(column);
      if (label != null && !Cells.isMissing(cell) && isNoAmount(label)) {
        coded.putIfAbsent(
            name + "=" + label.code(),
            new Coded(name, label.code(), label.text(), rows.location(column)));
      }
      if (Cells.plainMinus(cell).startsWith("-")) {
        signed.add(Cells.nameKey(name));
        signed.add("#" + (column + 1));
      }
    }
    if (padding == null) {
      padding = layout.padding().orElse(null);
    }
  }

  /** Looks at whether a choice that was read as a place may be the name of a lottery. */
  void observeNames(Rows rows, List<Integer> nameColumns, int choice, int option) {
    if (!unnamedChoice) {
      String chosen = Cells.valueKey(rows.peek(choice));
      int place =
          nameColumns.stream()
              .map(column -> Cells.valueKey(rows.peek(column)))
              .toList()
              .indexOf(chosen);
      unnamedChoice = place < 0;
      misplacedNames += place == option ? 0 : 1;
    }
  }

  private static boolean isNoAmount(Label label) {
    return label.text().chars().noneMatch(Character::isDigit)
        && (MISSING_LABEL.matcher(label.text()).matches()
            || MISSING_CODE.matcher(label.code()).matches());
  }
}
