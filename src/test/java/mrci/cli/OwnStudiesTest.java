package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.testing.RealData;
import mrci.testing.RealStudies;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies as their authors saved them, through the command line. */
class OwnStudiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tom", "frey", "rieskamp", "taylor", "zhou-hey", "drichoutis", "frydman"})
  void sevenRealStudiesMatchAnIndependentImplementation(String name) throws IOException {
    // The expected values of frey are for its codes the wrong way round, which tests the reader as
    // well.
    List<Object> line =
        RealStudies.arguments(
            name,
            text ->
                name.equals("frey")
                    ? text.replace("value 1 --right-value 0", "value 0 --right-value 1")
                    : text);
    Run index = Run.ok(Stream.concat(Stream.of("index"), line.stream()).toArray());
    Function<Map<String, String>, String> key =
        row -> row.get("subject") + " " + row.get("observations") + " " + row.get("sum_of_squares");
    assertThat(index.rows().stream().map(key).sorted().toList())
        .isEqualTo(RealData.rows("expected/" + name + ".csv").stream().map(key).sorted().toList());
    Path exported =
        Files.writeString(
            folder.resolve("plain.csv"),
            Run.ok(Stream.concat(Stream.of("export --as choices"), line.stream()).toArray()).out());
    assertThat(Run.ok("index", exported).out()).isEqualTo(index.out());
  }

  @Test
  void aSpecIsRecordedInFullWithTheHashOfItsProblemFile() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "who,my row\na,5\nb,7\n");
    Path spec =
        Files.writeString(
            folder.resolve("lab.spec"),
"""
# Our lab's export
--subject-column #1 \\
  --switch-column 'my row' # first B
--problem-file=instances/holt-laury.csv --exact-digits
""");
    Run.ok(
        "analyze --null ev --no-robustness", data, "--spec", spec, "--out", folder.resolve("out"));
    assertThat(Files.readString(folder.resolve("out/run.json")))
        .contains(
            "\"--switch-column=my row\"",
            "\"--subject-column=#1\"",
            "\"--exact-digits\"",
            DigestUtils.sha256Hex(Files.readAllBytes(Path.of("instances/holt-laury.csv"))))
        .doesNotContain("lab.spec");
    for (String text : List.of("--out elsewhere", "--left 'x", "--left")) {
      Run run = Run.of("index", data, "--spec", Files.writeString(spec, text));
      assertThat(List.of(run.status(), run.err().contains("lab.spec"))).containsExactly(2, true);
    }
  }

  @Test
  void ownRulesSurviveTheExport() throws IOException {
    Path study = AnalyzeTest.awkwardStudy(folder);
    assertThat(
            Run.ok(
                    "index",
                    Files.writeString(
                        folder.resolve("plain.csv"), Run.ok("export --as choices", study).out()))
                .out())
        .isEqualTo(Run.ok("index", study).out());
  }
}
