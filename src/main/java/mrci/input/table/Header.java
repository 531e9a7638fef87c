package mrci.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.InputException;

/**
 * The column names of a table. It remembers which were asked for, so that readers can skip the
 * rest.
 */
public final class Header {
  /** The column of a format whose ids are unique only within a session. */
  public static final String SESSION = "@session";

  private static final int SHOWN_COLUMNS = 40;

  private final String file;
  private final long row;
  private final List<String> names;
  private final List<String> keys;
  private final boolean[] asked;

  /** The columns that were asked for, or all of them while rows are sampled. */
  private final boolean[] used;

  /** The file's own columns, which {@code #4} counts. */
  private final int ownColumns;

  private final Map<String, Integer> aliases = new HashMap<>();
  private final IntConsumer onUse;

  /** The names in one row of a file. */
  public Header(String file, long row, List<String> cells) {
    this(file, row, cells, cells.size(), column -> {});
  }

  private Header(String file, long row, List<String> cells, int ownColumns, IntConsumer onUse) {
    this.file = file;
    this.row = row;
    this.names = cells.stream().map(Cells::clean).toList();
    this.keys = names.stream().map(Cells::nameKey).toList();
    this.used = new boolean[names.size()];
    this.asked = new boolean[names.size()];
    this.ownColumns = ownColumns;
    this.onUse = onUse;
  }

  /** For a file without a header, whose data start at a row. */
  public static Header numbered(String file, long row, int columns) {
    return new Header(
        file, row, IntStream.rangeClosed(1, columns).mapToObj(column -> "#" + column).toList());
  }

  /**
   * These columns and more. {@code onAddedUse} hears when one of those is asked for.
   *
   * @param hides whether an earlier column of the same name is then known only by its position
   */
  Header with(List<String> added, boolean hides, IntConsumer onAddedUse) {
    List<String> all = new ArrayList<>(names);
    Set<String> hidden =
        hides ? added.stream().map(Cells::nameKey).collect(Collectors.toSet()) : Set.of();
    for (int column = 0; column < keys.size(); column++) {
      if (hidden.contains(keys.get(column))) {
        all.set(column, "#" + (column + 1));
      }
    }
    all.addAll(added);
    Header longer =
        new Header(
            file,
            row,
            all,
            ownColumns,
            column -> {
              if (column < names.size()) {
                use(column);
              } else {
                onAddedUse.accept(column - names.size());
              }
            });
    longer.aliases.putAll(aliases);
    return longer;
  }

  void alias(String name, int column) {
    aliases.putIfAbsent(Cells.nameKey(name), column);
  }

  /** The file as the user named it. */
  public String file() {
    return file;
  }

  /** The number of the header's row; 0 where the names stand in none, as in a data frame. */
  public long row() {
    return row;
  }

  /** The names, in order. */
  public List<String> names() {
    return names;
  }

  /** Whether a name, or a position such as {@code #4}, stands for a column. */
  public boolean has(String name) {
    return find(Cells.nameKey(name)) >= 0;
  }

  /** Whether a name is a position, such as {@code #4}. */
  public static boolean isPosition(String name) {
    return name.startsWith("#") && name.matches("#[0-9]{1,6}");
  }

  private int find(String key) {
    int column = key.isEmpty() ? -1 : keys.indexOf(key);
    if (column < 0 && isPosition(key)) {
      int position = Integer.parseInt(key.substring(1));
      return position <= ownColumns ? position - 1 : -1;
    }
    return column < 0 ? aliases.getOrDefault(key, -1) : column;
  }

  /** Whether a column was asked for. */
  public boolean isAsked(int column) {
    return column < asked.length && asked[column];
  }

  /** Makes readers keep every cell, or again only those that were asked for. */
  public void keepAll(boolean all) {
    for (int column = 0; column < used.length; column++) {
      used[column] = all || asked[column];
    }
  }

  /** Makes readers keep one column's cells, or again only if it was asked for. */
  public void keep(int column, boolean kept) {
    if (column < used.length) {
      used[column] = kept || asked[column];
    }
  }

  /** Whether no other column has a name. */
  public boolean isUnique(String name) {
    return keys.indexOf(Cells.nameKey(name)) == keys.lastIndexOf(Cells.nameKey(name));
  }

  /** Whether readers must keep a column's cells. */
  public boolean isUsed(int column) {
    return column < used.length && used[column];
  }

  void use(int column) {
    used[column] = true;
    asked[column] = true;
    onUse.accept(column);
  }

  /** The position of a column that must be there. */
  public int column(String name) {
    return column(name, header -> "");
  }

  /** The same, with advice for when it is not. */
  public int column(String name, Function<Header, String> advice) {
    String key = Cells.nameKey(name);
    int column = find(key);
    if (column < 0) {
      throw error(
          "there is no column " + Cells.quote(name) + ". " + describe() + advice.apply(this));
    }
    if (keys.indexOf(key) != keys.lastIndexOf(key)) {
      column = names.indexOf(name);
      if (column < 0 || column != names.lastIndexOf(name)) {
        throw error(
            "more than one column is named "
                + Cells.quote(name)
                + ". Rename one, or give its position, as in #"
                + (keys.indexOf(key) + 1)
                + (aliases.isEmpty() ? "." : "; or for a problem file, STEM#NAME."));
      }
    }
    use(column);
    return column;
  }

  /** The position of a column, or -1. */
  public int optionalColumn(String name) {
    return has(name) ? column(name) : -1;
  }

  /** The position of a column that nothing depends on, or -1 unless there is exactly one. */
  public int spareColumn(String name) {
    return isUnique(name) ? optionalColumn(name) : -1;
  }

  /** A sentence that lists the columns. */
  public String describe() {
    String shown =
        names.stream().limit(SHOWN_COLUMNS).map(Cells::quote).collect(Collectors.joining(", "));
    return "The header has "
        + shown
        + (names.size() > SHOWN_COLUMNS
            ? " and " + (names.size() - SHOWN_COLUMNS) + " more."
            : ".");
  }

  /** A fault of the header. */
  public InputException error(String problem) {
    return new InputException(file + (row > 0 ? ", row " + row : "") + ": " + problem);
  }
}
