package mrci.solver.exact;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import mrci.solver.Checker;
import mrci.solver.Instance;
import org.jspecify.annotations.Nullable;

/**
 * One pass of branch and bound over priority orders, for any instance. Children are tried from the
 * largest key down and only a strict gain replaces the incumbent, so the first optimum found is the
 * canonical one. The steps are proved in docs/solvers.md.
 */
final class WideSearch {
  /**
   * Most searches end sooner. Longer ones take on the pruning that costs memory and time at each
   * node.
   */
  static final int EASY_NODES = 1000;

  private static final int NODES_PER_CLOCK_CHECK = 64;

  /** A part of so few rules is solved at once, and aside. */
  private static final int SMALL_PART = 12;

  private record Memory(SeenSets seen, Symmetry symmetry, Parts parts) {}

  private final Instance instance;
  private final long easyNodes;
  private final BooleanSupplier outOfTime;
  private final OpenGroups groups;
  private final MissedGains missed;
  private final int[] path;

  /**
   * The orders of the parts that were set aside on the way to this node, from the end of the path
   * backwards.
   */
  private int asideFrom;

  private int[] best = {};
  private @Nullable Memory memory;
  private long toBeat;
  private long highestDropped;
  private long nodes;
  private long mostNodes;
  private boolean stopped;

  WideSearch(Instance instance, long easyNodes, BooleanSupplier outOfTime) {
    this.instance = instance;
    this.easyNodes = easyNodes;
    this.outOfTime = outOfTime;
    groups = new OpenGroups(instance);
    path = new int[instance.rules().size()];
    asideFrom = path.length;
    missed = new MissedGains(groups, path.length);
  }

  /** Looks for the best order above a value, and says whether it finished. It runs once. */
  boolean run(long above, long nodeLimit) {
    toBeat = above;
    mostNodes = nodeLimit;
    visit(0, 0, instance.observations(), instance.rules().all());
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

  private void visit(int depth, long value, long open, long allowed) {
    if (++nodes % NODES_PER_CLOCK_CHECK == 0) {
      Checker.requireNotInterrupted();
      stopped |= nodes > mostNodes || outOfTime.getAsBoolean();
    }
    if (nodes <= easyNodes) {
      extend(depth, value, open, allowed, null);
      return;
    }
    if (memory == null) {
      memory = new Memory(new SeenSets(), new Symmetry(instance), new Parts(instance));
    }
    int asideBefore = asideFrom;
    long live = groups.live(depth);
    long reached = value;
    long left = open;
    for (long rest = live; rest != 0; ) {
      long part = groups.part(depth, rest);
      rest &= ~part;
      if (part != live && Long.bitCount(part) <= SMALL_PART) {
        Parts.Solved solved = memory.parts().solve(part);
        asideFrom -= solved.order().size();
        for (int step = 0; step < solved.order().size(); step++) {
          path[asideFrom + step] = solved.order().get(step);
        }
        reached += solved.value();
        left -= solved.observations();
        groups.drop(depth, part);
        missed.forget(depth, part);
      }
    }
    if (left == 0) {
      finish(depth, reached);
    } else {
      extend(depth, reached, left, allowed, memory);
    }
    asideFrom = asideBefore;
  }

  private void extend(int depth, long value, long open, long allowed, @Nullable Memory known) {
    long live = known == null ? 0 : groups.live(depth);
    long untried = allowed;
    for (long key = groups.largest(depth, untried);
        key > 0 && !stopped;
        key = groups.largest(depth, untried)) {
      int rule = OpenGroups.rule(key);
      untried &= ~(1L << rule);
      long taken = OpenGroups.count(key);
      long left = open - taken;
      long reached = value + taken * taken;
      long bound = value + OpenGroups.filled(open, taken);
      if (bound > toBeat && left > 0) {
        if (missed.gainsEarlier(depth, rule)
            || (known != null
                && ((known.symmetry().earlierEquals(rule) & live) != 0
                    || !known.seen().improves(groups.liveAfter(depth, rule, live), reached)))) {
          continue;
        }
        bound = known == null ? bound : Math.min(bound, value + missed.bound(depth, taken));
      }
      if (bound <= toBeat) {
        highestDropped = Math.max(highestDropped, bound);
        return;
      }
      path[depth] = rule;
      if (left == 0) {
        finish(depth + 1, reached);
        return;
      }
      groups.close(depth, rule);
      missed.descend(depth, taken);
      // A rule may follow another only if it ranked lower there: else swapping the two would gain.
      visit(depth + 1, reached, left, groups.below(depth, instance.rules().all(), key));
    }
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
