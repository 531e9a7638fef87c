package mrci.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.rule.Library;
import mrci.study.mixture.Kind;

/**
 * The models that look at no option: what any other must beat.
 *
 * @since 0.3.0
 */
public final class Baseline implements Model {
  /** Even chances. */
  public static final Model COIN = new Baseline(false);

  /** The share of choices that went to each position, among menus of the same size. */
  public static final Model SIDE = new Baseline(true);

  private final boolean learns;

  private Baseline(boolean learns) {
    this.learns = learns;
  }

  @Override
  public String name() {
    return learns ? "side" : "coin";
  }

  @Override
  public String description() {
    return learns ? "a taste for position alone" : "even chances";
  }

  @Override
  public Kind kind() {
    return Kind.BASELINE;
  }

  @Override
  public boolean usesLibrary() {
    return false;
  }

  @Override
  public boolean needsLotteries() {
    return false;
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    return subject -> {
      Map<Integer, double[]> chosen = new HashMap<>();
      for (int menu = 0; menu < menus.size(); menu++) {
        double[] counts = chosen.computeIfAbsent(menus.get(menu).size(), double[]::new);
        for (int option = 0; learns && option < counts.length; option++) {
          counts[option] += (double) subject.count(menu, option);
        }
      }
      chosen.replaceAll(
          (size, counts) -> {
            double total = Arrays.stream(counts).sum();
            return Arrays.stream(counts)
                .map(count -> total > 0 ? count / total : 1.0 / size)
                .toArray();
          });
      Fitted fit =
          Fitted.of(
              subject,
              Chances.of(menus, menu -> Objects.requireNonNull(chosen.get(menus.get(menu).size()))),
              Map.of());
      int free = learns ? chosen.keySet().stream().mapToInt(size -> size - 1).sum() : 0;
      return new Fitted(fit.chances(), fit.nll(), true, Map.of(), free, List.of(), List.of());
    };
  }

  @Override
  public String label() {
    return learns ? "Position" : "A coin";
  }
}
