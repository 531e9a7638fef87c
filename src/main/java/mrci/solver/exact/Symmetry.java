package mrci.solver.exact;

import java.util.HashMap;
import java.util.Map;
import mrci.solver.Instance;

/** The rules of an instance that can change names without changing it. */
final class Symmetry {
  private final Instance instance;
  private final long[] earlierEquals;

  Symmetry(Instance instance) {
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
}
