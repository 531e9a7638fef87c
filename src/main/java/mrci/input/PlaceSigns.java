package mrci.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.input.table.Cells;

/**
 * Signs that the file says where the lotteries were shown, and that the mapping does not use it.
 */
final class PlaceSigns {
  /** With fewer rows, any column may change as a coin does. */
  private static final int FEWEST_ROWS = 40;

  /** A side that is drawn for each trial has each value in at least this share of them. */
  private static final double BALANCED = 0.35;

  private static final Pattern KEY = Pattern.compile("(?i).*(key|button|press|click).*");

  private final ReadOptions options;
  private final Clues clues;
  private final Trials trials;
  private final List<SpareColumns.Column> sides;
  private final List<SpareColumns.Column> positions;

  /**
   * {@code oneSided} says that one kind of lottery is usually on one side, as the data were read.
   */
  PlaceSigns(ReadOptions options, Clues clues, Trials trials, boolean oneSided) {
    this.options = options;
    this.clues = clues;
    this.trials = trials;
    this.sides =
        clues.sidesAreGiven ? List.of() : clues.spare.sides(column -> isDrawn(column, oneSided));
    this.positions = clues.sidesAreGiven ? List.of() : clues.spare.positions();
  }

  static boolean namesAKey(String column) {
    return KEY.matcher(column).matches();
  }

  /**
   * Whether a column is balanced, has both values whatever was chosen, and is no function of the
   * menu and the choice. Coordinates, such as 200 and -200, need only the first two.
   */
  private boolean isDrawn(SpareColumns.Column column, boolean oneSided) {
    List<RowSample.Row> rows = clues.sample.rows();
    String first = column.values.get(0);
    boolean opposite = column.holdsCoordinates();
    if (rows.size() < FEWEST_ROWS || !(oneSided || opposite)) {
      return false;
    }
    long[][] counts = new long[2][2];
    Map<List<Object>, String> seen = new HashMap<>();

    boolean free = false;
    for (RowSample.Row row : rows) {
      String value = column.in(row);
      if (column.values.contains(value)) {
        counts[Math.min(1, row.option())][value.equals(first) ? 0 : 1]++;
        String earlier = seen.putIfAbsent(List.of(row.menu(), row.option()), value);

        free |= earlier != null && !earlier.equals(value);
      }
    }
    double share = (double) (counts[0][0] + counts[1][0]) / rows.size();
    double other = (double) (counts[0][1] + counts[1][1]) / rows.size();
    return (free || opposite)
        && Math.min(share, other) >= BALANCED
        && Stream.of(counts).allMatch(chosen -> (chosen[0] > 0) == (chosen[1] > 0));
  }

  /** The ways in which unused columns may give the order on the screen, if a choice is a key. */
  Stream<Remedy> byKey() {
    return Stream.concat(sides.stream().flatMap(PlaceSigns::swaps), byPositions().stream())
        .map(PlaceSigns::asKey);
  }

  private static Remedy asKey(Remedy order) {
    return order.and(Setting.CHOICE_IS, "position");
  }

  /** The value that more likely means the other way round comes first. */
  private static Stream<Remedy> swaps(SpareColumns.Column side) {
    return side.values.stream()
        .sorted(
            Comparator.comparing((String value) -> value.matches("(?i)top|up"))
                .thenComparing(Comparator.<String>naturalOrder().reversed()))
        .map(value -> Remedy.of(Setting.SWAP_WHERE, side.is(value)));
  }

  private Optional<Remedy> byPositions() {
    return Optional.of(addresses(positions))
        .filter(columns -> !columns.isEmpty())
        .map(columns -> Remedy.of(Setting.POSITION_COLUMNS, columns));
  }

  private static String addresses(List<SpareColumns.Column> columns) {
    return columns.stream()
        .map(column -> column.address.replace(",", "\\,"))
        .collect(Collectors.joining(","));
  }

