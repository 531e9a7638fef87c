package mrci.study.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.model.LogitModel;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Workers;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class PowerTest {
  private static final Library LIBRARY = Library.standard().only(List.of("MMn", "MMx", "A1", "A2"));

  /** MMn takes the sure thing, which is on the left in half of these problems. */
  private static final List<List<Menu>> PROBLEMS =
      IntStream.rangeClosed(1, 8)
          .mapToObj(
              i ->
                  List.of(
                      i % 2 == 0
                          ? Fixtures.menu("" + i, "20@0.5|0@rest")
                          : Fixtures.menu("20@0.5|0@rest", "" + i)))
          .toList();

  private static List<Power> grid(Truth truth, List<Integer> problems, List<Integer> repetitions) {
    return Power.grid(
        new Power.Plan(truth, PROBLEMS, problems, repetitions, 12),
        new MonteCarloTest(new Indexer(LIBRARY, Solvers.exact()), 999, Statistic.RAW),
        List.of(new NullModels().named("permutation")),
        Workers.allCores());
  }

  @Test
  void eachSizeHasItsOwnSubjects() {
    // Of the 70 shuffles of 4 lefts among 8 problems, 2 are as concentrated. Of 2 problems, all
    // are.
    List<Power> grid =
        grid(Truth.randomRule(LIBRARY, Map.of("mmn", 1.0), 0), List.of(8, 2), List.of(1));
    assertThat(grid)
        .map(
            size ->
                size.problems()
                    + " "
                    + size.subjects().size()
                    + " "
                    + size.rejecting(0, 0.06).value())
        .containsExactly("2 12 0.0", "8 12 1.0");
    assertThat(grid.get(1).subjects())
        .allSatisfy(
            subject ->
                assertThat(
                        List.of(
                            subject.mrci(),
                            subject.excess(),
                            subject.concentration(),
                            subject.recovered()))
                    .containsExactly(1.0, 0.5, 1.0, 1.0));
    assertThat(grid.get(1).subjects().stream().map(Power.Outcome::pValues).distinct())
        .hasSizeGreaterThan(1);
    assertThat(grid.get(1).subjectsPerGroup(0.1, 0.05, 0.8)).isNaN();
    // Where both problems have the sure thing on one side, that side's rule ties with MMn.
    assertThat(grid.get(0).subjects())
        .allMatch(subject -> subject.recovered() == 2 * subject.excess())
        .anyMatch(subject -> subject.recovered() == 0);
    assertThatThrownBy(() -> grid(Truth.randomRule(LIBRARY, Map.of(), 0), List.of(9), List.of(1)))
        .hasMessageContaining("only 8");
  }

  @Test
  void aTruthKnowsItsConcentrationAndItsLeader() {
    Function<Map<String, Double>, Truth.Person> person =
        weights -> Truth.randomRule(LIBRARY, weights, 0).people().apply(Seeds.stream(1));
    Truth.Person mixed = person.apply(Map.of("MMn", 3.0, "MMx", 1.0));
    assertThat(mixed.concentration()).isEqualTo(0.625);
    assertThat(mixed.leader()).hasValue("MMn");
    assertThat(person.apply(Map.of("MMn", 1.0, "MMx", 1.0)).leader()).isEmpty();
    assertThat(
            person.apply(Map.of()).weights().values().stream().mapToDouble(weight -> weight).sum())
        .isCloseTo(1, within(1e-12));
    Truth fixed = Truth.randomRule(LIBRARY, Map.of("mmn", 3.0, "MMx", 1.0), 0);
    assertThat(fixed.description()).endsWith("the weights MMn=3.0, MMx=1.0");
    assertThat(
            fixed
                .behaviour()
                .leftProbability(Seeds.stream(1))
                .applyAsDouble(PROBLEMS.get(1).get(0)))
        .isEqualTo(0.75);
    ToDoubleFunction<Menu> model =
        Truth.model(new LogitModel(UtilityModel.EV.model()), Map.of("precision", 0.0), 0)
            .behaviour()
            .leftProbability(Seeds.stream(1));
    assertThat(model.applyAsDouble(PROBLEMS.get(1).get(0))).isEqualTo(0.5);
    assertThatThrownBy(() -> model.applyAsDouble(Fixtures.own("1", "L")))
        .hasMessageContaining("needs lotteries");
  }

  @Test
  void aNameForSeveralPairsOfLotteriesIsNumberedOn() {
    Menu first = Fixtures.menu("1", "2").withProblem("p");
    Dataset data =
        Fixtures.lotteries(
                Fixtures.subject(
                    "a",
                    first,
                    1,
                    0,
                    first.reversed(),
                    1,
                    0,
                    Fixtures.menu("3", "4").withProblem("p"),
                    1,
                    0,
                    first.withProblem("q"),
                    1,
                    0))
            .data();
    assertThat(Problems.of(data))
        .map(menus -> menus.size() + " " + menus.get(0).problem())
        .containsExactly("2 p#1", "1 p#2", "1 q");
    Subject three = Subject.builder("a").add(Menu.ofOptions(List.of("x", "y", "z")), 0, 1).build();
    assertThat(Problems.of(Fixtures.ownRules(0, three).data())).containsExactly(three.menus());
  }

  @Test
  void recoveryGrowsWithTheDesignAndNamesEitherKindOfTruth() {
    BiFunction<Truth, List<Integer>, List<Power>> grid =
        (truth, problems) ->
            Power.grid(
                new Power.Plan(truth, Fixtures.randomProblems(1, 40, 2), problems, List.of(20), 20),
                new MonteCarloTest(
                    new Indexer(Library.standard(), Solvers.exact()), 1, Statistic.RAW),
                List.of(new NullModels().named("permutation")),
                Workers.allCores());
    List<Power> rules =
        grid.apply(Truth.randomRule(Library.standard(), Map.of(), 0), List.of(2, 40));
    assertThat(rules.get(0).recovery().model()).as("too few problems to hold out").isNaN();
    assertThat(rules.get(0).recovery().weights()).isLessThan(0.6);
    assertThat(rules.get(1).recovery().model()).isGreaterThan(0.8);
    assertThat(rules.get(1).recovery().weights()).isGreaterThan(0.85);
    Recovery utility =
        grid.apply(Fixtures.utility("cpt-contextual", 0, Map.of("precision", 10.0)), List.of(40))
            .get(0)
            .recovery();
    assertThat(utility.model()).isGreaterThan(0.8);
    assertThat(utility.weights()).isNaN();
    // Fitted utility models lose to the rules on so little data, even where they are true.
    Recovery few =
        Power.grid(
                new Power.Plan(
                    Fixtures.utility("cpt-contextual", 0, Map.of("precision", 10.0)),
                    Fixtures.randomProblems(1, 40, 2),
                    List.of(10),
                    List.of(1),
                    1),
                new MonteCarloTest(
                    new Indexer(Library.standard(), Solvers.exact()), 1, Statistic.RAW),
                List.of(new NullModels().named("permutation")),
                Workers.allCores())
            .get(0)
            .recovery();
    assertThat(few.model()).isBetween(0.55, 0.95);
    assertThat(few.separation()).isLessThan(utility.separation());
  }
}
