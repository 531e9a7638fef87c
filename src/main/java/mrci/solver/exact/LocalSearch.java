package mrci.solver.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import mrci.random.Seeds;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.heuristic.WidestGreedy;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds good orders, and proves nothing. It moves one rule at a time to its best place, and shakes
 * the order when no move gains.
 */
final class LocalSearch {
  private static final int MOVES_IN_A_SHAKE = 4;

  private final Instance instance;
  private final int[][] groupsOfRule;
  private final UniformRandomProvider random = Seeds.stream(0, "local search");
  private final int[] places;
  private int[] best;
  private long value;

  /** Starts from the widest rule first. */
  LocalSearch(Overlaps overlaps) {
    instance = overlaps.instance();
    places = new int[instance.rules().size()];
    groupsOfRule =
        IntStream.range(0, places.length).mapToObj(overlaps::groups).toArray(int[][]::new);
    long[] counts = new WidestGreedy().solve(instance, 0).counts();
    best =
        IntStream.range(0, places.length)
            .filter(rule -> groupsOfRule[rule].length > 0)
            .boxed()
            .sorted(Comparator.comparingLong(rule -> -counts[rule]))
            .mapToInt(rule -> rule)
            .toArray();
    value = descend(best);
  }

  int[] order() {
    return best;
  }

  long value() {
    return value;
  }

  /** Goes on from the beginning of another order, if that ends no worse. */
  void startFrom(int[] beginning) {
    offer(IntStream.concat(IntStream.of(beginning), IntStream.of(best)).distinct().toArray());
  }

  void shake() {
    int[] order = best.clone();
    for (int i = 0; i < MOVES_IN_A_SHAKE; i++) {
      move(order, random.nextInt(order.length), random.nextInt(1 + order.length / 4));
    }
    offer(order);
  }

  /** Goes on from another order of all the rules that cover something, if that ends no worse. */
  private void offer(int[] order) {
    long reached = descend(order);
    if (reached >= value) {
      best = order;
      value = reached;
    }
  }

  private void move(int[] order, int from, int to) {
    int rule = order[from];
    System.arraycopy(
        order, Math.min(from + 1, to), order, Math.min(from, to + 1), Math.abs(to - from));
    order[to] = rule;
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
  }

  /** The earliest place among some rules; the number of places if there are none. */
  private int first(long rules, int none) {
    int first = none;
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      first = Math.min(first, places[Long.numberOfTrailingZeros(rest)]);
    }
    return first;
  }

  private long descend(int[] order) {
    int size = order.length;
    move(order, 0, 0);
    long[] counts = Solution.counts(instance, Solution.byPriority(instance, order));
    // By place: what the rule there would take of the moving rule's groups, if that came last.
    long[] shared = new long[size + 1];
    for (int from = 0, idle = 0; idle < size; from = (from + 1) % size, idle++) {
      int rule = order[from];
      Arrays.fill(shared, 0);
      for (int group : groupsOfRule[rule]) {
        shared[first(instance.activeSet(group) & ~(1L << rule), size)] += instance.count(group);
      }
      int to = bestPlace(order, from, counts, shared);
      for (int place = Math.min(from, to); place <= Math.max(from, to); place++) {
        counts[order[place]] += Integer.signum(to - from) * shared[place];
        counts[rule] -= Integer.signum(to - from) * shared[place];
      }
      if (to != from) {
        move(order, from, to);
        idle = -1;
      }
    }
    return Solution.sumOfSquares(counts);
  }

  private static int bestPlace(int[] order, int from, long[] counts, long[] shared) {
    int best = from;
    long most = 0;
    for (int step = -1; step <= 1; step += 2) {
      long own = counts[order[from]];
      long gain = 0;
      for (int place = from + step; place >= 0 && place < order.length; place += step) {
        long given = step * shared[place];
        gain += 2 * given * (counts[order[place]] - own + given);
        own -= given;
        if (gain > most) {
          most = gain;
          best = place;
        }
      }
    }
    return best;
  }
}
