package mrci.input.table;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import org.jspecify.annotations.Nullable;

/** One {@code --where} condition: {@code COL=V1,V2} or {@code COL!=V}. */
public final class RowFilter {
  private final String option;
  private final String condition;
  private final String column;
  private final boolean negated;
  private final boolean repairs;
  private final Set<String> values = new LinkedHashSet<>();
  private final List<String> written;
  private final Set<String> matched = new HashSet<>();
  private @Nullable String lastCell;
  private @Nullable Label lastLabel;
  private final Names names;
  private boolean lastKept;

  /** {@code repairs} says whether numbers match in spite of floating-point noise. */
  public RowFilter(String option, String condition, boolean repairs) {
    this.option = option;
    this.repairs = repairs;
    int equals = condition.indexOf('=');
    this.condition = condition;
    this.negated = equals > 0 && condition.charAt(equals - 1) == '!';
    this.column =
        equals < 0 ? "" : Cells.clean(condition.substring(0, negated ? equals - 1 : equals));
    if (column.isEmpty()) {
      throw new InputException(
          option
              + " "
              + Cells.quote(condition)
              + " is not a condition. Write COL=V1,V2 or COL!=V.");
    }
    written = Cells.list(condition.substring(equals + 1)).stream().map(Cells::clean).toList();
    for (String value : written) {
      values.add(Cells.valueKey(value, repairs));
    }
    this.names = new Names(values);
  }

  /** The option that leaves out the rows with a value, ready to paste into a shell. */
  public static String excluding(String column, String value) {
    String condition = column + "!=" + value.replace(",", "\\,");
    boolean pastes = !column.contains("=") && condition.chars().noneMatch(Character::isISOControl);
    return pastes ? "--where '" + condition.replace("'", "'\\''") + "'" : "--where";
  }

  public String column() {
    return column;
  }

  public String reason() {
    return "failing --where " + condition;
  }

  /** Whether a cell of the current row passes. */
  public boolean keeps(Rows rows, int position) {
    String cell = rows.cell(position);
    Label label = rows.label(position);
    if (!cell.equals(lastCell) || !Objects.equals(label, lastLabel)) {
      if (label != null) {
        written.stream()
            .filter(label.column()::isMalformedDate)
            .findFirst()
            .ifPresent(
                value -> {
                  throw rows.error(
                      position,
                      "this column holds dates, and "
                          + Cells.quote(value)
                          + " is not one. Write it in the form "
                          + label.text()
                          + ".");
                });
      }
      List<String> listed =
          names.spellings(cell, label).stream()
              .map(text -> Cells.valueKey(text, repairs))
              .filter(values::contains)
              .toList();
      matched.addAll(listed);
      lastCell = cell;
      lastLabel = label;
      lastKept = listed.isEmpty() == negated;
    }
    return lastKept;
  }

  /** A value that no row has is most likely a typing error. */
  public Optional<String> unmatchedNote() {
    String unmatched =
        values.stream()
            .filter(value -> !matched.contains(value))
            .map(Cells::quote)
            .collect(Collectors.joining(", "));
    return unmatched.isEmpty()
        ? Optional.empty()
        : Optional.of(
            option + " " + condition + ": no row has " + unmatched + " in column " + column + ".");
  }
}
