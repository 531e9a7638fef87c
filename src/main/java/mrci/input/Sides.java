package mrci.input;

import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.layout.Layout;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;

/** Tells, row by row, whether the two options were shown the other way round from their mapping. */
final class Sides {
  private final Rows rows;
  private final List<RowFilter> conditions;
  private final int[] columns;
  private final int button;
  private long unknown;

  Sides(Rows rows, Layout layout, List<RowFilter> conditions, boolean screenSides) {
    Header header = rows.header();
    if (screenSides && !layout.name().startsWith("CPC")) {
      throw header.error(
          "--screen-sides is for CPC files, and this is "
              + layout.name()
              + ". Say where the sides are with --swap-where.");
    }
    if (!conditions.isEmpty() && layout.kind() == Dataset.Kind.ACTIVE_SETS) {
      throw header.error("an instance table has no sides. Drop --swap-where.");
    }
    this.rows = rows;
    this.conditions = conditions;
    this.columns =
        conditions.stream().mapToInt(condition -> header.column(condition.column())).toArray();
    this.button = screenSides ? header.column("Button") : -1;
  }

  boolean areGiven() {
    return button >= 0 || columns.length > 0;
  }

  /** Takes the row's menu as it is mapped, and the position of its choice there. */
  boolean areSwapped(Menu menu, int option) {
    if (button >= 0) {
      String pressed = rows.cell(button);
      if (!pressed.equalsIgnoreCase("L") && !pressed.equalsIgnoreCase("R")) {
        throw rows.error(
            button,
            "the side must be L or R. Correct it, or leave such rows out with "
                + RowFilter.excluding("Button", pressed)
                + ".");
      }
      return pressed.equalsIgnoreCase("L") != (option == 0);
    }
    if (menu.size() != 2) {
      throw rows.error(
          columns[0],
          "--swap-where is for menus of two options, and this has "
              + menu.size()
              + ". Give --position-columns.");
    }
    boolean swapped = true;
    boolean missing = false;
    for (int i = 0; i < columns.length; i++) {
      swapped &= conditions.get(i).keeps(rows, columns[i]);
      missing |= Cells.isMissingOrNan(rows.cell(columns[i]));
    }
    unknown += missing ? 1 : 0;
    return swapped;
  }

  Optional<String> note() {
    return Optional.of(
            "Warning: the column of --swap-where is empty in "
                + unknown
                + " of the rows that were used. If their sides are unknown, leave them out with"
                + " --where.")
        .filter(note -> unknown > 0);
  }
}
