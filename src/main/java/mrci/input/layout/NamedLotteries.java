package mrci.input.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The lotteries of a lottery file, by name. The names are in a column that is called so, or else in
 * the first one. Where that does not hold the names of the first menu, a later column may.
 */
public final class NamedLotteries {
  private static final Pattern NAME = Pattern.compile("(lottery[._]?)?(name|id|label)");

  /** What R, pandas and readr call the row numbers that an earlier export wrote. */
  private static final Pattern ROW_NUMBERS = Pattern.compile("|x|x\\.1|\\.\\.\\.1|unnamed:0");

  /** A column that may hold the names. */
  private static final class Candidate {
    final int position;
    final String name;

    /** A lottery that cannot be read fails only when a menu names it. */
    final Map<String, Supplier<Lottery>> byName = new HashMap<>();

    @Nullable InputException repetition;

    Candidate(Header header, int position) {
      this.position = header.column("#" + (position + 1));
      this.name = header.names().get(position);
    }

    @Nullable Supplier<Lottery> find(Rows rows, int column) {
      return byName.getOrDefault(key(rows, column), byName.get(Cells.valueKey(rows.cell(column))));
    }
  }

  private final String file;

  /** The likeliest first. The first menu that is read leaves only one. */
  private final List<Candidate> candidates;

  private int size;

  private final List<String> notes;

  /**
   * Reads a file to its end. Its lotteries are in a column {@code lottery}, or as the one mapping
   * says.
   */
  public NamedLotteries(Rows rows, List<String> mappings, NumberReader numbers) throws IOException {
    Header header = rows.header();
    this.file = header.file();
    if (mappings.size() > 1) {
      throw header.error("a lottery file has one lottery in each row. Give --lottery once.");
    }
    if (mappings.isEmpty()) {
      header.column(
          "lottery",
          unused ->
              " Name the column of lotteries so, or map its columns, as in --lottery"
                  + " 'prize@chance|0@rest'.");
    }
    LotteryParser notation = new LotteryParser(numbers);
    Place place =
        new LotteryTemplate(
            Mapping.Key.LOTTERY,
            mappings.isEmpty() ? "lottery" : mappings.get(0),
            rows,
            numbers,
            notation);
    candidates =
        new ArrayList<>(candidates(header).map(column -> new Candidate(header, column)).toList());
    while (rows.next()) {
      Supplier<Lottery> lottery = kept(place);
      for (Candidate column : candidates) {
        if (column.byName.put(key(rows, column.position), lottery) != null
            && column.repetition == null) {
          column.repetition =
              rows.error(
                  column.position, "an earlier row has this name too. Give each lottery its own.");
        }
      }
      requireWithinLimit(header, ++size);
    }
    InputException repetition = candidates.get(0).repetition;
    boolean called = NAME.matcher(Cells.nameKey(candidates.get(0).name)).matches();
    candidates.removeIf(column -> column.repetition != null);
    if (repetition != null && (called || candidates.isEmpty())) {
      throw repetition;
    }
    numbers.finish(rows.suggestsDecimalComma());
    notes = Stream.concat(numbers.notes().stream(), notation.note().stream()).toList();
  }

  /** Refuses a lottery file with so many rows. */
  public static void requireWithinLimit(Header header, long rows) {
    if (rows > Limits.PROBLEM_CELLS) {
      throw header.error(
          "a lottery file is held in memory, and this one is beyond the limit of "
              + Limits.PROBLEM_CELLS
              + " rows. Remove the lotteries that were not shown.");
    }
  }

  /**
   * A column that is called name; the first that is not row numbers; and the first that holds no
   * part of a lottery.
   */
  private static Stream<Integer> candidates(Header header) {
    List<Integer> all = IntStream.range(0, header.names().size()).boxed().toList();
    IntFunction<String> key = column -> Cells.nameKey(header.names().get(column));
    List<Integer> spare = all.stream().filter(column -> !header.isAsked(column)).toList();
    boolean numbered =
        all.size() > 1 && spare.contains(0) && ROW_NUMBERS.matcher(key.apply(0)).matches();
    // Beside nothing but a column of whole lotteries, row names are the only names.
    boolean skipped = numbered && !(spare.size() == 1 && all.size() == 2);
    return Stream.of(
            spare.stream().filter(column -> NAME.matcher(key.apply(column)).matches()).limit(1),
            Stream.of(skipped ? 1 : 0),
            spare.stream().filter(column -> !key.apply(column).isEmpty()).limit(1),
            Stream.of(0))
        .flatMap(some -> some)
        .distinct();
  }

  private static Supplier<Lottery> kept(Place place) {
    try {
      Lottery lottery = place.read();
      return () -> lottery;
    } catch (InputException e) {
      return () -> {
        throw e;
      };
    }
  }

  private static String key(Rows rows, int column) {
    Label label = rows.label(column);
    return Cells.valueKey(label == null ? rows.cell(column) : label.text());
  }

  /** The number of lotteries. */
  public int size() {
    return size;
  }

  /** What the user should know about how they were read. */
  public List<String> notes() {
    return notes;
  }

  /** Takes the columns of a choice file that each name a lottery. */
  Lookup in(Rows rows, List<String> columns) {
    return new Lookup(rows, columns.stream().map(rows.header()::column).toList());
  }

  /** Finds the lotteries that the rows of one choice file name. */
  final class Lookup {
    private final Rows rows;
    private final List<Integer> columns;
    private boolean used;

    private Lookup(Rows rows, List<Integer> columns) {
      this.rows = rows;
      this.columns = columns;
    }

    /** Whether a text that may also mean a missing value, such as None, is a lottery's name. */
    boolean has(String cell) {
      return Cells.mayBeAName(cell) && candidates.get(0).byName.containsKey(Cells.valueKey(cell));
    }

    Optional<String> note() {
      return Optional.of(
              "the lotteries were found by column "
                  + Cells.quote(candidates.get(0).name)
                  + " of "
                  + file
                  + ".")
          .filter(unused -> used);
    }

    private Candidate names() {
      used = true;
      if (candidates.size() > 1) {
        // Among columns that know as many of this menu's names, the likeliest stays.
        candidates.sort(
            Comparator.comparingLong(
                names ->
                    columns.stream().filter(column -> names.find(rows, column) == null).count()));
        candidates.subList(1, candidates.size()).clear();
      }
      return candidates.get(0);
    }

    Place place(int number) {
      int column = columns.get(number);
      return new Place() {
        @Override
        public IntStream columns() {
          return IntStream.of(column);
        }

        @Override
        public Lottery read() {
          Supplier<Lottery> lottery = names().find(rows, column);
          if (lottery == null) {
            throw rows.error(
                column,
                file
                    + " has no lottery of this name in its column "
                    + Cells.quote(names().name)
                    + ". Add it there; or if the names are in another column, call that one name."
                    + " If it marks an empty place, give --no-lottery "
                    + Cells.quote(rows.cell(column))
                    + ".");
          }
          return lottery.get();
        }
      };
    }
  }
}
