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
    assertThat(Main.unquoted(system("Windows 11"), "'q*'", "--where='a!=1'", "o'neil"))
        .containsExactly("q*", "--where=a!=1", "o'neil");
    assertThat(Main.unquoted(system("Linux"), "'q*'")).containsExactly("'q*'");
  }

  @Test
  void aCommentInASpecEndsWithItsLineEvenAfterAPath() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"), "# from D:\\study\\\r\n--where \\\r\n choice=left\r\n");
    assertThat(Run.ok("index", Run.TINY, "--spec", spec).column("observations"))
        .containsExactly("11");
  }
}
