package mrci.study.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.Baseline;
import mrci.model.Fits;
import mrci.model.Model;
import mrci.model.Models;
import mrci.random.Seeds;
import mrci.study.mixture.Unnamed;

/**
 * One subject's problems, dealt evenly into folds at random. A problem's repetitions stay together,
 * in whatever order they were shown. So do problems that offer the same lotteries under different
 * names. The deal depends on no choice, and on no name.
 */
public final class Folds {
  private final Subject subject;
  private final int[] foldOfMenu;
  private final int count;

  /** With fewer problems than {@code most}, each is a fold. */
  public Folds(Subject subject, int most, long seed) {
    this.subject = subject;
    int[] problems = problemOfMenu(subject);
    List<Menu> firsts = new ArrayList<>();
    for (int menu = 0; menu < problems.length; menu++) {
      if (problems[menu] == firsts.size()) {
        firsts.add(subject.menus().get(menu));
      }
    }
    int[] places =
        ProblemIndex.deal(
            firsts.stream().map(ProblemIndex::key).toList(), firsts, Seeds.stream(seed, "folds"));
    count = Math.min(most, places.length);
    foldOfMenu = Arrays.stream(problems).map(problem -> places[problem] % count).toArray();
  }

  /** The folds of the whole study. */
  Folds(Subject subject, ProblemIndex problems) {
    this(
        subject,
        IntStream.of(problems.of(subject)).map(problems::fold).toArray(),
        problems.folds());
  }

  private Folds(Subject subject, int[] foldOfMenu, int count) {
    this.subject = subject;
    this.foldOfMenu = foldOfMenu;
    this.count = count;
  }

  /**
   * What the baselines predict, without a fit for each fold: even chances, or the shares of the
   * positions in the other folds.
   */
  private Chances byPosition(boolean learns) {
    List<Menu> menus = subject.menus();
    // By the size of the menu: the counts in each fold, and last in all.
    Map<Integer, double[]> chosen = new HashMap<>();
    for (int menu = 0; menu < menus.size(); menu++) {
      int size = menus.get(menu).size();
      double[] counts = chosen.computeIfAbsent(size, options -> new double[(count + 1) * options]);
      for (int option = 0; learns && option < size; option++) {
        counts[foldOfMenu[menu] * size + option] += (double) subject.count(menu, option);
        counts[count * size + option] += (double) subject.count(menu, option);
      }
    }
    return Chances.of(
        menus,
        menu -> {
          int size = menus.get(menu).size();
          double[] counts = Objects.requireNonNull(chosen.get(size));
          double[] others = new double[size];
          double total = 0;
          for (int option = 0; option < size; option++) {
            others[option] =
                counts[count * size + option] - counts[foldOfMenu[menu] * size + option];
            total += others[option];
          }
          for (int option = 0; option < size; option++) {
            others[option] = total > 0 ? others[option] / total : 1.0 / size;
          }
          return others;
        });
  }

  private Chances withoutNames(Model model, Fits fits) {
    Subject plain = Unnamed.choices(subject);
    Map<Menu, Integer> places = new HashMap<>();
    plain.menus().forEach(menu -> places.put(menu, places.size()));
    int[] inPlain =
        subject.menus().stream()
            .mapToInt(menu -> places.getOrDefault(menu.withoutProblem(), 0))
            .toArray();
    int[] folds = new int[places.size()];
    for (int menu = 0; menu < inPlain.length; menu++) {
      folds[inPlain[menu]] = foldOfMenu[menu];
    }
    Chances chances = new Folds(plain, folds, count).predict(model, fits);
    return Chances.of(subject.menus(), menu -> chances.at(inPlain[menu]));
  }

  /** The number of problems that can be held out separately. */
  public static int problems(Subject subject) {
    return Arrays.stream(problemOfMenu(subject)).max().orElseThrow() + 1;
  }

  static int[] problemOfMenu(Subject subject) {
    Map<String, Integer> numbers = new HashMap<>();
    return subject.menus().stream()
        .mapToInt(menu -> numbers.computeIfAbsent(ProblemIndex.key(menu), unused -> numbers.size()))
        .toArray();
  }

  /** The fold of one of the subject's menus. */
  public int of(int menu) {
    return foldOfMenu[menu];
  }

  /**
   * The chances at each menu, from a fit that saw none of the choices in its fold. This serves
   * every model. For the baselines and the {@link Averaged} models, a {@link Prediction} takes a
   * short cut to the same chances.
   */
  public Chances predict(Model model, Fits fits) {
    if (model.equals(Baseline.COIN) || model.equals(Baseline.SIDE)) {
      return byPosition(model.equals(Baseline.SIDE));
    }
    // A search can end elsewhere when its sums come in another order. Only a user's model may need
    // names.
    if (!model.usesLibrary()
        && Models.find(model.name()).equals(Optional.of(model))
        && subject.menus().stream()
            .anyMatch(menu -> !menu.problem().isEmpty() && !menu.offered().isEmpty())) {
      return withoutNames(model, fits);
    }
    int[] starts = subject.menuStarts();
    Map<Integer, Chances> byFold = new HashMap<>();
    for (int fold : IntStream.of(foldOfMenu).distinct().toArray()) {
      long[] training = subject.counts();
      for (int menu = 0; menu < foldOfMenu.length; menu++) {
        if (foldOfMenu[menu] == fold) {
          Arrays.fill(training, starts[menu], starts[menu + 1], 0);
        }
      }
      byFold.put(fold, fits.afresh(subject.withCounts(training), model).chances());
    }
    return Chances.of(
        subject.menus(), menu -> Objects.requireNonNull(byFold.get(foldOfMenu[menu])).at(menu));
  }
}
