package mrci.solver.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;

/**
 * Simulated instances, for the command {@code generate}, the library of instances and the
 * benchmarks. Java specifies {@link Random}, so a seed gives the same instance everywhere.
 */
public final class Generators {
  /** The counts of a sparse instance are from 1 to this. */
  public static final int LARGEST_COUNT = 20;

  private Generators() {}

  /** R0, R1 and so on. With attention, the last two are A1 and A2. */
  public static RuleSet rules(int size, boolean attention) {
    return new RuleSet(
        IntStream.range(0, size)
            .mapToObj(rule -> attention && rule >= size - 2 ? "A" + (rule - size + 3) : "R" + rule)
            .toList());
  }

  /**
   * Binary menus with A1 and A2. Each other rule picks a side with chance 0.45, and else abstains.
   * The last menu has the observations that are left.
   */
  public static Instance menus(long seed, int size, long observations, long repetitions) {
    Random random = new Random(seed);
    Instance.Builder instance = Instance.builder(rules(size, true));
    for (long left = observations; left > 0; left -= repetitions) {
      long[] sides = {1L << (size - 2), 1L << (size - 1), 0};
      for (int rule = 0; rule < size - 2; rule++) {
        sides[random.nextInt(20) / 9] |= 1L << rule;
      }
      // Most people lean strongly one way or the other at a menu.
      long trials = Math.min(left, repetitions);
      long lefts =
          Math.round((double) trials * (1 - StrictMath.cos(Math.PI * random.nextDouble())) / 2);
      instance.add(sides[0], lefts).add(sides[1], trials - lefts);
    }
    return instance.build();
  }

  /** Each observation has its own few rules, drawn evenly. */
  public static Instance uniform(long seed, int size, long observations, int active) {
    Random random = new Random(seed);
    Instance.Builder instance = Instance.builder(rules(size, false));
    for (long observation = 0; observation < observations; observation++) {
      instance.add(someRules(() -> random.nextInt(0, size), active), 1);
    }
    return instance.build();
  }

  /** The same, in groups of up to 20 observations. It ends at either limit. */
  public static Instance sparse(long seed, int size, long observations, int active, long groups) {
    Random random = new Random(seed);
    Instance.Builder instance = Instance.builder(rules(size, false));
    for (long group = 0, left = observations; group < groups && left > 0; group++) {
      long set = someRules(() -> random.nextInt(size), active);
      long count = Math.min(left, 1 + random.nextInt(LARGEST_COUNT));
      instance.add(set, count);
      left -= count;
    }
    return instance.build();
  }

  private static long someRules(IntSupplier rule, int active) {
    long set = 0;
    while (Long.bitCount(set) < active) {
      set |= 1L << rule.getAsInt();
    }
    return set;
  }

  /** Rules are the corners of a graph, and observations are its edges. */
  public static Instance graph(int corners, BiPredicate<Integer, Integer> joined) {
    Instance.Builder graph = Instance.builder(rules(corners, false));
    for (int b = 0; b < corners; b++) {
      for (int a = 0; a < b; a++) {
        graph.add(1L << a | 1L << b, joined.test(a, b) ? 1 : 0);
      }
    }
    return graph.build();
  }

  /** A graph that is drawn evenly from those with so many edges. */
  public static Instance graph(long seed, int corners, long edges) {
    List<Integer> pairs = new ArrayList<>(IntStream.range(0, pairs(corners)).boxed().toList());
    Collections.shuffle(pairs, new Random(seed));
    Set<Integer> kept = Set.copyOf(pairs.subList(0, (int) edges));
    return graph(corners, (a, b) -> kept.contains(pairs(b) + a));
  }

  /** The most edges of a graph. */
  public static int pairs(int corners) {
    return corners * (corners - 1) / 2;
  }
}
