package mrci.input.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Label;
import mrci.input.table.Names;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Reads the cells that name an option: a choice, or what one of the user's rules recommends. */
public final class ChoiceValues {
  private static final int CACHED_SPELLINGS = 1000;
  private static final List<String> ALL_PLACES = Collections.nCopies(Menu.MAX_LOTTERIES, "");

  private final Rows rows;
  private final Map<String, Integer> sides = new HashMap<>();
  private final Map<String, Integer> spellings = new HashMap<>();
  private final String expected;
  private final Map<List<String>, Names> names = new HashMap<>();

  private final List<Integer> nameColumns;

  /** Beside a list of lotteries, the column that lists each row's choice values; or -1. */
  private final int listColumn;

  /** Whether the values stand for the places in a list of lotteries, and not for two sides. */
  private final boolean listed;

  private @Nullable Supplier<List<Integer>> filledPlaces;
  private Supplier<List<String>> rowOptions = this::namesShown;

  /** Takes the comma-separated values that mean each side. */
  ChoiceValues(Rows rows, String left, String right, Mapping options) {
    this(
        rows,
        options,
        false,
        left
            + " for left and "
            + right
            + " for right. Give the values with --left-value and --right-value, list named options"
            + " with --options");
    for (String value : Cells.list(left)) {
      sides.put(Cells.valueKey(value), 0);
    }
    for (String value : Cells.list(right)) {
      if (Objects.equals(sides.put(Cells.valueKey(value), 1), 0)) {
        throw new InputException(
            "--left-value and --right-value both have "
                + Cells.quote(value)
                + ". A value can mean only one side.");
      }
    }
  }

  /** For a list of lotteries. Their values are {@code given}, or else 1, 2, 3... and A, B, C... */
  static ChoiceValues ofList(Rows rows, Mapping options, int lotteries, List<String> given) {
    if (options.has(Mapping.Key.LEFT_VALUE)
        || options.has(Mapping.Key.RIGHT_VALUE)
        || (!given.isEmpty() && given.size() != lotteries)) {
      throw rows.header()
          .error(
              "there are "
                  + lotteries
                  + " lotteries. Give the choice value of each with --options, as in 'A|B|C', and"
                  + " no --left-value or --right-value.");
    }
    ChoiceValues values =
        new ChoiceValues(
            rows,
            options,
            true,
            given.isEmpty()
                ? "1 to "
                    + lotteries
                    + ", or A, B, C... Give other values with --options, as in '0|1|2'"
                    + options
                        .get(Mapping.Key.LOTTERY_NAMES)
                        .map(
                            columns ->
                                ". If a choice is a lottery's name, give --choice-names " + columns)
                        .orElse("")
                : String.join("|", given) + ". Correct it");
    for (int option = 0; option < lotteries; option++) {
      values.sides.put(
          Cells.valueKey(given.isEmpty() ? String.valueOf(option + 1) : given.get(option)), option);
      if (given.isEmpty() && option < 26) {
        values.sides.put(Cells.valueKey(Character.toString('A' + option)), option);
      }
      if (given.isEmpty() && lotteries == 2) {
        values.sides.put(Menu.SIDES.get(option), option);
      }
    }
    return values;
  }

  private ChoiceValues(Rows rows, Mapping options, boolean listed, String expected) {
    this.rows = rows;
    this.listed = listed;
    this.listColumn =
        listed && !options.has(Mapping.Key.OPTIONS) && !options.has(Mapping.Key.LOTTERY)
            ? rows.header().optionalColumn("options")
            : -1;
    this.nameColumns =
        options.get(Mapping.Key.CHOICE_NAMES).stream()
            .flatMap(list -> Cells.list(list).stream())
            .map(name -> rows.header().column(name))
            .toList();
    if (options.has(Mapping.Key.CHOICE_NAMES)
        && (nameColumns.size() < 2 || Set.copyOf(nameColumns).size() < nameColumns.size())) {
      throw new InputException(
          "--choice-names needs a different column for each option, as in shown_left,shown_right.");
    }
    this.expected = expected;
  }

  static ChoiceValues of(Rows rows, Mapping options) {
    if (options.has(Mapping.Key.LEFT_VALUE) != options.has(Mapping.Key.RIGHT_VALUE)) {
      throw new InputException(
          "Give both --left-value and --right-value, so that no other value is taken for a"
              + " choice.");
    }
    return new ChoiceValues(
        rows,
        options.get(Mapping.Key.LEFT_VALUE).orElse("left,L,A"),
        options.get(Mapping.Key.RIGHT_VALUE).orElse("right,R,B"),
        options);
  }

  List<Integer> nameColumns() {
    return listColumn < 0 ? nameColumns : List.of(listColumn);
  }

  /** Whether choices are read by the names of the options as they were shown. */
  public boolean areNames() {
    return !nameColumns.isEmpty();
  }

  /** Whether a text is one of the values that mean a side. */
  public boolean meansSide(String text) {
    return sides.containsKey(Cells.valueKey(text));
  }

