package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the shell blocks of each page in a folder of its own, with the files that the page shows.
 * Any output that it shows must be real.
 */
class ManualTest {
  private static final Pattern FILE =
      Pattern.compile("`([\\w.-]+)`:\n\n```(?:csv|text)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern SHELL =
      Pattern.compile("```sh\n(.*?)```(.*?)(?=```sh|\n## |\\z)", Pattern.DOTALL);

  /** A file that the page shows has its name before it. */
  private static final Pattern OUTPUT =
      Pattern.compile("(?<!`:\n\n)```text\n(.*?)```", Pattern.DOTALL);

  private static final Pattern NOT_RUN = Pattern.compile("^mvn |cpc18/|bbs/", Pattern.MULTILINE);
  private static final Pattern REAL_FILE =
      Pattern.compile("gloeckner-pachur.csv|stewart.csv|sokol-hessner.txt");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(docs.sorted(), Stream.of(Path.of("README.md"))).toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  @DisabledOnOs(OS.WINDOWS)
  void everyCommandRuns(Path page) throws IOException, InterruptedException {
    String text = Files.readString(page);
    Files.createSymbolicLink(folder.resolve("instances"), Path.of("instances").toAbsolutePath());
    Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("mrci");
    Files.writeString(
        launcher,
"""
#!/bin/sh
exec "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC mrci.cli.Main "$@"
""");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Files.copy(Path.of("bin/verify.py"), folder.resolve("bin/verify.py"));
    for (MatchResult file : FILE.matcher(text).results().toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    for (MatchResult block : SHELL.matcher(text).results().toList()) {
      String script = block.group(1);
      if (!NOT_RUN.matcher(script).find() && linkRealData(script)) {
        Path log = folder.resolve("log");
        ProcessBuilder shell =
            new ProcessBuilder(
                    "bash",
                    "-eo",
                    "pipefail",
                    "-c",
                    // The jar is not built yet, and .ci/run tries the benchmarks.
                    script
                        .replace("target/mrci.jar", "\"$CLASSPATH\"")
                        .replace("bin/benchmark", "true"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        shell
            .environment()
            .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        assertThat(shell.start().waitFor())
            .withFailMessage("%s%s", script, Files.readString(log))
            .isEqualTo(script.contains("--node-limit") ? 3 : 0);
        String said = Files.readString(log);
        OUTPUT
            .matcher(block.group(2))
            .results()
            .forEach(
                shown ->
                    assertThat(said.split("\\s+", -1))
                        .as(script)
                        .containsSubsequence(
                            Stream.of(shown.group(1).strip().split("\\s+", -1))
                                .filter(word -> !word.equals("..."))
                                .toArray(String[]::new)));
      }
    }
  }

  /** Whether the script has the files that it needs. */
  private boolean linkRealData(String script) throws IOException {
    Matcher name = REAL_FILE.matcher(script);
    if (!name.find()) {
      return true;
    }
    Path file =
        Path.of(System.getenv().getOrDefault("MRCI_DATA", "none"), "layouts", name.group())
            .toAbsolutePath();
    return Files.exists(Files.createSymbolicLink(folder.resolve(name.group()), file));
  }
}
