package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import mrci.cli.command.Commands;
import mrci.cli.process.Terminal;
import mrci.testing.Csv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/**
 * Holds the commands to each release. Its archive has what it wrote for simulated studies: its
 * help, the output of each line of {@code commands.txt}, a report and two journals. From 0.4.0 on,
 * it also has certificates, answers and a compiled plugin, which some of those lines use.
 */
@ParameterizedClass
@CsvSource({"0.1.0,12", "0.2.0,16", "0.3.0,17", "0.4.0,21"})
class ReleaseTest {
  /** Timings, Monte Carlo values, and estimates that a better search may move. */
  private static final Pattern MAY_MOVE =
      Pattern.compile(
          String.join(
              "|",
              "(test|fit).*:(null_mean|null_excess|kappa|[pq]_value|reject_.*|discover_05|cpt|both"
                  + "|.*_only|neither|given_.*|excess_beyond.*|warning|.*nll|.*aic|converged|at_bound"
                  + "|zero_precision|precision|r|alpha|gamma|lambda|reference_point|dispersion|rho)",
              "robustness.*:(.*(relabelled|resimulated|placebo)_.*|difference|correlation|corrected"
                  + "|p_value|size.*|standard_error|permutation.*|cpt.*|true_nulls)",
              "(test|fit).*:(rival|side|weight_.*|concentration|unidentified)",
              "predict.*:(?!subject|model).*",
              "compare.*:(low|high|p_value|p_holm)",
              "power.*:(?!null|problems|repetitions|status).*",
              ".*regimes:subjects",
              ".*hold-out problems.*:(?!k).*",
              ".*hold-out subjects.*:tied",
              "mixture.*:(?!subjects|group).*",
              "check.*:(value|finding|remedy)",
              "problems.*:.*(utility|rules|brier).*",
              "compare.*:(.*twins.*|problems_(low|high))",
              "accuracy.*--decisions.*:(.*rejections|changed)",
              ".*:mean_seconds"));

  /** The tables of a report whose values are all exact. */
  private static final List<String> EXACT_TABLES =
      List.of(
          "agreement", "attribution", "coverage", "frontier", "leaders", "quartiles", "threshold");

  private static final Map<String, String> PRINTED = new ConcurrentHashMap<>();

  @Parameter(0)
  String release;

