package mrci.solver.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Session;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.Structure;
import mrci.solver.Sublibraries;

/**
 * Proves the optimum by branch and bound over priority orders of the rules.
 *
 * <p>Guarantee: the optimum, or on a time-out a valid bound, and a value no lower than the
 * heuristics' under the same seed and restarts. Among optima it returns the one whose largest count
 * is largest and, on a tie, belongs to the earliest rule of the library; and so on for the next
 * count. Cost: independent of T, linear in the number of groups, and exponential in the number of
 * rules at worst.
 */
public final class ExactSolver implements Solver {
  /** The name of this solver. */
  public static final String NAME = "exact";

  /** Up to here, the table of all subsets is quicker than a search for every sublibrary. */
  private static final int TABULATED_RULES = 9;

  private final SolverOptions options;

  /** Uses the time limit of the options. */
  public ExactSolver(SolverOptions options) {
    this.options = options;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    return PackedSearch.fits(instance)
        ? PackedSearch.solve(instance)
        : LongSearch.solve(instance, seed, options);
  }

  @Override
  public Session session(Structure structure) {
    return BatchSearch.fits(structure) ? new BatchSearch(this, structure) : new Session(this);
  }

  @Override
  public Sublibraries sublibraries(Instance instance, long seed) {
    RuleSet rules = instance.rules();
    if (rules.size() > TABULATED_RULES && instance.structure().isPartitionedByAttention()) {
      // A search that outlasts the table gives way to it.
      Optional<Sublibraries> found =
          StepSearch.of(
              instance,
              (long) Sublibraries.count(rules) * (rules.size() > SubsetTable.MAX_RULES ? 64 : 1));
      if (found.isPresent()) {
        return found.get();
      }
    }
    if (rules.size() > SubsetTable.MAX_RULES
        || !instance.structure().isCoveredBy(rules.attention())) {
      return Solver.super.sublibraries(instance, seed);
    }

    long[] values =
        SubsetTable.hasTwoSides(instance)
            ? SubsetTable.ofTwoSides(instance)
            : SubsetTable.byPicks(instance);
    return rules.size() > TABULATED_RULES
        ? steps(rules, values)
        : new Sublibraries(values, Status.OPTIMAL);
  }

  /** Keeps only the sublibraries that need every one of their rules. */
  private static Sublibraries steps(RuleSet rules, long[] values) {
    int[] needed =
        IntStream.range(0, values.length)
            .filter(
                picks ->
                    Arrays.stream(RuleSet.members(picks))
                        .allMatch(rule -> values[picks ^ 1 << rule] < values[picks]))
            .toArray();
    return Sublibraries.ofSteps(
        rules, needed, Arrays.stream(needed).mapToLong(picks -> values[picks]).toArray());
  }
}
