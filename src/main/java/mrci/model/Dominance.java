package mrci.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.choice.Chances;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import mrci.rule.Library;
import mrci.study.mixture.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A model whose subjects notice first-order stochastic dominance. The dominated options of a menu
 * share the subject's own rate of such choices, (k + 0.5) / (n + 1). The model chooses among the
 * other options, and is fitted to those choices.
 *
 * @param plain the model
 * @since 0.4.0
 */
public record Dominance(Model plain) implements Model {
  /** What the model's name ends in. */
  public static final String SUFFIX = "-dominance";

  /** The name of the rate among the parameters. */
  public static final String RATE = "dominated";

  /** The chances at a menu, given the rate, and the chances among any options that are left. */
  public static double[] chances(Menu menu, double rate, Function<Menu, double[]> among) {
    long dominated = menu.dominated();
    return spread(menu.size(), dominated, rate, rest(menu, dominated).map(among).orElse(null));
  }

  /** The menu without its dominated options, unless that leaves no choice. */
  private static Optional<Menu> rest(Menu menu, long dominated) {
    if (dominated == 0) {
      return Optional.of(menu);
    }
    List<Lottery> kept =
        IntStream.range(0, menu.size())
            .filter(option -> (dominated >>> option & 1) == 0)
            .mapToObj(menu.offered()::get)
            .toList();
    return kept.size() < 2
        ? Optional.empty()
        : Optional.of(Menu.of(kept).withProblem(menu.problem()));
  }

  /** Without {@code among}, the other options have even chances. */
  private static double[] spread(int size, long dominated, double rate, double @Nullable [] among) {
    double[] chances = new double[size];
    int losers = Long.bitCount(dominated);
    for (int option = 0, kept = 0; option < size; option++) {
      chances[option] =
          (dominated >>> option & 1) == 1
              ? rate / losers
              : (losers == 0 ? 1 : 1 - rate)
                  * (among == null ? 1.0 / (size - losers) : among[kept++]);
    }
    return chances;
  }

  private static List<Menu> rests(List<Menu> menus) {
    List<Menu> rests =
        menus.stream().flatMap(menu -> rest(menu, menu.dominated()).stream()).toList();
    return rests.isEmpty() ? menus : rests;
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    long[] dominated = menus.stream().mapToLong(Menu::dominated).toArray();
    if (LongStream.of(dominated).allMatch(options -> options == 0)) {
      return plain.on(menus, library);
    }
    Subject.Builder faced = Subject.builder("");
    rests(menus).forEach(menu -> faced.add(menu, 0, 1));
    Subject reduced = faced.build();
    Map<Menu, Integer> numbers = new HashMap<>();
    reduced.menus().forEach(menu -> numbers.put(menu, numbers.size()));
    int[] places =
        IntStream.range(0, menus.size())
            .map(menu -> rest(menus.get(menu), dominated[menu]).map(numbers::get).orElse(-1))
            .toArray();
    Trainer trainer = plain.on(reduced.menus(), library);
    return subject -> fit(subject, dominated, places, reduced, trainer);
  }

  /** {@code places} says where each menu is among those of {@code reduced}, or is -1. */
  private static Fitted fit(
      Subject subject, long[] dominated, int[] places, Subject reduced, Trainer trainer) {
    int[] starts = reduced.menuStarts();
    long[] counts = new long[starts[starts.length - 1]];
    double slips = 0;
    double occasions = 0;
    // The plain model's likelihood lacks the part of each choice that the rate decides.
    double evenly = 0;
    long kept = 0;
    for (int menu = 0; menu < places.length; menu++) {
      occasions += dominated[menu] == 0 ? 0 : (double) subject.trials(menu);
      for (int option = 0, rank = 0; option < subject.menus().get(menu).size(); option++) {
        long count = subject.count(menu, option);
        if ((dominated[menu] >>> option & 1) == 1) {
          slips += (double) count;
          evenly += (double) count * PortableMath.log(Long.bitCount(dominated[menu]));
        } else if (places[menu] >= 0) {
          counts[starts[places[menu]] + rank++] += count;
          kept += count;
        }
      }
    }
    double rate = (slips + 0.5) / (occasions + 1);
    Optional<Fitted> fit =
        kept == 0
            ? Optional.empty()
            : Optional.of(trainer.fit(reduced.withCounts(counts).withId(subject.id())));
    Chances chances =
        Chances.of(
            subject.menus(),
            menu ->
                spread(
                    subject.menus().get(menu).size(),
                    dominated[menu],
                    rate,
                    places[menu] < 0 || fit.isEmpty()
                        ? null
                        : fit.get().chances().at(places[menu])));
    Map<String, Double> parameters =
        new LinkedHashMap<>(fit.map(Fitted::parameters).orElse(Map.of()));
    parameters.put(RATE, rate);
    return new Fitted(
        chances,
        fit.map(Fitted::nll).orElse(0.0)
            + evenly
            - slips * PortableMath.log(rate)
            - (occasions - slips) * PortableMath.log(1 - rate),
        fit.map(Fitted::converged).orElse(true),
        Collections.unmodifiableMap(parameters),
        fit.map(Fitted::freeParameters).orElse(0) + 1,
        fit.map(Fitted::atBound).orElse(List.of()),
        fit.map(Fitted::referencePoints).orElse(List.of()));
  }

  @Override
  public String name() {
    return plain.name() + SUFFIX;
  }

  @Override
  public String description() {
    return plain.description() + ", noticing dominance";
  }

  @Override
  public String source() {
    return plain.source();
  }

  @Override
  public Kind kind() {
    return plain.kind();
  }

  @Override
  public boolean usesLibrary() {
    return plain.usesLibrary();
  }

  @Override
  public Optional<String> objection(List<Menu> menus) {
    return plain.objection(menus);
  }

  @Override
  public Optional<String> caveat(List<Menu> menus, Library library) {
    return plain.caveat(rests(menus), library);
  }

  @Override
  public List<String> unidentified(List<Menu> menus, Library library) {
    return plain.unidentified(rests(menus), library);
  }

  @Override
  public String label() {
    return plain.label() + ", dominance";
  }
}
