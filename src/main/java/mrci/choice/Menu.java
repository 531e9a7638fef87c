package mrci.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The options of one decision, with the lotteries behind them and what the user's own rules say.
 */
public final class Menu implements Comparable<Menu> {
  /** The options of a menu that names none. */
  public static final List<String> SIDES = List.of("left", "right");

  /**
   * The most lotteries that a menu can offer. Each position has an attention rule, and a library
   * holds 64 rules.
   *
   * @since 0.3.0
   */
  public static final int MAX_LOTTERIES = 32;

  private final String problem;
  private final List<String> options;
  private final List<Lottery> lotteries;

  /** Kept only where it says more than the lotteries do. */
  private final @Nullable Presentation presentation;

  private final Map<String, Integer> recommendations;
  private final int hash;

  /** Kept, since every subject who faces this menu asks for it. Threads may each make their own. */
  private @Nullable Menu nameless;

  private Menu(
      String problem,
      List<String> options,
      List<Lottery> lotteries,
      @Nullable Presentation presentation,
      Map<String, Integer> recommendations) {
    this.problem = problem;
    this.options = List.copyOf(options);
    this.lotteries = List.copyOf(lotteries);
    this.presentation = presentation;
    this.recommendations = Map.copyOf(recommendations);
    for (int position : recommendations.values()) {
      Objects.checkIndex(position, options.size());
    }
    int sum = 31 * (31 + problem.hashCode()) + options.hashCode();
    int factor = 31;
    for (Lottery lottery : lotteries) {
      factor *= 31;
      sum += factor * lottery.hashCode();
    }
    for (Map.Entry<String, Integer> entry : recommendations.entrySet()) {
      // A plain sum would be the same for most menus, whose rules differ only in their positions.
      sum +=
          Integer.rotateLeft((entry.getKey().hashCode() + 77 * entry.getValue()) * 0x9e3779b9, 15)
              * (entry.getKey().hashCode() | 1);
    }
    this.hash = sum;
  }

  /**
   * A text that identifies the menu, and orders it. It is not kept, since it would double a menu's
   * size.
   */
  private String key() {
    StringBuilder text = new StringBuilder(problem).append('\0');
    for (int option = 0; option < lotteries.size(); option++) {
      text.append(option == 0 ? "" : " ").append(lotteries.get(option));
    }
    presentation().ifPresent(shown -> text.append('\0').append(shown.key()));
    text.append('\0').append(String.join("\0", options));
    for (Map.Entry<String, Integer> entry : new TreeMap<>(recommendations).entrySet()) {
      text.append('\1').append(entry.getKey()).append('\0').append(entry.getValue());
    }
    return text.toString();
  }

  /** A choice between two independent lotteries. */
  public static Menu of(Lottery left, Lottery right) {
    return new Menu("", SIDES, List.of(left, right), null, Map.of());
  }

  /** A choice that is analysed as {@code lotteries} and was shown as {@code presentation}. */
  public static Menu of(LotteryPair lotteries, Presentation presentation) {
    return presentation.correlation() == 0 && presentation.lotteries().equals(lotteries)
        ? of(lotteries.left(), lotteries.right())
        : new Menu("", SIDES, List.of(lotteries.left(), lotteries.right()), presentation, Map.of());
  }

  /**
   * A choice among 2 to 32 independent lotteries, in the order shown. Beyond two, the options are
   * named 1, 2, 3...
   *
   * @since 0.3.0
   */
  public static Menu of(List<Lottery> lotteries) {
    if (lotteries.size() < 2 || lotteries.size() > MAX_LOTTERIES) {
      throw new IllegalArgumentException(
          "A menu needs 2 to " + MAX_LOTTERIES + " lotteries, not " + lotteries.size());
    }
    return lotteries.size() == 2
        ? of(lotteries.get(0), lotteries.get(1))
        : new Menu(
            "",
            IntStream.rangeClosed(1, lotteries.size()).mapToObj(String::valueOf).toList(),
            lotteries,
            null,
            Map.of());
  }

