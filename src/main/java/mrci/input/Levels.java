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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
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

  static final class Level {
    /** For a stratum: the choices in it, by their group. */
    private final Map<Level, Map<Person, Subject.Builder>> byGroup = new HashMap<>();

    final Map<Person, Subject.Builder> cells = new HashMap<>();

    /** The text that orders the level, which for a labelled one is its code. */
    final String key;

    String name;
    @Nullable Label label;

    Level(String key, String name) {
      this.key = key;
      this.name = name;
    }

    Subject.Builder choices(Person person) {
      return cells.computeIfAbsent(person, key -> Subject.builder(key.id()));
    }

    /** A person's choices in this stratum, for a group. */
    Subject.Builder choices(Level group, Person person) {
      return byGroup
          .computeIfAbsent(group, unused -> new HashMap<>())
          .computeIfAbsent(person, key -> Subject.builder(key.id()));
    }
  }

  private final Map<String, Level> levels = new HashMap<>();
  private final Map<String, Level> bySpelling = new HashMap<>();
  private final Map<String, String> leftOut = new TreeMap<>(NaturalOrder::compare);
  private long rowsWithLevel;
  private long rowsWithout;

  private final String option;

  Levels(Setting setting) {
    this.option = setting.option();
  }

  /** For each stratum, the choices of each group that has any there. */
  Map<String, Map<String, Dataset>> divide(
      String column,
      Levels groups,
      Function<Map<Person, Subject.Builder>, Dataset> dataset,
      List<String> notes) {
    Map<String, Map<String, Dataset>> strata = new LinkedHashMap<>();
    named(column, notes)
        .forEach(
            (name, stratum) ->
                strata.put(
                    name,
                    groups.levels.values().stream()
                        .filter(stratum.byGroup::containsKey)
                        .collect(
                            Collectors.toMap(
                                group -> group.name,
                                group ->
                                    dataset.apply(
                                        Objects.requireNonNull(stratum.byGroup.get(group)))))));
    return Collections.unmodifiableMap(strata);
  }

  /** Counts the current row at its level, if it has one, and returns that. */
  @Nullable Level find(Rows rows, int column) {
    String cell = rows.cell(column);
    if (Cells.isMissing(cell)) {
      rowsWithout++;
      return null;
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
        throw new InputException(
            option
                + " "
                + rows.header().names().get(column)
                + " has more than "
                + Limits.LEVELS
                + " levels, which is the limit. Recode it into fewer levels, or analyse some of"
                + " them at a time with --where.");
      }
    }
    rowsWithLevel++;
    return level;
  }

  /** Remembers why a row is not analysed, in case its level has no other. */
  void leaveOut(Rows rows, int column, String reason) {
    Label label = rows.label(column);
    if (!Cells.isMissing(rows.peek(column)) && leftOut.size() < Limits.LEVELS) {
      leftOut.putIfAbsent(label == null ? rows.peek(column) : label.distinctText(), reason);
    }
  }

  /** The levels in their order, with notes on what they leave out. */
  private Map<String, Level> named(String column, List<String> notes) {
    if (levels.isEmpty()) {
      throw new InputException(
          option
              + " "
              + column
              + " is missing in every row that is analysed. Name another column.");
    }
    if (levels.size() > FEW_LEVELS && levels.size() >= NEARLY_EVERY_ROW * (double) rowsWithLevel) {
      throw new InputException(
          option
              + " "
              + column
              + " has "
              + levels.size()
              + " levels in "
              + rowsWithLevel
              + " rows, so it seems to differ for nearly every row. Name a column of conditions,"
              + " sessions or blocks, or recode this one into a few levels.");
    }
    if (rowsWithout > 0) {
      notes.add(
          option
              + " "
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
    return named;
  }

  /** {@code dataset} makes one from the choices of some people. */
  Map<String, Dataset> groups(
      String column,
      Optional<String> reference,
      Function<Map<Person, Subject.Builder>, Dataset> dataset,
      List<String> notes) {
    Map<String, Level> named = named(column, notes);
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
