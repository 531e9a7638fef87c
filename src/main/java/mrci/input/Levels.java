package mrci.input;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.NaturalOrder;
import mrci.choice.Subject;
import mrci.input.table.Cells;
import mrci.input.table.Label;
import mrci.input.table.Limits;
import mrci.input.table.Names;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Each person's choices at each level of one column. */
final class Levels {
  /** A column with at least this many levels for each row names rows, and not conditions. */
  private static final double NEARLY_EVERY_ROW = 0.75;

  private static final int FEW_LEVELS = 4;

  private static final class Level {
    final Map<Person, Subject.Builder> cells = new HashMap<>();

    /** The text that orders the level, which for a labelled one is its code. */
    final String key;

    String name;
    @Nullable Label label;

    Level(String key, String name) {
      this.key = key;
      this.name = name;
    }
  }

  private final Map<String, Level> levels = new HashMap<>();
  private final Map<String, Level> bySpelling = new HashMap<>();
  private final Map<String, String> leftOut = new TreeMap<>(NaturalOrder::compare);
  private long rowsWithLevel;
  private long rowsWithout;

  void add(Rows rows, int column, Person person, Menu menu, int option, long count) {
    String cell = rows.cell(column);
    if (Cells.isMissing(cell)) {
      rowsWithout++;
      return;
    }
    Label label = rows.label(column);
    // Files that were encoded apart may give one label different codes, so the label decides.
    String name = label == null ? cell : label.distinctText();
    Level level = bySpelling.get(name);
    if (level == null) {
      String shown = label == null ? Cells.identifier(cell) : name;
      level =
          levels.computeIfAbsent(
              Cells.valueKey(name), key -> new Level(Cells.valueKey(cell), shown));
      // Among spellings of one level, the choice must not depend on the order of the rows.
      level.name = shown.compareTo(level.name) < 0 ? shown : level.name;
      level.label = label;
      bySpelling.put(name, level);
      if (levels.size() > Limits.LEVELS) {
        throw tooMany(rows.header().names().get(column), "more than " + Limits.LEVELS + " levels");
      }
    }
    rowsWithLevel++;
    level.cells.computeIfAbsent(person, key -> Subject.builder(key.id())).add(menu, option, count);
  }

  /** Remembers why a row is not analysed, in case its level has no other. */
  void leaveOut(Rows rows, int column, String reason) {
    Label label = rows.label(column);
    if (!Cells.isMissing(rows.peek(column)) && leftOut.size() < Limits.LEVELS) {
      leftOut.putIfAbsent(label == null ? rows.peek(column) : label.distinctText(), reason);
    }
  }

  private static InputException tooMany(String column, String levels) {
    return new InputException(
        "--by "
            + column
            + " has "
            + levels
            + ", so it seems to differ for nearly every row. Name a column of conditions, sessions"
            + " or blocks, or recode this one into a few levels.");
  }

  /** {@code dataset} makes one from the choices of some people. */
  Map<String, Dataset> groups(
      String column,
      Optional<String> reference,
      Function<Map<Person, Subject.Builder>, Dataset> dataset,
      List<String> notes) {
    if (levels.isEmpty()) {
      throw new InputException(
          "--by " + column + " is missing in every row that is analysed. Name another column.");
    }
    if (levels.size() > FEW_LEVELS && levels.size() >= NEARLY_EVERY_ROW * (double) rowsWithLevel) {
      throw tooMany(column, levels.size() + " levels in " + rowsWithLevel + " rows");
    }
    if (rowsWithout > 0) {
      notes.add(
          "--by "
              + column
              + ": the level is missing in "
              + rowsWithout
              + (rowsWithout == 1 ? " row, which is" : " rows, which are")
              + " in no group.");
    }
    leftOut.forEach(
        (name, reason) -> {
          if (!levels.containsKey(Cells.valueKey(name))) {
            notes.add(
                "--by "
                    + column
                    + ": the level "
                    + Cells.quote(name)
                    + " is left out. It has only rows "
                    + reason
                    + "."
                    + (reason.contains("feedback")
                        ? " To keep them, give --keep-no-feedback."
                        : ""));
          }
        });
    boolean numeric =
        levels.values().stream().allMatch(level -> level.key.matches("-?[0-9]+(\\.[0-9]+)?"));
    Comparator<String> order =
        numeric ? Comparator.comparing(BigDecimal::new) : NaturalOrder::compare;
    Map<String, Level> named = new LinkedHashMap<>();
    levels.values().stream()
        .sorted(
            Comparator.<Level, String>comparing(level -> level.key, order)
                .thenComparing(level -> level.name))
        .forEachOrdered(level -> named.put(level.name, level));
    IdNotes.lookalikes(
            "These levels of " + column + " look alike, and are taken as different groups: ",
            named.keySet())
        .ifPresent(notes::add);
    Map<String, Dataset> groups = new LinkedHashMap<>();
    Stream.concat(reference.map(wanted -> find(named, wanted)).stream(), named.keySet().stream())
        .distinct()
        .forEachOrdered(
            name -> groups.put(name, dataset.apply(Objects.requireNonNull(named.get(name)).cells)));
    return Collections.unmodifiableMap(groups);
  }

  private static String find(Map<String, Level> named, String wanted) {
    Names names = new Names(List.of(wanted));
    return named.containsKey(wanted)
        ? wanted
        : named.entrySet().stream()
            .filter(
                level ->
                    names.spellings(level.getKey(), level.getValue().label).stream()
                        .map(Cells::valueKey)
                        .anyMatch(Cells.valueKey(wanted)::equals))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--reference "
                            + Cells.quote(wanted)
                            + " is not a level. Choose from "
                            + String.join(", ", named.keySet())
                            + "."));
  }
}
