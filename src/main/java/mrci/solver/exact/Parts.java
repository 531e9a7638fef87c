package mrci.solver.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.solver.Instance;

/**
 * Finds the parts of an instance, which are rules that no open group connects with the others. It
 * solves each small one once. For one thread.
 */
final class Parts {
  /** A part of so few rules is solved at once, and aside. */
  private static final int SMALL = 12;

  private static final int MOST_KEPT = 50_000;

  /** A part's optimum, with the rules that it uses in their order. */
  record Solved(List<Integer> order, long value, long observations) {}

  private final Instance instance;
  private final Overlaps overlaps;
  private final Map<Long, Solved> known = new HashMap<>();

  Parts(Overlaps overlaps) {
    this.overlaps = overlaps;
    instance = overlaps.instance();
  }

  /** The part that holds some rules, among the groups that lie within the live ones. */
  long of(long rules, long live) {
    return grown(rules, live, Long.SIZE, 0);
  }

  /** The rules of the small parts that hold any of some live rules. */
  long small(long live, long rules) {
    long small = 0;
    long large = 0;
    for (long rest = rules; rest != 0; rest &= ~(small | large)) {
      long part = grown(Long.lowestOneBit(rest), live, SMALL, large);
      if (Long.bitCount(part) > SMALL || (part & large) != 0) {
        large |= part;
      } else {
        small |= part;
      }
    }
    return small;
  }

  /** It stops early once it has more than {@code most} rules, or one of {@code known}. */
  private long grown(long rules, long live, int most, long known) {
    long part = rules;
    for (long done = 0; done != part && Long.bitCount(part) <= most && (part & known) == 0; ) {
      int rule = Long.numberOfTrailingZeros(part & ~done);
      done |= 1L << rule;
      for (int group : overlaps.groups(rule)) {
        long set = instance.activeSet(group);
        long closed = set & ~live;
        part |= set & ~((closed | -closed) >> 63);
      }
    }
    return part;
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
          WideSearch search = new WideSearch(new Overlaps(part), Effort.unlimited(), null, null);
          search.run(0, Long.MAX_VALUE);
          return new Solved(
              IntStream.of(search.order()).boxed().toList(), search.toBeat(), part.observations());
        });
  }
}
