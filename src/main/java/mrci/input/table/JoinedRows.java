package mrci.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Adds the columns of each row's problem, or of its subject. A row without one fails only when
 * those are read, so that a filter can leave it out first.
 */
public final class JoinedRows extends Step {
  /** As the only key: a subject's n-th row has the n-th problem. */
  public static final String ORDER = "@order";

  /** The problem files' own column of names, if they have one. */
  public static final String PROBLEM_NAME = "@problem";

  /** In a subject file, these names must not be taken for the columns of a layout. */
  private static final List<String> LAYOUT_COLUMNS =
      List.of("subject", "problem", "left", "right", "options", "choice", "count", "active");

  /** A key's name among the choices, and among the problems. */
  public record Key(String own, String other) {
    /** Reads {@code COL[=COL],...}. */
    public static List<Key> parse(String join) {
      return Stream.of(join.split(",", -1))
          .map(key -> key.split("=", 2))
          .map(names -> new Key(Cells.clean(names[0]), Cells.clean(names[names.length - 1])))
          .toList();
    }
  }

  private final Header header;
  private final LookupTable table;
  private final List<Key> keys;
  private final int[] keyColumns;
  private final int subject;

  /** Where ids are unique only within a session or a lab, its column; or -1. */
  private final int lab;

  private final boolean lists;
  private final Map<List<String>, List<Integer>> exact;
  private final Map<List<String>, List<Integer>> loose;

  private final Map<List<String>, List<Integer>> shown;
  private final List<Names> names;
  private List<Integer> problems = List.of();
  private int position;
  private int ordinal;
  private @Nullable String advice;

  /**
   * Joins on keys, or with none, by order.
   *
   * @param subject the column of ids if rows are joined by order, or an empty string
   * @param lists whether a row stands for all the problems of its key, and gives a row for each
   */
  public JoinedRows(Rows source, LookupTable table, List<Key> keys, String subject, boolean lists) {
    super(source);
    Header own = source.header();
    this.table = table;
    this.keys = keys;
    this.lists = lists;
    this.keyColumns =
        keys.stream()
            .mapToInt(
                key ->
                    own.column(
                        key.own(),
                        unused ->
                            " Say what joins the choices to the problem file, with --join COL,"
                                + " COL=COL or @order."))
            .toArray();
    this.subject =
        subject.isEmpty()
            ? -1
            : own.column(subject, unused -> " Name the column of ids with --subject-column.");
    this.lab =
        table.holdsProblems() || keys.size() > 1
            ? -1
            : labColumn(own).map(own::spareColumn).orElse(-1);
    List<String> others = keys.stream().map(Key::other).toList();
    this.exact = table.index(others, (cell, label) -> Cells.identifier(cell));
    this.loose = table.index(others, (cell, label) -> Cells.valueKey(cell, true));
    this.shown =
        table.index(
            others, (cell, label) -> Cells.valueKey(label == null ? cell : label.text(), true));
    this.names =
        IntStream.range(0, keys.size())
            .mapToObj(i -> new Names(shown.keySet().stream().map(key -> key.get(i)).toList()))
            .toList();
    if (!lists && !keys.isEmpty()) {
      exact.forEach(this::requireOne);
    }
    // A key is known by the choices' column, and the problem's name as @problem.
    Set<String> shared = new HashSet<>(keys.stream().map(Key::own).map(Cells::nameKey).toList());
    if (own.has("problem")) {
      shared.add("problem");
    }
    if (!table.holdsProblems()) {
      shared.addAll(LAYOUT_COLUMNS);
      own.names().forEach(name -> shared.add(Cells.nameKey(name)));
    }
    List<String> added = new ArrayList<>();
    for (LookupTable.Column column : table.columns()) {
      String key = Cells.nameKey(column.name());
      added.add(
          Header.isPosition(column.name())
              ? column.stem() + column.name()
              : shared.contains(key) ? column.stem() + "#" + column.name() : column.name());
      if (key.equals("problem")) {
        shared.add(key);
      }
    }
    this.header = own.with(added, false, unused -> {});
    for (int i = 0; i < added.size(); i++) {
      LookupTable.Column column = table.columns().get(i);
      header.alias(column.stem() + "#" + (column.position() + 1), own.names().size() + i);
      header.alias(column.stem() + "#" + column.name(), own.names().size() + i);
      if (table.holdsProblems() && column.name().equalsIgnoreCase("problem")) {
        header.alias(PROBLEM_NAME, own.names().size() + i);
      }
    }
  }

  /** Takes a better remedy than the usual one, for a row that has no problem. */
  public void advise(String remedy) {
    advice = remedy;
  }

  /** The column of the sessions or labs that number their subjects independently. */
  public static Optional<String> labColumn(Header header) {
    return Stream.of(Header.SESSION, header.has("GameID") ? "Location" : "")
        .filter(header::has)
        .findFirst();
  }

