package mrci.study.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.random.Seeds;
import mrci.report.topic.groups.GroupTopic;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.prediction.Estimated;
import mrci.testing.Fixtures;
import mrci.testing.People;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static Map<String, Double> values(String prefix, double... values) {
    return IntStream.range(0, values.length)
        .boxed()
        .collect(Collectors.toMap(i -> prefix + i, i -> values[i]));
  }

  @Test
  void pValuesAreThoseOfAllPermutations() {
    // 2 of the 20 ways to split six subjects are as extreme, and 2 of the 16 ways to flip four
    // signs.
    Contrast between =
        Contrast.of(values("a", 0.1, 0.2, 0.3), values("b", 0.4, 0.6, 0.8), 19_999, 1);
    assertThat(between.within()).isFalse();
    assertThat(between.difference()).isCloseTo(0.4, within(1e-12));
    assertThat(between.pValue()).isCloseTo(0.1, within(0.007));
    Contrast within = Contrast.of(values("a", 1, 2, 3, 4, 99), values("a", 2, 4, 4, 6), 19_999, 1);
    assertThat(within.within()).isTrue();
    assertThat(within.leftOut()).containsExactly("a4");
    assertThat(within.subjects()).isEqualTo(4);
    assertThat(within.difference()).isEqualTo(1.5);
    assertThat(within.pValue()).isCloseTo(0.125, within(0.007));
    assertThat(within.correlation()).isCloseTo(6 / Math.sqrt(5 * 8), within(1e-12));
    assertThat(Contrast.of(values("a", 1, 1), values("b", 1, 1), 99, 1).pValue()).isEqualTo(1);
  }

  @Test
  void holmStepsDown() {
    assertThat(Comparison.holm(new double[] {0.04, 0.01, Double.NaN, 0.03, 0.6}, 99))
        .containsExactly(0.09, 0.04, Double.NaN, 0.09, 0.6);
    assertThat(Comparison.holm(new double[] {0.6, 0.7}, 99)).containsExactly(1, 1);
  }

  /** Real excesses are skewed and often zero, like these. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theTestHoldsItsSizeAndTheIntervalCovers(boolean within) {
    Random random = new Random(1);
    Supplier<double[]> group =
        () -> random.doubles(20).map(u -> Math.max(0, -0.05 * Math.log(u) - 0.02)).toArray();
    List<Contrast> runs =
        IntStream.range(0, 1000)
            .mapToObj(
                run ->
                    Contrast.of(
                        values("a", group.get()),
                        values(within ? "a" : "b", group.get()),
                        199,
                        run))
            .toList();
    assertThat(runs.stream().filter(run -> run.pValue() <= 0.05).count()).isBetween(30L, 68L);
    assertThat(runs.stream().filter(run -> run.low() <= 0 && 0 <= run.high()).count())
        .isBetween(930L, 975L);
  }

  @Test
  void aLargeSampleHasTheNormalInterval() {
    double[] alternating = IntStream.range(0, 400).mapToDouble(i -> i % 2).toArray();
    Contrast between = Contrast.of(values("a", alternating), values("b", alternating), 9, 1);
    assertThat(between.high()).isCloseTo(1.96 * Math.sqrt(0.5 / 400), within(0.006));
    assertThat(between.low()).isCloseTo(-1.96 * Math.sqrt(0.5 / 400), within(0.006));
    assertThat(Contrast.of(values("a", new double[400]), values("a", alternating), 9, 1).low())
        .isCloseTo(0.5 - 1.96 / 40, within(0.005));
  }

  @Test
  void aSmallSampleGetsAWiderInterval() {
    // With 5 subjects the tails are Φ(-2.776 √(5/4)) = 0.1% and not 2.5%. One change of 5 among
    // four of 0 is resampled 3 times or more with chance 5.8%, and 4 or more with 0.7%.
    Contrast five = Contrast.of(values("a", new double[5]), values("a", 0, 0, 0, 0, 5), 9, 1);
    assertThat(five.high()).isBetween(3.9, 5.0);
    assertThat(five.low()).isZero();
    assertThat(Contrast.tail(5, 1)).isCloseTo(0.0954, within(1e-4));
  }

  @Test
  void theTestIsStudentised() {
    // The first pair is far from the rest in its mean, but varies far more.
    double[] all = {0, 10, 1.1, 1.2, 1.3, 1.4};
    List<Double> statistics = new ArrayList<>();
    for (int[] pair : new Combinations(6, 2)) {
      statistics.add(
          Math.abs(
              new TTest()
                  .t(
                      new double[] {all[pair[0]], all[pair[1]]},
                      IntStream.range(0, 6)
                          .filter(i -> i != pair[0] && i != pair[1])
                          .mapToDouble(i -> all[i])
                          .toArray())));
    }
    double exact = (double) statistics.stream().filter(t -> t >= statistics.get(0)).count() / 15;
    assertThat(exact).isGreaterThan(0.5);
    assertThat(Contrast.of(values("a", 1.1, 1.2, 1.3, 1.4), values("b", 0, 10), 19_999, 1).pValue())
        .isCloseTo(exact, within(0.01));
  }

  /** Both groups have a mean of 0.04, and the first has some multiple of the other's spread. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "20,80,1,0.07,true",
    "20,80,2,0.16,true",
    "80,20,2,0.07,true",
    "20,20,2,0.10,false",
    "50,50,2,0.08,false",
    "50,200,2,0.11,false",
    "100,400,2,0.08,false"
  })
  void theSizeUnderUnequalSpreadsAndGroups(
      int first, int second, int spread, double most, boolean warned) {
    assumeTrue(
        first + second <= 100 || Boolean.getBoolean("thorough"),
        "-Dthorough runs the large groups");
    UniformRandomProvider random = Seeds.stream(1);
    BiFunction<Integer, Double, double[]> skewed =
        (size, shape) ->
            AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 0.04 / shape)
                .samples(size)
                .toArray();
    List<Contrast> runs =
        IntStream.range(0, 1000)
            .mapToObj(
                run ->
                    Contrast.of(
                        values("a", skewed.apply(first, 2.0 / (spread * spread))),
                        values("b", skewed.apply(second, 2.0)),
                        199,
                        run))
            .toList();
    double size = (double) runs.stream().filter(run -> run.pValue() <= 0.05).count() / runs.size();
    System.err.println(
        "Size with " + first + " against " + second + ", spread " + spread + ": " + size);
    assertThat(size).isBetween(0.03, most);
    assertThat(runs.get(0).isUnbalanced()).isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource({
    "5,5,true,false",
    "6,6,false,false",
    "20,29,false,false",
    "20,30,false,true",
    "49,200,false,true",
    "50,200,false,false"
  })
  void eachWarningHasItsThreshold(int first, int second, boolean tooSmall, boolean unbalanced) {
    Contrast contrast =
        Contrast.of(values("a", new double[first]), values("b", new double[second]), 1, 1);
    assertThat(List.of(contrast.isTooSmall(), contrast.isUnbalanced()))
        .containsExactly(tooSmall, unbalanced);
  }

  /**
   * A fifth of one group and four fifths of the other are in the stratum with the higher excess.
   */
  @Tag("slow")
  @Test
  void strataHoldTheSizeWhereGroupsAreUnevenlySpread() {
    Random random = new Random(2);
    Map<String, String> strata = new HashMap<>();
    IntStream.range(0, 30)
        .forEach(
            i -> {
              strata.put("a" + i, i < 6 ? "high" : "low");
              strata.put("b" + i, i < 24 ? "high" : "low");
            });
    Function<String, Map<String, Double>> group =
        name ->
            values(
                name,
                IntStream.range(0, 30)
                    .mapToDouble(
                        i ->
                            Math.max(
                                0,
                                (strata.get(name + i).equals("high") ? -0.1 : -0.02)
                                        * Math.log(random.nextDouble())
                                    - 0.01))
                    .toArray());
    int[] rejected = new int[2];
    int covered = 0;
    for (int run = 0; run < 2000; run++) {
      Map<String, Double> first = group.apply("a");
      Map<String, Double> second = group.apply("b");
      Contrast within = Contrast.of(first, second, strata, 199, run);
      rejected[0] += within.pValue() <= 0.05 ? 1 : 0;
      rejected[1] += Contrast.of(first, second, 199, run).pValue() <= 0.05 ? 1 : 0;
      covered += within.low() <= 0 && 0 <= within.high() ? 1 : 0;
    }
    assertThat(rejected[0]).isBetween(70, 130);
    assertThat(rejected[1]).isGreaterThan(1000);
    assertThat(covered).isBetween(1800, 1950);
  }

  @Tag("slow")
  @Test
  void groupsWhoDifferOnlyInRiskAversionAreNotSaidToDifferInRules() {
    int differing = 0;

    for (int seed = 0; seed < 10; seed++) {
      List<List<Menu>> problems =
          new Simulation(1, 30, 30, 1, seed)
              .run(Simulation.randomRule(Map.of())).menus().stream().map(List::of).toList();
      Map<String, Dataset> groups = new LinkedHashMap<>();
      for (double power : new double[] {0.3, 1}) {
        Dataset data =
            Fixtures.following(
                Fixtures.utility("eu-contextual", 0, Map.of("r", power, "precision", 20.0)),
                25,
                2,
                problems);
        groups.put(
            "r" + power,
            data.withSubjects(
                data.subjects().stream()
                    .map(subject -> subject.withId(power + subject.id()))
                    .toList()));
      }
      Comparison comparison =
          Comparison.of(
                  Fixtures.lotteries(
                      groups.values().stream()
                          .flatMap(data -> data.subjects().stream())
                          .toArray(Subject[]::new)),
                  "taste",
                  groups,
                  199)
              .require();
      Comparison.Level level = comparison.levels().get(1);
      if (level.holm() <= 0.05) {
        differing++;
        assertThat(GroupTopic.finding(comparison).brief())
            .contains("show a gap of", "does not show a difference in the use of rules");
      }
    }
    assertThat(differing).isGreaterThan(2);
  }

  @Test
  void intervalsOverProblemsAddAJackknifeAndDecideTheWording() {
    Dataset hosts = Fixtures.simulated(1, 8, 3);
    Map<String, Dataset> groups = new LinkedHashMap<>();
    for (People people : List.of(People.PROBIT, People.ONE_RULE)) {
      groups.put(
          people.name(),
          hosts.withSubjects(
              People.study(hosts, 30, i -> people, 1).subjects().stream()
                  .map(subject -> subject.withId(people + subject.id()))
                  .toList()));
    }
    Study study =
        Fixtures.lotteries(
            groups.values().stream()
                .flatMap(data -> data.subjects().stream())
                .toArray(Subject[]::new));
    Comparison comparison = Comparison.of(study, "kind", groups, 199).require();
    Comparison.Level level = comparison.levels().get(1);
    BiFunction<Comparison.Level, Integer, Double> without =
        (own, menu) ->
            Sample.of(
                    groups.get(own.name()).subjects(),
                    subject -> {
                      long[] counts = subject.counts();
                      Arrays.fill(counts, 2 * menu, 2 * menu + 2, 0);
                      return study.indexer().index(subject.withCounts(counts)).excess();
                    })
                .mean();
    double[] differences =
        IntStream.range(0, 8)
            .mapToDouble(
                menu ->
                    without.apply(level, menu) - without.apply(comparison.levels().get(0), menu))
            .toArray();
    // Student's t has 7 degrees of freedom.
    double reach = 2.3646243 * Math.sqrt(7 * StatUtils.populationVariance(differences));
    Contrast contrast = level.contrast().orElseThrow();
    double gap = contrast.difference();
    Estimated wide = level.overProblems().orElseThrow();
    assertThat(wide.low()).isCloseTo(gap - Math.hypot(gap - contrast.low(), reach), within(1e-6));
    assertThat(wide.high()).isCloseTo(gap + Math.hypot(contrast.high() - gap, reach), within(1e-6));

    DoubleFunction<String> lead =
        low ->
            GroupTopic.finding(
                    new Comparison(
                        "kind",
                        List.of(
                            comparison.levels().get(0),
                            new Comparison.Level(
                                level.name(),
                                level.summary(),
                                level.contrast(),
                                0.01,
                                false,
                                false,
                                false,
                                Optional.empty(),
                                Optional.of(new Estimated(gap, low, 1)))),
                        199))
                .lead();
    assertThat(lead.apply(0)).contains("the excess differs on these problems.");
    assertThat(lead.apply(0.001)).contains("the excess differs.");
  }
}
