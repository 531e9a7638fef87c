package mrci.solver.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.solver.Instance;

/** The optima of an instance's small parts, each solved once. For one thread. */
final class Parts {
  private static final int MOST_KEPT = 50_000;

  /** A part's optimum, with the rules that it uses in their order. */
  record Solved(List<Integer> order, long value, long observations) {}

  private final Instance instance;
  private final Map<Long, Solved> known = new HashMap<>();

  Parts(Instance instance) {
    this.instance = instance;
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
    if (known.size() > MOST_KEPT) {
      known.clear();
    }
    return known.computeIfAbsent(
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
