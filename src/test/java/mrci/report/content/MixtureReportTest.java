package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.choice.Subject;
import mrci.model.Baseline;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.report.topic.rivals.PredictionTables;
import mrci.study.Study;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mixture's words and cells, and the held-out chances behind its scores. */
class MixtureReportTest {
  private static final Study STUDY = Fixtures.study(Fixtures.simulated(2, 3, 1));

  private static Prediction scores(double rules) {
    List<Score> each = List.of(new Score(0.2, 0.6), new Score(rules, 0.7));
    return new Prediction(
        STUDY.data().subjects(), List.of(Averaged.UTILITY, Averaged.RULES), List.of(each, each), 3);
  }

  private static Mixture mixture(double low, double high, double separation) {
    return new Mixture(
        2, new Estimated(0.1, low, high), 0.7, 0.2, separation, List.of(), scores(0.23));
  }

  @ParameterizedTest
  @CsvSource({
    "0.089, 0.521, 0.7, 10% (8% to 53%), For 10% of subjects (95% interval 8% to 53%), true",
    "0, 0.111, 0.7, 10% (0% to 12%), for at most 12% of, true",
    "0, 0.01, 0.7, 10% (0% to 5%), for at most 5% of, true",
    "0, 0.2, 0.5, 20%, These problems cannot tell, false"
  })
  void theIntervalIsRoundedOutwardsAndDrawnOnlyIfTheProblemsTell(
      double low, double high, double separation, String cell, String sentence, boolean drawn) {
    Mixture mixture = mixture(low, high, separation);
    assertThat(MixtureTopic.table(2, Optional.of(mixture)).condensed().rowList().get(0).get(1))
        .hasToString(cell);
    assertThat(MixtureTopic.finding(mixture).lead())
        .contains(sentence, "hese rules", "our utility models");
    Draft draft = new Draft();
    new MixtureTopic().describe(mixture, Inquiry.brief(STUDY, Optional.empty()), draft);
    assertThat(draft.section(Draft.RIVALS).figures()).hasSize(drawn ? 1 : 0);
  }

  @Test
  void aLeadFromProblemsThatTellPoorlySaysSo() {
    assertThat(MixtureTopic.finding(mixture(0.06, 0.3, 0.619)).brief()).contains("may be far off");
    assertThat(MixtureTopic.finding(mixture(0.06, 0.3, 0.62)).brief())
        .doesNotContain("may be far off");
  }

  @Test
  void eachFigureHasItsColumn() {
    Cells.of(MixtureTopic.table(2, Optional.of(mixture(0.06, 0.3, 0.8))))
        .has(
            "rules",
            0.1,
            "low",
            0.06,
            "high",
            0.3,
            "utility",
            0.7,
            "position",
            0.2,
            "separation",
            0.8,
            "brier_utility",
            0.2,
            "brier_rules",
            0.23,
            "difference",
            0.03);
  }

  @ParameterizedTest
  @CsvSource({"0.19, 1", "0.2, 0"})
  void onlyALowerScoreIsBetter(double rules, double share) {
    assertThat(PredictionTables.caution(scores(rules)).isPresent()).isEqualTo(share == 1);
    Cells.of(PredictionTables.summary(scores(rules), Averaged.UTILITY))
        .where("model", "rules-average")
        .has("share_better", share);
  }

  @Test
  void theRowsByProblemGiveBackTheBrierScore() {
    Subject subject =
        Subject.builder("ann")
            .add(Fixtures.lotteryMenu("1", "2").withProblem("p"), 0, 3)
            .add(Fixtures.lotteryMenu("3", "4").withProblem("q"), 1, 1)
            .add(Fixtures.lotteryMenu("5", "6", "7").withProblem("r"), 2, 2)
            .build();
    Prediction prediction =
        Prediction.of(Fixtures.lotteries(subject), List.of(Baseline.SIDE, Averaged.RULES), 10)
            .require();
    Cells rows = Cells.of(PredictionTables.problems(prediction));
    assertThat(rows.where("problem", "p").rows().get(0))
        .containsAllEntriesOf(
            Map.of(
                "option1", "1", "option2", "2", "option3", "", "count1", "3", "count3", "",
                "chance3", ""));
    rows.where("problem", "r").where("model", "side").has("option3", 7, "count3", 2, "choices", 2);
    prediction
        .models()
        .forEach(
            model -> {
              Cells own = rows.where("model", model.name());
              assertThat(own.numbers("fold")).containsExactlyInAnyOrder(1, 2, 3);
              double sum = 0;
              for (Map<String, String> row : own.rows()) {
                for (int option = 1; option <= (row.get("option3").isEmpty() ? 2 : 3); option++) {
                  double count = Csv.number(row, "count" + option);
                  double chance = Csv.number(row, "chance" + option);
                  sum +=
                      count * (1 - chance) * (1 - chance)
                          + (Csv.number(row, "choices") - count) * chance * chance;
                }
              }
              Cells.of(PredictionTables.subjects(prediction))
                  .where("model", model.name())
                  .has("brier", sum / 2 / 6);
            });
  }
}
