package mrci.report.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  @TempDir Path folder;

  /** Writes a set of files that all hold one name, again and again. */
  public static void main(String[] arguments) throws IOException {
    for (int run = 0; run < 30; run++) {
      ReportFiles files = new ReportFiles();
      IntStream.range(0, 20).forEach(file -> files.add(file + ".txt", arguments[1]));
      new OutputFolder(Path.of(arguments[0]), List.of())
          .write(files.add(arguments[1] + ".txt", arguments[1]));
    }
  }

  @Test
  void runsIntoOneFolderTakeTurns() throws IOException, InterruptedException {
    List<Process> runs = new ArrayList<>();
    for (String name : List.of("first", "second", "third")) {
      runs.add(
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  getClass().getName(),
                  folder.toString(),
                  name)
              .redirectErrorStream(true)
              .start());
    }
    for (Process run : runs) {
      assertThat(run.getInputStream()).hasContent("");
      assertThat(run.waitFor()).isZero();
    }
    String winner = Files.readString(folder.resolve("0.txt"));
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.filter(file -> !file.endsWith(".mrci-files")))
          .hasSize(21)
          .allSatisfy(file -> assertThat(file).hasContent(winner));
    }
  }
}
