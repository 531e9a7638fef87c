package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.study.Progress;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.testing.BruteForce;
import mrci.testing.Fixtures;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clustered null and the problem shuffle, against enumeration and closed forms. */
class RepeatedProblemsTest {
  private static final int DRAWS = 100_000;
  private static final Menu A = Fixtures.menu("3", "4@0.8|0@rest");
  private static final Menu B = Fixtures.menu("10@0.1|0@rest", "1");
  private static final Menu C = Fixtures.menu("-2", "0@0.5|-5@rest");

  /** Unequal trials, and one problem shown both ways round. */
  private static final Subject MIXED =
      Fixtures.subject("a", A, 2, 1, A.reversed(), 0, 2, B, 1, 3, C, 1, 0);

  private static final Indexer INDEXER =
      new Indexer(Library.standard().only(List.of("MMn", "MAP", "A1", "A2")), Solvers.exact());

  private static double rising(double x, long count) {
    return LongStream.range(0, count).mapToDouble(i -> x + (double) i).reduce(1, (a, b) -> a * b);
  }

  private static List<Double> chances(Subject subject, Map<Menu, Double> byMenu) {
    return subject.menus().stream().map(byMenu::get).toList();
  }

  private static void assertNear(double share, double exact) {
    assertThat(share)
        .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / DRAWS) + 2.0 / DRAWS));
  }

  private static long optimum(Subject subject) {
    return new BruteForce(INDEXER.library().instance(subject)).optimum();
  }

  @Test
  void aProblemIsItsLotteriesWhicheverWayRoundAndWhateverOtherRulesSay() {
    Subject subject =
        Fixtures.subject(
            "a", A, 1, 0, B, 1, 0, A.reversed(), 1, 0, A.withRecommendations(Map.of("x", 1)), 1, 0);
    assertThat(subject.problems()).isEqualTo(2);
    assertThat(IntStream.range(0, 4).filter(subject::isMirrored).mapToObj(subject.menus()::get))
        .containsExactly(A, A.withRecommendations(Map.of("x", 1)));
  }

  @ParameterizedTest
  @CsvSource({"exact,100000", "greedy,4000"})
  void clusteredDrawsMatchEnumeration(String solver, int draws) {
    double strength = (1 - 0.4) / 0.4;
    double tail = 0;
    double mean = 0;
    double excess = 0;
    for (int code = 0; code < 4 * 3 * 5 * 2; code++) {
      int a = code % 4;
      int turned = code / 4 % 3;
      int b = code / 12 % 5;
      int c = code / 60;
      double chance =
          CombinatoricsUtils.binomialCoefficientDouble(3, a)
              * CombinatoricsUtils.binomialCoefficientDouble(2, turned)
              * CombinatoricsUtils.binomialCoefficientDouble(4, b)
              * rising(0.7 * strength, a + turned)
              * rising(0.3 * strength, 5 - a - turned)
              / rising(strength, 5)
              * rising(0.4 * strength, b)
              * rising(0.6 * strength, 4 - b)
              / rising(strength, 4)
              * (c == 1 ? 0.55 : 0.45);
      long value =
          optimum(
              Fixtures.subject(
                  "a", A, a, 3 - a, A.reversed(), 2 - turned, turned, B, b, 4 - b, C, c, 1 - c));
      int lefts = a + 2 - turned + b + c;
      tail += value >= optimum(MIXED) ? chance : 0;
      mean += chance * (double) value / 100;
      excess +=
          chance * (double) (value - (long) lefts * lefts - (10L - lefts) * (10 - lefts)) / 100;
    }
    TestResult result =
        new MonteCarloTest(
                new Indexer(INDEXER.library(), Solvers.create(solver, SolverOptions.defaults())),
                draws,
                Statistic.RAW)
            .run(
                MIXED,
                Fixtures.nullModel(
                    "mine",
                    subject ->
                        NullDistribution.independent(
                                subject,
                                chances(
                                    subject, Map.of(A, 0.7, A.reversed(), 0.3, B, 0.4, C, 0.55)))
                            .clustered(0.4)));
    assertThat(tail).isBetween(0.1, 0.9);
    assertThat(result.pValue()).isCloseTo(tail, within(2 / Math.sqrt(draws)));
    assertThat(result.nullMean()).isCloseTo(mean, within(0.015));
    assertThat(result.shape().meanExcess()).isCloseTo(excess, within(0.015));
    assertThat(result.excessBeyondNull())
        .isCloseTo((double) (optimum(MIXED) - 52) / 100 - excess, within(0.015));
    assertThat(result.shape().rho()).isEqualTo(0.4);
  }

  /** For a Dirichlet process, Cov(G(a), G(b)) = ρ a (1 - b) where a ≤ b. */
  @ParameterizedTest
  @CsvSource({"20,0.7,0.3", "20,0.7,0.6", "100000,0.7,0.3", "100000,0.2,0.5", "700,0.5,0.5"})
  void bothSidesOfAProblemKeepTheirChancesAndMoveTogether(
      int trials, double left, double turnedLeft) {
    Subject subject = Fixtures.subject("a", A, trials, 0, A.reversed(), trials, 0);
    Function<UniformRandomProvider, Subject> subjects =
        NullDistribution.independent(
                subject, chances(subject, Map.of(A, left, A.reversed(), turnedLeft)))
            .clustered(0.3)
            .subjects();
    UniformRandomProvider random = Seeds.stream(1);
    List<Subject> draws = Stream.generate(() -> subjects.apply(random)).limit(20_000).toList();
    int first = subject.menus().indexOf(A);
    Sample x = Sample.of(draws, draw -> (double) draw.count(first, 0) / trials);
    Sample y = Sample.of(draws, draw -> (double) draw.count(1 - first, 1) / trials);
    assertThat(x.mean()).isCloseTo(left, within(0.008));
    assertThat(y.mean()).isCloseTo(1 - turnedLeft, within(0.008));
    assertThat(x.deviation())
        .isCloseTo(Math.sqrt(left * (1 - left) * (0.3 + 0.7 / trials)), within(0.005));
    assertThat(x.correlation(y) * x.deviation() * y.deviation())
        .isCloseTo(
            0.3 * Math.min(left, 1 - turnedLeft) * Math.min(1 - left, turnedLeft), within(0.003));
  }

  @Test
  void certainChancesStayCertainAndASingleTrialIsABernoulli() {
    for (int trials : new int[] {5, 5000}) {
      Subject subject = Fixtures.subject("a", A, trials, 0, B, 0, trials);
      assertThat(
              NullDistribution.independent(subject, chances(subject, Map.of(A, 1.0, B, 0.0)))
                  .clustered(0.9)
                  .subjects()
                  .apply(Seeds.stream(1)))
          .isEqualTo(subject);
    }
    Subject once = Fixtures.subject("a", A, 1, 0, B, 0, 1);
    assertThat(NullDistribution.independent(once, List.of(0.3, 0.9)).clustered().rho()).isZero();
    assertThat(
            NullDistribution.independent(once, List.of(0.3, 0.9))
                .clustered(0.98)
                .leftProbabilities())
        .hasValue(List.of(0.3, 0.9));
    assertThatThrownBy(() -> NullDistribution.independent(once, List.of(0.3, 0.9)).clustered(0.99))
        .isInstanceOf(InputException.class);
    assertThatIllegalStateException()
        .isThrownBy(() -> NullDistribution.permutation(once).clustered());
  }

  @Test
  void dispersionAndRhoHaveClosedForms() {
    // With two trials at even chances, a problem is split with chance (1 - ρ) / 2. Here 1 of 5 is.
    Subject pairs =
        Fixtures.subject(
            "a",
            A,
            1,
            0,
            A.reversed(),
            0,
            1,
            B,
            0,
            2,
            C,
            1,
            1,
            B.withProblem("4"),
            2,
            0,
            B.withProblem("5"),
            2,
            0);
    Clustering clustering = Clustering.of(pairs, Collections.nCopies(6, 0.5), 1);
    assertThat(clustering.rho()).isCloseTo(0.6, within(1e-4));
    assertThat(clustering.dispersion()).isCloseTo(4 * (1 / 0.5) / (5 - 1), within(1e-12));
    assertThat(Clustering.of(pairs, Collections.nCopies(6, 0.5), 5).dispersion()).isNaN();
    assertThat(Clustering.of(Fixtures.subject("a", A, 5, 5), List.of(0.5), 0))
        .isEqualTo(new Clustering(0, 0));
    assertThat(Clustering.of(Fixtures.subject("a", A, 9, 0, B, 0, 9), List.of(0.5, 0.5), 0).rho())
        .isEqualTo(0.98);
    assertThat(Clustering.of(Fixtures.subject("a", A, 0, 1), List.of(1.0), 0).dispersion())
        .isCloseTo(9999, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"20,0.45", "500,0.1", "5000,0.002"})
  void rhoIsRecovered(int trials, double rho) {
    Subject faced = Fixtures.simulated(1, 1500, trials).subjects().get(0);
    List<Double> chances = IntStream.range(0, 1500).mapToObj(menu -> 0.2 + menu / 2500.0).toList();
    Clustering found =
        Clustering.of(
            NullDistribution.independent(faced, chances)
                .clustered(rho)
                .subjects()
                .apply(Seeds.stream(1)),
            chances,
            0);
    assertThat(found.rho()).isCloseTo(rho, withinPercentage(10));
    assertThat(found.dispersion()).isCloseTo(1 + (trials - 1) * rho, withinPercentage(10));
  }

  @Test
  void theProblemShuffleMatchesEnumeration() {
    Subject subject = Fixtures.subject("a", A, 2, 0, A.reversed(), 0, 1, B, 0, 3, C, 1, 1);
    List<Menu> problems = List.of(A, B, C);
    List<Long> values = new ArrayList<>();
    double[] coverage = new double[4];
    for (int code = 0; code < 27 * 8; code++) {
      int[] donors = {code % 3, code / 3 % 3, code / 9 % 3};
      if (IntStream.of(donors).distinct().count() < 3) {
        continue;
      }
      Menu[] shown = new Menu[3];
      for (int slot = 0; slot < 3; slot++) {
        boolean turned = (slot == 0 || donors[slot] == 0) && (((code / 27) >> slot) & 1) == 1;
        shown[slot] = turned ? problems.get(donors[slot]).reversed() : problems.get(donors[slot]);
      }
      Subject shuffled =
          Fixtures.subject(
              "a", shown[0], 2, 0, shown[0].reversed(), 0, 1, shown[1], 0, 3, shown[2], 1, 1);
      values.add(optimum(shuffled));
      Arrays.setAll(
          coverage,
          rule ->
              coverage[rule]
                  + (double) INDEXER.library().instance(shuffled).coverage()[rule] / 8 / 48);
    }
    TestResult result =
        new MonteCarloTest(INDEXER, DRAWS, Statistic.RAW)
            .run(subject, new NullModels().named("permutation-problems"));
    double tail =
        Sample.of(values, value -> (double) value)
            .share(value -> value >= (double) optimum(subject));
    assertThat(tail).isBetween(0.1, 0.9);
    assertNear(result.pValue(), tail);
    assertThat(result.nullMean() - result.shape().meanExcess())
        .as("the floor stays")
        .isCloseTo(34 / 64.0, within(1e-12));
    Arrays.sort(coverage);
    assertThat(result.kappa())
        .isCloseTo(
            coverage[3] * coverage[3] + (1 - coverage[3]) * (1 - coverage[3]), within(1e-12));
  }

  @Test
  void onlyProblemsOfOneSizeAreShuffled() {
    BiFunction<String, Integer, Menu> three =
        (name, pick) ->
            Menu.ofOptions(List.of("a", "b", "c"))
                .withProblem(name)
                .withRecommendations(Map.of("x", pick));
    Subject subject =
        Subject.builder("a")
            .add(three.apply("1", 0), 0, 2)
            .add(three.apply("2", 1), 1, 2)
            .add(three.apply("3", 2), 2, 2)
            .add(Fixtures.own("4", "L"), 0, 3)
            .add(Fixtures.own("5", "R"), 1, 1)
            .build();
    Study study = Fixtures.ownRules(1, subject);
    TestResult result =
        study
            .test(study.nullModels().named("permutation-problems"), DRAWS, Statistic.RAW)
            .results()
            .get(0);
    // Only the true one of 3! · 2! arrangements lets x make every choice.
    assertNear(result.pValue(), 1 / 12.0);
    assertThat(result.shape().smallestP()).isCloseTo(1 / 12.0, within(0.02));
    assertThat(result.shape().quantiles()).isSorted().hasSize(7).endsWith(1.0);
    assertThat(result.shape().quantiles().get(0)).isEqualTo(0.38);
  }

  @Test
  void aUsersOwnNullGetsItsClusteredForm() {
    NullModel coin =
        Fixtures.nullModel(
            "coin",
            subject ->
                NullDistribution.independent(
                    subject, Collections.nCopies(subject.menus().size(), 0.5)));
    Subject stubborn = Fixtures.subject("a", A, 20, 0, B, 20, 0);
    NullModel clustered = coin.clustered();
    assertThat(List.of(clustered.name(), clustered.label(), clustered.clustered().name()))
        .containsExactly("coin-clustered", "coin, clustered", "coin-clustered");
    assertThat(clustered.needsLotteries()).isFalse();
    assertThat(new MonteCarloTest(INDEXER).run(stubborn, coin).reached()).isZero();
    assertThat(new MonteCarloTest(INDEXER).run(stubborn, clustered).pValue()).isGreaterThan(0.5);
  }

  @Test
  void sharingDrawsAmongThreadsChangesNothing() {
    Dataset one = new Dataset(Dataset.Kind.LOTTERIES, List.of(MIXED), List.of());
    for (NullModel model : new NullModels().all()) {
      TestResult alone = new MonteCarloTest(INDEXER, 4500, Statistic.EXCESS).run(MIXED, model);
      TestResult shared =
          new Study(one, INDEXER, new Workers(3, Progress.NONE))
              .test(model, 4500, Statistic.EXCESS)
              .results()
              .get(0);
      assertThat(List.of(shared.reached(), shared.nullMean(), shared.shape()))
          .as(model.name())
          .isEqualTo(List.of(alone.reached(), alone.nullMean(), alone.shape()));
      assertThat(new MonteCarloTest(INDEXER, 4500, Statistic.EXCESS).decide(MIXED, model).reached())
          .isEqualTo(alone.reached());
    }
  }
}