  private void requireOne(List<String> key, List<Integer> found) {
    if (found.size() > 1) {
      LookupTable.Column first = table.columns().get(0);
      throw new InputException(
          table.name()
              + ", rows "
              + table.row(found.get(0), first).row()
              + " and "
              + table.row(found.get(1), first).row()
              + ": the key "
              + describe(key)
              + (table.holdsProblems()
                  ? " has two problems. Remove one, or add a column to --join."
                  : " has two rows. If ids repeat across sessions, name both columns, as in"
                      + " --subject-key session+id. Otherwise remove one."));
    }
  }

  private String describe(List<String> key) {
    return IntStream.range(0, key.size())
        .mapToObj(i -> keys.get(i).own() + " = " + Cells.quote(key.get(i)))
        .collect(Collectors.joining(", "));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    if (lists && position + 1 < problems.size()) {
      position++;
      return true;
    }
    if (!source.next()) {
      return false;
    }
    position = 0;
    if (subject < 0) {
      problems = find();
      problems.forEach(row -> table.match(row, lab < 0 ? "" : source.peek(lab)));
    } else {
      ordinal =
          source.repeatsHeader(subject) && source.repeatsHeader(0)
              ? 0
              : table.nextInOrder(Cells.identifier(source.peek(subject)));
      problems = ordinal < table.size() ? List.of(ordinal) : List.of();
    }
    return true;
  }

  private List<Integer> find() {
    List<String> cells = new ArrayList<>(keyColumns.length);
    for (int i = 0; i < keyColumns.length; i++) {
      cells.add(names.get(i).reading(source.peek(keyColumns[i]), source.label(keyColumns[i])));
    }
    // An id that two sessions share is printed with its session.
    List<Integer> printed =
        lab < 0
            ? null
            : exact.get(List.of(Cells.identifier(cells.get(0)) + "/" + source.peek(lab)));
    List<Integer> found =
        printed != null ? printed : exact.get(cells.stream().map(Cells::identifier).toList());
    if (found != null) {
      return found;
    }
    List<String> values = cells.stream().map(cell -> Cells.valueKey(cell, true)).toList();
    return loose.getOrDefault(values, shown.getOrDefault(values, List.of()));
  }

  private List<String> key(IntFunction<String> cell) {
    List<String> key = new ArrayList<>(keyColumns.length);
    for (int column : keyColumns) {
      key.add(cell.apply(column));
    }
    return key;
  }

  /** The number of problems that the current source row stands for. */
  int listSize() {
    if (problems.isEmpty() && subject >= 0) {
      throw source.error(
          subject,
          "this is row or column "
              + (ordinal + 1)
              + " of its subject, and "
              + table.name()
              + " has only "
              + table.size()
              + " problems. "
              + Objects.requireNonNullElse(
                  advice,
                  "--join @order counts every row of a subject, in all files and before --where."
                      + " Join on a column instead."));
    }
    if (problems.isEmpty()) {
      throw source.error(
          keyColumns[0],
          "the key "
              + describe(key(source::peek))
              + " has no "
              + (table.holdsProblems() ? "problem" : "row")
              + " in "
              + table.name()
              + (table.holdsProblems()
                  ? ". "
                      + Objects.requireNonNullElse(
                          advice, "Add it there, or leave such rows out with --where.")
                  : ". Add it there, or name that file's column of ids with --subject-key."));
    }
    if (!lists && problems.size() > 1) {
      requireOne(key(source::peek), problems);
    }
    return problems.size();
  }

  /** The problem files' columns that have been asked for, or else the others. */
  List<LookupTable.Column> columns(boolean asked) {
    int own = source.header().names().size();
    return IntStream.range(0, table.columns().size())
        .filter(i -> header.isAsked(own + i) == asked)
        .mapToObj(table.columns()::get)
        .toList();
  }

  LookupTable table() {
    return table;
  }

  /** Which of them the current row is, from 0. */
  int listPosition() {
    return position;
  }

  @Override
  String added(int added) {
    listSize();
    LookupTable.Column column = table.columns().get(added);
    return table.row(problems.get(position), column).cell(column.position());
  }

  @Override
  String peekAdded(int added) {
    LookupTable.Column column = table.columns().get(added);
    return problems.isEmpty()
        ? ""
        : table.row(problems.get(position), column).peek(column.position());
  }

  @Override
  public @Nullable Label label(int column) {
    int added = column - source.header().names().size();
    return added < 0
        ? source.label(column)
        : problems.isEmpty()
            ? null
            : table
                .row(problems.get(position), table.columns().get(added))
                .label(table.columns().get(added).position());
  }

  @Override
  String addedLocation(int added) {
    listSize();
    LookupTable.Column column = table.columns().get(added);
    return table.row(problems.get(position), column).location(column.position());
  }

  @Override
  public boolean suggestsDecimalComma() {
    return source.suggestsDecimalComma() || table.suggestsDecimalComma();
  }
}
