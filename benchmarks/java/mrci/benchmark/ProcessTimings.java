package mrci.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import mrci.inference.Sample;
import org.apache.commons.io.file.PathUtils;

/**
 * Whole commands, start-up included, as users run them. Rivals take turns, so that they meet the
 * same noise.
 */
final class ProcessTimings {
  /** The wall-clock seconds of each run of a command in a heap of some size. */
  record Timing(String name, String heap, Sample seconds) {
    double median() {
      return seconds.percentile(50);
    }
  }

  private record Job(String name, String heap, List<String> command) {}

  private final Path scratch;
  private final List<Timing> timings = new ArrayList<>();

  private ProcessTimings(Path scratch) {
    this.scratch = scratch;
  }

  static List<Timing> measure() throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("mrci-benchmark");
    try {
      return new ProcessTimings(scratch).measureAll();
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private List<Timing> measureAll() throws IOException, InterruptedException {
    Path small = simulate(Workloads.isQuick() ? 2 : 686);
    Path study =
        System.getProperty(Workloads.CPC18) == null
            ? small
            : unzipped(Path.of(System.getProperty(Workloads.CPC18)));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String libraryOnly =
        Stream.of(BareCsvPass.class, CsvReader.class)
            .map(type -> Path.of(location(type)).toString())
            .collect(Collectors.joining(File.pathSeparator));
    race(
        21,
        new Job(
            "bare CSV pass",
            "128m",
            List.of(
                java,
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                libraryOnly,
                BareCsvPass.class.getName(),
                study.toString())),
        mrci("index", "128m", "index", study),
        mrci("index, one tiny subject", "128m", "index", Path.of("instances/tiny.csv")));
    String longTest = "test --null permutation,ev,cpt --draws 100000 --threads ";
    race(
        3,
        mrci("long test, 1 thread", "256m", longTest + 1, study),
        mrci("long test, 2 threads", "256m", longTest + 2, study));
    if (!Workloads.isQuick()) {
      race(
          3,
          mrci("test, five nulls", "256m", "test --null permutation,ev,eu,cpt,beast", study),
          mrci("analyze", "512m", "analyze", study));
      Path large = simulate(6860);
      race(
          3,
          mrci("index, 686 simulated", "32m", "index", small),
          mrci("index, 6860 simulated", "128m", "index", large));
      race(
          1,
          mrci("analyze, 686 simulated", "100m", "analyze", small),
          mrci("analyze, 6860 simulated", "1000m", "analyze", large));
    }
    return timings;
  }

  private static URI location(Class<?> type) {
    return URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString());
  }

  private Job mrci(String name, String heap, String arguments, Path file) {
    List<String> command = new ArrayList<>(List.of("bin/mrci"));
    command.addAll(List.of(arguments.split(" ", -1)));
    command.addAll(
        arguments.equals("analyze")
            ? List.of(file.toString(), "--out", scratch.resolve("report").toString())
            : List.of(file.toString()));
    return new Job(name, heap, command);
  }

  private void race(int rounds, Job... jobs) throws IOException, InterruptedException {
    Map<Job, List<Double>> seconds = new LinkedHashMap<>();
    for (int round = 0; round < (Workloads.isQuick() ? 1 : rounds); round++) {
      for (Job job : jobs) {
        seconds
            .computeIfAbsent(job, key -> new ArrayList<>())
            .add(run(job, ProcessBuilder.Redirect.DISCARD));
      }
    }
    seconds.forEach(
        (job, runs) ->
            timings.add(new Timing(job.name(), job.heap(), Sample.of(runs, run -> run))));
  }

  /** A row for each trial: 6,860 subjects make 5 million rows. */
  private Path simulate(int subjects) throws IOException, InterruptedException {
    Path file = scratch.resolve(subjects + ".csv");
    run(
        new Job(
            "simulate",
            "1g",
            List.of(
                ("bin/mrci simulate --model rrm --problems 30 --pool 210 --repetitions 25"
                        + " --per-trial --subjects "
                        + subjects)
                    .split(" ", -1))),
        ProcessBuilder.Redirect.to(file.toFile()));
    return file;
  }

  private Path unzipped(Path file) throws IOException {
    if (!file.toString().endsWith(".gz")) {
      return file;
    }
    try (InputStream text = new GZIPInputStream(Files.newInputStream(file))) {
      Files.copy(text, scratch.resolve("cpc18.csv"));
    }
    return scratch.resolve("cpc18.csv");
  }

  private double run(Job job, ProcessBuilder.Redirect output)
      throws IOException, InterruptedException {
    ProcessBuilder process =
        new ProcessBuilder(job.command())
            .redirectOutput(output)
            .redirectError(scratch.resolve("errors").toFile());
    process.environment().put("JAVA_OPTS", "-Xmx" + job.heap());
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IllegalStateException(
          job.name() + " failed: " + Files.readString(scratch.resolve("errors")));
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
