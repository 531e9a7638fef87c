package mrci.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A strong heuristic. It builds priority orders one rule at a time, keeps the 1,024 most promising
 * at each length, and polishes the best by moving single rules.
 *
 * <p>Guarantee: a value no lower than that of {@code greedy-widest}. It uses no seed. Cost:
 * independent of T.
 *
 * @since 0.5.0
 */
public final class BeamSearch implements Solver {
  /** The name of this solver. */
  public static final String NAME = "beam";

  static final int WIDTH = 1024;

  /** Only a rule that covers this share of what the widest does may come next. */
  private static final double NARROWEST = 0.75;

  /**
   * An observation that is still open will add to the value too. It is priced at so many times the
   * layer's mean step.
   */
  private static final double PRICE = 1.2;

  /** An order, from its last rule backwards. */
  private record Order(@Nullable Order before, int rule, long value, long covered) {
    int[] rules() {
      return before == null
          ? new int[0]
          : IntStream.concat(IntStream.of(before.rules()), IntStream.of(rule)).toArray();
    }
  }

  private record State(Order order, OpenGroups open) {
    Order then(int rule) {
      long taken = open.coverage()[rule];
      return new Order(order, rule, order.value() + taken * taken, order.covered() + taken);
    }
  }

  /** It has no settings. */
  public BeamSearch() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    Overlaps overlaps = new Overlaps(instance);
    LocalSearch local = new LocalSearch(overlaps);
    local.startFrom(order(overlaps, WIDTH, Effort.unlimited()));
    return Solution.heuristic(
        instance, Solution.byPriority(instance, local.order()), local.value());
  }

  /** The best order that a beam of some width finds. If the effort runs out, it may be empty. */
  static int[] order(Overlaps overlaps, int width, Effort effort) {
    Order best = new Order(null, 0, 0, 0);

    SeenSets seen = new SeenSets();
    for (List<State> layer = List.of(new State(best, new OpenGroups(overlaps)));
        !layer.isEmpty(); ) {
      List<State> next = new ArrayList<>();
      SeenSets tried = new SeenSets();
      for (long step : ranked(layer)) {
        State from = layer.get((int) step / Long.SIZE);
        int rule = (int) step % Long.SIZE;
        Order order = from.then(rule);
        if (order.covered() == overlaps.instance().observations()) {
          best = order.value() > best.value() ? order : best;
        } else if (next.size() < width
            && tried.improves(from.open().used() | 1L << rule, order.value())
            && effort.spend(1)) {
          OpenGroups open = from.open().lastingAfter(rule);
          if (seen.improves(open.live(), order.value())) {
            next.add(new State(order, open));
          }
        }
      }
      layer = next;
    }
    return best.rules();
  }

  /**
   * The steps from a layer, with the most promising first. The low half of each is 64 times its
   * state's place, plus its rule.
   */
  private static long[] ranked(List<State> layer) {
    long[] steps = new long[layer.size() * Long.SIZE];
    int size = 0;
    double taken = 0;
    for (int place = 0; place < layer.size(); place++) {
      OpenGroups open = layer.get(place).open();
      double least = NARROWEST * (double) OpenGroups.count(open.largest(-1L));
      for (int rule = 0; rule < open.coverage().length; rule++) {
        if ((double) open.coverage()[rule] >= least) {
          steps[size++] = (long) place * Long.SIZE + rule;
          taken += (double) open.coverage()[rule];
        }
      }
    }
    double price = PRICE * taken / size;
    Order first = layer.get(0).order();
    for (int i = 0; i < size; i++) {
      Order order = layer.get((int) steps[i] / Long.SIZE).then((int) steps[i] % Long.SIZE);
      double lag =
          price * (double) (order.covered() - first.covered())
              - (double) (order.value() - first.value());
      // These bits sort as the number does.
      int bits = Float.floatToIntBits((float) lag);
      steps[i] |= (long) (bits ^ (bits >> 31 >>> 1)) << 32;
    }
    Arrays.sort(steps, 0, size);
    return Arrays.copyOf(steps, size);
  }
}
