package mrci.study.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.NaturalOrder;
import mrci.random.Seeds;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.rng.UniformRandomProvider;

/** The distinct problems of a study or a list, or random candidates. */
public final class Problems {
  private static final int MAX_OUTCOMES = 3;
  private static final int CHANCE_STEPS = 20;

  /** Candidates' means differ by at most this share of the range, so that no choice is obvious. */
  private static final double SIMILAR_MEANS = 0.1;

  private static final int TRIES_EACH = 1000;

  private Problems() {}

  /**
   * The menus of each problem. A name that stands for several pairs of lotteries is numbered on.
   */
  public static List<List<Menu>> of(Dataset data) {
    if (data.kind() == Dataset.Kind.ACTIVE_SETS) {
      throw new InputException(
          "Simulation needs menus, and an instance table holds none. Give a list with the columns"
              + " left and right.");
    }
    Map<String, Map<String, List<Menu>>> byName = new TreeMap<>(NaturalOrder::compare);
    for (Menu menu : data.menus().stream().sorted().toList()) {
      byName
          .computeIfAbsent(menu.problemKey(), key -> new TreeMap<>())
          .computeIfAbsent(
              !menu.offered().isEmpty() ? menu.withoutProblem().problemKey() : "",
              key -> new ArrayList<>())
          .add(menu);
    }
    List<List<Menu>> problems = new ArrayList<>();
    for (Map<String, List<Menu>> pairs : byName.values()) {
      int number = 0;
      for (List<Menu> menus : pairs.values()) {
        String suffix = pairs.size() == 1 ? "" : "#" + ++number;
        problems.add(
            menus.stream()
                .map(menu -> suffix.isEmpty() ? menu : menu.withProblem(menu.problem() + suffix))
                .toList());
      }
    }
    return problems;
  }

  /** Distinct pairs with similar means, and up to three whole payoffs each, at multiples of 5%. */
  public static List<Menu> random(int count, int lowest, int highest, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "candidates");
    Map<String, Menu> distinct = new LinkedHashMap<>();
    for (int failures = 0; distinct.size() < count; failures++) {
      if (failures == TRIES_EACH) {
        throw new InputException(
            "The payoffs from "
                + lowest
                + " to "
                + highest
                + " give too few distinct problems for --candidates "
                + count
                + ". Widen --payoffs.");
      }
      Lottery left = lottery(random, lowest, highest);
      Lottery right = lottery(random, lowest, highest);
      Menu menu = Menu.of(left, right);
      if (!left.equals(right)
          && Math.max(left.size(), right.size()) > 1
          && Math.abs(left.mean().subtract(right.mean()).doubleValue())
              <= SIMILAR_MEANS * ((double) highest - lowest)
          && distinct.putIfAbsent(
                  menu.problemKey(), menu.withProblem(String.valueOf(distinct.size() + 1)))
              == null) {
        failures = 0;
      }
    }
    return List.copyOf(distinct.values());
  }

  private static Lottery lottery(UniformRandomProvider random, int lowest, int highest) {
    int[] cuts =
        IntStream.concat(
                IntStream.of(0, CHANCE_STEPS),
                IntStream.range(0, random.nextInt(MAX_OUTCOMES))
                    .map(cut -> random.nextInt(1, CHANCE_STEPS)))
            .sorted()
            .toArray();
    return new Lottery(
        IntStream.range(1, cuts.length)
            .mapToObj(
                i ->
                    new Lottery.Outcome(
                        new BigFraction(random.nextLong(lowest, highest + 1L)),
                        new BigFraction(cuts[i] - cuts[i - 1], CHANCE_STEPS)))
            .toList());
  }
}
