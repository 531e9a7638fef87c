package mrci.input.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.input.layout.NumberReader;
import mrci.input.layout.RuleColumns;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Rows;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What the user's own rules recommend at each distinct menu. Any language can write such a table
 * from that of {@code export --as menus}.
 */
public final class RuleFile {
  /** What messages call one. */
  public static final String LAYOUT = "a rule file";

  /** With 80 bits, a billion menus share a key with a chance below one in a million. */
  private static final int KEY_DIGITS = 20;

  /** The place of a rule that abstains. */
  private static final int ABSTAINS = -1;

  private record Column(String file, Map<String, Integer> places) {}

  private final Map<String, Column> rules = new TreeMap<>();

  /**
   * A menu's key depends only on its lotteries and their order. No spreadsheet takes it for a
   * number.
   */
  public static String key(Menu menu) {
    return "m"
        + DigestUtils.sha256Hex(
                menu.offered().stream().map(Lottery::toString).collect(Collectors.joining(" ")))
            .substring(0, KEY_DIGITS);
  }

  public static InputFile source(Path file, boolean digest) {
    return new InputFile(
        file,
        new FileOptions(
            Optional.empty(),
            Optional.empty(),
            "--sheet",
            '.',
            digest,
            new HeaderSearch(List.of(List.of("menu")), List.of(), 0, true),
            Optional.empty(),
            false));
  }

  /** The rules of some files, for menus that come from no data. */
  public static RuleFile read(List<Path> files) throws IOException {
    RuleFile rules = new RuleFile();
    for (Path file : files) {
      try (InputFile source = source(file, false)) {
        try {
          rules.add(source.open());
        } catch (IOException e) {
          throw source.failure(e);
        }
      }
    }
    return rules;
  }

  /**
   * Adds a file's rules, and returns the number of its rows. A menu may have several that agree.
   */
  public long add(Rows rows) throws IOException {
    NumberReader numbers = new NumberReader(Optional.empty(), true);
    Header header = rows.header();
    int key = header.column("menu", unused -> " Take the keys from 'mrci export --as menus'.");
    Map<String, Integer> columns = RuleColumns.find(header);
    if (columns.isEmpty()) {
      throw header.error(
          "a rule file needs a column rule:NAME for each rule, as in rule:cautious.");
    }
    Map<Integer, Map<String, Integer>> byColumn = new TreeMap<>();
    columns.forEach(
        (rule, column) -> {
          Map<String, Integer> places = new HashMap<>();
          byColumn.put(column, places);
          if (rules.put(rule, new Column(header.file(), places)) != null) {
            throw header.error("an earlier rule file has the rule " + rule + " too. Rename one.");
          }
        });
    long count = 0;
    for (; rows.next(); count++) {
      byColumn.forEach(
          (column, places) -> {
            String cell = rows.cell(column);
            int place = Cells.isMissingOrNan(cell) ? ABSTAINS : place(rows, column, numbers);
            Integer earlier = places.put(rows.cell(key), place);
            if (earlier != null && earlier != place) {
              throw rows.error(
                  column,
                  "an earlier row of this menu says otherwise. Keep one row for each menu.");
            }
          });
    }
    return count;
  }

  private static int place(Rows rows, int column, NumberReader numbers) {
    try {
      return (int)
              numbers.whole(rows.cell(column), 1, Menu.MAX_LOTTERIES, () -> rows.location(column))
          - 1;
    } catch (InputException e) {
      throw rows.error(
          column,
          "give the number of the option that the rule recommends, from 1, or nothing where it"
              + " abstains.");
    }
  }

  /** The rules, in the order of their names. */
  public Set<String> names() {
    return rules.keySet();
  }

  /** The menus that all rules have judged. */
  public List<String> keys() {
    return rules.values().stream()
        .limit(1)
        .flatMap(column -> column.places().keySet().stream())
        .filter(this::has)
        .sorted()
        .toList();
  }

  /** Whether all rules have judged the menu with a key. */
  public boolean has(String key) {
    return rules.values().stream().allMatch(column -> column.places().containsKey(key));
  }

  /** The position, from 0, that a rule recommends at one of the {@link #keys}. */
  public OptionalInt recommendation(String rule, String key) {
    int place = Objects.requireNonNull(rules.get(rule)).places().getOrDefault(key, ABSTAINS);
    return place == ABSTAINS ? OptionalInt.empty() : OptionalInt.of(place);
  }

  /**
   * A menu with these rules' recommendations.
   *
   * @param others the rules of {@code rule:} columns, whose recommendations the menu has already
   */
  public Menu judged(Menu menu, Collection<String> others) {
    if (menu.offered().isEmpty()) {
      throw new InputException(
          "--rule-file judges lotteries, and these data have none. Give your rules as columns"
              + " rule:NAME of the data.");
    }
    String key = key(menu);
    Map<String, Integer> places = new HashMap<>();
    others.forEach(rule -> menu.recommendation(rule).ifPresent(place -> places.put(rule, place)));
    rules.forEach(
        (rule, column) -> {
          Supplier<String> where = () -> "the menu " + key + ", which is " + menu;
          OptionalInt place = recommendation(rule, key);
          if (!column.places().containsKey(key)) {
            throw new InputException(
                column.file()
                    + " lacks "
                    + where.get()
                    + ". Write a row for each menu that 'mrci export --as menus' lists, with the"
                    + " same options for reading. For design and simulate, --list-menus lists"
                    + " them.");
          }
          if (place.orElse(0) >= menu.size()) {
            throw new InputException(
                column.file()
                    + ": rule "
                    + rule
                    + " recommends option "
                    + (place.getAsInt() + 1)
                    + " at "
                    + where.get()
                    + ". Give a number from 1 to "
                    + menu.size()
                    + ".");
          }
          if (others.contains(rule) && !place.equals(menu.recommendation(rule))) {
            throw new InputException(
                column.file()
                    + " and the data both have the rule "
                    + rule
                    + ", and differ at "
                    + where.get()
                    + ". Rename one of the two.");
          }
          place.ifPresent(position -> places.put(rule, position));
        });
    return menu.withRecommendations(places);
  }
}
