package mrci.input.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import mrci.choice.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The used cells of one row, kept after the cursor has moved on. A faulty cell fails when it is
 * read.
 */
final class Snapshot {
  private final Header header;
  private final long row;
  private final long blanksBefore;
  private final String[] cells;
  private final Map<Integer, Label> labels = new HashMap<>(0);
  private final Map<Integer, String> faults = new HashMap<>(0);

  Snapshot(Rows rows) {
    header = rows.header();
    row = rows.row();
    blanksBefore = rows.blanksBefore();
    cells = new String[header.names().size()];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = "";
      if (header.isUsed(column)) {
        try {
          cells[column] = rows.cell(column);
        } catch (InputException e) {
          faults.put(column, String.valueOf(e.getMessage()));
        }
        Label label = rows.label(column);
        if (label != null) {
          labels.put(column, label);
        }
      }
    }
  }

  long row() {
    return row;
  }

  long blanksBefore() {
    return blanksBefore;
  }

  String peek(int column) {
    return cells[column];
  }

  String cell(int column) {
    if (!faults.isEmpty() && faults.containsKey(column)) {
      throw new InputException(faults.get(column));
    }
    return cells[column];
  }

  @Nullable Label label(int column) {
    return labels.isEmpty() ? null : labels.get(column);
  }

  String location(int column) {
    return Rows.location(header, row, column, cells[column]);
  }

  boolean anyCell(Predicate<String> condition) {
    return Arrays.stream(cells).anyMatch(condition);
  }
}
