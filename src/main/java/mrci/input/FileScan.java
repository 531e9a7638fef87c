package mrci.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.file.InputFile;
import mrci.input.layout.ChoiceValues;
import mrci.input.layout.Layout;
import mrci.input.layout.Layouts;
import mrci.input.layout.ModelColumns;
import mrci.input.layout.NumberReader;
import mrci.input.table.AddedColumns;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** One pass over a file, in which every row is either counted or left out for a stated reason. */
final class FileScan {
  private static final int CACHED_COUNTS = 10_000;
  private static final int CACHED_MENUS = 30_000;

  private final Rows rows;
  private final PersonColumns people;
  private final Tally tally;
  private final NumberReader numbers;
  private final Layout layout;
  private final Layout.Columns columns;
  private final List<RowFilter.Bound> filters;
  private final int byColumn;
  private final int strataColumn;

  /**
   * The rows with the columns domain and dominance, which follow from the lotteries, unless the
   * file has its own.
   */
  private final Rows described;

  private final Sides sides;
  private final ModelColumns models;
  private final boolean hasModels;

  /** Whether a choice already names a place on the screen. */
  private final boolean asShown;

  /** Null where the rows are read again to try a remedy. */
  private @Nullable ClueScan clues;

  private final int[] menuColumns;
  private final String[] menuCells;
  private final Map<List<String>, Tally.KnownMenu> menus = new HashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, long[]> leftOut = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private long rowsRead;

  // Consecutive rows mostly share their menu.

  private Tally.@Nullable KnownMenu menu;

  /** Reshapes a file's rows, and gathers clues from them. */
  static FileScan of(InputFile source, Rows file, Stages stages, Tally tally) throws IOException {
    NumberReader numbers = stages.numbers();
    FileScan scan =
        new FileScan(stages.reshaping().apply(file, source, numbers), numbers, stages, tally);
    Set<Integer> conditions = new HashSet<>(List.of(scan.byColumn, scan.strataColumn));
    scan.filters.forEach(filter -> conditions.addAll(filter.columns()));
    scan.clues =
        new ClueScan(
            tally.clues(),
            scan.rows,
            file.header(),
            scan.layout,
            numbers,
            conditions,
            scan.sides.areGiven() || scan.asShown || stages.namesLotteries());
    return scan;
  }

  /** Takes rows that have a choice each. */
  FileScan(Rows rows, NumberReader numbers, Stages stages, Tally tally) {
    this.numbers = numbers;
    this.rows = rows;
    this.tally = tally;
    this.layout = Layouts.of(rows, stages.mapping(rows.header()), numbers);
    this.columns = layout.columns();
    this.people = new PersonColumns(rows, columns, tally);
    Map<String, Supplier<String>> traits =
        new HashMap<>(Map.of("domain", () -> menu().trait(0), "dominance", () -> menu().trait(1)));
    traits
        .keySet()
        .removeIf(name -> layout.kind() != Dataset.Kind.LOTTERIES || rows.header().has(name));
    this.described = new AddedColumns(rows, traits, () -> {});
    this.byColumn = stages.by().map(described.header()::column).orElse(-1);
    this.strataColumn = stages.strata().map(described.header()::column).orElse(-1);
    this.filters = stages.filters().stream().map(filter -> filter.on(described)).toList();
    this.menuColumns = columns.menu().stream().mapToInt(Integer::intValue).toArray();
    this.menuCells = new String[menuColumns.length];
    this.sides = stages.sides(rows, layout, numbers);
    this.models = new ModelColumns(rows, layout, numbers);
    this.hasModels = !models.names().isEmpty();
    ChoiceValues values = layout.values();
    this.asShown = (values != null && values.areNames()) || stages.choicesArePositions();
  }

  void run() throws IOException {
    Header header = rows.header();
    tally.admit(layout, models.names(), header);
    while (rows.next()) {
      rowsRead++;
      String reason = countRow();
      if (reason != null) {
        leftOut.computeIfAbsent(reason, key -> new long[1])[0]++;
      }
    }

    numbers.finish(rows.suggestsDecimalComma());
    tally.addRules(layout.ownRules());
    tally.clues().unknownSides += sides.unknown();
  }

  FileSummary summary(String sha256) {
    notes.addAll(people.notes());
    notes.addAll(formatNotes(rows));
    notes.addAll(layout.notes());
    notes.addAll(models.notes());
    notes.addAll(numbers.notes());

    Map<String, Long> reasons = new TreeMap<>();
    leftOut.forEach((reason, count) -> reasons.put(reason, count[0]));
    return new FileSummary(
        rows.header().file(), layout.name(), rowsRead, reasons, List.copyOf(notes), sha256);
  }

