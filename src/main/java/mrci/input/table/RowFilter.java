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

/**
 * One condition on rows. {@code COL=V1,V2} and {@code COL!=V} compare a column with values, and
 * {@code COL==COL2} and {@code COL!==COL2} with another column. It serves every file of a study.
 */
public final class RowFilter {
  private final String option;
  private final String condition;
  private final String column;
  private final @Nullable String otherColumn;
  private final boolean negated;
  private final boolean repairs;
  private final Set<String> values = new LinkedHashSet<>();
  private final List<String> written;
  private final Names names;
  private final Set<String> matched = new HashSet<>();
  private boolean columnsAgreed;
  private boolean columnsDiffered;
  private boolean valueNamesAColumn;
  private @Nullable String lastCell;
  private @Nullable Label lastLabel;
  private boolean lastListed;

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
              + " is not a condition. Write COL=V1,V2 or COL!=V; or to compare two columns,"
              + " COL==COL2.");
    }
    String rest = condition.substring(equals + 1);
    this.otherColumn =
        rest.length() > 1 && rest.startsWith("=") ? Cells.clean(rest.substring(1)) : null;
    written =
        otherColumn != null ? List.of() : Cells.list(rest).stream().map(Cells::clean).toList();
    for (String value : written) {
      values.add(Cells.valueKey(value, repairs));
    }
    this.names = new Names(values);
  }

  /** The option that leaves out the rows with a value, ready to paste into a shell. */
  public static String excluding(String column, String value) {
    String condition = column + "!=" + value.replace(",", "\\,");
    boolean pastes = !column.contains("=") && condition.chars().noneMatch(Character::isISOControl);
    return pastes ? "--where " + quoted(condition) : "--where";
  }

  private static String quoted(String condition) {
    return "'" + condition.replace("'", "'\\''") + "'";
  }

  /** This condition on the rows of one file. */
  public Bound on(Rows rows) {
    return new Bound(rows);
  }

  /** The condition, with the positions of its columns in one file. */
  public final class Bound {
    private final Rows rows;
    private final int position;
    private final int other;

    private Bound(Rows rows) {
      this.rows = rows;
      Header header = rows.header();
      this.position = header.column(column);
      this.other =
          otherColumn == null
              ? -1
              : header.column(
                  otherColumn,
                  unused ->
                      " In "
                          + option
                          + " "
                          + condition
                          + ", == compares two columns. To compare with a value, write a single"
                          + " =.");
      valueNamesAColumn |= written.size() == 1 && header.has(written.get(0));
    }

    /** The one or two columns that it reads. */
    public List<Integer> columns() {
      return other < 0 ? List.of(position) : List.of(position, other);
    }

    /** The one of those that stands last. */
    public int lastColumn() {
      return Math.max(position, other);
    }

    /** Why a row that fails it is left out. */
    public String reason() {
      return "failing " + option + " " + condition;
    }

    /** Whether the current row meets it. */
    public boolean holds() {
      return (other < 0 ? isListed() : columnsAgree()) != negated;
    }

    /** Two columns may give one label different codes, so labels that both have decide. */
    private boolean columnsAgree() {
      Label first = rows.label(position);
      Label second = rows.label(other);
      boolean agree =
          (first != null && second != null && second.column().has(first.text()))
              ? same(first.text(), second.text())
              : same(value(position), value(other))
                  || (first != null && same(first.text(), value(other)))
                  || (second != null && same(value(position), second.text()));
      columnsAgreed |= agree;
      columnsDiffered |= !agree;
      return agree;
    }

    private String value(int at) {
      Label label = rows.label(at);
      return label == null ? rows.cell(at) : label.value();
    }

    private boolean same(String first, String second) {
      return first.equals(second)
          || Cells.valueKey(first, repairs).equals(Cells.valueKey(second, repairs));
    }

    private boolean isListed() {
      String cell = rows.cell(position);
      Label label = rows.label(position);
      if (!cell.equals(lastCell) || !Objects.equals(label, lastLabel)) {
        for (String value : written) {
          if (label != null && label.column().isMalformedDate(value)) {
            throw rows.error(
                position,
                "this column holds dates, and "
                    + Cells.quote(value)
                    + " is not one. Write it in the form "
                    + label.text()
                    + ".");
          }
        }
        List<String> listed =
            names.spellings(cell, label).stream()
                .map(text -> Cells.valueKey(text, repairs))
                .filter(values::contains)
                .toList();
        matched.addAll(listed);
        lastCell = cell;
        lastLabel = label;
        lastListed = !listed.isEmpty();
      }
      return lastListed;
    }
  }

  /** Whether no row had any of its values; with two columns, whether it held in no row. */
  public boolean matchedNothing() {
    return otherColumn == null ? matched.isEmpty() : !(negated ? columnsDiffered : columnsAgreed);
  }

  /** A value that no row has is most likely a typing error. */
  public Optional<String> unmatchedNote() {
    String unmatched =
        values.stream()
            .filter(value -> !matched.contains(value))
            .map(Cells::quote)
            .collect(Collectors.joining(", "));
    String start = option + " " + condition + ": ";
    if (otherColumn != null && matchedNothing()) {
      return Optional.of(start + "these columns " + (negated ? "differ" : "agree") + " in no row.");
    }
    return unmatched.isEmpty()
        ? Optional.empty()
        : Optional.of(start + "no row has " + unmatched + " in column " + column + ".");
  }

  /** What to do about a condition that matched nothing. */
  public String remedy() {
    return valueNamesAColumn
        ? "To compare the two columns, give "
            + option
            + " "
            + quoted(column + (negated ? "!==" : "==") + written.get(0))
            + " instead."
        : "Correct the condition, or drop it.";
  }
}
