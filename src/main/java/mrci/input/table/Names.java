package mrci.input.table;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that the user names for a column: in a filter, as choices, as a problem file's keys or
 * as the reference level. It holds the one rule for cells that have both a code and a label.
 */
public final class Names {
  private final Set<String> names;
  private final IdentityHashMap<ValueLabels, Boolean> meanLabels = new IdentityHashMap<>();

  /** Takes the values as the user wrote them. */
  public Names(Collection<String> names) {
    this.names = names.stream().map(Cells::valueKey).collect(Collectors.toSet());
  }

  /** The cell as these names speak of its whole column: by its label, or by its code. */
  String reading(String cell, @Nullable Label label) {
    if (label == null) {
      return cell;
    }
    return meanLabels.computeIfAbsent(label.column(), column -> column.areMeantBy(names))
        ? label.text()
        : label.code();
  }

  /**
   * Each text by which a cell may be named. Words cannot be taken for codes, so there both serve.
   */
  public List<String> spellings(String cell, @Nullable Label label) {
    return label == null || (label.column().areNumbers() && !Cells.isMissing(label.code()))
        ? List.of(reading(cell, label))
        : List.of(label.code(), label.text());
  }
}
