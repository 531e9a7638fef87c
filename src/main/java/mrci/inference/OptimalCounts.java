package mrci.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Status;

/**
 * Each rule's smallest and largest count over all optimal assignments. Every optimum is a priority
 * order, so this walks the orders, and asks the solver whether the rest can still reach the
 * optimum.
 */
final class OptimalCounts {
  /** Large libraries can tie in astronomically many ways. */
  private static final int MAX_SOLVES = 100_000;

  static final class Range {
    private final long[] least;
    private final long[] most;

    private Range(int rules) {
      least = new long[rules];
      most = new long[rules];
    }

    long least(int rule) {
      return least[rule];
    }

    long most(int rule) {
      return most[rule];
    }
  }

  /**
   * What is still open, and the step before: a later rule takes less, or as much if it is later in
   * the library.
   */
  private record State(BitSet open, long lastCount, int lastRule) {}

  private final Indexer indexer;
  private final SubjectIndex index;
  private final Instance whole;
  private final Map<State, Optional<Range>> known = new HashMap<>();
  private Status status;
  private int solves;

  OptimalCounts(Indexer indexer, SubjectIndex index) {
    this.indexer = indexer;
    this.index = index;
    this.whole = index.solution().instance();
    this.status = index.status();
  }

  /** Nothing if a value was not proved, or if the optima are too many. */
  Optional<Range> range() {
    BitSet all = new BitSet();
    all.set(0, whole.groups());
    Optional<Range> range =
        explore(new State(all, Long.MAX_VALUE, -1), index.solution().sumOfSquares());
    return canContinue() ? range : Optional.empty();
  }

  Status status() {
    return status;
  }

  private boolean canContinue() {
    return status == Status.OPTIMAL && solves < MAX_SOLVES;
  }

  private Optional<Range> explore(State state, long optimum) {
    if (state.open().isEmpty()) {
      return Optional.of(new Range(whole.rules().size()));
    }
    Optional<Range> cached = known.get(state);
    if (cached != null) {
      return cached;
    }
    Instance open = part(state.open());
    long[] coverage = open.coverage();
    Optional<Range> range = Optional.empty();
    for (int rule = 0; rule < coverage.length && canContinue(); rule++) {
      long count = coverage[rule];
      boolean inOrder =
          count < state.lastCount() || (count == state.lastCount() && rule > state.lastRule());
      if (count == 0 || !inOrder || bound(coverage, rule, open.observations()) < optimum) {
        continue;
      }
      BitSet rest = without(state.open(), rule);
      if (canFollow(rest, rule, count) && count * count + optimum(rest) == optimum) {
        Optional<Range> after = explore(new State(rest, count, rule), optimum - count * count);
        if (after.isPresent()) {
          range = Optional.of(widen(range, after.get(), rule, count));
        }
      }
    }
    known.put(state, range);
    return range;
  }

  /** The most that an order can reach if this rule is next. */
  private static long bound(long[] coverage, int next, long open) {
    long[] capped = new long[coverage.length];
    Arrays.setAll(capped, rule -> Math.min(coverage[rule], coverage[next] - (rule < next ? 1 : 0)));
    return Instance.waterFill(capped, open);
  }

  /** Whether each open group still has a rule that may take all of it after this step. */
  private boolean canFollow(BitSet open, int rule, long count) {
    return open.stream()
        .allMatch(
            group ->
                whole.count(group) < count
                    || (whole.count(group) == count && whole.activeSet(group) >>> rule != 0));
  }

  private static Range widen(Optional<Range> range, Range after, int taker, long count) {
    Range wider = new Range(after.least.length);
    for (int rule = 0; rule < after.least.length; rule++) {
      long own = rule == taker ? count : 0;
      wider.least[rule] =
          Math.min(
              after.least[rule] + own,
              range.isPresent() ? range.get().least[rule] : Long.MAX_VALUE);
      wider.most[rule] =
          Math.max(after.most[rule] + own, range.isPresent() ? range.get().most[rule] : 0);
    }
    return wider;
  }

  private long optimum(BitSet groups) {
    if (groups.isEmpty()) {
      return 0;
    }
    solves++;
    Solution solution = indexer.solve(part(groups), index.subject());
    status = status.and(solution.status());
    return solution.sumOfSquares();
  }

  private BitSet without(BitSet groups, int rule) {
    BitSet rest = new BitSet();
    groups.stream().filter(group -> (whole.activeSet(group) >>> rule & 1) == 0).forEach(rest::set);
    return rest;
  }

  private Instance part(BitSet groups) {
    Instance.Builder part = Instance.builder(whole.rules());
    groups.stream().forEach(group -> part.add(whole.activeSet(group), whole.count(group)));
    return part.build();
  }
}