  /** The names of the current row's options, in the order shown. */
  List<String> names() {
    List<String> shown = new ArrayList<>(nameColumns.stream().map(this::shown).toList());
    // Empty cells at the end make a smaller menu.
    while (shown.size() > 2 && Cells.isMissing(shown.get(shown.size() - 1))) {
      shown.remove(shown.size() - 1);
    }
    for (int i = 0; i < shown.size(); i++) {
      String key = Cells.valueKey(shown.get(i));
      if (Cells.isMissing(key)
          || shown.subList(0, i).stream().map(Cells::valueKey).anyMatch(key::equals)) {
        throw rows.error(
            nameColumns.get(i),
            "each option needs a name of its own. Correct it, or leave such rows out with"
                + " --where.");
      }
    }
    return shown;
  }

  private String shown(int column) {
    Label label = rows.label(column);
    return label == null ? rows.cell(column) : label.text();
  }

  /** From now on, values name the places of a row, of which only some hold a lottery. */
  void skipEmptyPlaces(Supplier<List<Integer>> filled) {
    filledPlaces = filled;
  }

  /** The position of the option that a cell names, among those of a menu. */
  int position(int column, Menu menu) {
    if (filledPlaces != null) {
      List<Integer> filled = filledPlaces.get();
      int option =
          filled.indexOf(
              areNames()
                  ? position(column, nameColumns.stream().map(this::shown).toList(), true)
                  : position(column, listed ? ALL_PLACES : Menu.SIDES, false));
      if (option < 0) {
        throw unknown(column, "That place is empty in this row. Correct it");
      }
      return option;
    }
    if (!areNames() && listColumn < 0) {
      return position(column, menu.options(), false);
    }
    List<String> shown =
        areNames()
            ? names()
            : MappedLayout.split(rows.cell(listColumn), () -> rows.location(listColumn));
    if (shown.size() != menu.size()) {
      throw rows.error(
          column,
          (areNames() ? "--choice-names" : "the column options")
              + " gives "
              + shown.size()
              + " names, and this menu has "
              + menu.size()
              + " options. Give a name for each.");
    }
    return position(column, shown, true);
  }

  /** The reason to leave out a row without a response, or null. */
  @Nullable String missing(int column) {
    return isEmpty(column) && !meansSide(rows.cell(column)) ? "with a missing response" : null;
  }

  /** Whether a cell names nothing. None does name an option of the row that is called so. */
  boolean isEmpty(int column) {
    String cell = rows.cell(column);
    return Cells.isMissing(cell)
        || (Cells.mayBeAName(cell)
            && !meansSide(cell)
            && rowOptions.get().stream()
                .map(Cells::valueKey)
                .noneMatch(Cells.valueKey(cell)::equals));
  }

  /** Takes the names of each row's options, where those are no lotteries. */
  void useOptions(Supplier<List<String>> options) {
    rowOptions = options;
  }

  private List<String> namesShown() {
    return listColumn < 0
        ? nameColumns.stream().map(this::shown).toList()
        : List.of(rows.peek(listColumn).split("\\|", -1));
  }

  private int position(int column, List<String> options, boolean named) {
    boolean bySide = !named && (listed || options.equals(Menu.SIDES));
    Label label = rows.label(column);
    // Almost every row of a large file takes this way.
    int plain = bySide && label == null ? position(rows.cell(column), options, true) : -1;
    if (plain >= 0 && plain < options.size()) {
      return plain;
    }
    List<String> texts =
        label == null
            ? List.of(rows.cell(column))
            : names
                .computeIfAbsent(options, own -> new Names(bySide ? sides.keySet() : own))
                .spellings(rows.cell(column), label);
    int byText = position(texts.get(0), options, bySide);
    int byLabel = texts.size() > 1 ? position(texts.get(1), options, bySide) : -1;
    if (byText >= 0 && byLabel >= 0 && byText != byLabel) {
      throw rows.error(
          column,
          "this code means one option, and its label "
              + Cells.quote(texts.get(1))
              + " another. Give only codes, or only labels, in --left-value and --right-value.");
    }
    if (byText < 0 && byLabel < 0) {
      throw unknown(
          column,
          (label == null
                  ? ""
                  : "Its code is "
                      + label.code()
                      + ", and its label is "
                      + Cells.quote(label.text())
                      + ". ")
              + (bySide
                  ? "Expected " + expected
                  : "The options are " + String.join("|", options) + ". Correct it"));
    }
    if (Math.max(byText, byLabel) >= options.size()) {
      throw unknown(column, "This row has only " + options.size() + " lotteries. Correct it");
    }
    return Math.max(byText, byLabel);
  }

  private int position(String text, List<String> options, boolean bySide) {
    if (!bySide) {
      return options.stream().map(Cells::valueKey).toList().indexOf(Cells.valueKey(text));
    }
    Integer side = spellings.get(text);
    if (side == null) {
      side = sides.getOrDefault(Cells.valueKey(text), -1);
      if (spellings.size() < CACHED_SPELLINGS) {
        spellings.put(text, side);
      }
    }
    return side;
  }

  private InputException unknown(int column, String remedy) {
    return rows.error(
        column,
        "unknown choice. "
            + remedy
            + ", or leave such rows out with "
            + RowFilter.excluding(rows.header().names().get(column), rows.cell(column))
            + ".");
  }
}
