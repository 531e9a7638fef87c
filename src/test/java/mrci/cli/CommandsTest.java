package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import mrci.cli.command.Commands;
import mrci.cli.process.Terminal;
import mrci.testing.Csv;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void theTinyExampleMatchesTheSumOnPaper() {
    assertThat(Run.ok("index", Run.TINY).out())
        .startsWith(
            "subject,observations,sum_of_squares,mrci,floor,excess,n_eff,status,upper_bound,order,n_MMn,")
        .contains("\nann,20,298,0.745,0.505,0.24,1.34228187919463,optimal,0.745,MMn MMx,17,3,");
    assertThat(Run.ok("explain --subject ann", Run.TINY).column("assigned"))
        .containsExactly("MMn", "MMx", "MMn", "MMn", "MMx");
    assertThat(Run.ok("index --rules A1,a2", Run.TINY).column("excess")).containsExactly("0");
    assertThat(Run.ok("index --rules MMn,MMx", Run.TINY).column("floor")).containsExactly("");
  }

  @Test
  @Tag("slow")
  void theShippedFilesAreWhatTheirCommandsMake() throws IOException {
    assertThat(Run.ok("simulate --model rrm --subjects 60 --problems 26 --repetitions 20").out())
        .isEqualTo(Files.readString(Path.of(Run.STUDY)));
    Path study =
        Files.writeString(
            folder.resolve("large.csv"),
            Run.ok("simulate --model cpt --subjects 686 --problems 26 --pool 182 --repetitions 20")
                .out());
    try (InputStream shipped =
        new GZIPInputStream(Files.newInputStream(Path.of("instances/simulated-3430.csv.gz")))) {
      assertThat(
              Run.ok("export --as instances --repetitions 1,2,3,4,5", study)
                  .out()
                  .equals(new String(shipped.readAllBytes(), StandardCharsets.UTF_8)))
          .isTrue();
    }
  }

  @Test
  void anExportedTableGivesTheSameIndex() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("instances.csv"), Run.ok("export --as instances", Run.STUDY).out());
    assertThat(Run.ok("index --attribution", table).out())
        .isEqualTo(Run.ok("index --attribution", Run.STUDY).out());
    assertThat(Run.of("test --null permutation", table).err())
        .contains("does not suit", "instance table");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index --attribution",
        "index --solver greedy",
        "test --draws 50",
        "fit --model eu,cpt",
        "frontier --hold-out problems --splits 5",
        "frontier --hold-out subjects",
        "robustness --check relabel",
        "robustness --check threshold",
        "robustness --check restarts",
        "robustness --check size --subjects 3 --datasets 5",
        "index --summary",
        "test --null permutation,cpt --summary joint"
      })
  void neitherThreadsNorRowOrderChangeAByte(String command) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(Run.STUDY)).subList(0, 500));
    Path ordered = Files.write(folder.resolve("ordered.csv"), lines);
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    assertThat(
            Run.ok(command, Files.write(folder.resolve("shuffled.csv"), lines), "--threads 2")
                .out())
        .isNotEmpty()
        .isEqualTo(Run.ok(command, ordered, "--threads 1").out());
  }

  @Test
  void aSubjectsPValuesDependOnNoOtherSubject() {
    String test = "test --null permutation,cpt-block,beast,ev " + Run.STUDY;
    List<String> alone = Run.ok(test, "--where subject=sim7").column("null_mean");
    Run all = Run.ok(test);
    assertThat(
            all.rows().stream()
                .filter(row -> row.get("subject").equals("sim7"))
                .map(row -> row.get("null_mean")))
        .containsExactlyElementsOf(alone);
    assertThat(all.column("p_value").subList(24, 28))
        .isEqualTo(Run.ok(test, "--where subject=sim7").column("p_value"));
    assertThat(Run.ok(test, "--where subject=sim7 --seed 1").column("null_mean"))
        .isNotEqualTo(alone);
  }

  @Test
  @Tag("slow")
  void everyExactSolverGivesTheSamePValues() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("small.csv"),
            Run.ok("simulate --model cpt --subjects 3 --problems 6 --repetitions 3").out());
    String test = "test --null permutation,cpt,cpt-block --draws 19 --solver";
    Run exact = Run.ok(test, "exact", study);
    assertThat(new HashSet<>(exact.column("p_value"))).hasSizeGreaterThan(3);
    assertThat(Run.ok(test, "scip", study).out()).isEqualTo(exact.out());
    assertThat(Run.ok(test, "cpsat", study).out()).isEqualTo(exact.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index",
        "test --null ev --draws 9",
        "frontier",
        "robustness --check relabel",
        "explain --subject ann",
        "index --attribution --summary"
      })
  void unprovedValuesAreLabelled(String command) {
    Run run = Run.ok(command, Run.TINY, "--solver greedy-rules");
    assertThat(run.column("status")).containsOnly("heuristic");
    assertThat(run.err()).contains("Not proved");
  }

  @Test
  void aTimeOutHasItsOwnExitStatus() throws IOException {
    Run run = Run.of("index --time-limit 0.01", Run.hardInstance(folder));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.column("status")).containsExactly("time-limit");
    assertThat(Csv.number(run.rows().get(0), "upper_bound"))
        .isGreaterThan(Csv.number(run.rows().get(0), "mrci"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "index --rules MMn # row 3, column choice, value 'right': no rule",
        "index --rules XYZ # Choose from MMn",
        "index --solver gurobi # Choose from exact",
        "index --threads 0 # at least 1",
        "index --threshold -1 # --threshold",
        "index --threshold 1e999999999 # --threshold",
        "index --time-limit 0 # --time-limit",
        "index --where nonsense # COL=V1",
        "index missing.csv # does not exist",
        "explain --subject bob # ann",
        "test --draws 0 # --draws",
        "test --null luck # Choose from permutation",
        "test --rules MMn,A2 --null ev # no rule covers",
        "frontier --hold-out subjects # at least two",
        "frontier --splits 5 # only with --hold-out",
        "index --frobnicate # Unknown option"
      })
  void badUsageHasStatusTwoAndNoStackTrace(String command, String message) {
    Run run = Run.of(command, Run.TINY);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
  }

  @Test
  void aLotteryModelIsRefusedWithoutLotteries() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.csv"), "subject,choice,rule:x\na,left,left\na,right,right\n");
    assertThat(Run.of("test --null cpt", file).err()).contains("no lotteries");
    assertThat(Run.ok("test", file).column("null")).containsExactly("permutation");
  }

  @Test
  void withoutJscipOptTheMessagePointsToScip() {
    assumeTrue(getClass().getResource("/jscip/Scip.class") == null, "JSCIPOpt is present");
    assertThat(Run.of("index --solver jscip", Run.TINY).err())
        .contains("scip.jar", "--solver scip", "same solver");
  }

  @Test
  void jsonHasNumbersAndNulls() {
    String row =
        JsonParser.parseString(Run.ok("index --format json --rules MMn,MMx", Run.TINY).out())
            .getAsJsonArray()
            .get(0)
            .toString();
    assertThat(row).contains("\"subject\":\"ann\"", "\"mrci\":0.745", "\"floor\":null");
  }

  @Test
  @Tag("slow")
  void everyCommandHasAnExampleAndCompletion() {
    String completion = Run.ok("completion").out();
    for (String command : Commands.all(Terminal.standard()).getSubcommands().keySet()) {
      assertThat(Run.ok(command, "--help").out()).contains("Example:", "mrci " + command);
      assertThat(completion).contains(command);
    }
  }

  @Test
  void anAccuracyStudyResumesWithNothingLostOrRepeated() throws IOException {
    Object[] command = {
      "accuracy --solvers greedy-rules,exact --sample 4", Run.STUDY, "--out", folder
    };
    Run whole = Run.ok(command);
    Path journal = folder.resolve("journal.csv");
    String text = Files.readString(journal);
    String kept = text.substring(0, text.indexOf('\n', text.length() / 3) + 1);
    Files.writeString(journal, kept + "sim3/n2,2,gree");
    Run resumed = Run.ok(command);
    assertThat(resumed.err()).contains("Resuming");
    assertThat(resumed.column("mean_abs_error")).isEqualTo(whole.column("mean_abs_error"));
    assertThat(Files.readString(journal)).startsWith(kept).hasLineCount(41);
    assertThat(Csv.read(folder.resolve("by-repetitions.csv"))).hasSize(10);
    assertThat(
            Run.of(
                    "accuracy --solvers exact --sample 4 --seed 2026 --restarts 3",
                    Run.STUDY,
                    "--out",
                    folder)
                .err())
        .contains("other data, rules, seed");
  }

  @Test
  void aCommandsOwnOptionsComeBeforeThoseForReadingFiles() {
    assertThat(Run.ok("analyze --help").out())
        .containsSubsequence(
            "Options:",
            "--out",
            "--brief",
            "--seed",
            "--help",
            "Reading files",
            "--spec",
            "--negate-where");
  }
}
