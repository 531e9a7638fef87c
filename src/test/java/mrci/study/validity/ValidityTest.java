package mrci.study.validity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.input.ChoiceFiles;
import mrci.model.LogitModel;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.report.content.Inquiry;
import mrci.report.topic.checks.Checks;
import mrci.solver.Batch;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Analysis;
import mrci.study.IndexSummary;
import mrci.study.RelabelCheck;
import mrci.study.Robustness;
import mrci.study.Simulation;
import mrci.study.SizeCheck;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.diagnostics.ModelFits;
import mrci.study.diagnostics.Verdict;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ValidityTest {
  /**
   * Follows rule x at the first {@code agreeing} of six problems, and goes against it at the rest.
   */
  private static Subject follower(String id, int agreeing) {
    Subject.Builder subject = Subject.builder(id);
    for (int problem = 0; problem < 6; problem++) {
      subject.add(
          Fixtures.own("p" + problem, problem % 2 == 0 ? "L" : "R"),
          (problem + (problem < agreeing ? 0 : 1)) % 2,
          4);
    }
    return subject.build();
  }

  @Test
  void thePlaceboIsOneShuffleForEveryone() {
    // Of the 20 ways to place x's three lefts, 1 matches all six problems (excess 1/2), and 9 match
    // four (16/36 + 2/36 is the floor again). Two subjects with their own shuffles would give
    // 1/400.
    Placebo placebo =
        Placebo.of(Fixtures.ownRules(1, follower("a", 6), follower("b", 6)), 9999).require();
    assertThat(placebo.excess()).isEqualTo(0.5);
    assertThat(placebo.pValue()).isCloseTo(0.05, within(0.007));
    assertThat(placebo.placebos().mean()).isCloseTo(0.025, within(0.004));
    Sample values = Sample.of(List.of(0.1, 0.2, 0.1 + 0.2, 0.4), value -> value);
    assertThat(new Placebo(0.3, values, Status.OPTIMAL).pValue()).isEqualTo(0.6);
    assertThat(new Placebo(0.9, values, Status.OPTIMAL).isTooSmall()).isTrue();
    assertThat(
            new Placebo(
                    0.9, Sample.of(Collections.nCopies(19, 0.1), value -> value), Status.OPTIMAL)
                .isTooSmall())
        .isFalse();
    assertThatThrownBy(() -> Placebo.of(Fixtures.ownRules(1, follower("a", 6)), 0))
        .hasMessageContaining("--draws");
  }

  @Test
  void everyBatchOfPlacebosIsNew() {
    double[] means =
        Placebo.of(Fixtures.study(Fixtures.simulated(3, 30, 7)), 2 * Batch.CAPACITY)
            .require()
            .placebos()
            .values();
    assertThat(
            IntStream.range(0, Batch.CAPACITY)
                .filter(i -> means[i] == means[i + Batch.CAPACITY] && means[i] > 0)
                .count())
        .isLessThan(20);
  }

  @Test
  @Tag("slow")
  void thePlaceboHoldsItsSize() {
    Sample pValues =
        Sample.of(
            IntStream.range(0, 300).boxed().toList(),
            seed ->
                Placebo.of(
                        Fixtures.study(
                            new Simulation(3, 12, 12, 1, seed).run(Simulation.utility(0, 1, 1))),
                        39)
                    .require()
                    .pValue());
    assertThat(pValues.share(p -> p <= 0.05)).isBetween(0.01, 0.08);
  }

  @Test
  @Tag("slow")
  void withVeryManyMenusThePowerRestsOnFewerFollowers() {
    assertThat(
            IntStream.of(10, 1000)
                .mapToObj(menus -> Fixtures.study(Fixtures.simulated(2, menus, 1)))
                .map(study -> Calibration.utilityPower(study).require().datasets()))
        .containsExactly(200, 100);
  }

  @Test
  void reliabilityIsTheCorrelationBetweenHalves() {
    // Unanimous choices give equal halves of the repetitions.
    List<Reliability> unanimous =
        Reliability.of(
                Fixtures.ownRules(
                    1, follower("a", 6), follower("b", 0), follower("c", 6), follower("d", 4)))
            .require();
    assertThat(unanimous.get(1).correlation()).isCloseTo(1, within(1e-12));
    assertThat(unanimous.get(0).correlation()).isBetween(0.3, 0.9);
    assertThat(unanimous)
        .map(check -> check.split().label() + check.subjects())
        .containsExactly("problems4", "repetitions4");
    assertThat(new Reliability(Reliability.Split.PROBLEMS, 0.5, 0.1, 9, Status.OPTIMAL).corrected())
        .isCloseTo(2 / 3.0, within(1e-15));
    assertThat(new Reliability(Reliability.Split.PROBLEMS, -1, 0.1, 9, Status.OPTIMAL).corrected())
        .isNaN();
    assertThat(Reliability.of(Fixtures.study(Fixtures.simulated(3, 8, 1))).require())
        .map(Reliability::split)
        .containsExactly(Reliability.Split.PROBLEMS);
    // With few problems repeated, halves of the repetitions would be halves of the problems.
    assertThat(
            Reliability.of(
                    Fixtures.ownRules(
                        1,
                        Stream.of("a", "b", "c")
                            .map(
                                id ->
                                    Fixtures.subject(
                                        id,
                                        Fixtures.own("1", "L"),
                                        1,
                                        1,
                                        Fixtures.own("2", "R"),
                                        0,
                                        1))
                            .toArray(Subject[]::new)))
                .require())
        .hasSize(1);
    assertThat(Reliability.of(Fixtures.study(Fixtures.simulated(2, 8, 5))).objection()).isPresent();
    assertThat(Reliability.of(Fixtures.study(Fixtures.simulated(5, 1, 1))).objection()).isPresent();
  }

  @Test
  void resimulationUsesEachProblemsOwnRate() {
    Menu menu = Fixtures.menu("1", "2");
    // With k ~ Binomial(n, p) left choices and no other rule, the mean MRCI is 1 - 2p(1-p)(n-1)/n.
    Resimulation check =
        Resimulation.of(
                Fixtures.ownRules(1, Fixtures.subject("a", Fixtures.own("1", "-"), 3, 1)), 2000)
            .require();
    assertThat(check.observed().mean()).isEqualTo(10 / 16.0);
    assertThat(check.redrawn().mean()).isCloseTo(1 - 2 * 0.75 * 0.25 * 3 / 4, within(0.015));
    assertThat(
            Resimulation.of(
                    Fixtures.lotteries(Fixtures.subject("a", menu, 0, 3, menu.reversed(), 2, 0)),
                    50)
                .require()
                .redrawn()
                .mean())
        .isEqualTo(1);
    assertThat(Resimulation.of(Fixtures.study(Fixtures.simulated(1, 5, 1)), 9).objection())
        .hasValue("no problem is repeated");
  }

  private static Verdict verdict(Study study, String name, int draws) {
    return Verdict.of(study, study.test(study.nullModels().named(name), draws, Statistic.RAW));
  }

  @Test
  void aVerdictKnowsWhenATestCannotBeTakenAtItsWord() {
    Study followers = Fixtures.ownRules(1, follower("a", 6), follower("b", 6));
    Verdict plain = verdict(followers, "permutation", 99);
    // Six unanimous problems of four trials round a rate of 1/2: 6 · 4 / (6 - 1).
    assertThat(plain.dispersion()).isCloseTo(4.8, within(1e-12));
    assertThat(
            List.of(
                plain.isSound(),
                plain.isOverdispersed(),
                plain.rejections(),
                plain.rejectionsWithoutExcess()))
        .containsExactly(true, true, 2L, 0L);
    assertThat(verdict(followers, "permutation", 18).isTooSmall()).isTrue();
    assertThat(verdict(followers, "permutation", 19).isTooSmall()).isFalse();
    assertThat(verdict(followers, "permutation-problems", 99).dispersion()).isNaN();
    Study tiny = Fixtures.study(ChoiceFiles.read(Path.of("instances/tiny.csv")));
    assertThat(verdict(tiny, "permutation-problems", 500).isTooSmall()).isTrue();
    assertThat(Stream.of("cpt", "rd").map(name -> verdict(tiny, name, 99).isUnidentified()))
        .containsExactly(false, true);
    Study biased =
        Fixtures.lotteries(
            Fixtures.subject("a", Fixtures.menu("1", "2"), 20, 0, Fixtures.menu("4", "3"), 20, 0));
    Verdict coin = verdict(biased, "ev", 99);
    assertThat(List.of(coin.rejectionsWithoutExcess(), coin.dispersion()))
        .containsExactly(1L, 40.0);
  }

  @Test
  @Tag("slow")
  void theNewTestsHoldTheirSizeWhereThePlainOnesDoNot() {
    Dataset noisy = new Simulation(10, 24, 24, 10, 1).run(Simulation.utility(0.3, 0.8, 0.65), 0.45);
    Study study = Fixtures.study(noisy);
    List<Calibration> rows =
        Stream.of(
                new Calibration.Scenario(Source.CPT, false, 0),
                new Calibration.Scenario(Source.COIN, false, 0.5),
                new Calibration.Scenario(Source.COIN, true, 0),
                new Calibration.Scenario(Source.CPT, true, 0),
                new Calibration.Scenario(Source.RRM, false, 0),
                new Calibration.Scenario(Source.LAPSES, true, 0),
                new Calibration.Scenario(Source.CARA, false, 0))
            .map(
                truth ->
                    Calibration.of(study, new SizeCheck.Design(10, 20, 39, Statistic.RAW), truth)
                        .require())
            .toList();
    for (Calibration row : rows) {
      for (int test = 0; test < row.tests().size(); test++) {
        boolean holds =
            row.truth().satisfies(row.tests().get(test))
                || (test == 5 && row.truth().source() != Source.RRM);
        assertThat(row.rejections().rates(test, 0.05).mean())
            .as("%s %d", row.truth(), test)
            .isLessThan(holds ? 0.09 : 1.01);
      }
    }
    assertThat(rows.get(1).rejections().rates(2, 0.05).mean()).as("side bias").isGreaterThan(0.7);
    assertThat(rows.get(4).rejections().rates(4, 0.05).mean()).as("power").isGreaterThan(0.5);
    Calibration size =
        Calibration.clusteredSize(
                Fixtures.study(noisy), new SizeCheck.Design(10, 30, 59, Statistic.RAW))
            .require();
    assertThat(size.rejections().bySubject())
        .hasSize(10)
        .allMatch(datasets -> datasets.size() == 30);
    assertThat(size.rejections().rates(0, 0.05).mean()).isGreaterThan(0.12);
    assertThat(size.rejections().rates(1, 0.05).mean()).isLessThan(0.06);
  }

  @Test
  void cpc18HasTheReferenceFigures() {
    Study study = Fixtures.study(RealData.study("cpc18"));
    List<Clustering> clusterings =
        ModelFits.of(study, List.of(new LogitModel(UtilityModel.CPT.model())))
            .get(0)
            .rows()
            .stream()
            .map(ModelFits.Row::clustering)
            .toList();
    assertThat(Sample.of(clusterings, Clustering::dispersion).percentile(50))
        .isCloseTo(9.3, within(0.05));
    assertThat(Sample.of(clusterings, Clustering::rho).percentile(50))
        .isCloseTo(0.45, within(0.005));
    TestSeries clustered = verdict(study, "cpt-clustered", 199).series();
    assertThat(clustered.rejectionRate(0.05)).isCloseTo(0.20, within(0.03));
    assertThat(clustered.excessBeyondNull().mean()).isCloseTo(0.041 - 0.022, within(0.001));
    assertThat(
            study
                .test(study.nullModels().named("cpt-clustered"), 199, Statistic.EXCESS)
                .rejectionRate(0.05))
        .isCloseTo(0.22, within(0.03));
    TestSeries shuffled = verdict(study, "permutation-problems", 199).series();
    assertThat(new double[] {shuffled.rejectionRate(0.05), shuffled.rejectionRate(0.01)})
        .containsExactly(new double[] {0.62, 0.37}, within(0.03));
    assertThat(Placebo.of(study, 199).require().placebos().mean())
        .isCloseTo(0.0017, within(0.0003));
    // Independent code that deals out single trials gives 0.918 for the repetitions.
    assertThat(
            Reliability.of(study).require().stream()
                .mapToDouble(Reliability::correlation)
                .toArray())
        .containsExactly(new double[] {0.17, 0.918}, within(0.015));
  }

  @Test
  void cpc18WithoutAnyRuleStillRejectsThePlainTests() {
    Dataset real = RealData.study("cpc18");
    Random random = new Random(1);
    Study study =
        Fixtures.study(
            real.withSubjects(
                real.subjects().stream()
                    .map(
                        subject -> {
                          List<Integer> order =
                              new ArrayList<>(
                                  IntStream.range(0, subject.menus().size()).boxed().toList());
                          Collections.shuffle(order, random);
                          return subject.withLeftCounts(
                              order.stream().mapToLong(menu -> subject.count(menu, 0)).toArray());
                        })
                    .toList()));
    assertThat(
            Stream.of("permutation", "cpt", "cpt-block")
                .mapToDouble(name -> verdict(study, name, 199).series().rejectionRate(0.05))
                .toArray())
        .containsExactly(new double[] {0.06, 0.56, 0.49}, within(0.04));
  }

  @Test
  void eachTruthOfTheCalibrationIsWhatItSays() {
    Study study =
        Fixtures.study(
            new Simulation(2, 12, 12, 20, 1).run(Simulation.utility(0.3, 0.8, 0.65), 0.6));
    List<Calibration> rows =
        Calibration.table(study, new SizeCheck.Design(2, 26, 19, Statistic.RAW)).require();
    assertThat(rows)
        .hasSize(50)
        .filteredOn(row -> row.truth().satisfies(study.nullModels().utility()))
        .hasSize(36)
        .allSatisfy(
            row ->
                assertThat(row.rejections().rates(5, 0.05).mean())
                    .as(row.truth().toString())
                    .isLessThan(0.06));
    assertThat(rows.subList(0, 10))
        .map(
            row ->
                row.truth().source()
                    + " "
                    + row.tests().stream()
                        .map(test -> row.truth().satisfies(test) ? "1" : "0")
                        .collect(Collectors.joining()))
        .containsExactly(
            "COIN 111111",
            "COIN 110001",
            "COIN 010011",
            "COIN 010001",
            "CPT 001111",
            "CPT 000001",
            "CPT 000011",
            "CPT 000001",
            "RRM 000000",
            "RRM 000000");
    assertThat(rows.get(0).rejections().bySubject())
        .hasSize(2)
        .allMatch(
            datasets ->
                datasets.stream().map(Arrays::toString).distinct().count() > 20
                    && datasets.size() == 26);
    BiFunction<Integer, Integer, Double> rate =
        (row, test) -> rows.get(row).rejections().rates(test, 0.05).mean();
    assertThat(rate.apply(0, 2)).as("a fair coin against CPT").isLessThan(0.15);
    assertThat(rate.apply(1, 2)).as("side bias").isGreaterThan(0.7);
    assertThat(rate.apply(2, 2)).as("lasting noise").isGreaterThan(0.25);
    assertThat(rate.apply(8, 0)).as("rules against a shuffle").isGreaterThan(0.3);
    Subject one = Fixtures.subject("a", Fixtures.menu("1", "0"), 1, 1);
    assertThat(Calibration.withSide(one, Chances.ofLeft(one.menus(), List.of(0.2)), 0.5).of(0, 0))
        .isCloseTo(1 / (1 + 4 * Math.exp(-0.5)), within(1e-15));
    Study once = Fixtures.study(Fixtures.simulated(1, 4, 1));
    SizeCheck.Design least = new SizeCheck.Design(1, 1, 1, Statistic.RAW);
    assertThat(Calibration.table(once, least).require())
        .hasSize(25)
        .noneMatch(row -> row.truth().clustered());
    assertThat(Calibration.clusteredSize(once, least).objection())
        .hasValue("no problem is repeated");
  }

  @Test
  void reliabilityIsOfTheExcessWhateverTheFloorAndTheNumberOfChoices() {
    // Three subjects at the floor have nothing to correlate, though their floors differ.
    Study floors =
        Fixtures.ownRules(
            1,
            IntStream.rangeClosed(1, 3)
                .mapToObj(
                    i ->
                        Fixtures.subject(
                            "s" + i,
                            Fixtures.own("1", "-"),
                            2 * i,
                            0,
                            Fixtures.own("2", "-"),
                            0,
                            2))
                .toArray(Subject[]::new));
    assertThat(Reliability.of(floors).require().get(1).correlation()).isNaN();
    // Nor have three with an excess of 1/2, though their numbers of choices differ.
    Study sizes =
        Fixtures.ownRules(
            1,
            IntStream.of(2, 4, 8)
                .mapToObj(
                    n ->
                        Fixtures.subject(
                            "s" + n, Fixtures.own("1", "L"), n, 0, Fixtures.own("2", "R"), 0, n))
                .toArray(Subject[]::new));
    assertThat(Reliability.of(sizes).require().get(1).correlation()).isNaN();
  }

  @Test
  void aCheckOnAHeuristicIsNotCalledProved() {
    Study exact = Fixtures.study(Fixtures.simulated(1, 3, 2));
    Study heuristic =
        exact.with(
            exact.indexer().library(), Solvers.create("greedy-rules", SolverOptions.defaults()));
    Inquiry inquiry =
        new Inquiry(
            heuristic,
            new Analysis.Plan(List.of(), 1, Statistic.RAW, List.of(), true),
            Optional.empty());
    assertThat(inquiry.result(Checks.PLACEBO)).isPresent();
    assertThat(inquiry.status()).isEqualTo(Status.HEURISTIC);
    assertThat(
            new Robustness(RelabelCheck.run(heuristic), List.of(), List.of(), List.of()).status())
        .isEqualTo(Status.HEURISTIC);
    assertThat(
            new Analysis(
                    IndexSummary.of(exact),
                    heuristic.attributions(),
                    Map.of(),
                    List.of(),
                    List.of(),
                    Robustness.NONE,
                    List.of())
                .status())
        .isEqualTo(Status.HEURISTIC);
  }

  @Test
  void eachSourceHasItsOwnChances() {
    // One menu, so that its difference in value is the median one, and gets log-odds of 1.5.
    BiFunction<Source, String, Double> left =
        (source, sure) -> {
          Subject subject = Fixtures.subject("a", Fixtures.menu("-10@0.5|30@0.5", sure), 3, 1);
          return source
              .chances(Fixtures.lotteries(subject), subject)
              .apply(Seeds.stream(1))
              .of(0, 0);
        };
    double likely = 1 / (1 + Math.exp(-1.5));
    double weight = Math.pow(0.5, 0.65) / Math.pow(2 * Math.pow(0.5, 0.65), 1 / 0.65);
    double lossAverse =
        Math.pow(weight * (Math.pow(30, 0.88) - 2.25 * Math.pow(10, 0.88)), 1 / 0.88);
    Map<Source, Double> indifferent =
        Map.of(
            Source.MEAN_SD,
            10 - 0.3 * 20,
            Source.CARA,
            -40 * Math.log((Math.exp(0.25) + Math.exp(-0.75)) / 2),
            Source.TK92,
            lossAverse,
            Source.TK92_CONTEXTUAL,
            lossAverse,
            Source.MAXMIN,
            40 / (1 + Math.pow(2.25, 1 / 0.88)) - 10);
    indifferent.forEach(
        (source, sure) -> {
          assertThat(left.apply(source, String.format(Locale.ROOT, "%.3f", sure - 0.01)))
              .as(source.label())
              .isCloseTo(likely, within(1e-9));
          assertThat(left.apply(source, String.format(Locale.ROOT, "%.3f", sure + 0.01)))
              .as(source.label())
              .isCloseTo(1 - likely, within(1e-9));
        });
    assertThat(left.apply(Source.LAPSES, "0")).isCloseTo(0.9 * 0.75 + 0.05, within(1e-5));
    assertThat(left.apply(Source.PROBIT, "0")).isCloseTo(0.7407, within(1e-3));
  }
}
