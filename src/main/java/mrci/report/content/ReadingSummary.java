package mrci.report.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Rational;
import mrci.choice.Subject;
import mrci.input.Reading;
import mrci.input.Sign;
import mrci.report.table.Table;

/** What was read, in words that can be held against the screen that subjects saw. */
public final class ReadingSummary {
  private static final int EXAMPLES = 5;

  private ReadingSummary() {}

  /** A row for each sign. */
  public static Table table(List<Sign> signs) {
    return Table.of("check", "Signs of a wrong mapping", signs)
        .column("check", "Check", Sign::check)
        .column("value", "These data", 3, Sign::value)
        .column("reference", "A coin", 3, Sign::reference)
        .column("warning", "Warning", Sign::warning)
        .column("finding", "Finding", Sign::finding)
        .column("remedy", "Remedy", Sign::remedy)
        .build("");
  }

  /** The subjects and problems, some choices, and each sign. */
  public static List<String> lines(Reading reading) {
    Dataset data = reading.data();
    List<Menu> menus = data.menus();
    List<Subject> subjects = data.subjects();
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.count(subjects.size(), "subject")
            + " made "
            + Words.count(subjects.stream().mapToLong(Subject::observations).sum(), "choice")
            + " at "
            + Words.count(menus.stream().map(Menu::problemKey).distinct().count(), "problem")
            + ".");
    lines.add(
        "The ids are "
            + subjects.stream().limit(EXAMPLES).map(Subject::id).collect(Collectors.joining(", "))
            + (subjects.size() > EXAMPLES ? "..." : "."));
    lines.add(
        "Each made "
            + range(subjects.stream().map(Subject::observations))
            + " choices, at "
            + range(subjects.stream().map(Subject::problems))
            + " problems.");
    if (data.kind() == Dataset.Kind.ACTIVE_SETS) {
      lines.add("This is an instance table. It holds no lotteries to check.");
      return lines;
    }
    lines.add("A menu has " + range(menus.stream().map(Menu::size)) + " options.");
    if (data.kind() == Dataset.Kind.LOTTERIES) {
      List<Lottery> lotteries =
          menus.stream().flatMap(menu -> menu.offered().stream()).distinct().toList();
      lines.add(
          "The payoffs are "
              + range(
                  lotteries.stream()
                      .<Rational>flatMap(
                          lottery ->
                              Stream.of(
                                  lottery.exactPayoff(0), lottery.exactPayoff(lottery.size() - 1))))
              + (lotteries.stream().anyMatch(lottery -> lottery.payoff(0) < 0)
                  ? "."
                  : ". None is a loss."));
      List<Rational> chances =
          lotteries.stream()
              .filter(lottery -> lottery.size() > 1)
              .flatMap(
                  lottery -> IntStream.range(0, lottery.size()).mapToObj(lottery::exactProbability))
              .toList();
      lines.add(
          chances.isEmpty()
              ? "Every option is a sure amount."
              : "In risky lotteries, the chances are " + range(chances.stream()) + ".");
    }
    if (!data.ownRules().isEmpty()) {
      lines.add("Your own rules are " + Words.list(data.ownRules()) + ".");
    }
    lines.addAll(List.of("", "Hold these choices against what the subjects saw:"));
    examples(reading.origins())
        .forEach(
            origin ->
                lines.addAll(List.of("  " + choice(origin), "    (" + origin.location() + ")")));
    lines.add("");
    for (Sign sign : reading.signs()) {
      lines.add(
          (sign.warning()
                  ? "WARNING  "
                  : sign.check().equals(Sign.PLACEMENT) ? "note     " : "ok       ")
              + Words.sentences(sign.finding(), sign.remedy()));
    }
    if (reading.warnings().isEmpty()) {
      lines.add(
          "There is no sign of a wrong mapping. Some slips leave none, so read the choices above.");
    }
    return lines;
  }

  private static <T extends Comparable<T>> String range(Stream<T> values) {
    List<T> all = values.toList();
    T least = Collections.min(all);
    T most = Collections.max(all);
    return least.equals(most) ? least.toString() : least + " to " + most;
  }

  /** The first choice of each position, and others from all through the files. */
  private static List<Reading.Origin> examples(List<Reading.Origin> origins) {
    SortedSet<Integer> picked = new TreeSet<>();
    Set<Integer> positions = new HashSet<>();
    for (int i = 0; i < Math.min(origins.size(), 1000) && picked.size() < EXAMPLES; i++) {
      if (positions.add(origins.get(i).option())) {
        picked.add(i);
      }
    }
    for (int part = EXAMPLES - 1; part > 0 && picked.size() < EXAMPLES; part--) {
      picked.add((int) ((long) origins.size() * part / EXAMPLES));
    }
    return picked.stream().map(origins::get).toList();
  }

  private static String choice(Reading.Origin origin) {
    Menu menu = origin.menu();
    IntFunction<String> option =
        place ->
            menu.offered().isEmpty()
                ? menu.options().get(place)
                : lottery(menu.offered().get(place));
    return origin.subject()
        + " took "
        + option.apply(origin.option())
        + ", shown "
        + (menu.size() == 2
            ? "on the " + Menu.SIDES.get(origin.option())
            : "in place " + (origin.option() + 1))
        + ", over "
        + IntStream.range(0, menu.size())
            .filter(place -> place != origin.option())
            .mapToObj(option)
            .collect(Collectors.joining(" and over "))
        + ".";
  }

  /** Best payoff first. */
  private static String lottery(Lottery lottery) {
    return lottery.size() == 1
        ? lottery + " for sure"
        : IntStream.range(0, lottery.size())
            .map(k -> lottery.size() - 1 - k)
            .mapToObj(k -> lottery.exactPayoff(k) + " with chance " + lottery.exactProbability(k))
            .collect(Collectors.joining(" or "));
  }
}
