package mrci.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.layout.ChoiceValues;
import mrci.input.layout.Layout;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Rows;

/**
 * Watches the columns that the mapping does not use, through all files, for those with few values.
 * They may say where the lotteries were shown, or which amounts are losses.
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

  /** Gains, losses, mixed lotteries and catch trials. */
  private static final int MOST_FRAMES = 4;

  /** A column that has had only a few values. */
  static final class Column {
    final String name;

    /** How an option names it: by position, if another column has its name. */
    final String address;

    /** In the order in which they appeared. */
    final List<String> values = new ArrayList<>();

    private int position;
    private final Map<Header, Integer> positions = new HashMap<>();

    /** Whether it filters or groups the rows, so that the user knows of it. */
    private boolean known;

    /** Among the steps from one row of a subject to their next, those at which it changed. */
    private long changes;

    private String last = "";
    private int value = -1;
    private boolean dropped;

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

    /** Its value in a kept row; an empty string if that row's file lacks it. */
    String in(RowSample.Row row) {
      int at = positions.getOrDefault(row.file().header(), -1);
      Label label = row.label(at);
      return label == null ? row.cell(at) : label.text();
    }

    /** The condition that it has a value. */
    String is(String wanted) {
      return address + "=" + wanted.replace(",", "\\,");
    }

    /** Whether its name or its values speak of sides. */
    boolean speaksOfSides() {
      return SIDE_NAME.matcher(name).matches()
          || values.stream().allMatch(SIDE_WORD.asMatchPredicate());
    }

    /** Whether its values are like the coordinates 200 and -200. Signs are 1 and -1. */
    boolean holdsCoordinates() {
      return values.size() == 2
          && values.stream().anyMatch(value -> !value.equals("1") && values.contains("-" + value));
    }

    boolean holdsChoiceValues() {
      return holdsChoiceValues;
    }
  }

  private final Map<String, Column> all = new LinkedHashMap<>();
  private final List<Column> watched = new ArrayList<>();
  private int most = 2;
  private long rowsSeen;
  private long steps;
  private String lastId = "";

  /**
   * Starts on a file. {@code file} is its own header, before any reshaping, and {@code conditions}
   * are the columns that filter or group its rows.
   */
  void watch(Rows rows, Header file, Layout layout, Set<Integer> conditions) {
    Header header = rows.header();
    most = Math.max(2, layout.lotteries());
    watched.clear();
    for (int position = 0; position < header.names().size(); position++) {
      String name = header.names().get(position);
      boolean known = header.isAsked(position) || file.isAsked(position);
      boolean mapped =
          position == layout.columns().choice() || layout.lotteryColumns().contains(position);
      if ((!known || (conditions.contains(position) && !mapped))
          && !name.matches("(?i)@.*|.*hand.*|")) {
        String address = header.isUnique(name) ? name : "#" + (position + 1);
        Column column = all.computeIfAbsent(address, unused -> new Column(name, address));
        column.position = position;
        column.positions.put(header, position);
        column.known = known;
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
    steps += sameSubject ? 1 : 0;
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
    column.changes += sameSubject ? 1 : 0;
    column.last = cell;
    column.value = column.values.indexOf(cell);
    if (column.value < 0 && !Cells.isMissingOrNan(cell)) {
      column.value = column.values.size();
      column.values.add(cell);
      column.holdsChoiceValues &= choices.meansSide(cell);
      column.dropped = column.values.size() > Math.max(most, MOST_FRAMES);
    }
  }

  List<Integer> watchedPositions() {
    return watched.stream().map(column -> column.position).toList();
  }

  /** The columns that may mark the rows with losses. */
  List<Column> frames() {
    return all.values().stream()
        .filter(
            column ->
                !column.dropped && column.values.size() <= MOST_FRAMES && !followsTheChoice(column))
        .toList();
  }

  private Stream<Column> varying() {
    return all.values().stream()
        .filter(column -> !column.dropped && !column.known && !followsTheChoice(column))
        .filter(column -> column.values.size() > 1 && column.values.size() <= most);
  }

  /** In enough rows to tell, such a column is only the choice in other words. */
  private boolean followsTheChoice(Column column) {
    return rowsSeen >= 10 && (column.withChoices == 0b1001 || column.withChoices == 0b0110);
  }

  /**
   * With two options, the columns that look like a side: by their words, or by changing from trial
   * to trial as a coin does. Of those that change together, only the first.
   *
   * @param drawn whether the rest of a column's behaviour suits a side that was drawn for each
   *     trial
   */
  List<Column> sides(Predicate<Column> drawn) {
    Set<Long> patterns = new HashSet<>();
    return varying()
        .filter(
            column ->
                most == 2 && (column.speaksOfSides() || (flips(column) && drawn.test(column))))
        .sorted(Comparator.comparing(column -> !column.speaksOfSides()))
        .filter(column -> patterns.add(column.pattern))
        .toList();
  }

  /** Blocks and sessions change seldom, or in a sorted file at every step. */
  private boolean flips(Column column) {
    return column.changes > 0 && 4 * column.changes >= steps && 4 * column.changes <= 3 * steps;
  }

  /** With more options, the columns that look like their positions. */
  List<Column> positions() {
    return varying()
        .filter(
            column ->
                most > 2 && column.values.stream().allMatch(value -> value.matches("-?[0-9.]+")))
        .collect(
            Collectors.groupingBy(
                column -> namesAPlace(column) ? Set.of() : Set.copyOf(column.values),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        // Without such names, there must be one for each option, all with the same values.
        .filter(
            alike ->
                alike.getKey().isEmpty()
                    || (alike.getKey().size() == most && alike.getValue().size() == most))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(List.of());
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
          && column.changes > 0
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
