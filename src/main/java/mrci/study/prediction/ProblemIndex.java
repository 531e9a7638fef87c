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
import mrci.study.mixture.Unnamed;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The problems of a whole study, numbered, and dealt into folds that depend on no seed and on no
 * name. Problems that offer the same lotteries under different names are one.
 *
 * @since 0.4.0
 */
public final class ProblemIndex implements Deal {
  private static final int MOST_FOLDS = 100;

  private final List<Menu> menus;
  private final Map<Menu, Integer> problemOfMenu = new HashMap<>();
  private final List<Menu> firstMenus = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final int[] places;

  /**
   * Numbers the problems for the reader, in the natural order of their names. They are dealt in the
   * order of their lotteries.
   */
  public ProblemIndex(Dataset data) {
    menus =
        data.menus().stream()
            .sorted(
                Comparator.comparing(Menu::problem, NaturalOrder::compare)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    Map<String, Integer> numbers = new HashMap<>();
    List<String> keys = new ArrayList<>();
    for (Menu menu : menus) {
      String key = key(menu);
      int problem = numbers.computeIfAbsent(key, unused -> firstMenus.size());
      problemOfMenu.put(menu, problem);
      if (problem == firstMenus.size()) {
        firstMenus.add(menu);
        names.add(menu.problem());
        keys.add(key);
      } else if (Unnamed.BY_CONTENT.compare(menu, firstMenus.get(problem)) < 0) {
        firstMenus.set(problem, menu);
      }
    }
    places = deal(keys, firstMenus, Seeds.stream(0, "folds"));
  }

  /**
   * A random place for each problem, given its key and a menu. Only without lotteries can a name
   * break a tie.
   */
  static int[] deal(List<String> keys, List<Menu> menus, UniformRandomProvider random) {
    Comparator<Integer> byKey = Comparator.comparing(keys::get);
    int[] order =
        IntStream.range(0, keys.size())
            .boxed()
            .sorted(
                menus.get(0).offered().isEmpty()
                    ? Comparator.comparing(menus::get, Unnamed.BY_CONTENT).thenComparing(byKey)
                    : byKey)
            .mapToInt(problem -> problem)
            .toArray();
    ArraySampler.shuffle(random, order);
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    return places;
  }

  /**
   * What makes a problem, where problems are held out: its {@link Menu#problemKey}, but for any
   * name beside lotteries. A name may stand for other lotteries in each subject's rows.
   */
  static String key(Menu menu) {
    return menu.offered().isEmpty()
        ? menu.size() + " " + menu.problemKey()
        : menu.withoutProblem().problemKey();
  }

  /** The distinct menus, in the order of their problems' names. */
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
    String name = names.get(problem);
    boolean shared =
        (problem > 0 && names.get(problem - 1).equals(name))
            || (problem + 1 < size() && names.get(problem + 1).equals(name));
    return name.isEmpty() ? "#" + (problem + 1) : shared ? name + "#" + (problem + 1) : name;
  }

  /** The number of folds: 100, or one for each problem. */
  @Override
  public int folds() {
    return Math.min(MOST_FOLDS, size());
  }

  /**
   * A problem's place in the deal. It breaks ties between problems without their names.
   *
   * @since 0.5.0
   */
  public int place(int problem) {
    return places[problem];
  }

  /** The fold of a problem. */
  @Override
  public int fold(int problem) {
    return places[problem] % folds();
  }
}
