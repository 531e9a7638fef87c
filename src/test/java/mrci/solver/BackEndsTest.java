package mrci.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import mrci.solver.catalog.Solvers;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BackEndsTest {
  @Nested
  class Exact extends ExactContract {
    @Override
    String name() {
      return "exact";
    }
  }

  @Nested
  class CpSat extends ExactContract {
    @Override
    String name() {
      return "cpsat";
    }

    @Test
    void tellsNearTiesApartAtABillionObservations() {
      Instance instance =
          Instance.builder(RandomInstances.rules(3, false))
              .add(0b011, 300_000_000)
              .add(0b110, 300_000_001)
              .add(0b101, 300_000_002)
              .build();
      assertThat(Checker.solve(solver(), instance, 0).sumOfSquares())
          .isEqualTo(600_000_003L * 600_000_003L + 300_000_000L * 300_000_000L);
    }
  }

  @Nested
  class CpSatPlaces extends ExactContract {
    @Override
    String name() {
      return "cpsat-places";
    }
  }

  @Nested
  class Scip extends ExactContract {
    @Override
    String name() {
      return "scip";
    }

    @Test
    void claimsNoProofBeyondItsPrecision() {
      Instance instance = RandomInstances.times(RandomInstances.tiny(3), 200_000);
      Solution solution =
          Checker.solve(solver(SolverOptions.defaults().withTimeLimit(2)), instance, 0);
      assertThat(solution.status()).isNotEqualTo(Status.OPTIMAL);
      assertThat(Solvers.exact().solve(instance, 0).sumOfSquares())
          .isLessThanOrEqualTo(solution.upperBound());
    }
  }

  @Nested
  class ScipLiteral extends ExactContract {
    @Override
    String name() {
      return "scip-literal";
    }
  }

  @Nested
  class Jscip extends ExactContract {
    @Override
    String name() {
      return "jscip";
    }

    @BeforeEach
    void needsJscipOpt() {
      assumeTrue(
          getClass().getResource("/jscip/Scip.class") != null, "JSCIPOpt is not on the class path");
    }
  }

  @Nested
  class Greedy extends HeuristicContract {
    @Override
    String name() {
      return "greedy";
    }

    @Test
    void endsWhereNoSingleMoveGains() {
      for (int seed = 0; seed < 100; seed++) {
        Instance instance = RandomInstances.menus(seed, 8, 20, 4);
        Solution solution =
            Checker.solve(solver(SolverOptions.defaults().withRestarts(1)), instance, seed);
        long[] counts = solution.counts();
        for (int group = 0; group < instance.groups(); group++) {
          int held = solution.assignment().applyAsInt(group);
          assertThat(Arrays.stream(RuleSet.members(instance.activeSet(group))))
              .allMatch(rule -> rule == held || counts[rule] < counts[held]);
        }
      }
    }
  }

  @Nested
  class GreedyRules extends HeuristicContract {
    @Override
    String name() {
      return "greedy-rules";
    }
  }
}
