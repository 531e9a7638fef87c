package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.inference.Indexer;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.model.Baseline;
import mrci.model.RandomRuleModel;
import mrci.rule.Library;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.diagnostics.Verdict;
import mrci.study.groups.Contrast;
import mrci.study.prediction.Contest;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;
import mrci.study.validity.Calibration;
import mrci.study.validity.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bar that decides a verdict, from both sides. */
@SuppressWarnings("deprecation") // Contest is released, so its thresholds stay tested.
class ThresholdsTest {
  private static final Study STUDY =
      study(new Simulation(12, 30, 30, 10, 1).run(Simulation.utility(0.3, 0.8, 0.7), 0.7));

  private static Study study(Dataset data) {
    return new Study(data, new Indexer(Library.of(data), Solvers.exact()), Workers.allCores());
  }

  private static Verdict verdict(int subjects, int rejections, int unable, double dispersion) {
    List<TestResult> results =
        IntStream.range(0, subjects)
            .mapToObj(
                i ->
                    new TestResult(
                        STUDY.indices().get(0),
                        "cpt",
                        0.5,
                        999,
                        0.5,
                        i < rejections ? 49 : 50,
                        999,
                        Status.OPTIMAL))
            .toList();
    TestSeries series = new TestSeries("cpt", Statistic.RAW, results);
    return new Verdict(series, unable, unable, 0, dispersion, series.pValues());
  }

  /**
   * Of 100 subjects, chance gives 11 or more with probability 0.0115, and 12 or more with 0.0043.
   */
  @ParameterizedTest
  @CsvSource({"100,11,false", "100,12,true", "3,2,true", "4,2,false", "1,1,true", "1,0,false"})
  void aRateExceedsChanceAtOnePercent(int subjects, int rejections, boolean exceeds) {
    assertThat(verdict(subjects, rejections, 0, 1).exceedsChance()).isEqualTo(exceeds);
  }

  @ParameterizedTest
  @CsvSource({"5,1.5,false", "6,1.51,true"})
  void aSeriesIsUnsoundForMostSubjects(int unable, double dispersion, boolean beyond) {
    Verdict verdict = verdict(10, 0, unable, dispersion);
    assertThat(
            List.of(
                verdict.isTooSmall(),
                verdict.isUnidentified(),
                !verdict.isSound(),
                verdict.isOverdispersed()))
        .containsOnly(beyond);
  }

  /** Each of the rules' scores less the rival's is a mean, with noise that alternates in sign. */
  @ParameterizedTest
  @CsvSource({
    "10,-0.02,0,-0.02,0,RULES",
    "9,-0.02,0,-0.02,0,TOO_FEW",
    "10,0.02,0,0.02,0,RIVAL",
    "10,-0.02,0,-0.001,0.1,UNCLEAR",
    "10,-0.001,0.1,-0.02,0,UNCLEAR",
    "10,0.02,0,0.001,0.1,UNCLEAR",
    "10,0.001,0.1,0.02,0,UNCLEAR",
    "10,-0.02,0,0.02,0,SCORES_DISAGREE"
  })
  void aContestNeedsBothScores(
      int subjects,
      double brier,
      double brierNoise,
      double loss,
      double lossNoise,
      Contest.Outcome outcome) {
    List<List<Score>> scores =
        IntStream.range(0, subjects)
            .mapToObj(
                i ->
                    List.of(
                        new Score(0.2, 0.6),
                        new Score(
                            0.2 + brier + (i % 2 * 2 - 1) * brierNoise,
                            0.6 + loss + (i % 2 * 2 - 1) * lossNoise)))
            .toList();
    Prediction prediction =
        new Prediction(
            STUDY.data().subjects().subList(0, subjects),
            List.of(Baseline.SIDE, RandomRuleModel.SHRUNK),
            scores,
            10);
    assertThat(Contest.of(STUDY, prediction).outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "false,12,6,false,false",
    "false,11,5,true,false",
    "false,25,10,false,true",
    "false,24,10,false,false",
    "false,200,49,false,true",
    "false,200,50,false,false",
    "true,25,10,false,false"
  })
  void aContrastIsSmallOrUnbalanced(
      boolean within, int subjects, int fewest, boolean small, boolean unbalanced) {
    Contrast contrast = new Contrast(within, subjects, fewest, List.of(), 0, 0, 0, 1, 0);
    assertThat(contrast.isTooSmall()).isEqualTo(small);
    assertThat(contrast.isUnbalanced()).isEqualTo(unbalanced);
  }

  @Test
  void simulatedRuleFollowersKeepTheirLastingShocks() {
    Calibration followers = Calibration.utilityPower(STUDY).require();
    assertThat(followers.truth()).isEqualTo(new Calibration.Scenario(Source.RRM, true, 0));
    // Lasting shocks hide rules, so the test finds fewer than where real subjects have none.
    Study independent =
        study(new Simulation(12, 30, 30, 10, 1).run(Simulation.utility(0.3, 0.8, 0.7)));
    assertThat(followers.rejections().rates(0, 0.05).mean())
        .isLessThan(
            Calibration.utilityPower(independent).require().rejections().rates(0, 0.05).mean()
                - 0.04);
  }

  @Test
  void errorsAreFromTheBestKnownValue() {
    Solver poor = Solvers.create("greedy-rules", new SolverOptions(1, 1));
    Study unproved = STUDY.with(STUDY.indexer().library(), poor);
    List<AccuracyRun> runs =
        AccuracyStudy.run(
            unproved,
            AccuracyCase.of(STUDY.indexer(), STUDY.data(), List.of("all")),
            List.of(poor, Solvers.exact()),
            List.of(),
            run -> {});
    assertThat(runs.subList(12, 24))
        .allMatch(run -> run.error() == 0 && run.matches())
        .anyMatch(run -> run.reference() < run.best());
    assertThat(runs.subList(0, 12)).anyMatch(run -> run.error() > 0.01 && !run.isWithinTolerance());
  }
}
