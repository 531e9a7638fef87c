package mrci.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;
import mrci.solver.catalog.Solvers;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;

/** What a heuristic guarantees. */
abstract class HeuristicContract extends SolverContract {
  @Test
  void neverClaimsAProof() {
    assertThat(solver().solve(RandomInstances.tiny(1), 0).status()).isEqualTo(Status.HEURISTIC);
  }

  @Test
  void moreRestartsNeverHurtAndSometimesHelp() {
    Solver once = solver(SolverOptions.defaults().withRestarts(1));
    long[] gains =
        LongStream.range(0, 50)
            .map(
                seed -> {
                  Instance instance = RandomInstances.menus(seed, 4 + (int) seed % 12, 20, 3);
                  return Checker.solve(solver(), instance, seed).sumOfSquares()
                      - Checker.solve(once, instance, seed).sumOfSquares();
                })
            .toArray();
    assertThat(Arrays.stream(gains).min().orElseThrow()).isNotNegative();
    assertThat(Arrays.stream(gains).max().orElseThrow()).isPositive();
  }

  @Test
  void isNotClampedToTheFloor() {
    Solver once = solver(SolverOptions.defaults().withRestarts(1));
    assertThat(LongStream.range(0, 50))
        .anyMatch(
            seed -> {
              Instance instance = RandomInstances.menus(seed, 8, 20, 3);
              return once.solve(instance, seed).sumOfSquares()
                  < Solvers.exact()
                      .solve(instance.restrictedTo(instance.rules().attention()), 0)
                      .sumOfSquares();
            });
  }
}
