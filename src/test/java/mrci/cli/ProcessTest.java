package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrci.choice.Menu;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a JVM of its own can show. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It sends Unix signals")
class ProcessTest {
  @TempDir Path folder;

  private Process start(String jvmOption, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                jvmOption,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(Run.arguments(arguments)));
    return new ProcessBuilder(command)
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  private Run finish(Process process) throws Exception {
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the process ends").isTrue();
      return new Run(
          process.exitValue(),
          Files.readString(folder.resolve("out")),
          Files.readString(folder.resolve("err")));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void theOtherSolversWorkWhereNativesCannotLoad() throws Exception {
    String nowhere = "-Djava.io.tmpdir=" + folder.resolve("missing");
    assertThat(finish(start(nowhere, "index", Run.TINY)).column("status"))
        .containsExactly("optimal");
    Run run = finish(start(nowhere, "index --solver cpsat", Run.TINY));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("did not load", "--solver exact").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "cpsat", "scip"})
  void aSignalStopsASolveWithoutACrash(String solver) throws Exception {
    Process process =
        start(
            "-XX:ErrorFile=" + folder.resolve("crash"),
            "index --solver",
            solver,
            Run.hardInstance(folder));
    while (process.isAlive() && !Files.readString(folder.resolve("err")).contains("read ")) {
      Thread.sleep(50);
    }
    Thread.sleep(1000);
    // A process started in the background inherits an ignored SIGINT, and then gets SIGTERM
    // instead.
    new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
    if (!process.waitFor(3, TimeUnit.SECONDS)) {
      process.destroy();
    }
    Run run = finish(process);
    assertThat(run.status()).isIn(130, 143);
    assertThat(run.out()).isEmpty();
    assertThat(folder.resolve("crash")).doesNotExist();
  }

  @Test
  void memoryDoesNotGrowWithRowsOrDraws() throws Exception {
    Process process = start("-Xmx24m", "test - --null ev --draws 3000000");
    try (Writer rows =
        new BufferedWriter(
            new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8))) {
      rows.write("trial,subject,left,right,choice\n");
      for (int row = 0; row < 1_000_000; row++) {
        rows.write(row + ",ann," + row % 7 + ",9@0.5|0@0.5," + Menu.SIDES.get(row % 2) + "\n");
      }
    }
    assertThat(finish(process).column("draws")).containsExactly("3000000");
  }

  @Test
  void aReportNeedsNoTemporaryFolder() throws Exception {
    Run run =
        finish(
            start(
                "-Djava.io.tmpdir=" + folder.resolve("missing"),
                "analyze",
                Run.TINY,
                "--out",
                folder.resolve("report")));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(folder.resolve("report/figures/coverage.pdf")).isNotEmptyFile();
  }

  @Test
  void withoutAnySystemFontALabelShowsItsCodes() throws Exception {
    Path fonts = Files.writeString(folder.resolve("fonts.properties"), "version=1\n");
    Path data =
        Files.writeString(
            folder.resolve("data.csv"), "subject,left,right,choice,rule:\u674e\na,1,2,B,B\n");
    Run run =
        finish(
            start(
                "-Dsun.awt.fontconfig=" + fonts,
                "analyze --null ev --draws 19 --no-robustness",
                data,
                "--out",
                folder.resolve("report")));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("[U+674E]");
    try (PDDocument figure =
        Loader.loadPDF(folder.resolve("report/figures/coverage.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(figure)).contains("[U+674E]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lottery-names l,r --lottery-file", "--problem-file", "--subject-file"})
  void aTablePastItsLimitIsRefusedBeforeItFillsTheHeap(String option) throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), "name,lottery\n" + "a,1\n".repeat(2_000_001));
    assertThat(finish(start("-Xmx32m", "index", Run.TINY, option, table)).err())
        .contains("the limit of 2000000");
  }

  @Test
  void scipIsQuiet() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("large.csv"),
            Run.ok("simulate --model rrm --subjects 6 --problems 12 --repetitions 8000").out());
    Process process =
        start("-Dslf4j.internal.verbosity=ERROR", "index --solver scip --quiet", file);
    Run run = finish(process);
    assertThat(run.err()).isEmpty();
    assertThat(run.column("sum_of_squares"))
        .isEqualTo(Run.ok("index", file).column("sum_of_squares"));
  }

  @Test
  void aHeapThatIsTooSmallIsNamedWithItsRemedy() throws Exception {
    Process process = start("-Xmx24m", "index -");
    try (Writer rows =
        new BufferedWriter(
            new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8))) {
      rows.write("subject,left,right,choice\n");
      for (int row = 0; row < 2_000_000 && process.isAlive(); row++) {
        rows.write(row + "," + row + ",9@0.5|0@0.5,left\n");
      }
    } catch (IOException stoppedReading) {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    }
    Run run = finish(process);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("too little memory", "-Xmx4g").doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }

  /** A method that was renamed would silently lose the optimising compiler. */
  @Test
  void theLaunchersHotMethodsExist() throws Exception {
    Matcher pattern =
        Pattern.compile("\"\\+?(mrci/[\\w/]+)\\.([\\w*]+)\"")
            .matcher(Files.readString(Path.of("src/main/resources/mrci/cli/hot-methods.json")));
    int found = 0;
    for (; pattern.find(); found++) {
      String name = pattern.group(2).replace("*", ".*");
      assertThat(Class.forName(pattern.group(1).replace('/', '.')).getDeclaredMethods())
          .as(pattern.group())
          .anyMatch(method -> method.getName().matches(name));
    }
    assertThat(found).isGreaterThan(10);
  }

  @Test
  void fitsDoNotDependOnTheProcessorsOwnLogarithm() throws Exception {
    String fit = "fit --model eu,cpt,rd,tk92";
    Path options =
        Files.writeString(
            folder.resolve("options"),
            "-XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic -XX:-InlineMathNatives");
    assertThat(finish(start("@" + options, fit, Run.STUDY)).out())
        .isEqualTo(Run.ok(fit, Run.STUDY).out());
  }

  @Test
  void aHostedRunOutlivesAFailureToSignal() throws Exception {
    Files.writeString(
        folder.resolve("arguments"),
        String.join("\0", "r", "", "index", "data", "list", "", "1", Run.TINY, ""));
    Files.createDirectory(folder.resolve("alive"));
    assertThat(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Hosted.class.getName(),
                    folder.toString(),
                    String.valueOf(ProcessHandle.current().pid()))
                .start()
                .waitFor())
        .isZero();
    assertThat(folder.resolve("out")).content().contains("optimal");
  }
}
