package mrci.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.layout.ChoiceValues;
import mrci.input.layout.Layout;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Rows;

/**
 * Watches the columns that nothing uses, through all files, for those that seem to say where the
 * lotteries were shown.
 */
final class SpareColumns {
  private static final Pattern SIDE_NAME =
      Pattern.compile(
          "(?i).*((?<!re|in|out|con|pre|up|down)side|position|(?<![a-z])(pos|loc|lr|left|right)(?![a-z])|swap|flip|revers|mirror|counterbal).*");
  private static final Pattern PLACE_NAME =
      Pattern.compile("(?i).*(first|second|top|bottom|shown|slot|place|name|option|_at$).*");
  private static final Pattern SIDE_WORD =
      Pattern.compile("(?i)left|right|l|r|top|bottom|up|down|links|rechts");
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** A column that has had no more values than a menu has options. */
  static final class Column {
    final String name;

    /** How an option names it: by position, if another column has its name. */
    final String address;

    /** In the order in which they appeared. */
    final List<String> values = new ArrayList<>();

    private int position;
    private String last = "";
    private int value = -1;
    private boolean dropped;
    private boolean variesWithinASubject;
    private boolean holdsChoiceValues = true;

    /** A bit for each pair of a chosen option and a value, among two of each. */
    private int withChoices;

    /**
     * A hash of the order of its values, which is the same for two columns that change together.
     */
    private long pattern;

    private Column(String name, String address) {
      this.name = name;
      this.address = address;
    }
  }

  private final Map<String, Column> all = new LinkedHashMap<>();
  private final List<Column> watched = new ArrayList<>();
  private int most = 2;
  private long rowsSeen;
  private String lastId = "";

  /** Starts on a file. {@code file} is its own header, before any reshaping. */
  void watch(Rows rows, Header file, Layout layout) {
    Header header = rows.header();
    most = Math.max(2, layout.lotteries());
    watched.clear();
    for (int position = 0; position < header.names().size(); position++) {
      String name = header.names().get(position);
      if (!header.isAsked(position)
          && !file.isAsked(position)
          && !name.matches("(?i)@.*|.*hand.*|")) {
        String address = header.isUnique(name) ? name : "#" + (position + 1);
        Column column = all.computeIfAbsent(address, unused -> new Column(name, address));
        column.position = position;
        if (!column.dropped) {
          watched.add(column);
          file.keep(position, true);
        }
      }
    }
  }

  /** Looks at a row that was used, in which an option was chosen. */
  void observe(Rows rows, Header file, String id, int option, ChoiceValues choices) {
    boolean sameSubject = id.equals(lastId);
    lastId = id;
    rowsSeen++;
    for (int i = watched.size() - 1; i >= 0; i--) {
      Column column = watched.get(i);
      try {
        Label label = rows.label(column.position);
        String cell = label == null ? rows.peek(column.position) : label.text();
        if (!cell.equals(column.last)) {
          change(column, cell, sameSubject, choices);
        }
      } catch (InputException e) {
        // A column that cannot be read is no fault while nothing depends on it.
        column.dropped = true;
      }
      column.pattern = (column.pattern + column.value + 2) * MULTIPLIER;
      column.withChoices |=
          column.value < 0 ? 0 : 1 << (2 * Math.min(option, 1) + Math.min(column.value, 1));
      if (column.dropped) {
        watched.remove(i);
        file.keep(column.position, false);
      }
    }
  }

  private void change(Column column, String cell, boolean sameSubject, ChoiceValues choices) {
    column.variesWithinASubject |= sameSubject;
    column.last = cell;
    column.value = column.values.indexOf(cell);
    if (column.value < 0 && !Cells.isMissingOrNan(cell)) {
      column.value = column.values.size();
      column.values.add(cell);
      column.holdsChoiceValues &= choices.meansSide(cell);
      column.dropped = column.values.size() > most;
    }
  }

  private Stream<Column> varying() {
    return all.values().stream()
        .filter(column -> !column.dropped && column.values.size() > 1 && !followsTheChoice(column));
  }

  /** In enough rows to tell, such a column is only the choice in other words. */
  private boolean followsTheChoice(Column column) {
    return rowsSeen >= 10 && (column.withChoices == 0b1001 || column.withChoices == 0b0110);
  }

  /**
   * With two options, the columns that look like a side. Of those that change together, only the
   * first.
   */
  List<Column> sides() {
    Set<Long> patterns = new HashSet<>();
    return varying()
        .filter(
            column ->
                most == 2
                    && (SIDE_NAME.matcher(column.name).matches()
                        || column.values.stream().allMatch(SIDE_WORD.asMatchPredicate())))
        .filter(column -> patterns.add(column.pattern))
        .toList();
  }

  /** With more options, the columns that look like their positions. */
  List<Column> positions() {
    return varying()
        .filter(
            column ->
                most > 2
                    && namesAPlace(column)
                    && column.values.stream().allMatch(value -> value.matches("[0-9.]+")))
        .toList();
  }

  /**
   * Two columns that always hold the two choice values, now one way round and now the other. Any
   * two flags may do that with numbers, so then their names must suit.
   */
  List<Column> names() {
    Map<Long, Column> byPattern = new HashMap<>();
    for (Column column : varying().toList()) {
      if (most == 2
          && column.holdsChoiceValues
          && column.variesWithinASubject
          && (namesAPlace(column)
              || !column.values.get(0).matches("(?i)[-0-9.]+|true|false|yes|no"))) {
        Column other = byPattern.putIfAbsent(column.pattern, column);
        if (other != null && !other.values.get(0).equals(column.values.get(0))) {
          return List.of(other, column);
        }
      }
    }
    return List.of();
  }

  private static boolean namesAPlace(Column column) {
    return SIDE_NAME.matcher(column.name).matches() || PLACE_NAME.matcher(column.name).matches();
  }
}
