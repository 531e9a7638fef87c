package mrci.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.OptionNames;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** The lotteries of a row: a left and a right one, or a list whose last entries may be empty. */
final class MappedLotteries {
  private static final String COLUMN = "option";

  private final Rows rows;
  private final List<Place> places = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final int[][] placeColumns;
  private final Set<String> emptyMarks;
  private final NamedLotteries.@Nullable Lookup named;
  private final List<RowFilter.Bound> negations;

  /** {@code listed} is empty for a left and a right lottery. */
  MappedLotteries(
      Rows rows,
      Mapping options,
      List<String> listed,
      NumberReader numbers,
      LotteryParser notation) {
    this.rows = rows;
    NamedLotteries file = options.named();
    named = file == null ? null : file.in(rows, listed);
    negations = options.negations().stream().map(condition -> condition.on(rows)).toList();
    for (String text : listed) {
      places.add(
          named != null
              ? named.place(places.size())
              : new LotteryTemplate(Mapping.Key.LOTTERY, text, rows, numbers, notation));
      texts.add(text);
    }
    for (Mapping.Key side :
        listed.isEmpty() ? List.of(Mapping.Key.LEFT, Mapping.Key.RIGHT) : List.<Mapping.Key>of()) {
      String column = side.name().toLowerCase(Locale.ROOT);
      if (!options.has(side)) {
        rows.header().column(column, Advice::of);
      }
      texts.add(options.get(side).orElse(column));
      places.add(
          new LotteryTemplate(side, options.get(side).orElse(column), rows, numbers, notation));
    }
    placeColumns = places.stream().map(place -> place.columns().toArray()).toArray(int[][]::new);
    emptyMarks =
        options.get(Mapping.Key.NO_LOTTERY).stream()
            .flatMap(marks -> Cells.list(marks).stream())
            .map(Cells::valueKey)
            .collect(Collectors.toSet());
    if (!emptyMarks.isEmpty() && places.size() < 3) {
      throw rows.header()
          .error(
              "--no-lottery is for three or more places, since a menu needs two lotteries. Leave"
                  + " such rows out with --where.");
    }
  }

  /**
   * The columns of --lottery-names; the templates of --lottery; or else the columns option1,
   * option2, option3... where they hold the lotteries.
   */
  static List<String> listed(Header header, Mapping options) {
    List<String> listed =
        options
            .get(Mapping.Key.LOTTERY_NAMES)
            .map(Cells::list)
            .or(() -> options.get(Mapping.Key.LOTTERY).map(lines -> List.of(lines.split("\n", -1))))
            .orElseGet(() -> columns(header, options));
    if (listed.size() == 1 || listed.size() > Menu.MAX_LOTTERIES) {
      throw header.error(
          "a menu needs 2 to "
              + Menu.MAX_LOTTERIES
              + " lotteries, and this has "
              + listed.size()
              + (options.has(Mapping.Key.LOTTERY_NAMES)
                  ? ". Give --lottery-names a column for each."
                  : ". Give --lottery once for each."));
    }
    return listed;
  }

  static boolean haveColumns(Header header) {
    return header.has(COLUMN + 2);
  }

  private static List<String> columns(Header header, Mapping options) {
    if (Stream.of("left", "right", OptionNames.MARK).anyMatch(header::has)
        || Stream.of(Mapping.Key.LEFT, Mapping.Key.RIGHT).anyMatch(options::has)
        || !haveColumns(header)
        || Cells.list(options.get(Mapping.Key.CHOICE_NAMES).orElse("")).stream()
            .map(Cells::nameKey)
            .anyMatch((COLUMN + 2)::equals)) {
      return List.of();
    }
    long count =
        header.names().stream()
            .filter(name -> Cells.nameKey(name).matches(COLUMN + "[0-9]+"))
            .count();
    List<String> names =
        LongStream.rangeClosed(1, count).mapToObj(number -> COLUMN + number).toList();
    names.forEach(
        name ->
            header.column(
                name, unused -> " The lotteries' columns must be numbered from 1, without a gap."));
    return names;
  }

  /** A frame that was read without a header may have columns named 1 and 2. */
  Stream<String> warnings() {
    Header header = rows.header();
    return IntStream.range(0, size())
        .filter(place -> placeColumns[place].length == 0)
        .mapToObj(texts::get)
        .filter(header.names()::contains)
        .map(
            text ->
                "Warning: "
                    + text
                    + " was read as the sure payoff "
                    + text
                    + ", though a column has that name. For the column, write #"
                    + (header.names().indexOf(text) + 1)
                    + ".");
  }

  int size() {
    return places.size();
  }

  IntStream columns() {
    return places.stream().flatMapToInt(Place::columns);
  }

  boolean areNamed() {
    return named != null;
  }

  /** The columns that say where the payoffs change their sign. */
  Stream<Integer> signColumns() {
    return negations.stream().flatMap(condition -> condition.columns().stream());
  }

  Stream<String> notes() {
    return Stream.ofNullable(named).flatMap(lookup -> lookup.note().stream());
  }

  private boolean isEmpty(int place) {
    for (int column : placeColumns[place]) {
      String cell = rows.cell(column);
      boolean missing = Cells.isMissingOrNan(cell) && (named == null || !named.has(cell));
      if (!missing && (emptyMarks.isEmpty() || !emptyMarks.contains(Cells.valueKey(cell)))) {
        return false;
      }
    }
    return placeColumns[place].length > 0;
  }

  /**
   * The places that hold a lottery in the current row. Only named lotteries may have gaps between
   * them.
   */
  List<Integer> filled() {
    int size = size();
    while (size > 2 && isEmpty(size - 1)) {
      size--;
    }
    List<Integer> filled = new ArrayList<>(size);
    int gap = -1;
    for (int place = 0; place < size; place++) {
      if ((areNamed() || size() > 2) && isEmpty(place)) {
        gap = gap < 0 ? place : gap;
      } else {
        filled.add(place);
      }
    }
    if (gap >= 0 && (!areNamed() || filled.size() < 2)) {
      throw rows.error(
          placeColumns[gap][0],
          "lottery "
              + (gap + 1)
              + " is missing. A menu needs two lotteries"
              + (areNamed()
                  ? ". Fill it in, or leave such rows out with --where."
                  : ", and only its last cells may be empty. Fill it in, or move the later ones"
                      + " up."));
    }
    return filled;
  }

  Menu read() {
    List<Lottery> lotteries = new ArrayList<>(size());
    boolean negated = !negations.isEmpty();
    for (RowFilter.Bound condition : negations) {
      negated &= condition.holds();
    }
    for (int place : filled()) {
      Lottery lottery = places.get(place).read();
      lotteries.add(negated ? negated(lottery) : lottery);
    }
    return Menu.of(lotteries);
  }

  private static Lottery negated(Lottery lottery) {
    return new Lottery(
        lottery.outcomes().stream()
            .map(outcome -> new Lottery.Outcome(outcome.payoff().negate(), outcome.probability()))
            .toList());
  }

  /** A lone 0 is a sure amount like any other, so this needs a payoff and a chance. */
  Optional<String> padding() {
    int[] last = placeColumns[size() - 1];
    return size() > 2
            && last.length > 1
            && !isEmpty(size() - 1)
            && IntStream.of(last).allMatch(column -> Cells.valueKey(rows.peek(column)).equals("0"))
        ? Optional.of(rows.location(last[0]))
        : Optional.empty();
  }
}
