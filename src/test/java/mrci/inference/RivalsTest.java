package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.Models;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.IndexSummary;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.planning.Truth;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivalsTest {
  private static final List<String> RIVALS =
      List.of(
          "cpt-side-dominance",
          "cpt-contextual-side-dominance",
          "tk92-side-dominance",
          "tk92-contextual-side-dominance");
  private static final List<List<Menu>> PAIRS = Fixtures.randomProblems(1, 30, 2);

  private static double rate(Study study, String model) {
    return study.test(study.nullModels().named(model), 39, Statistic.EXCESS).rejectionRate(0.05);
  }

  /** From gamma functions, apart from the code under test. */
  private static double betaBinomialAic(Subject subject, Fitted fit, double rho) {
    double strength = (1 - rho) / Math.max(rho, 1e-7);
    return 2 * fit.freeParameters()
        - 2
            * IntStream.range(0, subject.menus().size())
                .mapToDouble(
                    menu -> {
                      double chance = Math.max(1e-4, Math.min(1 - 1e-4, fit.chances().of(menu, 0)));
                      return Beta.logBeta(
                              chance * strength + (double) subject.count(menu, 0),
                              (1 - chance) * strength + (double) subject.count(menu, 1))
                          - Beta.logBeta(chance * strength, (1 - chance) * strength);
                    })
                .sum();
  }

  @Test
  void theRivalsAreTheFourUtilityModelsAndNeedLotteries() {
    NullModel utility = new NullModels().utility();
    assertThat(utility.models()).map(Model::name).isEqualTo(RIVALS);
    assertThat(utility.needsLotteries()).isTrue();
  }

  @Test
  void pIsTheLargestOfTheFourAndTheBestRivalGivesTheRest() {
    Study study =
        Fixtures.study(
            Fixtures.following(Truth.randomRule(Library.standard(), Map.of(), 0.2), 25, 6, PAIRS));
    TestSeries utility = study.test(study.nullModels().utility(), 99, Statistic.RAW);
    assertThat(utility.statistic()).isEqualTo(Statistic.EXCESS);
    List<TestSeries> each =
        RIVALS.stream()
            .map(
                name ->
                    study.test(study.nullModels().named(name + "-clustered"), 99, Statistic.EXCESS))
            .toList();
    for (int i = 0; i < 25; i++) {
      int number = i;
      Subject subject = study.data().subjects().get(i);
      List<TestResult> own = each.stream().map(series -> series.results().get(number)).toList();
      TestResult result = utility.results().get(i);
      assertThat(result.pValue())
          .isEqualTo(own.stream().mapToDouble(TestResult::pValue).max().orElseThrow());
      double[] aic =
          IntStream.range(0, 4)
              .mapToDouble(
                  rival ->
                      betaBinomialAic(
                          subject,
                          study.fit(subject, Models.named(RIVALS.get(rival))),
                          own.get(rival).shape().rho()))
              .toArray();
      int best = RIVALS.indexOf(result.shape().rival());
      assertThat(aic[best]).isCloseTo(StatUtils.min(aic), within(1e-3));
      assertThat(List.of(result.nullMean(), result.kappa(), result.shape().rho()))
          .containsExactly(
              own.get(best).nullMean(), own.get(best).kappa(), own.get(best).shape().rho());
    }
    assertThat(utility.results().stream().map(result -> result.shape().rival()).distinct())
        .hasSizeGreaterThan(2);
    assertThat(utility.rejectionRate(0.05)).as("power against rule followers").isGreaterThan(0.1);
  }

  @Test
  void anySolverGivesTheSameTest() {
    Study study = Fixtures.study(Fixtures.simulated(2, 8, 3));
    Study other =
        study.with(study.indexer().library(), Solvers.create("cpsat", SolverOptions.defaults()));
    assertThat(other.test(other.nullModels().utility(), 5, Statistic.RAW).pValues().values())
        .containsExactly(
            study.test(study.nullModels().utility(), 5, Statistic.RAW).pValues().values());
    Study heuristic =
        study.with(study.indexer().library(), Solvers.create("greedy", SolverOptions.defaults()));
    assertThat(heuristic.test(heuristic.nullModels().utility(), 5, Statistic.RAW).status())
        .isEqualTo(Status.HEURISTIC);
  }

  @ParameterizedTest
  @CsvSource({
    "tk92-side,0.2,0.5,0,2",
    "cpt-contextual-side,6,-1.5,0.45,2",
    "rd-side,0.1,0.5,0.2,2",
    "tk92-side,0.2,0.5,0.3,3",
    "cpt-contextual-side,6,-1.5,0,3",
    "rd-side,0.1,0,0.3,3"
  })
  void theSizeHoldsWithinTheRivalsAndOutsideThem(
      String truth, double precision, double side, double rho, int options) {
    Study study =
        Fixtures.study(
            Fixtures.following(
                Fixtures.utility(truth, rho, Map.of("precision", precision, "side", side)),
                100,
                5,
                Fixtures.randomProblems(2, 24, options)));
    assertThat(rate(study, "utility")).isLessThanOrEqualTo(0.06);
  }

  @Test
  void theSizeHoldsWhereEachProblemIsShownInSeveralOrders() {
    for (int options = 2; options <= 3; options++) {
      List<List<Menu>> problems =
          withoutDominance(3, options).stream()
              .map(menus -> List.of(menus.get(0), menus.get(0).reversed()))
              .toList();
      Study study =
          Fixtures.study(
              Fixtures.following(
                  Fixtures.utility("cpt-side", 0.5, Map.of("precision", 0.2, "side", 0.5)),
                  100,
                  2,
                  problems));
      TestSeries series = study.test(study.nullModels().utility(), 39, Statistic.EXCESS);
      assertThat(series.rejectionRate(0.05)).isLessThanOrEqualTo(0.06);
      assertThat(Sample.of(series.results(), result -> result.shape().rho()).percentile(50))
          .as("ρ, from one trial in each order")
          .isCloseTo(0.5, within(0.12));
    }
  }

  @Test
  void onThreeOptionsTheOtherTestsKeepTheirSizeAndHavePower() {
    List<List<Menu>> triples = withoutDominance(4, 3);
    Study coins =
        Fixtures.study(
            Fixtures.following(
                Fixtures.utility("ev-side", 0, Map.of("precision", 0.0, "side", 0.3)),
                300,
                1,
                triples));
    assertThat(List.of(rate(coins, "permutation"), rate(coins, "permutation-problems")))
        .allMatch(rate -> rate <= 0.07);
    Study followers =
        Fixtures.study(
            Fixtures.following(
                Truth.randomRule(coins.indexer().library(), Map.of(), 0.3), 150, 5, triples));
    assertThat(rate(followers, "rrm-clustered")).isLessThanOrEqualTo(0.06);
    assertThat(rate(followers, "permutation-problems")).isGreaterThan(0.4);
    assertThat(rate(followers, "utility"))
        .as("above the 0.01 of utility maximisers")
        .isGreaterThan(0.04);
  }

  void rulesCanBeRejectedToo() {
    // The model's own followers keep its size. Those of a rule that it gives too little weight do
    // not.
    Study lasting =
        Fixtures.study(
            Fixtures.following(
                Truth.randomRule(Library.standard(), Map.of(), 0.6), 100, 20, PAIRS));
    assertThat(rate(lasting, "rrm-clustered")).isLessThanOrEqualTo(0.06);
    Study strict =
        Fixtures.study(
            Fixtures.following(
                Truth.randomRule(Library.standard(), Map.of("MAP", 1.0), 0), 20, 20, PAIRS));
    assertThat(rate(strict, "rrm-shrunk")).isGreaterThan(0.5);
  }

  @Test
  void aTwinIsOneDrawFromTheBestRival() {
    Study study =
        Fixtures.study(
            Fixtures.following(
                Fixtures.utility("tk92-side", 0.3, Map.of("precision", 0.2, "side", 1.0)),
                1,
                10,
                PAIRS));
    Subject subject = study.data().subjects().get(0);
    NullDistribution best = study.nullModels().utility().distribution(subject);
    assertThat(study.twins().data().subjects())
        .containsExactly(best.subjects().apply(Seeds.stream(Seeds.DEFAULT, subject.id(), "twin")))
        .doesNotContain(subject);
    assertThat(best.rho()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"cpc18,0.045,0.029", "bbs,0.017,0.012"})
  void realStudiesAgreeWithAnIndependentImplementation(
      String name, double rate, double twinsExcess) {
    Study study = Fixtures.study(RealData.study(name));
    assertThat(study.test(study.nullModels().utility(), 199, Statistic.RAW).rejectionRate(0.05))
        .isCloseTo(rate, within(0.02));
    assertThat(IndexSummary.of(study.twins()).excess().mean())
        .isCloseTo(twinsExcess, within(0.005));
  }

  /** At the other problems, a rival's chances are only the subject's own rate. */
  private static List<List<Menu>> withoutDominance(int seed, int options) {
    return Fixtures.randomProblems(seed, 2000, options).stream()
        .filter(menus -> menus.get(0).dominated() == 0)
        .limit(24)
        .toList();
  }
}
