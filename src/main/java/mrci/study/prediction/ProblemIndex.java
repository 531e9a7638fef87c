package mrci.study.prediction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.NaturalOrder;
import mrci.choice.Subject;
import mrci.random.Seeds;
import mrci.study.mixture.Deal;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The problems of a whole study, numbered, and dealt into folds that depend on no seed. Problems
 * that offer the same lotteries under different names are one.
 *
 * @since 0.4.0
 */
public final class ProblemIndex implements Deal {
  private static final int MOST_FOLDS = 30;

  private final List<Menu> menus;
  private final Map<Menu, Integer> problemOfMenu = new HashMap<>();
  private final List<Menu> firstMenus = new ArrayList<>();
  private final int[] places;

  /** Numbers the problems in the natural order of their names, and then by their lotteries. */
  public ProblemIndex(Dataset data) {
    menus = inOrder(data.menus());
    Map<Object, Integer> numbers = new HashMap<>();
    for (Menu menu : menus) {

      problemOfMenu.put(
          menu,
          numbers.computeIfAbsent(
              key(menu),
              unused -> {
                firstMenus.add(menu);
                return firstMenus.size() - 1;
              }));
    }
    places = ArraySampler.shuffle(Seeds.stream(0, "folds"), IntStream.range(0, size()).toArray());
  }

  static List<Menu> inOrder(List<Menu> menus) {
    return menus.stream()
        .sorted(
            Comparator.comparing(Menu::problem, NaturalOrder::compare)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /**
   * What makes a problem, where problems are held out: its {@link Menu#problemKey}, but for any
   * name beside lotteries. A name may stand for other lotteries in each subject's rows.
   */
  static String key(Menu menu) {
    return menu.offered().isEmpty()
        ? menu.size() + " " + menu.problemKey()
        : menu.withProblem("").problemKey();
  }

  /** The distinct menus, in an order that depends only on their content. */
  @Override
  public List<Menu> menus() {
    return menus;
  }

  /** The number of problems. */
  public int size() {
    return firstMenus.size();
  }

  /** The problem of one of the study's menus. */
  public int of(Menu menu) {
    return Objects.requireNonNull(problemOfMenu.get(menu));
  }

  /** The problem of each of a subject's menus. */
  @Override
  public int[] of(Subject subject) {
    int[] problems = new int[subject.menus().size()];
    for (int menu = 0; menu < problems.length; menu++) {
      problems[menu] = of(subject.menus().get(menu));
    }
    return problems;
  }

  /** The menu that stands for a problem. */
  public Menu menu(int problem) {
    return firstMenus.get(problem);
  }

  /**
   * A problem's name: the one that the file gives, with its number if several problems have it; or
   * else only the number, from 1.
   */
  public String name(int problem) {
    String name = menu(problem).problem();
    boolean shared =
        (problem > 0 && menu(problem - 1).problem().equals(name))
            || (problem + 1 < size() && menu(problem + 1).problem().equals(name));
    return name.isEmpty() ? "#" + (problem + 1) : shared ? name + "#" + (problem + 1) : name;
  }

  /** The number of folds: 30, or one for each problem. */
  @Override
  public int folds() {
    return Math.min(MOST_FOLDS, size());
  }

  /** The fold of a problem. */
  @Override
  public int fold(int problem) {
    return places[problem] % folds();
  }
}
