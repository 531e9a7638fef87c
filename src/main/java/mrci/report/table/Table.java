package mrci.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.solver.Status;
import mrci.study.prediction.Estimated;

/**
 * A titled table. A cell is text, a {@link Term}, a number or a boolean, and NaN is an empty cell.
 *
 * @param name a name fit for a file
 * @param title the heading
 * @param note what a reader needs to know to read it
 * @param columns the columns
 * @param rows the rows, which may be computed as they are read
 * @param forReaders the table that a page or a paper shows, where that has other columns
 */
public record Table(
    String name,
    String title,
    String note,
    List<Column> columns,
    Iterable<List<Object>> rows,
    Optional<Table> forReaders) {
  /** A table that programs and readers get alike. */
  public Table(
      String name, String title, String note, List<Column> columns, Iterable<List<Object>> rows) {
    this(name, title, note, columns, rows, Optional.empty());
  }

  /** An empty cell. */
  public static final Object EMPTY = Double.NaN;

  /** The most columns that stand side by side on a page. */
  public static final int PAGE_COLUMNS = 8;

  private static final String STATUS = "status";

  /**
   * A column.
   *
   * @param key its name for programs
   * @param label its name for people
   * @param decimals the decimals that people see
   */
  public record Column(String key, String label, int decimals) {}

  /**
   * A text cell that programs and people know by different names.
   *
   * @param key what CSV and JSON hold
   * @param label what people see
   */
  public record Term(String key, String label) {}

  /**
   * A number with decimals of its own, in a column of different things.
   *
   * @param value what programs get
   * @param decimals the decimals that people see
   */
  public record Digits(double value, int decimals) {}

  /** Starts a table with a row for each item. */
  public static <T> Builder<T> of(String name, String title, Iterable<T> items) {
    return new Builder<>(name, title, items);
  }

  /** Tables of the same kind as one, with a last column that says which each row is from. */
  public static Table stacked(String key, Map<String, Table> parts) {
    Table first = parts.values().iterator().next();
    Map<String, Column> columns = new LinkedHashMap<>();
    parts
        .values()
        .forEach(part -> part.columns.forEach(column -> columns.putIfAbsent(column.key(), column)));
    List<List<Object>> rows = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          List<String> own = part.columns.stream().map(Column::key).toList();
          int[] places = columns.keySet().stream().mapToInt(own::indexOf).toArray();
          part.rows.forEach(
              row ->
                  rows.add(
                      Stream.concat(
                              Arrays.stream(places)
                                  .mapToObj(place -> place < 0 ? EMPTY : row.get(place)),
                              Stream.of(name))
                          .toList()));
        });
    return new Table(
        first.name,
        first.title,
        first.note,
        Stream.concat(columns.values().stream(), Stream.of(new Column(key, key, 0))).toList(),
        rows);
  }

  /** This table for programs, and another for readers. */
  public Table shownAs(Table other) {
    return new Table(name, title, note, columns, rows, Optional.of(other));
  }

  /**
   * This table in parts of at most so many columns, each of which begins with the first column. A
   * table of rules against rules is as wide as its library, and no page is.
   */
  public List<Table> panels(int most) {
    if (columns.size() <= most) {
      return List.of(this);
    }
    int parts = (columns.size() + most - 3) / (most - 1);
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                only(
                    IntStream.concat(
                            IntStream.of(0),
                            IntStream.range(
                                1 + part * (columns.size() - 1) / parts,
                                1 + (part + 1) * (columns.size() - 1) / parts))
                        .toArray()))
        .toList();
  }

  private Table only(int[] kept) {
    return new Table(
        name,
        title,
        note,
        Arrays.stream(kept).mapToObj(columns::get).toList(),
        rowList().stream().map(row -> Arrays.stream(kept).mapToObj(row::get).toList()).toList());
  }

  /** All rows at once. */
  public List<List<Object>> rowList() {
    List<List<Object>> list = new ArrayList<>();
    rows.forEach(list::add);
    return list;
  }

  /** Whether a column holds no text, and so is aligned to the right. */
  public boolean isNumeric(int column) {
    for (List<Object> row : rows) {
      if (!CellText.isNumber(row.get(column))) {
        return false;
      }
    }
    return true;
  }

  /**
   * This table for a reader: without empty columns, or a status column that says optimal
   * throughout.
   */
  public Table condensed() {
    if (forReaders.isPresent()) {
      return forReaders.get().condensed();
    }
    List<List<Object>> all = rowList();
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(
                column ->
                    all.stream()
                        .map(row -> row.get(column))
                        .anyMatch(
                            cell ->
                                !CellText.rounded(cell, 0).isEmpty()
                                    && !(columns.get(column).key().equals(STATUS)
                                        && cell.equals(Status.OPTIMAL.label()))))
            .toArray();
    return new Table(name, title, note, columns, all).only(kept);
  }

  /** Describes a table column by column. */
  public static final class Builder<T> {
    private static final int DEFAULT_DECIMALS = 4;

    private final String name;
    private final String title;
    private final Iterable<T> items;
    private final List<Column> columns = new ArrayList<>();
    private final List<Function<T, Object>> cells = new ArrayList<>();
    private final BitSet notForPrograms = new BitSet();
    private final BitSet notForReaders = new BitSet();

    private Builder(String name, String title, Iterable<T> items) {
      this.name = name;
      this.title = title;
      this.items = items;
    }

    /** Adds a column whose key is also its label. */
    public Builder<T> column(String key, Function<T, Object> cell) {
      return column(key, key, cell);
    }

    /** Adds a column. */
    public Builder<T> column(String key, String label, Function<T, Object> cell) {
      return column(key, label, DEFAULT_DECIMALS, cell);
    }

    /** Adds a column with the decimals that people see. */
    public Builder<T> column(String key, String label, int decimals, Function<T, Object> cell) {
      columns.add(new Column(key, label, decimals));
      cells.add(cell);
      return this;
    }

    /** Adds a column that stands only in the CSV file, and in what commands print. */
    public Builder<T> detail(String key, Function<T, Object> cell) {
      notForReaders.set(columns.size());
      return column(key, cell);
    }

    /** Adds a column that only a page or a paper shows. */
    public Builder<T> shown(String label, Function<T, Object> cell) {
      notForPrograms.set(columns.size());
      return column(label, label, cell);
    }

    /**
     * Adds an estimate. Readers see it in one cell, and programs get a column for each key: that of
     * the value, and perhaps those of the interval's ends.
     */
    public Builder<T> quoted(String label, Function<T, Quoted> cell, String... keys) {
      List<ToDoubleFunction<Estimated>> parts =
          List.of(Estimated::value, Estimated::low, Estimated::high);
      for (int i = 0; i < keys.length; i++) {
        ToDoubleFunction<Estimated> part = parts.get(i);
        detail(keys[i], item -> part.applyAsDouble(cell.apply(item).estimate()));
      }
      return shown(label, cell::apply);
    }

    /** Adds the column that says whether a row rests on proved values. */
    public Builder<T> status(Function<T, Status> status) {
      return column(STATUS, "Status", item -> status.apply(item).label());
    }

    /** The table, with a note for its readers. */
    public Table build(String note) {
      boolean alike = notForPrograms.isEmpty() && notForReaders.isEmpty();
      return without(
          notForPrograms,
          note,
          alike ? Optional.empty() : Optional.of(without(notForReaders, note, Optional.empty())));
    }

    private Table without(BitSet leftOut, String note, Optional<Table> forReaders) {
      List<Integer> kept =
          IntStream.range(0, columns.size())
              .filter(column -> !leftOut.get(column))
              .boxed()
              .toList();
      List<Function<T, Object>> own = kept.stream().map(cells::get).toList();
      return new Table(
          name, title, note, kept.stream().map(columns::get).toList(), () -> rows(own), forReaders);
    }

    private Iterator<List<Object>> rows(List<Function<T, Object>> cells) {
      Iterator<T> source = items.iterator();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return source.hasNext();
        }

        @Override
        public List<Object> next() {
          T item = source.next();
          List<Object> row = new ArrayList<>(cells.size());
          for (Function<T, Object> cell : cells) {
            row.add(cell.apply(item));
          }
          return row;
        }
      };
    }
  }
}
