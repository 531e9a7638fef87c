package mrci.solver.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.heuristic.ObservationOrderGreedy;
import mrci.solver.heuristic.RuleOrderGreedy;
import mrci.solver.heuristic.WidestGreedy;

/**
 * Solves any instance. One short pass settles nearly all. The rest are split into their connected
 * parts, which take turns to lower their bounds.
 */
final class LongSearch {
  private static final long SHORT_PASS_NODES = 20_000;

  /** A node costs more the more groups there are, so the short pass has fewer. */
  private static final long SHORT_PASS_GROUPS = 4_000_000;

  /**
   * The paper's greedy visits every observation, which beyond this would outlast a time limit by
   * much.
   */
  private static final long GREEDY_OBSERVATIONS = 100_000;

  private LongSearch() {}

  static Solution solve(Instance instance, long seed, SolverOptions options) {
    Effort effort = new Effort(options);
    WideSearch search = new WideSearch(new Overlaps(instance), effort, null, null);
    long attention = instance.rules().attention();
    // One below the floor, so that the search still finds the canonical optimum when they tie.
    long above =
        instance.structure().isCoveredBy(attention)
            ? value(instance, Solution.byPriority(instance, RuleSet.members(attention))) - 1
            : 0;
    if (search.run(above, Math.min(SHORT_PASS_NODES, SHORT_PASS_GROUPS / instance.groups()))) {
      return new Solution(
          instance,
          Solution.byPriority(instance, search.order()),
          search.toBeat(),
          Status.OPTIMAL,
          search.toBeat());
    }
    Solution found = byParts(instance, effort, options.watcher());
    if (found.status() == Status.OPTIMAL) {
      return found;
    }
    IntUnaryOperator best =
        Stream.of(
                Stream.of(found.assignment()),
                Stream.of(search.order())
                    .filter(order -> order.length > 0)
                    .map(order -> Solution.byPriority(instance, order)),
                heuristics(instance, options)
                    .map(solver -> solver.solve(instance, seed).assignment()))
            .flatMap(some -> some)
            .max(Comparator.comparingLong(assignment -> value(instance, assignment)))
            .orElseThrow();
    return new Solution(
        instance, best, value(instance, best), Status.TIME_LIMIT, found.upperBound());
  }

  static Stream<Solver> heuristics(Instance instance, SolverOptions options) {
    return Stream.of(
            new WidestGreedy(), new RuleOrderGreedy(options), new ObservationOrderGreedy(options))
        .limit(instance.observations() > GREEDY_OBSERVATIONS ? 2 : 3);
  }

  static Solution byParts(Instance instance, Effort effort, SolverOptions.Watcher watcher) {
    long start = System.nanoTime();
    Overlaps overlaps = new Overlaps(instance);
    Parts finder = new Parts(overlaps);
    List<FallingBound> parts = new ArrayList<>();
    long live = new OpenGroups(overlaps).live();
    for (long rest = live; rest != 0; ) {
      long part = finder.of(Long.lowestOneBit(rest), live);
      parts.add(new FallingBound(Parts.within(instance, part), effort));
      rest &= ~part;
    }
    for (long gap = Long.MAX_VALUE; ; ) {
      Optional<FallingBound> next =
          parts.stream()
              .filter(part -> !part.isProved())
              .min(Comparator.comparingLong(FallingBound::work));
      IntUnaryOperator assignment =
          Solution.byPriority(
              instance, parts.stream().flatMapToInt(part -> IntStream.of(part.order())).toArray());
      Solution soFar =
          new Solution(
              instance,
              assignment,
              value(instance, assignment),
              next.isEmpty() ? Status.OPTIMAL : Status.TIME_LIMIT,
              Math.min(
                  instance.coverageBound(), parts.stream().mapToLong(FallingBound::bound).sum()));
      if (next.isEmpty() || effort.isSpent()) {
        return soFar;
      }
      // Rounds that change nothing are many, and not worth a line.
      if (soFar.upperBound() - soFar.sumOfSquares() < gap) {
        gap = soFar.upperBound() - soFar.sumOfSquares();
        watcher.show(soFar, (double) (System.nanoTime() - start) / 1e9, effort.nodes());
      }
      next.get().advance();
    }
  }

  private static long value(Instance instance, IntUnaryOperator assignment) {
    return Solution.sumOfSquares(Solution.counts(instance, assignment));
  }
}
