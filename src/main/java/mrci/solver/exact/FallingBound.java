package mrci.solver.exact;

import java.util.function.BooleanSupplier;
import mrci.solver.Checker;
import mrci.solver.Instance;

/**
 * Closes in on one connected instance's optimum from both sides. Each round improves the best
 * order, and then proves a lower bound than the last. The rounds depend on no clock, so more time
 * never gives a worse answer.
 */
final class FallingBound {
  /**
   * Each pass should take this many times the nodes of the last, so that all the earlier ones cost
   * little.
   */
  private static final double GROWTH = 3;

  private static final double LARGEST_STEP = 0.03;
  private static final double SMALLEST_STEP = 0.002;
  private static final int NODES_PER_SHAKE = 400;
  private static final int LEAST_SHAKES = 10;

  private final Instance instance;
  private final LocalSearch local;
  private int[] order;
  private long value;
  private long bound;
  private boolean proved;
  private double step = LARGEST_STEP;
  private long nodes = 1;

  FallingBound(Instance instance) {
    this.instance = instance;
    local = new LocalSearch(instance);
    order = local.order();
    value = local.value();
    bound = instance.coverageBound();
  }

  int[] order() {
    return order;
  }

  long bound() {
    return bound;
  }

  /** Whether the order is the canonical optimum. */
  boolean isProved() {
    return proved;
  }

  /** The nodes of the last pass. */
  long nodes() {
    return nodes;
  }

  void advance(BooleanSupplier outOfTime) {
    for (long shakes = LEAST_SHAKES + nodes / NODES_PER_SHAKE;
        shakes > 0 && !outOfTime.getAsBoolean();
        shakes--) {
      Checker.requireNotInterrupted();
      local.shake();
    }
    offer(local.order(), local.value());
    // A pass just above the best value would cost nearly as much as the last one.
    long aim = Math.min(bound - 1, (long) ((double) bound * (1 - step)));
    WideSearch search = new WideSearch(instance, 0, outOfTime);
    boolean finished =
        search.run(
            (double) aim < (double) value * (1 + step / 2) ? value - 1 : aim, Long.MAX_VALUE);
    if (search.order().length > 0) {
      offer(search.order(), search.toBeat());
      proved = finished;
    }
    if (finished && !proved && search.highestDropped() < value) {
      throw new IllegalStateException("The search cut off an order that it had already found");
    }
    if (finished) {
      bound = proved ? value : search.highestDropped();
      double grown = Math.max(1.5, (double) search.nodes() / (double) nodes);
      step =
          Math.max(
              SMALLEST_STEP,
              Math.min(LARGEST_STEP, step * StrictMath.log(GROWTH) / StrictMath.log(grown)));
      nodes = search.nodes();
    }
  }

  private void offer(int[] other, long reached) {
    if (reached >= value) {
      order = other;
      value = reached;
    }
  }
}