  @Parameter(1)
  int releasedCommands;

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/release-" + release + ".zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.isDirectory()) {
          Files.createDirectories(folder.resolve(entry.getName()));
        } else {
          Files.copy(zip, folder.resolve(entry.getName()));
        }
      }
    }
  }

  private Run run(String line, Object... more) {
    Stream<Object> words =
        Stream.of(line.split(" ", -1))
            .map(
                word -> word.matches(".*\\.(csv|spec|jsonl)|plugin") ? folder.resolve(word) : word);
    return Run.ok(Stream.concat(words, Stream.of(more)).toArray());
  }

  /** Most releases ran the same lines on the same files, and one run serves them all. */
  private String printed(String line) throws IOException {
    StringBuilder key = new StringBuilder(line);
    for (String word : line.split(" ", -1)) {
      key.append(
          word.matches(".*\\.(csv|spec|jsonl)") ? Files.readString(folder.resolve(word)) : "");
    }
    return PRINTED.computeIfAbsent(key.toString(), unused -> run(line).out());
  }

  @Test
  void everyCommandKeepsItsOptions() throws IOException {
    Map<String, CommandLine> commands = Commands.all(Terminal.standard()).getSubcommands();
    Map<String, String> helps = Run.snapshot(folder.resolve("help"));
    assertThat(helps).hasSize(releasedCommands);
    helps.forEach(
        (file, help) ->
            assertThat(
                    commands.get(file.replace(".txt", "")).getCommandSpec().optionsMap().keySet())
                .as(file)
                .containsAll(
                    Pattern.compile("(?m)^ {2,6}(?:-., )?(--[a-z0-9-]+)")
                        .matcher(help)
                        .results()
                        .map(option -> option.group(1))
                        .toList()));
  }

  @Test
  void everyCommandKeepsItsColumnsAndExactValues() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("commands.txt"));
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String released = Files.readString(folder.resolve("printed/" + (i + 1) + ".txt"));
      if (line.startsWith("export") || line.startsWith("simulate")) {
        assertThat(printed(line)).as(line).isEqualTo(released);
      } else {
        assertKept(line, released, printed(line));
      }
    }
  }

  /** New columns may follow the released ones, and new rows the released rows. */
  private static void assertKept(String line, String released, String now) {
    assertThat(now).as(line).startsWith(released.lines().findFirst().orElseThrow());
    // The rivals of the utility test have since learnt to notice dominance, and say so in their
    // names.
    List<Map<String, String>> before =
        Csv.parse(
            released.replaceAll(
                ",((cpt|tk92)(-contextual)?-side),", line.equals("fit") ? ",$1-dominance," : "$0"));
    List<Map<String, String>> after =
        Csv.parse(now).stream().filter(row -> hasReleasedModel(row, before)).toList();
    for (int row = 0; row < before.size(); row++) {
      for (Map.Entry<String, String> cell : before.get(row).entrySet()) {
        String place = line + ":" + cell.getKey();
        String value = after.get(row).get(cell.getKey());
        if (cell.getValue().matches("0\\.[0-9]{14,}") && !MAY_MOVE.matcher(place).matches()) {
          // A mean of exact values may round differently in its fifteenth digit.
          assertThat(Double.parseDouble(value))
              .as(place)
              .isCloseTo(Double.parseDouble(cell.getValue()), within(2e-15));
        } else if (!MAY_MOVE.matcher(place).matches()) {
          assertThat(value).as(place).isEqualTo(cell.getValue());
        }
      }
    }
  }

  /** A default may gain a model, whose rows then stand among each subject's. */
  private static boolean hasReleasedModel(
      Map<String, String> row, List<Map<String, String>> before) {
    return Stream.of("null", "model")
        .filter(row::containsKey)
        .allMatch(
            column -> before.stream().anyMatch(old -> row.get(column).equals(old.get(column))));
  }

  @Test
  void itsRunRecordIsReplayedIntoItsOwnFolder() throws IOException {
    Path report = folder.resolve("report");
    Map<String, String> before = Run.snapshot(report);
    run(
        JsonParser.parseString(before.get("run.json"))
            .getAsJsonObject()
            .getAsJsonArray("arguments")
            .asList()
            .stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining(" ")),
        "--out",
        report);
    Map<String, String> after = Run.snapshot(report);
    assertThat(after.get("run.json")).isNotEqualTo(before.get("run.json")).contains("\"seed\": 7");
    assertThat(after.keySet())
        .containsAll(
            before.keySet().stream().filter(name -> !name.startsWith("figures/p-values")).toList());
    assertThat(after.get(".mrci-files").lines()).hasSize(after.size() - 1);
    Map.of("index", "index", "frontier", "frontier", "test", "tests", "fit", "fits")
        .forEach(
            (command, table) ->
                assertKept(command, before.get(table + ".csv"), after.get(table + ".csv")));
    EXACT_TABLES.stream()
        .map(table -> "tables/" + table + ".csv")
        .filter(before::containsKey)
        .filter(unused -> release.compareTo("0.3.0") >= 0)
        .forEach(name -> assertKept(name, before.get(name), after.get(name)));
    before.keySet().stream()
        .filter(name -> name.endsWith(".csv"))
        .forEach(
            name ->
                assertThat(after.get(name).lines().findFirst().orElseThrow().split(","))
                    .as(name)
                    .contains(before.get(name).lines().findFirst().orElseThrow().split(",")));
  }

  @Test
  void itsInterruptedJournalIsResumed() throws IOException {
    Path out = folder.resolve("interrupted");
    String cut = Files.readString(out.resolve("journal.csv"));
    String whole = cut.substring(0, cut.lastIndexOf('\n') + 1);
    assertThat(
            run("accuracy study.csv --solvers greedy,greedy-rules --repetitions 1,2,3 --out", out)
                .err())
        .contains("Resuming after " + (whole.lines().count() - 1) + " finished runs");
    assertThat(Files.readString(out.resolve("journal.csv"))).startsWith(whole).hasLineCount(25);
    assertThat(
            Csv.read(out.resolve("instances.csv")).stream().map(row -> row.get("sum_of_squares")))
        .containsExactlyElementsOf(
            Csv.read(folder.resolve("finished/instances.csv")).stream()
                .map(row -> row.get("sum_of_squares"))
                .toList());
  }

  @Test
  void itsCertificatesAndItsPowerReportStillOpen() throws IOException {
    assumeTrue(Files.exists(folder.resolve("proofs.jsonl")), "This release wrote none");
    String released = Files.readString(folder.resolve("proofs.jsonl"));
    run("index study.csv --certificate proofs.jsonl");
    assertThat(folder.resolve("proofs.jsonl")).hasContent(released);
    Map<String, String> before = Run.snapshot(folder.resolve("power"));
    run(
        "power holt-laury.csv --model rrm --repetitions 2 --subjects 10 --out",
        folder.resolve("power"));
    assertThat(Run.snapshot(folder.resolve("power")).keySet()).containsAll(before.keySet());
  }
}
