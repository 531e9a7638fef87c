package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.inference.Statistic;
import mrci.input.ChoiceFiles;
import mrci.input.ReadOptions;
import mrci.input.Setting;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of an independent implementation, on the real studies. */
class RealStudiesTest {
  private static void assertExpected(Dataset data, String name) {
    Map<String, String> expected =
        RealData.rows("expected/" + name + ".csv").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("subject"),
                    row -> row.get("observations") + " " + row.get("sum_of_squares") + " optimal"));
    assertThat(
            Fixtures.study(data).indices().stream()
                .collect(
                    Collectors.toMap(
                        index -> index.subject().id(),
                        index ->
                            index.subject().observations()
                                + " "
                                + index.solution().sumOfSquares()
                                + " "
                                + index.status().label())))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpc18", "cpc18-ignore-shapes", "bbs"})
  void everySubjectHasTheExpectedSumOfSquares(String name) {
    assertExpected(RealData.study(name), name);
  }

  @ParameterizedTest
  @CsvSource({
    "gloeckner-pachur,csv,subject,o1@p1|o2@p2,o3@p3|o4@p4,decision,1,2",
    "stewart,csv,sub.id,x@p%|0@rest,y@q%|0@rest,button,left,right",
    "sokol-hessner,txt,subjID,gain@0.5|loss@0.5,cert,gamble,1,0"
  })
  void otherLabsFilesNeedOnlyAMapping(
      String name,
      String ending,
      String subject,
      String left,
      String right,
      String choice,
      String leftValue,
      String rightValue) {
    ReadOptions mapping =
        ReadOptions.defaults()
            .with(Setting.SUBJECT_COLUMN, subject)
            .with(Setting.LEFT, left)
            .with(Setting.RIGHT, right)
            .with(Setting.CHOICE_COLUMN, choice)
            .with(Setting.LEFT_VALUE, leftValue)
            .with(Setting.RIGHT_VALUE, rightValue);
    assertExpected(
        ChoiceFiles.read(List.of(RealData.file("layouts/" + name + "." + ending)), mapping).data(),
        name);
  }

  @ParameterizedTest
  @CsvSource({
    "cpc18-ignore-shapes, 0.02, MAP SAL, permutation=0.541 ev=0.743 eu=0.687 cpt=0.659"
        + " cpt-block=0.265 beast=0.534",
    "cpc18, 0.02, MAP REG, permutation=0.691 ev=0.809 eu=0.748 cpt=0.710 cpt-block=0.316"
        + " beast=0.585",
    "bbs, 0.04, MAP DIS, permutation=0.367 ev=0.590 eu=0.540 cpt=0.144 cpt-block=0.129 rd=0.014"
  })
  void rejectionRatesAndFrontiersAgree(
      String name, double tolerance, String bestPair, String rates) {
    Study study = Fixtures.study(RealData.study(name));
    for (String rate : rates.split(" ", -1)) {
      String[] parts = rate.split("=", -1);
      assertThat(
              study
                  .test(study.nullModels().named(parts[0]), 500, Statistic.RAW)
                  .rejectionRate(0.05))
          .as(parts[0])
          .isCloseTo(Double.parseDouble(parts[1]), within(tolerance));
    }
    assertThat(new FrontierSearch(study).run(HoldOut.NONE, 1).points().subList(1, 3))
        .map(point -> String.join(" ", study.rules().names(point.mostSelected())))
        .containsExactly("SAL", bestPair);
  }

  @Test
  void theExcessStatisticAndRelabellingAgree() {
    Study study = Fixtures.study(RealData.study("cpc18-ignore-shapes"));
    assertThat(
            study.test(study.nullModels().named("cpt"), 500, Statistic.EXCESS).rejectionRate(0.05))
        .isCloseTo(0.456, within(0.02));
    assertThat(
            RelabelCheck.run(study).stream()
                .mapToDouble(check -> check.relabelled().mean())
                .toArray())
        .containsExactly(new double[] {0.501, 0.543}, within(0.001));
  }

  @Test
  void theHeuristicsErrAsExpected() {
    Study study = Fixtures.study(RealData.study("cpc18-ignore-shapes"));
    List<Solver> heuristics =
        Solvers.HEURISTICS.stream()
            .map(name -> Solvers.create(name, SolverOptions.defaults()))
            .toList();
    List<AccuracySummary> results =
        AccuracySummary.overall(
            AccuracyStudy.run(
                study,
                AccuracyCase.of(study.indexer(), study.data(), AccuracyCase.PAPER_REPETITIONS),
                heuristics,
                List.of(),
                run -> {}));
    assertThat(results.get(0).runs()).hasSize(3430);
    assertThat(results.get(0).errors().mean()).isLessThan(2e-5);
    assertThat(results.get(1).errors().mean()).isBetween(7e-4, 1.3e-3);
    assertThat(results.get(1).share(AccuracyRun::isWithinTolerance)).isCloseTo(0.964, within(0.01));
  }
}
