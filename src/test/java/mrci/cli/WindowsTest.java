package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import mrci.choice.InputException;
import mrci.cli.process.Terminal;
import mrci.cli.process.WindowsArguments;
import mrci.input.ChoiceFiles;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be tested of Windows on another system. */
class WindowsTest {
  @TempDir Path folder;

  private static Properties system(String name) {
    Properties system = new Properties();
    system.putAll(
        Map.of("os.name", name, "sun.stderr.encoding", "cp850", "stdout.encoding", "cp437"));
    return system;
  }

  @Test
  void aFolderGetsItsAdviceWhereAStarCannotBeInAPath() throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path data = Files.createDirectories(windows.getPath("C:\\lab\\data"));
      assertThatThrownBy(() -> ChoiceFiles.read(data))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("C:\\lab\\data\\*.csv");
    }
  }

  @Test
  void aReportIsWrittenAndReplacedUnderWindowsPathRules() throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path out = windows.getPath("C:\\lab\\my report");
      new OutputFolder(out, List.of())
          .write(new ReportFiles().add("tables/a.csv", "old").add("b.csv", "old"));
      new OutputFolder(out, List.of()).write(new ReportFiles().add("tables/a.csv", "new"));
      assertThat(Run.snapshot(out))
          .containsOnlyKeys(".mrci-files", "tables/a.csv")
          .containsEntry("tables/a.csv", "new");
    }
  }

  @Test
  void aResultThatIsOpenElsewhereIsNamedBeforeAnyWork() throws IOException {
    Run.ok("analyze --draws 19 --no-robustness", Run.TINY, "--out", folder);
    Map<String, String> before = Run.snapshot(folder);
    try (FileChannel excel =
        FileChannel.open(folder.resolve("tables/coverage.csv"), StandardOpenOption.WRITE)) {
      excel.lock();
      Run run = Run.of("analyze", Run.STUDY, "--out", folder);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err())
          .contains("coverage.csv is open in another program")
          .doesNotContain(": read ");
    }
    assertThat(Run.snapshot(folder)).isEqualTo(before);
  }

  @Test
  void aConsoleGetsItsOwnCodePageAndAFileGetsUtf8() {
    assertThat(Terminal.charset(system("Windows 11"), "stderr", true).name()).isEqualTo("IBM850");
    assertThat(Terminal.charset(system("Windows 11"), "stdout", true).name()).isEqualTo("IBM437");
    assertThat(Terminal.charset(system("Windows 11"), "stdout", false).name()).isEqualTo("UTF-8");
    assertThat(Terminal.charset(system("Linux"), "stdout", true).name()).isEqualTo("UTF-8");
  }

  @Test
  void singleQuotesThatCmdPassesOnAreRemoved() {
    assertThat(
            WindowsArguments.of(system("Windows 11"), Map.of(), "'q*'", "--where='a!=1'", "o'neil"))
        .containsExactly("q*", "--where=a!=1", "o'neil");
    assertThat(WindowsArguments.of(system("Linux"), Map.of(), "'q*'")).containsExactly("'q*'");
  }

  @Test
  void aCommentInASpecEndsWithItsLineEvenAfterAPath() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"), "# from D:\\study\\\r\n--where \\\r\n choice=left\r\n");
    assertThat(Run.ok("index", Run.TINY, "--spec", spec).column("observations"))
        .containsExactly("11");
  }

  private static String[] typed(String line) {
    return WindowsArguments.of(system("Windows 11"), Map.of("MRCI_ARGUMENTS", line));
  }

  /** The quoting cases are those of Microsoft's page on parsing C command lines. */
  @Test
  void theLaunchersLineArrivesWhole() {
    assertThat(typed(" index 实验.csv\t--where \"arm=对 照\" \"\""))
        .containsExactly("index", "实验.csv", "--where", "arm=对 照", "");
    assertThat(typed("\"ab\\\"c\" \"\\\\\" d")).containsExactly("ab\"c", "\\", "d");
    assertThat(typed("a\\\\\\b d\"e f\"g h")).containsExactly("a\\\\\\b", "de fg", "h");
    assertThat(typed("a\\\\\\\"b c")).containsExactly("a\\\"b", "c");
    assertThat(typed("a\\\\\\\\\"b c\" d")).containsExactly("a\\\\b c", "d");
    assertThat(typed("a\"b\"\" c d")).containsExactly("ab\" c d");
    assertThat(typed("out\\ x")).containsExactly("out\\", "x");
    assertThat(typed(" ")).isEmpty();
  }

  @Test
  void onlyUnquotedWildcardsNameFiles() throws IOException {
    for (String name : List.of("b.CSV", "a.csv", "c.txt")) {
      Files.createFile(folder.resolve(name));
    }
    assertThat(typed("\"" + folder + "\"/*.csv \"" + folder + "/*.csv\" none?.csv"))
        .containsExactly(folder + "/a.csv", folder + "/b.CSV", folder + "/*.csv", "none?.csv");
  }

  @Test
  void withoutTheLauncherLostLettersAreRefused() {
    assertThatThrownBy(
            () -> WindowsArguments.of(system("Windows 11"), Map.of(), "--where", "arm=??"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mrci.cmd");
    assertThat(WindowsArguments.of(system("Windows 11"), Map.of(), "--subject-pattern", "(a?)"))
        .hasSize(2);
  }
}
