package mrci.input.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps several price lists from being read as one, where the user has not said what joins them.
 */
final class PriceLists {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]*[.,]?[0-9]+");
  private static final String REMEDY =
      " Name the list in both files, and give --join COL; for a column of switches for each list,"
          + " --join problem=COL. If it is all one list, give --join @order.";

  private final JoinedRows list;
  private final int subject;
  private final Set<String> seen = new HashSet<>();
  private boolean staircase = true;
  private boolean repeated;

  PriceLists(JoinedRows list, String subject) {
    this.list = list;
    this.subject = list.header().has(subject) ? list.header().column(subject) : -1;
  }

  /** Looks at a row of switches. By then the layout has asked for its columns. */
  void admit(int switchColumn) {
    if (seen.isEmpty()) {
      list.columns(false).stream()
          .filter(this::namesLists)
          .findFirst()
          .ifPresent(
              column -> {
                throw list.header()
                    .error(
                        list.table().name()
                            + " seems to hold several price lists, which column "
                            + Cells.quote(column.name())
                            + " names in both files. Give --join "
                            + column.name()
                            + ". If it is all one list, give --join @order.");
              });
      staircase =
          list.columns(true).stream().map(list.table()::cells).allMatch(PriceLists::isMonotone);
    }
    if (!seen.add(subject < 0 ? "" : list.peek(subject))) {
      if (!staircase) {
        throw list.error(
            switchColumn,
            "this subject has a second switch, and "
                + list.table().name()
                + " seems to hold several price lists."
                + REMEDY);
      }
      repeated = true;
    }
  }

  private boolean namesLists(LookupTable.Column column) {
    long levels = list.table().cells(column).stream().distinct().count();
    return list.source.header().has(column.name())
        && !Header.isPosition(column.name())
        && levels > 1
        && levels < list.table().size();
  }

  /** Down one list, each payoff and each chance only rises or only falls. */
  private static boolean isMonotone(List<String> cells) {
    Map<Integer, Integer> directions = new HashMap<>();
    for (int row = 1; row < cells.size(); row++) {
      double[] above = numbers(cells.get(row - 1));
      double[] below = numbers(cells.get(row));
      for (int i = 0; above.length == below.length && i < above.length; i++) {
        int step = Double.compare(below[i], above[i]);
        if (step != 0 && directions.computeIfAbsent(i, unused -> step) != step) {
          return false;
        }
      }
    }
    return true;
  }

  private static double[] numbers(String cell) {
    return NUMBER
        .matcher(Cells.plainMinus(cell))
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group().replace(',', '.')))
        .toArray();
  }

  Optional<String> note() {
    if (!staircase) {
      return Optional.of(
          "Warning: "
              + list.table().name()
              + " was read as one price list, but its numbers both rise and fall."
              + REMEDY);
    }
    return Optional.of(
            "some subjects have several switches, and each was read against all "
                + list.table().size()
                + " problems of "
                + list.table().name()
                + ".")
        .filter(note -> repeated);
  }
}
