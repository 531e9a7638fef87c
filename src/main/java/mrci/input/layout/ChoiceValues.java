package mrci.input.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Label;
import mrci.input.table.Names;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Reads the cells that name an option: a choice, or what one of the user's rules recommends. */
final class ChoiceValues {
  private static final int CACHED_SPELLINGS = 1000;

  private final Rows rows;
  private final Map<String, Integer> sides = new HashMap<>();
  private final Map<String, Integer> spellings = new HashMap<>();
  private final String expected;
  private final Map<List<String>, Names> names = new HashMap<>();

  /** Takes the comma-separated values that mean each side. */
  ChoiceValues(Rows rows, String left, String right) {
    this.rows = rows;
    this.expected = left + " for left and " + right + " for right";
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

  static ChoiceValues of(Rows rows, Mapping options) {
    if (options.has(Mapping.Key.LEFT_VALUE) != options.has(Mapping.Key.RIGHT_VALUE)) {
      throw new InputException(
          "Give both --left-value and --right-value, so that no other value is taken for a"
              + " choice.");
    }
    return new ChoiceValues(
        rows,
        options.get(Mapping.Key.LEFT_VALUE).orElse("left,L,A"),
        options.get(Mapping.Key.RIGHT_VALUE).orElse("right,R,B"));
  }

  /** The reason to leave out a row without a response, or null. */
  @Nullable String missing(int column) {
    String cell = rows.cell(column);
    return Cells.isMissing(cell) && !sides.containsKey(Cells.valueKey(cell))
        ? "with a missing response"
        : null;
  }

  /** The position of the option that a cell names. */
  int position(int column, List<String> options) {
    Label label = rows.label(column);
    List<String> texts =
        label == null
            ? List.of(rows.cell(column))
            : names
                .computeIfAbsent(
                    options,
                    listed -> new Names(listed.equals(Menu.SIDES) ? sides.keySet() : listed))
                .spellings(rows.cell(column), label);
    int byText = position(texts.get(0), options);
    int byLabel = texts.size() > 1 ? position(texts.get(1), options) : -1;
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
              + (options.equals(Menu.SIDES)
                  ? "Expected "
                      + expected
                      + ". Give the values with --left-value and --right-value, list named options"
                      + " with --options"
                  : "The options are " + String.join("|", options) + ". Correct it"));
    }
    return Math.max(byText, byLabel);
  }

  private int position(String text, List<String> options) {
    if (!options.equals(Menu.SIDES)) {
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
