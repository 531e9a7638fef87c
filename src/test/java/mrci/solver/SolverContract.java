package mrci.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.solver.catalog.Solvers;
import mrci.testing.BruteForce;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;

/** What every solver guarantees. A subclass supplies only the solver's name. */
abstract class SolverContract {
  abstract String name();

  Solver solver(SolverOptions options) {
    return Solvers.create(name(), options);
  }

  final Solver solver() {
    return solver(SolverOptions.defaults());
  }

  @Test
  void bracketsTheOptimumWithAValidSolutionAndBound() {
    Solver solver = solver();
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = RandomInstances.tiny(seed);
      Solution solution = solver.solve(instance, seed);
      assertThat(Checker.fault(instance, solution)).isEmpty();
      assertThat(new BruteForce(instance).optimum())
          .isBetween(solution.sumOfSquares(), solution.upperBound());
    }
  }

  @Test
  void repeatsItsAnswerOnAnyThread() {
    Solver solver = solver();
    List<Instance> instances =
        IntStream.range(0, 6).mapToObj(seed -> RandomInstances.menus(seed, 8, 10, 2)).toList();
    Function<Instance, String> answer =
        instance -> Arrays.toString(solver.solve(instance, 7).counts());
    assertThat(instances.parallelStream().map(answer).toList())
        .isEqualTo(instances.stream().map(answer).toList());
  }

  @Test
  void knowsItsName() {
    assertThat(solver().name()).isEqualTo(name());
  }
}
