package mrci.study.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.Baseline;
import mrci.study.Skips;
import mrci.study.Workers;
import mrci.study.mixture.Kind;
import mrci.study.mixture.Shares;
import mrci.study.mixture.TypePass;
import mrci.testing.Fixtures;
import mrci.testing.People;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalsTest {
  private static final int SUBJECTS = 12;
  private static final int PROBLEMS = 7;
  private static final int TRIALS = 3;

  /** Student's point at six degrees of freedom. */
  private static final double STUDENT = 2.446912;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDifferenceInScoresIsClusteredBySubjectAndByProblem(boolean logLoss) {
    Dataset data = Fixtures.simulated(SUBJECTS, PROBLEMS, TRIALS);
    List<Subject> subjects = data.subjects();
    Set<Integer> largest = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[][] lefts =
          Stream.generate(
                  () ->
                      (logLoss ? random.doubles(PROBLEMS, 0.01, 0.99) : random.doubles(PROBLEMS))
                          .toArray())
              .limit(SUBJECTS)
              .toArray(double[][]::new);
      double[][] gaps = new double[SUBJECTS][PROBLEMS];
      for (int i = 0; i < SUBJECTS; i++) {
        for (int menu = 0; menu < PROBLEMS; menu++) {
          double share = (double) subjects.get(i).count(menu, 0) / TRIALS;
          double chance = lefts[i][menu];
          gaps[i][menu] =
              logLoss
                  ? -share * Math.log(chance) - (1 - share) * Math.log(1 - chance) - Math.log(2)
                  : share * (1 - chance) * (1 - chance) + (1 - share) * chance * chance - 0.25;
        }
      }
      double mean = Stream.of(gaps).flatMapToDouble(DoubleStream::of).average().orElseThrow();
      // Each way alone gives the usual variance of a mean of means.
      double bySubject =
          StatUtils.variance(Stream.of(gaps).mapToDouble(StatUtils::mean).toArray()) / SUBJECTS;
      double byProblem =
          StatUtils.variance(
                  IntStream.range(0, PROBLEMS)
                      .mapToDouble(
                          menu -> Stream.of(gaps).mapToDouble(row -> row[menu]).sum() / SUBJECTS)
                      .toArray())
              / PROBLEMS;
      double byCell =
          StatUtils.populationVariance(Stream.of(gaps).flatMapToDouble(DoubleStream::of).toArray())
              / (SUBJECTS * PROBLEMS);
      List<Double> variances = List.of(bySubject + byProblem - byCell, bySubject, byProblem);
      double variance = variances.stream().max(Double::compare).orElseThrow();
      largest.add(variances.indexOf(variance));

      List<List<Chances>> chances =
          IntStream.range(0, SUBJECTS)
              .mapToObj(
                  i ->
                      List.of(
                          Chances.of(
                              subjects.get(i).menus(),
                              menu -> new double[] {lefts[i][menu], 1 - lefts[i][menu]}),
                          Chances.of(subjects.get(i).menus(), menu -> new double[] {0.5, 0.5})))
              .toList();
      Estimated found =
          new HeldOut(new ProblemIndex(data), chances, List.of())
              .difference(subjects, 0, 1, logLoss ? Score::logLoss : Score::brier, mean);
      assertThat(
              new HeldOut(new ProblemIndex(data), chances, List.of())
                  .difference(
                      subjects,
                      0,
                      1,
                      score -> 1 + (logLoss ? score.logLoss() : score.brier()),
                      mean))
          .as("a constant in the score changes nothing")
          .isEqualTo(found);
      assertThat(found.low()).isCloseTo(mean - STUDENT * Math.sqrt(variance), within(1e-6));
      assertThat(found.high()).isCloseTo(mean + STUDENT * Math.sqrt(variance), within(1e-6));
    }
    assertThat(largest).as("each of the three decides some case").hasSize(3);
  }

  @Test
  void aMeanHasStudentsInterval() {
    Estimated found = Estimated.meanOf(Sample.of(List.of(1, 2, 3, 4, 5, 6, 7), x -> x));
    assertThat(found.high() - 4).isCloseTo(STUDENT * Math.sqrt(28 / 6.0 / 7), within(1e-6));
    assertThat(found.low() + found.high()).isCloseTo(8, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 1, 1", "0, 1, 0", "-1, 0, 0", "-1, -0.001, -1", "NaN, NaN, 0"})
  void anIntervalThatTouchesZeroHasNoSign(double low, double high, int sign) {
    assertThat(new Estimated(0, low, high).sign()).isEqualTo(sign);
  }

  @Test
  void theShareOfRulesIsWidenedByItsValuesWithoutEachProblem() {
    Dataset data =
        People.study(
            Fixtures.simulated(1, PROBLEMS, 5),
            300,
            i -> i % 2 == 0 ? People.ONE_RULE : People.TK92,
            1);
    TypePass pass =
        TypePass.of(Fixtures.study(data), new ProblemIndex(data), TypePass.STANDARD, false);
    int[] all = IntStream.range(0, 300).toArray();
    Shares shares = pass.shares(all, PROBLEMS, null);
    double[] without =
        IntStream.range(0, PROBLEMS)
            .mapToDouble(fold -> pass.shares(all, fold, null).of(Kind.RULES))
            .toArray();
    double reach = STUDENT * Math.sqrt((PROBLEMS - 1) * StatUtils.populationVariance(without));
    double share = shares.of(Kind.RULES);
    Estimated found = Mixture.interval(pass, all, shares, Workers.allCores());
    assertThat(reach).isGreaterThan(0.01);
    assertThat(found.high() - share)
        .isCloseTo(Math.min(1 - share, Math.hypot(shares.end(1) - share, reach)), within(1e-6));
    assertThat(share - found.low())
        .isCloseTo(Math.min(share, Math.hypot(share - shares.end(-1), reach)), within(1e-6));
  }

  @Test
  void onlyALinearScoreHasAnInterval() {
    Prediction scores =
        Prediction.of(
                Fixtures.study(Fixtures.simulated(SUBJECTS, PROBLEMS, TRIALS)),
                List.of(Baseline.SIDE, Baseline.COIN),
                3)
            .attempt(new Skips())
            .orElseThrow();
    Function<ToDoubleFunction<Score>, Estimated> by =
        score -> scores.difference(Baseline.SIDE, Baseline.COIN, score);
    assertThat(by.apply(score -> 1 - score.brier() / 0.25 + score.logLoss() / 3).low()).isFinite();
    assertThat(by.apply(score -> score.brier() + 1e-9 * Math.sqrt(score.brier())).low()).isFinite();
    assertThat(by.apply(score -> score.brier() + 1e-8 * Math.sqrt(score.brier())).low()).isNaN();
    Estimated ofLogs = by.apply(score -> Math.log(score.brier()));
    assertThat(ofLogs.value()).isFinite();
    assertThat(ofLogs.high()).isNaN();
  }
}
