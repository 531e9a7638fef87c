package mrci.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The problem files, side by side, or the subject file. It is in memory, and serves every choice
 * file of a study.
 */
public final class LookupTable {
  /** One column of one file. */
  record Column(int part, int position, String name, String stem) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<List<Snapshot>> parts = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final Map<String, int[]> rowsSeen = new HashMap<>();
  private final BitSet matched = new BitSet();
  private final Map<Integer, String> labs = new HashMap<>();
  private int sharedRow = -1;
  private final String noun;
  private boolean suggestsDecimalComma;

  /** Takes what a row stands for: a problem or a subject. */
  public LookupTable(String noun) {
    this.noun = noun;
  }

  /** What a row stands for. */
  public String noun() {
    return noun;
  }

  boolean holdsProblems() {
    return noun.equals("problem");
  }

  /** {@code lab} is the session of the choices that were joined to the row, or an empty string. */
  void match(int row, String lab) {
    matched.set(row);
    if (!lab.isEmpty() && sharedRow < 0 && !labs.computeIfAbsent(row, unused -> lab).equals(lab)) {
      sharedRow = row;
    }
  }

  /** Says which rows no choice was joined to, and which served several people. */
  public List<String> matchNotes() {
    List<String> notes = new ArrayList<>();
    if (!parts.isEmpty() && matched.cardinality() < size()) {
      notes.add(
          name()
              + ": no choices belong to "
              + (size() - matched.cardinality())
              + " of its "
              + size()
              + " "
              + noun
              + "s, first in row "
              + parts.get(0).get(matched.nextClearBit(0)).row()
              + ".");
    }
    if (sharedRow >= 0) {
      notes.add(
          "Warning: "
              + name()
              + ", row "
              + parts.get(0).get(sharedRow).row()
              + " serves different people, who have the same id in two sessions. To keep them"
              + " apart, give that file a column of sessions, as in --subject-key session+id.");
    }
    return notes;
  }

  /** Whether a file has a column of this name. */
  public boolean has(String name) {
    return columns.stream()
        .anyMatch(column -> Cells.nameKey(column.name()).equals(Cells.nameKey(name)));
  }

  /** The cells of one column. */
  List<String> cells(Column column) {
    return parts.get(column.part()).stream().map(row -> row.peek(column.position())).toList();
  }

  /** Reads one more file to its end, and returns its number of rows. */
  public int add(Rows rows, String stem) throws IOException {
    Header header = rows.header();
    for (int position = 0; position < header.names().size(); position++) {
      header.use(position);
      columns.add(new Column(parts.size(), position, header.names().get(position), stem));
    }
    List<Snapshot> part = new ArrayList<>();
    while (rows.next()) {
      part.add(new Snapshot(rows));
      requireWithinLimit(header, part.size());
    }
    if (part.isEmpty()) {
      throw header.error(
          "the " + noun + " file is empty below its header. It needs a row for each " + noun + ".");
    }
    if (!parts.isEmpty() && part.size() != size()) {
      throw new InputException(
          header.file()
              + " has "
              + part.size()
              + " problems, and "
              + files.get(0)
              + " has "
              + size()
              + ". Problem files stand side by side, so they need the same rows.");
    }
    parts.add(part);
    files.add(header.file());
    suggestsDecimalComma |= rows.suggestsDecimalComma();
    return part.size();
  }

  /** Refuses a file with so many rows. */
  public void requireWithinLimit(Header header, long rows) {
    if (rows * header.names().size() > Limits.PROBLEM_CELLS) {
      throw header.error(
          "a "
              + noun
              + " file is held in memory, and this one is beyond the limit of "
              + Limits.PROBLEM_CELLS
              + " cells. Remove the columns that are not needed.");
    }
  }

  /** The number of problems. */
  public int size() {
    return parts.get(0).size();
  }

  String name() {
    return String.join(" and ", files);
  }

  List<Column> columns() {
    return columns;
  }

  boolean suggestsDecimalComma() {
    return suggestsDecimalComma;
  }

  Snapshot row(int problem, Column column) {
    return parts.get(column.part()).get(problem);
  }

  /** The columns of a key, one for each file that has it. */
  private List<Column> keyColumns(String name) {
    String key = Cells.nameKey(name);
    List<Column> found =
        columns.stream()
            .filter(
                column ->
                    Stream.of(
                            column.name(),
                            column.stem() + "#" + (column.position() + 1),
                            column.stem() + "#" + column.name(),
                            column.part() == 0 ? "#" + (column.position() + 1) : "")
                        .anyMatch(known -> !known.isEmpty() && Cells.nameKey(known).equals(key)))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          name()
              + " has no column "
              + Cells.quote(name)
              + " to join on, but "
              + columns.stream()
                  .map(column -> Cells.quote(column.name()))
                  .collect(Collectors.joining(", "))
              + (holdsProblems()
                  ? ". Give --join COL, or COL=COL where the names differ, or @order."
                  : ". Correct --subject-key."));
    }
    return found;
  }

  /**
   * The problems of each key. {@code spelling} gives the same text for cells that are the same key.
   */
  Map<List<String>, List<Integer>> index(
      List<String> keys, BiFunction<String, @Nullable Label, String> spelling) {
    List<List<Column>> keyColumns = keys.stream().map(this::keyColumns).toList();
    Map<List<String>, List<Integer>> index = new LinkedHashMap<>();
    for (int problem = 0; problem < size(); problem++) {
      List<String> key = new ArrayList<>();
      for (List<Column> same : keyColumns) {
        String cell = row(problem, same.get(0)).cell(same.get(0).position());
        for (Column other : same) {
          if (!Cells.valueKey(row(problem, other).cell(other.position()))
              .equals(Cells.valueKey(cell))) {
            throw new InputException(
                row(problem, other).location(other.position())
                    + ": the same row of "
                    + files.get(same.get(0).part())
                    + " has the key "
                    + Cells.quote(cell)
                    + ". Problem files stand side by side, so sort them alike.");
          }
        }
        key.add(spelling.apply(cell, row(problem, same.get(0)).label(same.get(0).position())));
      }
      index.computeIfAbsent(key, unused -> new ArrayList<>()).add(problem);
    }
    return index;
  }

  /** Counts a subject's rows, over all files. */
  int nextInOrder(String subject) {
    return rowsSeen.computeIfAbsent(subject, id -> new int[1])[0]++;
  }

  /** Under {@code @order}, a missing row shifts every later one. This says who has too few. */
  public Optional<String> shortfall() {
    List<String> ids =
        rowsSeen.keySet().stream()
            .filter(id -> Objects.requireNonNull(rowsSeen.get(id))[0] < size())
            .sorted()
            .toList();
    return ids.stream()
        .findFirst()
        .map(
            id ->
                "--join @order: "
                    + name()
                    + " has "
                    + size()
                    + " problems, and subject "
                    + Cells.quote(id)
                    + " only "
                    + Objects.requireNonNull(rowsSeen.get(id))[0]
                    + " rows or columns"
                    + (ids.size() > 1 ? ", as one of " + ids.size() + " with too few" : "")
                    + ". A missing or wholly empty row shifts every later one to the wrong problem;"
                    + " write NA in it.");
  }
}