  /** A choice among named options of any kind. */
  public static Menu ofOptions(List<String> options) {
    if (options.isEmpty()) {
      throw new IllegalArgumentException("A menu needs at least one option");
    }
    return new Menu("", options, List.of(), null, Map.of());
  }

  /** This menu as part of a named problem. Problems are what is resampled and held out. */
  public Menu withProblem(String name) {
    return new Menu(name, options, lotteries, presentation, recommendations);
  }

  /**
   * This menu without its problem's name, so that it equals the same options under any other name.
   *
   * @since 0.5.0
   */
  public Menu withoutProblem() {
    Menu plain = nameless;
    if (plain == null) {
      plain = problem.isEmpty() ? this : withProblem("");
      nameless = plain;
    }
    return plain;
  }

  /**
   * This menu with the position that each of the user's own rules recommends. Absent rules abstain.
   */
  public Menu withRecommendations(Map<String, Integer> positions) {
    return new Menu(problem, options, lotteries, presentation, positions);
  }

  /** This menu with its options in reverse order. */
  public Menu reversed() {
    return reordered(
        IntStream.range(0, size()).map(option -> size() - 1 - option).boxed().toList());
  }

  /**
   * This menu in another order.
   *
   * @param order for each new position, the present position of its option
   * @since 0.3.0
   */
  public Menu reordered(List<Integer> order) {
    if (!order.stream().sorted().toList().equals(IntStream.range(0, size()).boxed().toList())) {
      throw new IllegalArgumentException(order + " is not an order of " + size() + " options");
    }
    Map<String, Integer> positions = new HashMap<>(recommendations);
    positions.replaceAll((rule, position) -> order.indexOf(position));
    return new Menu(
        problem,
        options.equals(SIDES) || !lotteries.isEmpty()
            ? options
            : order.stream().map(options::get).toList(),
        lotteries.isEmpty() ? lotteries : order.stream().map(lotteries::get).toList(),
        presentation == null || order.get(0) == 0
            ? presentation
            : new Presentation(presentation.lotteries().swapped(), presentation.correlation()),
        positions);
  }

  /** The name of the problem, or an empty string. */
  public String problem() {
    return problem;
  }

  /**
   * Identifies the problem: its name; for want of one, its lotteries, in whatever order they are
   * shown; and without lotteries, the menu itself.
   */
  public String problemKey() {
    if (!problem.isEmpty() || lotteries.isEmpty()) {
      return problem.isEmpty() ? key() : problem;
    }
    String[] notations = new String[size()];
    Arrays.setAll(notations, option -> lotteries.get(option).toString());
    Arrays.sort(notations);
    return "\0" + String.join(" ", notations);
  }

  /**
   * Where another menu has each of these options. Unless it has just the same ones, each keeps its
   * position.
   *
   * @since 0.4.0
   */
  public int[] positionsIn(Menu other) {
    if (lotteries.isEmpty() && options.equals(SIDES)) {
      return !equals(other) && reversed().equals(other) ? new int[] {1, 0} : new int[] {0, 1};
    }
    List<?> own = lotteries.isEmpty() ? options : lotteries;
    List<Object> open = new ArrayList<>(lotteries.isEmpty() ? other.options : other.lotteries);
    int[] positions = new int[size()];
    for (int option = 0; option < positions.length; option++) {
      positions[option] = open.indexOf(own.get(option));
      if (positions[option] < 0 || open.size() != size()) {
        return IntStream.range(0, size()).toArray();
      }
      open.set(positions[option], this);
    }
    return positions;
  }

  /** The names of the options. */
  public List<String> options() {
    return options;
  }

  /** The number of options. */
  public int size() {
    return options.size();
  }

