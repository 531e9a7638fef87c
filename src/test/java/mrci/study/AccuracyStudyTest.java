package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import mrci.choice.InputException;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On ten observations. Rule a first gives 8² + 2² = 68, and rule b first 5² + 5² = 50. */
class AccuracyStudyTest {
  private static final Study STUDY = Fixtures.study(Fixtures.simulated(1, 3, 1));
  private static final List<AccuracyCase> CASES =
      List.of(
          new AccuracyCase(
              "one",
              AccuracyCase.ALL,
              Instance.builder(new RuleSet(List.of("a", "b")))
                  .add(1, 5)
                  .add(3, 3)
                  .add(2, 2)
                  .build()));

  private static Answer answer(String solver, String instance, String order, Long value) {
    return new Answer(
        "row 2",
        solver,
        instance,
        order == null ? List.of() : List.of(order.split(" ", -1)),
        value == null ? OptionalLong.empty() : OptionalLong.of(value),
        Double.NaN);
  }

  private static List<AccuracyRun> score(Answer... answers) {
    return AccuracyStudy.run(
        STUDY, CASES, List.of(Solvers.exact()), List.of(answers), List.of(), run -> {});
  }

  @ParameterizedTest
  @CsvSource({"a b,, 68, false", "b a, 50, 50, false", ", 68, 68, true", ", 10, 10, true"})
  void anOrderIsRecomputedAndABareValueIsAClaim(
      String order, Long given, long value, boolean claimed) {
    AccuracyRun run = score(answer("mine", "one", order, given)).get(0);
    assertThat(run.solver()).isEqualTo("mine");
    assertThat(run.claimed()).isEqualTo(claimed);
    assertThat(run.error()).isEqualTo((68 - value) / 100.0);
    assertThat(run.ratio()).isEqualTo(value / 68.0);
  }

  @ParameterizedTest
  @CsvSource({
    "mine, one,, 69, above the proved optimum of 68",
    "mine, one,, 9, below what any assignment",
    "mine, one, b a, 68, its order gives 50",
    "mine, one, a,, Add one of b",
    "mine, one, c,, unknown rule 'c'",
    "mine, two, a b,, no such instance",
    "exact, one, a b,, both have a solver named exact"
  })
  void aWrongAnswerIsNamed(String solver, String instance, String order, Long value, String said) {
    assertThatThrownBy(() -> score(answer(solver, instance, order, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(said);
  }

  @Test
  void whereNothingIsProvedAClaimIsHeldToTheBound() {
    AccuracyCase one = CASES.get(0);
    Solution unproved =
        new Solution(
            one.instance(),
            Solution.byPriority(one.instance(), new int[] {1, 0}),
            50,
            Status.TIME_LIMIT,
            70);
    assertThat(answer("mine", "one", null, 70L).score(one, unproved).sumOfSquares()).isEqualTo(70);
    assertThatThrownBy(() -> answer("mine", "one", null, 71L).score(one, unproved))
        .hasMessageContaining("above the proved bound of 70");
  }

  @Test
  void aSecondAnswerIsRefused() {
    Answer answer = answer("mine", "one", "a b", null);
    assertThatThrownBy(() -> score(answer, answer)).hasMessageContaining("is the second");
  }

  @Test
  void onlyARunOfTheSameSolverAndRestartsIsNotRepeated() {
    List<Solver> solvers =
        List.of(
            Solvers.create("greedy", SolverOptions.defaults().withRestarts(1)),
            Solvers.create("greedy", SolverOptions.defaults().withRestarts(5)),
            Solvers.create("greedy-rules", SolverOptions.defaults().withRestarts(1)));
    List<AccuracyRun> finished =
        AccuracyStudy.run(STUDY, CASES, solvers.subList(0, 1), List.of(), run -> {});
    List<AccuracyRun> fresh = new CopyOnWriteArrayList<>();
    assertThat(AccuracyStudy.run(STUDY, CASES, solvers, finished, fresh::add)).hasSize(3);
    assertThat(fresh)
        .map(run -> run.solver() + " " + run.restarts())
        .containsExactly("greedy 5", "greedy-rules 1");
  }
}
