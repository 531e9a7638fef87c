package mrci.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.OptionNames;
import mrci.input.table.Rows;

/** The lotteries of a row: a left and a right one, or a list whose last entries may be empty. */
final class MappedLotteries {
  private static final String COLUMN = "option";

  private final Rows rows;
  private final List<LotteryTemplate> templates = new ArrayList<>();

  /** {@code listed} is empty for a left and a right lottery. */
  MappedLotteries(
      Rows rows,
      Mapping options,
      List<String> listed,
      NumberReader numbers,
      LotteryParser notation) {
    this.rows = rows;
    listed.forEach(
        text ->
            templates.add(new LotteryTemplate(Mapping.Key.LOTTERY, text, rows, numbers, notation)));
    for (Mapping.Key side :
        listed.isEmpty() ? List.of(Mapping.Key.LEFT, Mapping.Key.RIGHT) : List.<Mapping.Key>of()) {
      String column = side.name().toLowerCase(Locale.ROOT);
      if (!options.has(side)) {
        rows.header().column(column, Advice::of);
      }
      templates.add(
          new LotteryTemplate(side, options.get(side).orElse(column), rows, numbers, notation));
    }
  }

  /**
   * The templates of --lottery, or else the columns option1, option2, option3... where they hold
   * the lotteries.
   */
  static List<String> listed(Header header, Mapping options) {
    List<String> listed =
        options
            .get(Mapping.Key.LOTTERY)
            .map(lines -> List.of(lines.split("\n", -1)))
            .orElseGet(() -> columns(header, options));
    if (listed.size() == 1 || listed.size() > Menu.MAX_LOTTERIES) {
      throw header.error(
          "a menu needs 2 to "
              + Menu.MAX_LOTTERIES
              + " lotteries, and this has "
              + listed.size()
              + ". Give --lottery once for each.");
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
    return templates.stream()
        .filter(template -> template.columns().findAny().isEmpty())
        .map(LotteryTemplate::text)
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
    return templates.size();
  }

  IntStream columns() {
    return templates.stream().flatMapToInt(LotteryTemplate::columns);
  }

  Menu read() {
    int size = templates.size();
    while (size > 2 && templates.get(size - 1).isEmpty()) {
      size--;
    }
    Lottery[] lotteries = new Lottery[size];
    for (int option = 0; option < size; option++) {
      LotteryTemplate template = templates.get(option);
      if (templates.size() > 2 && template.isEmpty()) {
        throw rows.error(
            template.columns().findFirst().orElseThrow(),
            "lottery "
                + (option + 1)
                + " is missing. A menu needs two lotteries, and only its last cells may be empty."
                + " Fill it in, or move the later ones up.");
      }
      lotteries[option] = template.read();
    }
    return Menu.of(List.of(lotteries));
  }
}