  /** That the choices are the lotteries' names, and were read as places. */
  Optional<Suspicion> names() {
    if (clues.misplacedNames > 0 && !clues.unnamedChoice && !options.has(Setting.CHOICE_IS)) {
      Remedy remedy = Remedies.byNames(options.get(Setting.LOTTERY_NAMES).orElseThrow());
      return Optional.of(
          new Suspicion(
              "names",
              "The choices were read as places, but each is also the name of a lottery in its row.",
              "If they are names, "
                  + remedy.advice(options)
                  + ". If they are places, add --choice-is position.",
              remedy));
    }
    List<SpareColumns.Column> names = clues.sidesAreGiven ? List.of() : clues.spare.names();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Remedy remedy = Remedies.byNames(addresses(names));
    return Optional.of(
        new Suspicion(
            "names",
            "The choice values "
                + String.join(" and ", names.get(0).values)
                + " were read as left and right, but columns "
                + names.get(0).name
                + " and "
                + names.get(1).name
                + " hold them too.",
            "If they are the names of the lotteries, " + remedy.advice(options) + ".",
            remedy));
  }

  /** The signs on sides and positions, but for columns that another remedy names already. */
  List<Sign> signs(List<Suspicion> others) {
    List<Sign> signs = new ArrayList<>();
    if (clues.unknownSides > 0) {
      signs.add(
          Sign.warning(
              "unknown_sides",
              "The column of --swap-where is empty in "
                  + clues.unknownSides
                  + " of the rows that were used.",
              "If their sides are unknown, leave them out with --where."));
    }
    List<String> named =
        others.stream()
            .flatMap(other -> other.remedy().changes().values().stream())
            .flatMap(value -> Cells.list(value.split("=", 2)[0]).stream())
            .toList();
    for (SpareColumns.Column side : sides) {
      if (side.speaksOfSides() || (!named.contains(side.address) && isTelling(side))) {
        signs.add(ofSide(side));
      }
    }
    byPositions()
        .filter(order -> trials.attempt(order).isPresent())
        .ifPresent(
            order ->
                signs.add(
                    ofOrder(
                        "position_columns",
                        "Columns "
                            + addresses(positions)
                            + " are not used, and look like positions.",
                        List.of(order),
                        "")));
    return signs;
  }

  /**
   * A cue that is drawn for each trial behaves as a side does, so a warning needs more than that.
   */
  private boolean isTelling(SpareColumns.Column side) {
    return side.holdsCoordinates() || byKey(swaps(side).toList()).isPresent();
  }

  /** The first column that behaves as a side does, with its remedy. */
  Optional<String> hint() {
    return sides.stream()
        .findFirst()
        .map(
            side ->
                "Column "
                    + side.name
                    + " changes from trial to trial, as a side would. If it is one, "
                    + swaps(side).findFirst().orElseThrow().advice(options)
                    + ".");
  }

  /** The order under which the choices make clearly more sense as keys, if there is one. */
  private Optional<Trials.Trial> byKey(List<Remedy> orders) {
    return trials.best(orders.stream().map(PlaceSigns::asKey)).filter(trials::isClearlyBetter);
  }

  /** Nothing in the values tells a column of sides from a column of the keys that were pressed. */
  private Sign ofSide(SpareColumns.Column side) {
    String values = String.join(", ", new TreeSet<>(side.values));
    String choice = options.get(Setting.CHOICE_COLUMN).orElse("choice");
    String asKey =
        "If column "
            + side.name
            + " is the key that was pressed, and the choice is a lottery, "
            + Remedy.of(Setting.SWAP_WHERE, side.address + "==" + choice).advice(options)
            + ".";
    String finding =
        "Column " + side.name + " is not used, and looks like a side (" + values + ").";
    if (side.holdsChoiceValues() && namesAKey(side.name) && !namesAKey(choice)) {
      return Sign.warning(
          "side_column", finding + " The floor depends on where the lotteries were shown.", asKey);
    }
    return ofOrder(
        "side_column", finding, swaps(side).toList(), side.holdsChoiceValues() ? " " + asKey : "");
  }

  private Sign ofOrder(String check, String finding, List<Remedy> orders, String otherwise) {
    return Sign.warning(
        check,
        finding + " The floor depends on where the lotteries were shown.",
        byKey(orders)
            .map(
                trial ->
                    "The choices seem to record the key that was pressed. If so, "
                        + trial.remedy().advice(options)
                        + ".")
            .orElse(
                "If the choices name a lottery, "
                    + orders.get(0).advice(options)
                    + ". If they record the key that was pressed, also add --choice-is position."
                    + otherwise));
  }
}
