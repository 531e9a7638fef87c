package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.SubjectIndex;
import mrci.inference.TestResult;
import mrci.model.Fit;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** Whole-study statistics, against values that were worked out on paper. */
@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class ByHandTest {
  private static final SubjectIndex ANYONE =
      Fixtures.study(Fixtures.simulated(1, 4, 2)).indices().get(0);

  /** A series with these p-values, in thousandths. */
  static TestSeries series(String name, int... thousandths) {
    return new TestSeries(
        name,
        Statistic.RAW,
        IntStream.of(thousandths)
            .mapToObj(p -> new TestResult(ANYONE, name, 0.5, 999, 0.5, p - 1, 999, Status.OPTIMAL))
            .toList());
  }

  @Test
  void ratesAndDiscoveries() {
    TestSeries series = series("a", 10, 20, 50, 100, 900);
    assertThat(DoubleStream.of(0.01, 0.05, 0.10).map(series::rejectionRate).toArray())
        .containsExactly(0.2, 0.6, 0.8);
    assertThat(series.qValues())
        .containsExactly(new double[] {0.05, 0.05, 0.25 / 3, 0.125, 0.9}, within(1e-15));
    assertThat(series.discoveryRate(0.05)).isEqualTo(0.4);
    assertThat(series.rejectionRate(0.05, new SubjectGroup("", List.of(2, 3, 4))))
        .isCloseTo(1 / 3.0, within(1e-15));
  }

  @Test
  void jointRejections() {
    JointRejection joint =
        JointRejection.of(
            series("permutation", 1, 10, 10, 10, 11, 11, 500, 500, 500, 500),
            series("b", 1, 11, 11, 11, 10, 10, 11, 11, 11, 11));
    assertThat(joint).isEqualTo(new JointRejection("b", 1, 3, 2, 4, Status.OPTIMAL));
    assertThat(List.of(joint.givenRejection(), joint.givenPass()))
        .containsExactly(1 / 4.0, 2 / 6.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JointRejection.of(series("a", 1), series("b", 1, 1)));
  }

  @Test
  void theRegimesHaveThePapersCutOffs() {
    double[][] estimates = {
      {0.05, 1}, {0.051, 1}, {0.949, 0.321}, {0.95, 1}, {0.7, 0.32}, {0.7, 1.479}, {0.7, 1.48}
    };
    List<Fit> fits =
        Stream.of(estimates)
            .map(
                pair ->
                    new Fit(
                        "",
                        UtilityModel.CPT,
                        0,
                        true,
                        Map.of("alpha", pair[0], "gamma", pair[1]),
                        List.of(),
                        Optional.empty(),
                        List.of()))
            .toList();
    assertThat(SubjectGroup.cptRegimes(fits))
        .map(SubjectGroup::members)
        .containsExactly(
            List.of(0, 1, 2, 3, 4, 5, 6),
            List.of(1, 2, 4, 5, 6),
            List.of(0, 3),
            List.of(1, 2, 5),
            List.of(0, 3, 4, 6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SubjectGroup.cptRegimes(List.of(UtilityModel.RD.fit(ANYONE.subject()))));
  }

  @Test
  void aThresholdSilencesTheRulesWhoseGapIsWithinIt() {
    // The better of two sure things, by 0.1 and by 0.3: five rules agree on it, and DIS abstains.
    Study study =
        Fixtures.lotteries(
            Fixtures.subject(
                "a", Fixtures.menu("1.1", "1"), 2, 0, Fixtures.menu("1", "1.3"), 0, 2));
    assertThat(ThresholdCheck.run(study, ThresholdCheck.THRESHOLDS))
        .map(check -> check.mrci().mean() + " " + check.activeRules().mean())
        .containsExactly("1.0 6.0", "0.5 3.5", "0.5 3.5", "0.5 1.0");
    assertThat(
            ThresholdCheck.run(
                study.with(study.indexer().library().only(List.of("MMn")), Solvers.exact()),
                ThresholdCheck.THRESHOLDS))
        .map(check -> check.mrci().size())
        .containsExactly(1, 0, 0, 0);
  }

  @Test
  void heldOutProblemsAreJudgedWithoutTheirOwnRule() {
    // Each problem has two menus. Rule x is right on problem 1 alone, and y on problem 2.
    Study study =
        Fixtures.ownRules(
            2,
            Fixtures.subject(
                "a",
                Fixtures.own("1", "L-"),
                1,
                0,
                Fixtures.own("1", "R-"),
                0,
                1,
                Fixtures.own("2", "-L"),
                1,
                0,
                Fixtures.own("2", "-R"),
                0,
                1));
    Frontier frontier = new FrontierSearch(study).run(HoldOut.PROBLEMS, 40);
    assertThat(frontier.points())
        .map(point -> point.mrci() + " " + point.retention())
        .containsExactly("0.5 0.0", "0.5 0.0", "1.0 1.0");
    assertThat(frontier.points().get(1).frequency(0))
        .isBetween(0.25, 0.75)
        .isCloseTo(1 - frontier.points().get(1).frequency(1), within(1e-12));
    assertThat(frontier.splits()).isEqualTo(40);
    assertThat(new FrontierSearch(study).objection(HoldOut.SUBJECTS)).isPresent();
    assertThatThrownBy(() -> new FrontierSearch(study).run(HoldOut.PROBLEMS, 0))
        .hasMessageContaining("at least 1");
  }

  private static Subject gaining(String id, int x, int y, int scale) {
    return Fixtures.subject(
        id,
        Fixtures.own("1", "LL"),
        5 * scale,
        0,
        Fixtures.own("2", "R-"),
        0,
        x * scale,
        Fixtures.own("3", "-R"),
        0,
        y * scale,
        Fixtures.own("4", "--"),
        0,
        (5 - x - y) * scale);
  }

  @Test
  void anExactTieGoesToTheEarlierRuleWhateverTheOrderOfTheSubjects() {
    for (List<String> ids :
        List.of(List.of("a", "b", "c"), List.of("c", "b", "a"), List.of("b", "c", "a"))) {
      for (int turn = 0; turn < 2; turn++) {
        // Gains of 1, 2 and 3 choices to one rule, and of 3, 1 and 2 to the other, at different T.
        Study study =
            Fixtures.ownRules(
                2,
                gaining(ids.get(0), 1 + 2 * turn, 3 - 2 * turn, 1),
                gaining(ids.get(1), 2 - turn, 1 + turn, 7),
                gaining(ids.get(2), 3 - turn, 2 + turn, 3));
        Frontier.Point point = new FrontierSearch(study).run(HoldOut.NONE, 1).points().get(1);
        assertThat(List.of(point.mostSelected(), point.tied(), point.mrci()))
            .containsExactly(1L, true, (52 + 58 + 68) / 300.0);
      }
    }
  }

  @Test
  void aGapBelowTheResolutionOfDoublesStillDecides() {
    // Rule x gains 2 / T² on one subject, and y on another whose T is smaller.
    BiFunction<String, Integer, Subject> barely =
        (says, half) ->
            Fixtures.subject(
                says,
                Fixtures.own("1", "LL"),
                half,
                0,
                Fixtures.own("2", says),
                0,
                1,
                Fixtures.own("3", "--"),
                0,
                half - 1);
    Frontier.Point point =
        new FrontierSearch(
                Fixtures.ownRules(
                    2, barely.apply("R-", 1_000_000_001), barely.apply("-R", 1_000_000_000)))
            .run(HoldOut.NONE, 1)
            .points()
            .get(1);
    assertThat(List.of(point.mostSelected(), point.tied())).containsExactly(2L, false);
  }

  @Test
  void theRestartCheckRunsFiftyAndTwoHundredRestarts() {
    Study study = Fixtures.study(Fixtures.simulated(40, 26, 2));
    RestartCheck check = RestartCheck.run(study).get(1);
    IntFunction<double[]> rerun =
        restarts ->
            study.indices().stream()
                .mapToDouble(
                    index ->
                        Solvers.create(
                                "greedy-rules", SolverOptions.defaults().withRestarts(restarts))
                            .solve(
                                index.solution().instance(),
                                Seeds.derive(
                                    Seeds.DEFAULT, index.subject().id(), "restarts " + restarts))
                            .mrci())
                .toArray();
    double[] few = rerun.apply(50);
    double[] many = rerun.apply(200);
    assertThat(check.few().values()).containsExactly(few).isNotEqualTo(many);
    assertThat(check.many().values()).containsExactly(many);
    assertThat(check.differences().values())
        .containsExactly(
            IntStream.range(0, 40).mapToDouble(i -> Math.abs(few[i] - many[i])).toArray());
    assertThat(check.shortfalls().values())
        .containsExactly(
            IntStream.range(0, 40)
                .mapToDouble(i -> study.indices().get(i).mrci() - many[i])
                .toArray());
    assertThat(RestartCheck.objection(Fixtures.study(Fixtures.simulated(1, 1, 100_001))))
        .isPresent();
    assertThat(RestartCheck.objection(Fixtures.study(Fixtures.simulated(1, 1, 100_000)))).isEmpty();
  }

  @Test
  void kappaUsesTheChancesAsTheyAre() {
    // Rule x covers (3 · 0.7 + 1 · 0.8) / 4 = 0.725, more than either side.
    Study study =
        Fixtures.ownRules(
            1, Fixtures.subject("a", Fixtures.own("1", "L"), 3, 0, Fixtures.own("2", "R"), 0, 1));
    assertThat(
            study
                .test(
                    Fixtures.nullModel(
                        "n", subject -> NullDistribution.independent(subject, List.of(0.7, 0.2))),
                    1,
                    Statistic.RAW)
                .results()
                .get(0)
                .kappa())
        .isCloseTo(0.725 * 0.725 + 0.275 * 0.275, within(1e-12));
    // At a rate of 3/4 left, A1 covers 0.75 and x only 0.625.
    assertThat(
            study
                .test(study.nullModels().named("permutation"), 1, Statistic.RAW)
                .results()
                .get(0)
                .kappa())
        .isEqualTo(0.625);
  }

  @Test
  void relabellingHasItsTwoReadings() {
    // One problem with 40 left choices of the better sure thing: swapping sides changes nothing,
    // and
    // flipping gives k² + (40 - k)² with a mean of 1/2 + 1/80.
    List<RelabelCheck> checks =
        RelabelCheck.run(Fixtures.lotteries(Fixtures.subject("a", Fixtures.menu("2", "1"), 40, 0)));
    assertThat(checks.get(0).difference()).isCloseTo(0.4875, within(0.012));
    assertThat(checks.get(1).difference()).isZero();
    // Two problems and no rule: the sides agree, or split evenly, with equal chances.
    Subject[] biased =
        IntStream.range(0, 30)
            .mapToObj(
                id ->
                    Fixtures.subject(
                        "s" + id, Fixtures.own("1", "-"), 5, 0, Fixtures.own("2", "-"), 5, 0))
            .toArray(Subject[]::new);
    assertThat(RelabelCheck.run(Fixtures.ownRules(1, biased)).get(1).relabelled().mean())
        .isCloseTo(0.75, within(0.03));
  }

  @Test
  void anAccuracyRunComparesInIntegers() {
    LongFunction<AccuracyRun> found =
        value ->
            new AccuracyRun("i", "1", "s", 20, value, Status.HEURISTIC, 300, Status.OPTIMAL, 2);
    assertThat(
            LongStream.of(300, 296, 295)
                .mapToObj(found)
                .map(run -> run.error() + " " + run.isWithinTolerance() + " " + run.matches()))
        .containsExactly("0.0 true true", "0.01 true false", "0.0125 false false");
  }

  @Test
  void aSampleHasTheTextbookStatistics() {
    Sample sample = Sample.of(List.of(2.0, 4.0, Double.NaN, 4.0, 10.0), value -> value);
    assertThat(
            new double[] {
              sample.mean(),
              sample.deviation(),
              sample.standardError(),
              sample.min(),
              sample.max(),
              sample.percentile(90),
              sample.share(x -> x < 5)
            })
        .containsExactly(
            new double[] {5, Math.sqrt(12), Math.sqrt(3), 2, 10, 8.2, 0.75}, within(1e-12));
    Sample two = Sample.of(List.of(0.0, 1.0), value -> value);
    assertThat(two.deviation()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(two.correlation(two)).isCloseTo(1, within(1e-12));
    assertThat(two.bootstrapMeans(1).share(mean -> mean == 0.5)).isCloseTo(0.5, within(0.04));
    assertThat(Sample.of(List.of(1.0), value -> value).bootstrapMeans(1).size()).isZero();
  }
}
