package mrci.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyStudy;
import mrci.study.Study;
import mrci.testing.BruteForce;
import mrci.testing.Fixtures;
import mrci.testing.RandomInstances;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a solver guarantees if it claims to be exact. */
abstract class ExactContract extends SolverContract {
  @Test
  void provesTheBruteForceOptimum() {
    Solver solver = solver();
    for (int seed = 100; seed < 160; seed++) {
      Instance instance = RandomInstances.tiny(seed);
      Solution solution = Checker.solve(solver, instance, 0);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.sumOfSquares()).isEqualTo(new BruteForce(instance).optimum());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.2})
  void aTimeOutGivesASolutionAndAValidBound(double seconds) {
    boolean fast = solver(SolverOptions.defaults()).name().equals(Solvers.EXACT);
    Instance instance = fast ? RandomInstances.dense(1) : RandomInstances.hard(1, 64);
    Solution solution =
        Checker.solve(solver(SolverOptions.defaults().withTimeLimit(seconds)), instance, 0);
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.upperBound())
        .isGreaterThanOrEqualTo(
            Solvers.create("greedy", SolverOptions.defaults()).solve(instance, 0).sumOfSquares());
  }

  @Test
  void agreesWithTheExactSolverOnASampleOfCpc18() {
    Study study = Fixtures.study(RealData.study("cpc18"));
    List<AccuracyCase> cases =
        AccuracyCase.of(
            study.indexer(),
            study.data().withSubjects(study.sample(4, "contract")),
            AccuracyCase.PAPER_REPETITIONS);
    assertThat(AccuracyStudy.run(study, cases, List.of(solver()), List.of(), run -> {}))
        .hasSize(20)
        .allMatch(run -> run.matches() && run.status() == Status.OPTIMAL);
  }
}
