package mrci.solver.exact;

import java.util.Arrays;
import mrci.solver.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Closes in on one connected instance's optimum from both sides. Each round improves the best
 * order, and then lowers the bound, by a pass over orders or through the coverage profile. The
 * rounds depend on no clock, so more time never gives a worse answer.
 */
final class FallingBound {
  /**
   * Each pass should take this many times the nodes of the last, so that all the earlier ones cost
   * little.
   */
  private static final double GROWTH = 3;

  private static final double LARGEST_STEP = 0.03;
  private static final double SMALLEST_STEP = 0.002;

  // The heuristics get about a tenth of the time.
  private static final int NODES_PER_SHAKE = 1500;
  private static final int NODES_PER_BEAM_WIDTH = 200;
  private static final int LEAST_SHAKES = 10;

  // What a shake and a node of the profile cost, against a node of a pass.
  private static final int NODES_IN_A_SHAKE = 50;
  private static final int SETS_IN_A_NODE = 5;

  /** Less work on the profile would not repay building its table. */
  private static final int FIRST_TURN = 10_000;

  private final Overlaps overlaps;
  private final Effort effort;
  private final WideSearch.Tools tools;
  private final LocalSearch local;
  private final CoverageProfile profile;
  private @Nullable ProfileTable table;
  private int[] order;
  private long value;
  private long bound;
  private boolean proved;
  private double step = LARGEST_STEP;
  private long lastNodes = 1;
  private long passWork;
  private long profileWork;
  private boolean profileOpen = true;
  private long shakes;
  private int width = 16;

  FallingBound(Instance instance, Effort effort) {
    this.effort = effort;
    overlaps = new Overlaps(instance);
    tools = new WideSearch.Tools(overlaps);
    local = new LocalSearch(overlaps);
    profile = new CoverageProfile(overlaps);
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

  /** The work on the bound so far, in nodes of a pass. */
  long work() {
    return passWork + profileWork;
  }

  void advance() {
    improveOrder();
    long due = (long) (profileShare() * ((double) passWork + GROWTH * (double) lastNodes));
    if (profileOpen
        && due > Math.max(profileWork, FIRST_TURN)
        && !(isLastPassDue() && table == null)) {
      tightenProfile();
    } else {
      pass();
    }
  }

  /** The profile's work against the passes'. It gets more the nearer its own bound is to theirs. */
  private double profileShare() {
    double behind = table == null ? 1 : (double) table.rootBound() / (double) bound - 1;
    return behind < step / 2 ? 3 : behind < 2 * step ? 1 : 0.25;
  }

  private void improveOrder() {
    if (width < BeamSearch.WIDTH && work() / NODES_PER_BEAM_WIDTH >= 4L * width) {
      width *= 4;
      local.startFrom(BeamSearch.order(overlaps, width, effort));
    }
    for (;
        shakes < LEAST_SHAKES + work() / NODES_PER_SHAKE && effort.spend(NODES_IN_A_SHAKE);
        shakes++) {
      local.shake();
    }
    offer(local.order(), local.value());
  }

  private void tightenProfile() {
    long[] limits = profile.limits();
    long start = effort.nodes();
    profileOpen = profile.tighten(SETS_IN_A_NODE * Math.max(FIRST_TURN, profileWork / 2), effort);
    profileWork += (effort.nodes() - start) / SETS_IN_A_NODE;
    if (!Arrays.equals(limits, profile.limits())) {
      table = new ProfileTable(profile.limits(), ProfileTable.MOST_CELLS);
      bound = Math.min(bound, table.rootBound());
    }
  }

  private long aim() {
    return Math.min(bound - 1, (long) ((double) bound * (1 - step)));
  }

  /**
   * The passes just above the best value would together cost half as much as the last one. So they
   * are skipped, and more of them where the last one will take only seconds.
   */
  private boolean isLastPassDue() {
    double skipped = lastNodes > 5_000 && lastNodes < 40_000 ? 2.5 : 0.5;
    return (double) aim() < (double) value * (1 + skipped * step);
  }

  private void pass() {
    boolean last = isLastPassDue();
    // Just under the profile's bound, the cost of a pass can leap.
    long patience = profileOpen && profileShare() > 1 ? 4 : last ? 100 : 10;
    WideSearch search = new WideSearch(overlaps, effort, tools, table);
    boolean finished =
        search.run(last ? value - 1 : aim(), Math.max(lastNodes * patience, 2000 + work() / 4));
    passWork += search.nodes();
    if (search.order().length > 0) {
      offer(search.order(), search.toBeat());
      proved = finished;
    }
    if (finished && !proved && search.highestDropped() < value) {
      throw new IllegalStateException("The search cut off an order that it had already found");
    }
    if (finished) {
      bound = proved ? value : search.highestDropped();
      double grown = Math.max(1.5, (double) search.nodes() / (double) lastNodes);
      step *= StrictMath.log(GROWTH) / StrictMath.log(grown);
      lastNodes = search.nodes();
    } else {
      step /= 2;
    }
    step = Math.max(SMALLEST_STEP, Math.min(LARGEST_STEP, step));
  }

  private void offer(int[] other, long reached) {
    if (reached >= value) {
      order = other;
      value = reached;
    }
  }
}
