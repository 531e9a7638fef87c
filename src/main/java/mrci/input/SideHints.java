package mrci.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.input.layout.ChoiceValues;
import mrci.input.layout.Layout;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Rows;

/** Looks, in a file's first rows, for signs that left and right are not the sides on the screen. */
final class SideHints {
  static final int ROWS = 500;

  private static final Pattern SIDE_NAME =
      Pattern.compile(
          "(?i).*((?<!re|in|out|con|pre|up|down)side|position|(?<![a-z])(pos|loc|lr|left|right)(?![a-z])|swap|flip|revers|mirror|counterbal).*");
  private static final Pattern SIDE_WORD =
      Pattern.compile("(?i)left|right|l|r|top|bottom|up|down|links|rechts");

  /** A column that has had at most two values so far. */
  private static final class Candidate {
    final int column;
    final List<String> cells = new ArrayList<>();
    final Set<String> values = new TreeSet<>();

    Candidate(int column) {
      this.column = column;
    }
  }

  private final Rows rows;
  private final Header file;
  private final Layout layout;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private final List<String> choices = new ArrayList<>();

  /** {@code file} is the header of the file itself, before any reshaping. */
  SideHints(Rows rows, Header file, Layout layout) {
    this.rows = rows;
    this.file = file;
    this.layout = layout;
    List<String> names = rows.header().names();
    for (int column = 0; column < names.size(); column++) {
      if (column != layout.columns().choice()
          && !names.get(column).matches("(?i)@.*|rule:.*|.*hand.*|")) {
        candidates.add(new Candidate(column));
      }
    }
    file.keepAll(true);
  }

  void observe() {
    ids.add(rows.peek(layout.columns().subject()));
    choices.add(rows.peek(layout.columns().choice()));
    candidates.removeIf(
        candidate -> {
          try {
            String cell = rows.peek(candidate.column);
            Label label = rows.label(candidate.column);
            candidate.cells.add(label == null ? cell : label.text());
            if (!Cells.isMissingOrNan(cell)) {
              candidate.values.add(label == null ? cell : label.text());
            }
            return candidate.values.size() > 2;
          } catch (InputException e) {
            // A column that cannot be read is no fault while nothing depends on it.
            return true;
          }
        });
  }

  void stop() {
    file.keepAll(false);
  }

  Optional<String> note() {
    List<Candidate> twoValued =
        candidates.stream().filter(candidate -> candidate.values.size() == 2).toList();
    return names(twoValued)
        .or(
            () ->
                twoValued.stream()
                    .filter(this::looksLikeASide)
                    .findFirst()
                    .map(
                        side ->
                            "Warning: column "
                                + name(side)
                                + " is not used, and looks like a side ("
                                + String.join(", ", side.values)
                                + "). The floor depends on the sides. If it says where the"
                                + " lotteries were shown, give --swap-where "
                                + name(side)
                                + "=VALUE, with the value for the other way round."));
  }

  private boolean looksLikeASide(Candidate candidate) {
    return !file.isAsked(candidate.column)
        && !rows.header().isAsked(candidate.column)
        && !followsTheChoice(candidate)
        && (SIDE_NAME.matcher(name(candidate)).matches()
            || candidate.values.stream().allMatch(SIDE_WORD.asMatchPredicate()));
  }

  /** Two columns that always hold the two choice values, now one way round and now the other. */
  private Optional<String> names(List<Candidate> twoValued) {
    ChoiceValues values = layout.values();
    List<Candidate> named =
        twoValued.stream()
            .filter(
                candidate ->
                    values != null
                        && candidate.values.stream().allMatch(values::meansSide)
                        && variesWithinASubject(candidate)
                        && !followsTheChoice(candidate))
            .toList();
    return named.stream()
        .flatMap(
            first ->
                named.stream()
                    .filter(
                        second ->
                            first.column < second.column
                                && IntStream.range(0, ids.size())
                                    .noneMatch(
                                        row -> first.cells.get(row).equals(second.cells.get(row))))
                    .map(
                        second ->
                            "Warning: the choice values "
                                + String.join(" and ", first.values)
                                + " were read as left and right, but columns "
                                + name(first)
                                + " and "
                                + name(second)
                                + " use them too. If they are the names of the lotteries, give"
                                + " --choice-names "
                                + name(first)
                                + ","
                                + name(second)
                                + "."))
        .findFirst();
  }

  private boolean variesWithinASubject(Candidate candidate) {
    return IntStream.range(1, ids.size())
        .anyMatch(
            row ->
                ids.get(row).equals(ids.get(row - 1))
                    && !candidate.cells.get(row).equals(candidate.cells.get(row - 1)));
  }

  /** In enough rows to tell, such a column is only the choice in other words. */
  private boolean followsTheChoice(Candidate candidate) {
    Set<List<String>> pairs = new HashSet<>();
    IntStream.range(0, ids.size())
        .filter(row -> !Cells.isMissingOrNan(choices.get(row)))
        .forEach(row -> pairs.add(List.of(choices.get(row), candidate.cells.get(row))));
    return ids.size() >= 10
        && pairs.size() == 2
        && pairs.stream().map(pair -> pair.get(0)).distinct().count() == 2;
  }

  private String name(Candidate candidate) {
    return rows.header().names().get(candidate.column);
  }
}
