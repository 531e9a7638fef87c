package mrci.solver.exact;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import mrci.solver.Instance;

/**
 * Bounds U(k), the most that any k rules cover together, for every k at once. It searches from both
 * ends: for the k rules that cover most, and for the others within which the fewest observations
 * lie. Each call lowers the bounds further.
 */
final class CoverageProfile {
  private final long observations;
  private final int rules;

  /** The size of the smallest active set. */
  private final int smallest;

  private final long[] limits;
  private final SetSearch front;
  private final SetSearch back;

  /** The nodes that it is worth to lower a bound by one observation. */
  private double worth;

  CoverageProfile(Overlaps overlaps) {
    Instance instance = overlaps.instance();
    observations = instance.observations();
    OpenGroups root = new OpenGroups(overlaps);
    rules = Long.bitCount(root.live());
    smallest =
        IntStream.range(0, instance.groups())
            .map(group -> Long.bitCount(instance.activeSet(group)))
            .min()
            .orElseThrow();
    limits = new long[rules + 1];
    Arrays.fill(limits, 1, rules + 1, observations);
    front = new SetSearch(new Margins.Covered(root), root.live(), observations);
    back = new SetSearch(new Margins.Inside(overlaps), root.live(), 0);
    worth = 10_000.0 / (double) observations;
  }

  /** U(0), U(1) and so on, up to all the rules that cover something. */
  long[] limits() {
    return limits.clone();
  }

  /** Searches for at least some nodes. It returns false once every bound is exact. */
  boolean tighten(long nodes, Effort effort) {
    for (long until = effort.nodes() + nodes; effort.nodes() < until && !effort.isSpent(); ) {
      boolean backOpen = back.aim(each(size -> -inside(size)));
      if (!front.aim(limits) && !backOpen) {
        return false;
      }
      if (!back.affords(worth) && !front.affords(worth)) {
        worth *= 2;
        continue;
      }
      // The margins of some rules miss what lies within those rules alone.
      long[] least = back.tighten(worth, each(size -> smallest > 1 ? inside(size) : 0), effort);
      IntStream.range(1, rules).forEach(size -> lower(size, observations + least[rules - size]));
      spread();
      // They count it once for each of its rules.
      long[] most = front.tighten(worth, each(size -> inside(size) * (smallest - 1)), effort);
      IntStream.range(1, rules).forEach(size -> lower(size, most[size]));
      spread();
    }
    return true;
  }

  private long[] each(IntToLongFunction bySize) {
    return IntStream.rangeClosed(0, rules).mapToLong(bySize).toArray();
  }

  /** At least so many observations lie wholly within any set of rules of this size. */
  private long inside(int size) {
    return observations - limits[rules - size];
  }

  private void lower(int size, long limit) {
    limits[size] = Math.min(limits[size], limit);
  }

  /** What one size's bound says of its neighbours'. */
  private void spread() {
    for (int size = 2; size < rules; size++) {
      lower(size, limits[size - 1] * size / (size - 1));
    }
    for (int size = rules - 1; size > 0; size--) {
      lower(size, limits[size + 1]);
      int others = rules - size;
      if (others > smallest) {
        lower(size, observations + Math.floorDiv(-inside(others - 1) * others, others - smallest));
      }
    }
  }
}
