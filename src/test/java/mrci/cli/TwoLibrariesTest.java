package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mrci.choice.Subject;
import mrci.model.Model;
import mrci.report.topic.rivals.PredictionTables;
import mrci.rule.Library;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** predict --reference-rules. */
class TwoLibrariesTest {
  private static final int STUDIES = Boolean.getBoolean("thorough") ? 100 : 20;

  @TempDir Path folder;

  private Path study(String truth, int seed) throws IOException {
    return Files.writeString(
        folder.resolve("study.csv"),
        Run.ok(
                "simulate --subjects 15 --problems 24 --repetitions 2 --model",
                truth,
                "--seed",
                seed)
            .out());
  }

  private static Map<String, String> row(Run run, String model) {
    return run.rows().stream()
        .filter(row -> row.get("model").equals(model))
        .findAny()
        .orElseThrow();
  }

  private static Run compare(Path study, String rules, String reference) {
    return Run.ok(
        "predict --summary --model coin", study, "--rules", rules, "--reference-rules", reference);
  }

  @Test
  void aRuleThatPeopleFollowImprovesTheLibrary() throws IOException {
    Path study = study("rrm --weights EV=3,A1=1", 1);
    Run better = compare(study, "paper,EV", "paper");
    assertThat(Csv.number(row(better, "rules-average"), "high")).isNegative();
    assertThat(better.err()).contains("better than the reference rules");
    assertThat(compare(study, "paper", "paper,EV").err())
        .contains("worse than the reference rules");
    // The reference is the same model as its library gives alone, but for the draw of the types.
    assertThat(Csv.number(row(better, "rules-average-reference"), "brier"))
        .isCloseTo(
            Csv.number(
                row(Run.ok("predict --summary --model rules-average", study), "rules-average"),
                "brier"),
            within(0.005));
  }

  @Test
  void aRuleThatNeverSpeaksChangesNothing() throws IOException {
    Path study = study("rrm", 2);
    Files.writeString(
        study, Files.readString(study).replace("\n", ",\n").replaceFirst(",\n", ",rule:mute\n"));
    Run run = compare(study, "paper,mute", "paper");
    assertThat(Csv.number(row(run, "rules-average"), "difference")).isCloseTo(0, within(1e-7));
    assertThat(run.err()).contains("Neither your library");
  }

  /** A rule that nobody follows is no gain, whether people follow other rules or none. */
  @ParameterizedTest
  @ValueSource(strings = {"rrm", "cpt --precision 0.2 --clustering 0.5"})
  void aRuleOfCoinFlipsIsSeldomCalledBetter(String truth) throws IOException {
    int alarms = 0;
    for (int seed = 0; seed < STUDIES; seed++) {
      Path study = study(truth, seed);
      Random random = new Random(seed);
      Map<String, String> flips = new HashMap<>(Map.of("problem", "rule:flip"));
      Files.write(
          study,
          Files.readAllLines(study).stream()
              .map(
                  line ->
                      line
                          + ","
                          + flips.computeIfAbsent(
                              line.split(",", -1)[1], unused -> random.nextBoolean() ? "A" : "B"))
              .toList());
      alarms +=
          compare(study, "paper,flip", "paper").err().contains("better than the reference") ? 1 : 0;
    }

    assertThat(alarms).isLessThanOrEqualTo(STUDIES / 20);
  }

  @Test
  void anErrorNamesTheRightOption() {
    assertThat(Run.of("predict --reference-rules none", Run.STUDY).err())
        .contains("--reference-rules");
    assertThat(
            Run.of("predict --summary --reference coin --reference-rules paper", Run.STUDY).err())
        .contains("only without --reference-rules");
  }

  @ParameterizedTest
  @CsvSource({
    "-1.1e-6, Your library predicts held-out problems better",
    "-0.9e-6, Neither",
    "0.9e-6, Neither",
    "1.1e-6, Your library predicts held-out problems worse"
  })
  void aGainAsSmallAsRoundingIsNone(double difference, String start) {
    Model reference = Averaged.reference(Library.standard());
    List<Subject> subjects = Fixtures.simulated(3, 4, 1).subjects();
    Prediction scores =
        new Prediction(
            subjects,
            List.of(Averaged.RULES, reference),
            Collections.nCopies(3, List.of(new Score(0.2 + difference, 1), new Score(0.2, 1))),
            4);
    assertThat(PredictionTables.libraries(scores, reference)).startsWith(start);
  }
}
