package mrci.study.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import mrci.model.Baseline;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;
import mrci.testing.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WinnerTest {
  /** A coin scores 0.25. The rules' score has noise that alternates in sign. */
  @ParameterizedTest
  @CsvSource({
    "10, 0.24, 0.10, 0.20, 0, UTILITY",
    "9, 0.24, 0.10, 0.20, 0, TOO_FEW",
    "10, 0.24, 0.20, 0.10, 0, RULES",
    "10, 0.24, 0.10, 0.11, 0.05, UNCLEAR",
    "10, 0.24, 0.11, 0.10, 0.05, UNCLEAR",
    "10, 0.15, 0.10, 0.20, 0, UTILITY",
    "10, 0.15, 0.20, 0.10, 0, RULES",
    "10, 0.10, 0.10, 0.20, 0, NEITHER",
    "10, 0.30, 0.28, 0.26, 0, NEITHER"
  })
  void theBetterKindMustBeatTheOtherAndBothBaselines(
      int subjects,
      double side,
      double utility,
      double rules,
      double noise,
      Findings.Winner winner) {
    List<List<Score>> scores =
        IntStream.range(0, subjects)
            .mapToObj(
                i ->
                    List.of(
                        new Score(0.25, 0),
                        new Score(side, 0),
                        new Score(utility, 0),
                        new Score(rules + (i % 2 * 2 - 1) * noise, 0)))
            .toList();
    assertThat(
            Findings.Winner.of(
                new Prediction(
                    Fixtures.simulated(subjects, 3, 1).subjects(),
                    List.of(Baseline.COIN, Baseline.SIDE, Averaged.UTILITY, Averaged.RULES),
                    scores,
                    10)))
        .isEqualTo(winner);
  }
}
