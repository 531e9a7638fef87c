package mrci.input;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.layout.Layout;
import mrci.input.layout.Layouts;
import mrci.input.layout.NumberReader;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.apache.commons.math3.fraction.BigFraction;

/** Tells, row by row, the order in which the mapped options were shown. */
final class Sides {
  private static final List<Integer> AS_MAPPED = List.of(0, 1);
  private static final List<Integer> SWAPPED = List.of(1, 0);

  private final Rows rows;
  private final NumberReader numbers;
  private final List<RowFilter.Bound> conditions;
  private final int[] columns;
  private final int[] positions;

  /** With --screen-sides: the side that was pressed in CPC, or where A was in BBS; or else -1. */
  private final int button;

  private final int upDown;
  private long unknown;

  Sides(
      Rows rows,
      Layout layout,
      NumberReader numbers,
      List<RowFilter> conditions,
      boolean screenSides,
      List<String> positions) {
    Header header = rows.header();
    boolean bbs = layout.name().equals(Layouts.BBS_NAME);
    if (screenSides && !bbs && !layout.name().startsWith("CPC")) {
      throw header.error(
          "--screen-sides is for CPC and BBS files, and this is "
              + layout.name()
              + ". Say where the sides are with --swap-where.");
    }
    if (conditions.size() + positions.size() > 0 && layout.kind() == Dataset.Kind.ACTIVE_SETS) {
      throw header.error(
          "an instance table has no sides. Drop "
              + (positions.isEmpty() ? "--swap-where." : "--position-columns."));
    }
    if (!positions.isEmpty() && layout.lotteries() > 0 && positions.size() != layout.lotteries()) {
      throw header.error(
          "--position-columns has "
              + positions.size()
              + " columns, and "
              + layout.lotteries()
              + " lotteries are mapped. Give a column for each.");
    }
    this.rows = rows;
    this.numbers = numbers;
    this.conditions = conditions.stream().map(condition -> condition.on(rows)).toList();
    this.columns =
        this.conditions.stream()
            .flatMap(condition -> condition.columns().stream())
            .mapToInt(column -> column)
            .toArray();
    this.positions = positions.stream().mapToInt(header::column).toArray();
    this.button = screenSides && !bbs ? header.column("Button") : -1;
    this.upDown = screenSides && bbs ? header.column("UpDown") : -1;
  }

  boolean areGiven() {
    return button >= 0 || upDown >= 0 || columns.length > 0 || positions.length > 0;
  }

  /**
   * For each place on the screen, the mapped option that was there. Takes the row's menu as it is
   * mapped, and the position of its choice there.
   */
  List<Integer> order(Menu menu, int option) {
    if (positions.length > 0) {
      return byPosition(menu);
    }
    return areSwapped(menu, option) ? SWAPPED : AS_MAPPED;
  }

  private List<Integer> byPosition(Menu menu) {
    if (menu.size() > positions.length) {
      throw rows.error(
          positions[0],
          "--position-columns has "
              + positions.length
              + " columns, and this menu has "
              + menu.size()
              + " options. Give a column for each.");
    }
    SortedMap<BigFraction, Integer> shown = new TreeMap<>();
    for (int option = 0; option < menu.size(); option++) {
      int column = positions[option];
      if (Cells.isMissingOrNan(rows.cell(column))
          || shown.put(numbers.amount(rows.cell(column), () -> rows.location(column)), option)
              != null) {
        throw rows.error(
            column,
            "each option needs a position of its own. Correct it, or leave such rows out with"
                + " --where.");
      }
    }
    return List.copyOf(shown.values());
  }

  private boolean areSwapped(Menu menu, int option) {
    if (button >= 0) {
      return isSecond(button, "L", "R") == (option == 0);
    }
    if (upDown >= 0) {
      return isSecond(upDown, "1", "2");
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
    for (RowFilter.Bound condition : conditions) {
      swapped &= condition.holds();
    }
    for (int column : columns) {
      missing |= Cells.isMissingOrNan(rows.cell(column));
    }
    unknown += missing ? 1 : 0;
    return swapped;
  }

  private boolean isSecond(int column, String first, String second) {
    String cell = rows.cell(column);
    String side = cell.length() == 1 ? cell : Cells.valueKey(cell);
    if (!side.equalsIgnoreCase(first) && !side.equalsIgnoreCase(second)) {
      throw rows.error(
          column,
          "the side must be "
              + first
              + " or "
              + second
              + ". Correct it, or leave such rows out with "
              + RowFilter.excluding(rows.header().names().get(column), cell)
              + ".");
    }
    return side.equalsIgnoreCase(second);
  }

  /** The rows so far in which a column of the conditions was empty. */
  long unknown() {
    return unknown;
  }
}
