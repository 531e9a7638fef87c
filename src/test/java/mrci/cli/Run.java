package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import mrci.cli.process.Terminal;
import mrci.report.table.TableFormat;
import mrci.report.topic.index.ChoiceTables;
import mrci.study.AccuracyCase;
import mrci.testing.Csv;
import mrci.testing.RandomInstances;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
  static final String TINY = "instances/tiny.csv";
  static final String STUDY = "instances/simulated-study.csv";

  /** Splits strings at spaces, and takes anything else, such as a path, as one argument. */
  static String[] arguments(Object... parts) {
    return Stream.of(parts)
        .flatMap(
            part ->
                part instanceof String words
                    ? Stream.of(words.split(" ", -1))
                    : Stream.of(part.toString()))
        .toArray(String[]::new);
  }

  static Run of(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(out, new PrintWriter(err, true), false, false, false), arguments(parts));
    return new Run(status, out.toString(), err.toString());
  }

  static Run ok(Object... parts) {
    Run run = of(parts);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  List<Map<String, String>> rows() {
    return Csv.parse(out);
  }

  List<String> column(String name) {
    return rows().stream().map(row -> row.get(name)).toList();
  }

  /** Every file below a folder, by name. */
  static Map<String, String> snapshot(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.relativize(file).toString().replace('\\', '/'),
            Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  static Path hardInstance(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("hard.csv"),
        TableFormat.CSV.text(
            ChoiceTables.instances(
                List.of(new AccuracyCase("hard", AccuracyCase.ALL, RandomInstances.dense(1))))));
  }
}
