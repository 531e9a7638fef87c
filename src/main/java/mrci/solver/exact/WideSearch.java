package mrci.solver.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One pass of branch and bound over priority orders, for any instance. Children are tried from the
 * largest key down and only a strict gain replaces the incumbent, so the first optimum found is the
 * canonical one. The steps are proved in docs/solvers.md.
 */
class WideSearch {
  /**
   * Most searches end sooner. Longer ones take on the pruning that costs memory and time at each
   * node.
   */
  private static final int EASY_NODES = 1000;

  /** What the longer searches of one instance can share. */
  record Tools(Symmetry symmetry, Parts parts, WidestRule widest) {
    Tools(Overlaps overlaps) {
      this(
          new Symmetry(overlaps.instance()),
          new Parts(overlaps),
          new WidestRule(overlaps.instance(), WidestRule.FEW_GROUPS));
    }
  }

  private final Overlaps overlaps;
  private final Effort effort;
  private final @Nullable ProfileTable profile;

  private final MissedGains missed;
  private final int[] path;

  /**
   * The orders of the parts that were set aside on the way to this node, from the end of the path
   * backwards.
   */
  private int asideFrom;

  private int[] best = {};
  private @Nullable Tools tools;
  private final SeenSets seen = new SeenSets();
  private final long[] limits = new long[Long.SIZE + 1];
  private long toBeat;
  private long highestDropped;
  private long nodes;
  private long mostNodes;
  private boolean stopped;

  /** With tools, it uses them from the first node on. */
  WideSearch(
      Overlaps overlaps, Effort effort, @Nullable Tools tools, @Nullable ProfileTable profile) {
    this.overlaps = overlaps;
    this.effort = effort;
    this.tools = tools;
    this.profile = profile;
    path = new int[overlaps.instance().rules().size()];
    asideFrom = path.length;
    missed = new MissedGains(path.length);
  }

  /** Looks for the best order above a value, and says whether it finished. It runs once. */
  boolean run(long above, long nodeLimit) {
    toBeat = above;
    mostNodes = nodeLimit;
    visit(0, new OpenGroups(overlaps), 0, overlaps.instance().observations(), 0, -1L);
    return !stopped;
  }

  /** The best order found; empty if none passed the value given. */
  int[] order() {
    return best;
  }

  /** Its value. */
  long toBeat() {
    return toBeat;
  }

  /** After a pass that finished without an order, a bound on the optimum. */
  long highestDropped() {
    return highestDropped;
  }

  long nodes() {
    return nodes;
  }

  /** {@code covered} counts what the path's rules took, and not the parts that were set aside. */
  private void visit(
      int depth, OpenGroups groups, long value, long open, long covered, long allowed) {
    stopped |= ++nodes > mostNodes || !effort.spend(1);
    if (tools == null) {
      if (nodes <= EASY_NODES) {
        extend(depth, groups, value, open, covered, allowed);
        return;
      }
      tools = new Tools(overlaps);
    }
    int asideBefore = asideFrom;
    long reached = value;
    long left = open;
    long live = groups.live();
    for (long rest = tools.parts().small(live, groups.touched() & live); rest != 0; ) {
      long part = tools.parts().of(Long.lowestOneBit(rest), live);
      rest &= ~part;
      if (part != live) {
        Parts.Solved solved = tools.parts().solve(part);
        asideFrom -= solved.order().size();
        for (int step = 0; step < solved.order().size(); step++) {
          path[asideFrom + step] = solved.order().get(step);
        }
        reached += solved.value();
        left -= solved.observations();
        groups.drop(part);
      }
    }
    if (left == 0) {
      finish(depth, reached);
    } else {
      extend(depth, groups, reached, left, covered, allowed);
    }
    asideFrom = asideBefore;
  }

  private void extend(
      int depth, OpenGroups groups, long value, long open, long covered, long allowed) {
    long untried = allowed;
    long boundedAt = 0;
    for (long key = groups.largest(untried); key > 0 && !stopped; key = groups.largest(untried)) {
      int rule = OpenGroups.rule(key);
      untried &= ~(1L << rule);
      long taken = OpenGroups.count(key);
      if (taken < open && isNeedless(depth, groups, rule)) {
        continue;
      }
      if (taken != boundedAt) {
        long bound = value + mostToAdd(depth, groups, open, covered, taken, toBeat - value);
        if (bound <= toBeat) {
          highestDropped = Math.max(highestDropped, bound);
          return;
        }
        boundedAt = taken;
      }
      path[depth] = rule;
      long reached = value + taken * taken;
      if (taken == open) {
        finish(depth + 1, reached);
        return;
      }
      OpenGroups next = groups.after(rule);
      if (mayFollow(depth, groups, next, rule, reached)) {
        // A rule may follow another only if it ranked lower there: else swapping the two would
        // gain.
        visit(
            depth + 1,
            next,
            reached,
            open - taken,
            covered + taken,
            untried | groups.below(~allowed, key));
      }
    }
  }

  /** Steps 6 and 11. */
  boolean isNeedless(int depth, OpenGroups groups, int rule) {
    return missed.gainsEarlier(depth, rule)
        || (tools != null && (tools.symmetry().earlierEquals(rule) & groups.live()) != 0);
  }

  /** Steps 4, 8, 9 and 12, from the cheapest up, until one is at most {@code enough}. */
  long mostToAdd(int depth, OpenGroups groups, long open, long covered, long cap, long enough) {
    long most = OpenGroups.filled(open, cap);
    if (profile != null) {
      most = Math.min(most, profile.bound(depth, covered, cap, open));
    }
    if (most <= enough || tools == null || cap == open) {
      return most;
    }
    return missed.limit(depth, groups, cap, limits)
        ? Math.min(most, tools.widest().bound(depth, groups, limits, open, enough))
        : 0;
  }

  /** Steps 7 and 9, once a rule has taken its groups. */
  boolean mayFollow(int depth, OpenGroups groups, OpenGroups next, int rule, long value) {
    return missed.descend(depth, groups, next, groups.coverage()[rule])
        && (tools == null || seen.improves(next.live(), value));
  }

  private void finish(int steps, long value) {
    if (value > toBeat) {
      toBeat = value;
      best = Arrays.copyOf(path, steps + path.length - asideFrom);
      System.arraycopy(path, asideFrom, best, steps, path.length - asideFrom);
    } else {
      highestDropped = Math.max(highestDropped, value);
    }
  }
}
