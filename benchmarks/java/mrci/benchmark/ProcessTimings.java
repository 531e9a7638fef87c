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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import mrci.inference.Sample;
import mrci.random.Seeds;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.rng.UniformRandomProvider;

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

  /** Where bin/build-release leaves release 0.2.0. */
  static final String RELEASE = "target/release-0.2.0";

  private final Path scratch;
  private final List<Timing> timings = new ArrayList<>();

  private ProcessTimings(Path scratch) {
    this.scratch = scratch;
  }

  static List<Timing> measure(boolean alone, boolean againstRelease)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("mrci-benchmark");
    try {
      ProcessTimings run = new ProcessTimings(scratch);
      Path small = run.simulate(Workloads.isQuick() ? 2 : 686);
      String file = System.getProperty(Workloads.CPC18);
      Path study = file == null ? small : run.unzipped(Path.of(file));
      if (alone) {
        run.measureAlone(study, small);
      }
      if (againstRelease) {
        run.measureAgainstRelease(study);
      }
      return run.timings;
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private void measureAgainstRelease(Path study) throws IOException, InterruptedException {
    Job index = mrci("index, now", "128m", "index", study);
    race(21, index, released(index));
    if (Workloads.isQuick()) {
      return;
    }
    Job analyze = mrci("analyze, now", "512m", "analyze", study);
    race(7, analyze, released(analyze));
    race(
        3,
        mrci("analyze, default rules", "512m", "analyze", study),
        mrci("analyze, all rules", "512m", "analyze --rules all", study),
        mrci(
            "power, 4 x 3 grid",
            "512m",
            "power --model rrm --null eu,cpt --problems 10,20,40,80 --repetitions 1,5,10",
            study));
    Job readme =
        mrci(
            "analyze the README's study, now",
            "512m",
            "analyze",
            Path.of("instances/simulated-study.csv"));
    race(9, readme, released(readme));
    String tests = "test --null permutation,cpt --draws 5000";
    race(
        1,
        mrci("test, 8 rules", "256m", tests, study),
        mrci("test, 17 rules", "256m", tests + " --rules all", study));
    String one = "--subjects 1 --repetitions 1 --problems ";
    Job menus =
        mrci("analyze 10000 menus, now", "512m", "analyze", simulate("menus", one + 10_000));
    race(
        2,
        menus,
        released(menus),
        mrci("analyze 20000 menus", "512m", "analyze", simulate("more-menus", one + 20_000)));
    race(
        1,
        mrci("analyze, 600 subjects with 16 own rules", "256m", "analyze", ownRules(600, 16)),
        mrci(
            "index, 20000 subjects with 10 own menus",
            "256m",
            "index",
            simulate("own-menus", "--subjects 20000 --problems 10 --pool 200000 --repetitions 1")));
  }

  private static Job released(Job job) {
    List<String> command = new ArrayList<>(job.command());
    command.set(0, RELEASE + "/bin/mrci");
    return new Job(job.name().replace("now", "0.2.0"), job.heap(), command);
  }

  /** A study without lotteries, whose rules recommend at random. */
  private Path ownRules(int subjects, int rules) throws IOException {
    UniformRandomProvider random = Seeds.stream(1);
    List<String> says = List.of("left", "right", "");
    List<String> menus =
        IntStream.range(0, 30)
            .mapToObj(
                menu ->
                    menu
                        + IntStream.range(0, rules)
                            .mapToObj(rule -> "," + says.get(random.nextInt(3)))
                            .collect(Collectors.joining()))
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "subject,choice,count,problem"
            + IntStream.range(0, rules)
                .mapToObj(rule -> ",rule:R" + rule)
                .collect(Collectors.joining()));
    for (int subject = 0; subject < subjects; subject++) {
      for (String menu : menus) {
        int lefts = 1 + random.nextInt(9);
        lines.add(subject + ",left," + lefts + "," + menu);
        lines.add(subject + ",right," + (10 - lefts) + "," + menu);
      }
    }
    return Files.write(scratch.resolve("own-rules.csv"), lines);
  }

  private void measureAlone(Path study, Path small) throws IOException, InterruptedException {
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
        1,
        mrci("long test, 1 thread", "256m", longTest + 1, study),
        mrci("long test, 2 threads", "256m", longTest + 2, study));
    if (!Workloads.isQuick()) {
      race(3, mrci("test, five nulls", "256m", "test --null permutation,ev,eu,cpt,beast", study));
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
  }

  private static URI location(Class<?> type) {
    return URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString());
  }

  private Job mrci(String name, String heap, String arguments, Path file) {
    List<String> command = new ArrayList<>(List.of("bin/mrci"));
    command.addAll(List.of(arguments.split(" ", -1)));
    command.addAll(
        arguments.startsWith("analyze")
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
    return simulate(
        "subjects-" + subjects,
        "--problems 30 --pool 210 --repetitions 25 --per-trial --subjects " + subjects);
  }

  private Path simulate(String name, String options) throws IOException, InterruptedException {
    Path file = scratch.resolve(name + ".csv");
    run(
        new Job(
            "simulate", "1g", List.of(("bin/mrci simulate --model rrm " + options).split(" ", -1))),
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
