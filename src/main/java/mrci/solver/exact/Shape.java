package mrci.solver.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.solver.Instance;

/**
 * What is known of an instance apart from any one search: its interchangeable rules, and the optima
 * of its small parts. For one thread.
 */
final class Shape {
  private static final int MOST_PARTS = 50_000;

  /** A part's optimum, with the rules that it uses in their order. */
  record Solved(List<Integer> order, long value, long observations) {}

  private final Instance instance;
  private final long[] earlierEquals;
  private final Map<Long, Solved> parts = new HashMap<>();

  Shape(Instance instance) {
    this.instance = instance;
    long[] coverage = instance.coverage();
    Map<Long, Long> counts = new HashMap<>();
    for (int group = 0; group < instance.groups(); group++) {
      counts.put(instance.activeSet(group), instance.count(group));
    }
    earlierEquals = new long[coverage.length];
    for (int rule = 1; rule < coverage.length; rule++) {
      // Being interchangeable is transitive, so the nearest such rule brings the rest.
      for (int other = rule - 1;
          other >= 0 && earlierEquals[rule] == 0 && coverage[rule] > 0;
          other--) {
        if (coverage[other] == coverage[rule] && maySwap(counts, 1L << rule | 1L << other)) {
          earlierEquals[rule] = earlierEquals[other] | 1L << other;
        }
      }
    }
  }

  private boolean maySwap(Map<Long, Long> counts, long pair) {
    for (int group = 0; group < instance.groups(); group++) {
      long set = instance.activeSet(group);
      if (Long.bitCount(set & pair) == 1
          && counts.getOrDefault(set ^ pair, 0L) != instance.count(group)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The earlier rules with which a rule can change names without changing the instance. Its copies
   * are among them.
   */
  long earlierEquals(int rule) {
    return earlierEquals[rule];
  }

  /** The groups that lie within some rules. */
  static Instance within(Instance instance, long rules) {
    Instance.Builder part = Instance.builder(instance.rules());
    for (int group = 0; group < instance.groups(); group++) {
      part.add(
          instance.activeSet(group),
          (instance.activeSet(group) & ~rules) == 0 ? instance.count(group) : 0);
    }
    return part.build();
  }

  Solved solve(long rules) {
    if (parts.size() > MOST_PARTS) {
      parts.clear();
    }
    return parts.computeIfAbsent(
        rules,
        unused -> {
          Instance part = within(instance, rules);
          WideSearch search = new WideSearch(part, WideSearch.EASY_NODES, () -> false);
          search.run(0, Long.MAX_VALUE);
          return new Solved(
              IntStream.of(search.order()).boxed().toList(), search.toBeat(), part.observations());
        });
  }
}
