package mrci.input.layout;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Limits;
import mrci.input.table.Rows;

/**
 * The lotteries of a lottery file, by the names in its first column that holds no part of a
 * lottery.
 */
public final class NamedLotteries {
  private final String file;

  /** A lottery that cannot be read fails only when a menu names it. */
  private final Map<String, Supplier<Lottery>> byName = new HashMap<>();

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
    int names =
        header.column(
            "#"
                + (1
                    + IntStream.range(0, header.names().size())
                        .filter(
                            column ->
                                !header.isAsked(column) && !header.names().get(column).isEmpty())
                        .findFirst()
                        .orElse(0)));
    while (rows.next()) {
      if (byName.put(key(rows, names), kept(place)) != null) {
        throw rows.error(names, "an earlier row has this name too. Give each lottery its own.");
      }
      if (byName.size() > Limits.PROBLEM_CELLS) {
        throw header.error(
            "a lottery file is held in memory, and this one is beyond the limit of "
                + Limits.PROBLEM_CELLS
                + " rows. Remove the lotteries that were not shown.");
      }
    }
    numbers.finish(rows.suggestsDecimalComma());
    notes = Stream.concat(numbers.notes().stream(), notation.note().stream()).toList();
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
    return byName.size();
  }

  /** What the user should know about how they were read. */
  public List<String> notes() {
    return notes;
  }

  /** The place whose lottery a column names. */
  Place in(Rows rows, String name) {
    int column = rows.header().column(name);
    return new Place() {
      @Override
      public IntStream columns() {
        return IntStream.of(column);
      }

      @Override
      public Lottery read() {
        Supplier<Lottery> lottery =
            byName.getOrDefault(key(rows, column), byName.get(Cells.valueKey(rows.cell(column))));
        if (lottery == null) {
          throw rows.error(
              column,
              file
                  + " has no lottery of this name. Add it there. If it marks an empty place, give"
                  + " --no-lottery "
                  + Cells.quote(rows.cell(column))
                  + ".");
        }
        return lottery.get();
      }
    };
  }
}
