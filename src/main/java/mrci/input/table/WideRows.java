package mrci.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.NaturalOrder;

/**
 * Unfolds a wide table into a row for each selected cell. It adds {@code choice}, the key that the
 * column's name gives, {@code @column}, {@code @set}, and a column such as {@code round*.x} for
 * every other family of columns with the same keys.
 */
public final class WideRows extends Step {
  private static final List<String> ADDED = List.of("choice", "@column", "@set");
  private static final int KEY = 3;
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  private final Header header;
  private final List<ColumnSelector.Selected> selected = new ArrayList<>();
  private final List<int[]> families = new ArrayList<>();
  private final boolean byOrder;
  private int position;
  private long sourceRows;

  /**
   * Takes the selectors of the columns to unfold.
   *
   * @param key the name of the column of keys: {@code problem} or {@code subject}
   * @param reserved columns with another use, which a glob does not select
   * @param byOrder whether the columns get their problems by their order
   */
  public WideRows(
      Rows source,
      List<ColumnSelector> selectors,
      String key,
      List<String> reserved,
      boolean byOrder) {
    super(source);
    this.byOrder = byOrder;
    Header wide = source.header();
    Set<Integer> spared =
        reserved.stream().filter(wide::has).map(wide::column).collect(Collectors.toSet());
    Set<Integer> taken = new HashSet<>();
    for (ColumnSelector selector : selectors) {
      List<ColumnSelector.Selected> found =
          selector.select(wide).stream()
              .filter(column -> !spared.contains(column.column()))
              .toList();
      String given = selector.option() + " " + Cells.quote(selector.text());
      if (found.isEmpty()) {
        throw wide.error(
            given
                + " matches no column. Give a glob such as 'q*', or FIRST:LAST. "
                + wide.describe());
      }
      for (ColumnSelector.Selected column : found) {
        if (!taken.add(column.column())) {
          throw wide.error(
              given
                  + " selects column "
                  + wide.names().get(column.column())
                  + " again, which would double its choices.");
        }
        wide.use(column.column());
        selected.add(column);
      }
    }
    List<String> added = new ArrayList<>(ADDED);
    added.add(key);
    findFamilies(wide, added);
    this.header =
        wide.with(
            added,
            true,
            column -> {
              if (column > KEY) {
                Arrays.stream(families.get(column - KEY - 1)).forEach(wide::use);
              }
            });
    this.position = selected.size() - 1;
  }

  private void findFamilies(Header wide, List<String> added) {
    Map<String, Integer> byName = new HashMap<>();
    for (int column = 0; column < wide.names().size(); column++) {
      byName.merge(wide.names().get(column), column, (first, second) -> -1);
    }
    String first = selected.get(0).key();
    for (String name : wide.names()) {
      for (int at = name.indexOf(first);
          at >= 0 && !name.equals(first);
          at = name.indexOf(first, at + 1)) {
        String before = name.substring(0, at);
        String after = name.substring(at + first.length());
        int[] members =
            selected.stream()
                .mapToInt(column -> byName.getOrDefault(before + column.key() + after, -1))
                .takeWhile(column -> column >= 0)
                .toArray();
        if (members.length == selected.size()) {
          families.add(members);
          added.add(before + "*" + after);
        }
      }
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    position = (position + 1) % selected.size();
    if (position > 0) {
      return true;
    }
    boolean more = source.next();
    sourceRows += more ? 1 : 0;
    return more;
  }

  @Override
  int origin(int added) {
    return added == 0
        ? selected.get(position).column()
        : added > KEY ? families.get(added - KEY - 1)[position] : -1;
  }

  @Override
  String added(int added) {
    ColumnSelector.Selected column = selected.get(position);
    return added == KEY
        ? column.key()
        : added == 1 ? source.header().names().get(column.column()) : column.selector().text();
  }

  @Override
  String addedLocation(int added) {
    return Rows.location(
        source.header(),
        row(),
        selected.get(position).column(),
        source.peek(selected.get(position).column()));
  }

  @Override
  public boolean repeatsHeader(int column) {
    return source.repeatsHeader(selected.get(position).column())
        && source.repeatsHeader(selected.get(0).column())
        && isWord();
  }

  /** In a header of numbers, an answer can equal the name of its column. */
  private boolean isWord() {
    return source.peek(selected.get(0).column()).chars().anyMatch(Character::isLetter)
        && selected.size() > 1
        && source.repeatsHeader(selected.get(selected.size() - 1).column());
  }

  @Override
  public List<String> notes() {
    List<String> names = source.header().names();
    List<String> notes =
        notesAnd(
            "each of "
                + sourceRows
                + " rows was unfolded into "
                + selected.size()
                + ", for the columns from "
                + names.get(selected.get(0).column())
                + " to "
                + names.get(selected.get(selected.size() - 1).column())
                + ".");
    return Stream.concat(notes.stream(), disorder().stream()).toList();
  }

  /**
   * The options that give the problems to the columns in their order, if there is a run of numbered
   * columns with one for each problem.
   */
  public Optional<String> orderAdvice(int problems) {
    List<String> names =
        selected.stream().map(column -> source.header().names().get(column.column())).toList();
    if (names.size() == problems) {
      return Optional.of("To give the columns the problems in their order, add --join @order.");
    }
    Map<String, List<Integer>> alike =
        IntStream.range(0, names.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> stem(names.get(i)), LinkedHashMap::new, Collectors.toList()));
    for (List<Integer> run : alike.values()) {
      int first = run.get(0);
      int last = run.get(run.size() - 1);
      if (run.size() == problems
          && selected.get(last).column() - selected.get(first).column() == problems - 1) {
        return Optional.of(
            "Column "
                + names.get(first == 0 ? last + 1 : 0)
                + " was selected too, and seems to be no problem. To leave it out, give"
                + " --wide-problems "
                + Cells.quote(names.get(first) + ":" + names.get(last))
                + " --join @order instead.");
      }
    }
    return Optional.empty();
  }

  private static String stem(String name) {
    return DIGITS.matcher(name).replaceAll("0");
  }

  private Optional<String> disorder() {
    List<String> names =
        selected.stream().map(column -> source.header().names().get(column.column())).toList();

    return IntStream.range(1, byOrder ? names.size() : 0)
        .filter(
            i ->
                stem(names.get(i)).equals(stem(names.get(i - 1)))
                    && NaturalOrder.compare(names.get(i), names.get(i - 1)) < 0)
        .mapToObj(
            i ->
                "Warning: the numbered columns are out of order, and --join @order takes them as"
                    + " they stand. So "
                    + names.get(i - 1)
                    + " gets problem "
                    + i
                    + " of the file, and "
                    + names.get(i)
                    + " gets problem "
                    + (i + 1)
                    + ". To join by their numbers, drop --join.")
        .findFirst();
  }
}
