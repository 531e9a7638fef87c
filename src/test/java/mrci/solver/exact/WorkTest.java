package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.testing.InstanceLibrary;
import mrci.testing.RandomInstances;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Weaker pruning gives the same answers, so only the work can show it. Nodes depend on no clock.
 * Each ceiling is about 2% above what the search needs: lower it when the search improves.
 */
class WorkTest {
  private static Instance instance(String family, int rules) {
    return switch (family) {
      case "sparse" -> RandomInstances.hard(1, rules);
      case "thin" -> InstanceLibrary.randomGraph(rules, 0.15);
      case "half" -> InstanceLibrary.randomGraph(rules, 0.5);
      case "full" -> InstanceLibrary.randomGraph(rules, 0.9);
      default -> RandomInstances.dense(1, rules, 600, 3);
    };
  }

  private static Solution within(long nodes, Instance instance) {
    return LongSearch.byParts(
        instance,
        new Effort(SolverOptions.defaults().withNodeLimit(nodes)),
        SolverOptions.Watcher.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "sparse, 24, 4200",
    "sparse, 36, 7350",
    "thin, 40, 8000",
    "half, 22, 2470",
    "half, 28, 57700",
    "full, 22, 260000",
    "full, 28, 174000",
    "dense, 18, 910"
  })
  void aProofNeedsNoMoreNodesThanItsCeiling(String family, int rules, long ceiling) {
    assertThat(within(ceiling, instance(family, rules)).status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @CsvSource({"sparse, 64, 12200", "half, 48, 570", "full, 40, 190"})
  void theGapAfterSomeNodesIsNoWiderThanItsCeiling(String family, int rules, long ceiling) {
    Solution found = within(150_000, instance(family, rules));
    assertThat(found.upperBound() - found.sumOfSquares()).isLessThanOrEqualTo(ceiling);
  }
}