  static List<String> formatNotes(Rows rows) {
    List<String> notes = new ArrayList<>(rows.notes());
    Header header = rows.header();
    if (header.row() > 1 && !header.names().get(0).matches("#1|" + Header.SESSION)) {
      notes.add(
          0, "the header is in row " + header.row() + ", and what stands above it was skipped.");
    }
    return notes;
  }

  /** Counts the current row, or returns the reason not to. */
  private @Nullable String countRow() {
    if (rows.repeatsHeader(columns.choice())
        && (rows.repeatsHeader(columns.subject())
            || rows.header().names().get(columns.subject()).startsWith("@"))) {
      return "repeating the header";
    }
    String failed = filters.isEmpty() ? null : filter();
    if (failed != null) {
      return failed;
    }
    String exclusion = layout.exclusion();
    if (exclusion != null) {
      // The subject is still registered, so that one who loses every row is named in a note.
      if (people.hasId()) {
        people.current();
      }
      if (byColumn >= 0 && !isDerived(byColumn)) {
        tally.levels().leaveOut(rows, byColumn, exclusion);
      }
      return exclusion;
    }
    Person person = people.current();
    Subject.Builder chooser = person.choices();
    long count = count();
    if (count == 0) {
      return "with a count of 0";
    }
    Tally.KnownMenu known = menu();
    int option = layout.choice(known.menu);
    List<Integer> order = sides.areGiven() ? sides.order(known.menu, option) : List.of();
    if (!order.isEmpty()) {
      known = tally.reordered(known, order, asShown);
      option = asShown ? option : order.indexOf(option);
    }
    try {
      known = tally.judged(known);
    } catch (InputException e) {
      throw new InputException(
          rows.header().file() + ", row " + rows.row() + ": " + e.getMessage(), e);
    }
    if (clues != null) {
      clues.observe(person.id(), known.menu, option, count);
    }
    if (count > Limits.OBSERVATIONS - chooser.observations()) {
      throw rows.error(
          Math.max(columns.count(), 0),
          "this takes the subject beyond the limit of "
              + Limits.OBSERVATIONS
              + " choices. Dividing all of a subject's counts by one number leaves the MRCI as it"
              + " is.");
    }
    if ((known.chosen >>> option & 1) == 0) {
      tally.noteOrigin(known, option, rows.location(columns.choice()), rows.row(), person.id());
    }
    add(chooser, known.menu, option, order, count);
    Levels.Level group = byColumn < 0 ? null : tally.levels().find(described, byColumn);
    if (group != null) {
      add(group.choices(person), known.menu, option, order, count);
      Levels.Level stratum = strataColumn < 0 ? null : tally.strata().find(described, strataColumn);
      if (stratum != null) {
        add(stratum.choices(group, person), known.menu, option, order, count);
      }
    }
    return null;
  }

  private void add(
      Subject.Builder choices, Menu shown, int option, List<Integer> order, long count) {
    choices.add(shown, option, count);
    if (hasModels) {
      models.give(choices, shown, order, count);
    }
  }

  private boolean isDerived(int column) {
    return column >= rows.header().names().size();
  }

  /** A cell that cannot be read is no fault in a row that another filter leaves out. */
  private @Nullable String filter() {
    RowFilter.Bound failed = null;
    InputException fault = null;
    for (int i = 0; i < filters.size(); i++) {
      try {
        // A row that is left out anyway need not have lotteries.
        boolean moot =
            filters.get(i).lastColumn() >= rows.header().names().size()
                && (failed != null || layout.exclusion() != null);
        if (!moot && !filters.get(i).holds() && failed == null) {
          failed = filters.get(i);
        }
      } catch (InputException e) {
        fault = e;
      }
    }
    if (failed == null && fault != null) {
      throw fault;
    }
    return failed == null ? null : failed.reason();
  }

  private long count() {
    if (columns.count() < 0) {
      return 1;
    }
    String cell = rows.cell(columns.count());
    Long count = counts.get(cell);
    if (count == null) {
      count = numbers.whole(cell, 0, Limits.OBSERVATIONS, () -> rows.location(columns.count()));
      if (counts.size() < CACHED_COUNTS) {
        counts.put(cell, count);
      }
    }
    return count;
  }

  private Tally.KnownMenu menu() {
    boolean changed = false;
    for (int i = 0; i < menuColumns.length; i++) {
      String cell = rows.cell(menuColumns[i]);
      if (!cell.equals(menuCells[i])) {
        menuCells[i] = cell;
        changed = true;
      }
    }
    if (menu == null || changed) {
      if (menus.size() > CACHED_MENUS) {
        menus.clear();
      }
      menu =
          menus.computeIfAbsent(
              List.of(menuCells),
              key -> {
                Tally.KnownMenu known = tally.share(layout.menu());
                if (clues != null) {
                  clues.observeMenu();
                }
                return known;
              });
    }
    return menu;
  }
}
