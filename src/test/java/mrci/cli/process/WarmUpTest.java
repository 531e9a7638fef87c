package mrci.cli.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmUpTest {
  @ParameterizedTest
  @CsvSource({"1, 1000000, 0", "2, 999999, 1", "2, 1000000, 2"})
  void onlyASpareThreadAndTwoMegabytesEarnARehearsal(
      int threads, int bytes, int count, @TempDir Path folder) throws IOException {
    Path half = Files.write(folder.resolve("half.csv"), new byte[bytes]);
    List<Runnable> jobs = WarmUp.jobs(threads, List.of(half, half, folder.resolve("absent.csv")));
    assertThat(jobs).hasSize(count);
    // The spare thread hides a failure, which would show only as a slower run.
    assertThatCode(() -> jobs.forEach(Runnable::run)).doesNotThrowAnyException();
  }
}