  /**
   * The lotteries that rules and models see, in the order shown; none if the options are of another
   * kind.
   *
   * @since 0.3.0
   */
  public List<Lottery> offered() {
    return lotteries;
  }

  /**
   * A bit for each option whose lottery another one {@linkplain Lottery#dominates dominates}.
   *
   * @since 0.4.0
   */
  public long dominated() {
    long dominated = 0;
    for (int option = 0; option < lotteries.size(); option++) {
      for (int other = 0; other < lotteries.size(); other++) {
        dominated |=
            other != option && lotteries.get(other).dominates(lotteries.get(option))
                ? 1L << option
                : 0;
      }
    }
    return dominated;
  }

  /**
   * Whether a menu has gains, losses or both.
   *
   * @since 0.4.0
   */
  public enum Domain {
    /** No payoff is below 0. */
    GAIN,
    /** Some payoff is below 0, and none above. */
    LOSS,
    /** There are payoffs on both sides of 0. */
    MIXED;

    /** The name used in options and output. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The signs of the payoffs on offer.
   *
   * @since 0.4.0
   */
  public Domain domain() {
    boolean gains = false;
    boolean losses = false;
    for (Lottery lottery : lotteries) {
      gains |= lottery.payoff(lottery.size() - 1) > 0;
      losses |= lottery.payoff(0) < 0;
    }
    return !losses ? Domain.GAIN : gains ? Domain.MIXED : Domain.LOSS;
  }

  /**
   * The best payoff of any lottery less the worst; 0 without lotteries.
   *
   * @since 0.4.0
   */
  public double payoffRange() {
    double best = Double.NEGATIVE_INFINITY;
    double worst = Double.POSITIVE_INFINITY;
    for (Lottery lottery : lotteries) {
      best = Math.max(best, lottery.payoff(lottery.size() - 1));
      worst = Math.min(worst, lottery.payoff(0));
    }
    return Math.max(0, best - worst);
  }

  /** The two lotteries, if this is a choice between two. */
  public Optional<LotteryPair> lotteries() {
    return lotteries.size() == 2
        ? Optional.of(new LotteryPair(lotteries.get(0), lotteries.get(1)))
        : Optional.empty();
  }

  /** The lotteries as they were shown, if this is a choice between two lotteries. */
  public Optional<Presentation> presentation() {
    return presentation != null
        ? Optional.of(presentation)
        : lotteries().map(pair -> new Presentation(pair, 0));
  }

  /** The position that one of the user's own rules recommends, unless it abstains. */
  public OptionalInt recommendation(String rule) {
    Integer position = recommendations.get(rule);
    return position == null ? OptionalInt.empty() : OptionalInt.of(position);
  }

  /** An order by content. */
  @Override
  public int compareTo(Menu other) {
    // The keys begin with these, and take long to write.
    int order = problem.compareTo(other.problem);
    for (int option = 0;
        order == 0 && option < Math.min(lotteries.size(), other.lotteries.size());
        option++) {
      order = lotteries.get(option).toString().compareTo(other.lotteries.get(option).toString());
    }
    return order != 0 ? order : key().compareTo(other.key());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Menu menu
        && (menu == this
            || (hash == menu.hash
                && problem.equals(menu.problem)
                && lotteries.equals(menu.lotteries)
                && Objects.equals(presentation, menu.presentation)
                && options.equals(menu.options)
                && recommendations.equals(menu.recommendations)));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** A description for messages. */
  @Override
  public String toString() {
    String content =
        !lotteries.isEmpty()
            ? lotteries.stream().map(Lottery::toString).collect(Collectors.joining(" against "))
            : size() > 1
                ? String.join("|", options)
                : String.join(" ", new TreeSet<>(recommendations.keySet()));
    return problem.isEmpty() ? content : "problem " + problem + " (" + content + ")";
  }

  /** The user's own rules that recommend something here. */
  Set<String> recommenders() {
    return recommendations.keySet();
  }
}
