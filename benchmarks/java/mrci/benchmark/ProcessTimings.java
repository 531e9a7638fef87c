package mrci.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import mrci.benchmark.Stopwatch.Job;
import mrci.benchmark.Stopwatch.Timing;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import org.apache.commons.io.file.PathUtils;

/** The whole commands that are timed, as users run them. */
final class ProcessTimings {
  /** The parts that can be run alone. */
  static final List<String> PARTS = List.of("release", "commands", "packages", "tuning");

  private static final Path README_STUDY = Path.of("instances/simulated-study.csv");
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Where bin/build-release leaves release 0.4.0. */
  static final String RELEASE = "target/release-0.4.0";

  private final Path scratch;
  private final Stopwatch watch;

  private ProcessTimings(Path scratch) {
    this.scratch = scratch;
    this.watch = new Stopwatch(scratch);
  }

  static List<Timing> measure(List<String> parts) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("mrci-benchmark");
    try {
      ProcessTimings run = new ProcessTimings(scratch);
      Path small = run.simulate(Workloads.isQuick() ? 12 : 686);
      String file = System.getProperty(Workloads.CPC18);
      Path study = file == null ? small : run.unzipped(Path.of(file));
      for (String part : parts) {
        switch (part) {
          case "commands" -> run.measureAlone(study, small);
          case "release" -> run.measureAgainstRelease(study);
          case "packages" -> run.measurePackages(study);
          default -> run.measureTuning();
        }
      }
      return run.watch.timings();
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private void measureAgainstRelease(Path study) throws IOException, InterruptedException {
    for (Job job :
        List.of(
            mrci("index, now", "128m", "index", study),
            mrci("mixture, now", "256m", "mixture", study),
            mrci("analyze --brief, now", "256m", "analyze --brief", study),
            mrci("analyze, now", "512m", "analyze", study))) {
      prepare(job, released(job));
      watch.race(job.name().equals("analyze, now") ? 6 : 12, job, released(job));
      if (Workloads.isQuick()) {
        return;
      }
    }
  }

  private Path ownMenus(int subjects) throws IOException, InterruptedException {
    return simulate(
        "own-menus-" + subjects,
        "--problems 10 --repetitions 1 --subjects " + subjects + " --pool " + 10 * subjects);
  }

  /** A first run saves the class archive. */
  private void prepare(Job... jobs) throws IOException, InterruptedException {
    for (Job job : jobs) {
      watch.run(job, Redirect.DISCARD);
    }
  }

  /** From a data frame that is already in memory, with the packages that the build made. */
  private void measurePackages(Path study) throws IOException, InterruptedException {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    prepare(job("build", "mvn", "-B", "-q", "package", "-DskipTests"));
    prepare(
        job(
            "pip",
            python,
            "-m",
            "pip",
            "install",
            "--no-deps",
            "--no-index",
            "--target",
            watch.pythonPackages(),
            built("mrci-*.whl")),
        job("R", "R", "CMD", "INSTALL", "-l", scratch, built("mrci_*.tar.gz")));
    Job fromPython =
        job(
            "analyze from Python",
            python,
            "-c",
"""
import pathlib, sys, time, mrci, pandas
frame = pandas.read_csv(sys.argv[1])
start = time.time()
mrci.analyze(frame)
pathlib.Path(sys.argv[2]).write_text(str(time.time() - start))
""",
            study,
            watch.ownTime());
    Job fromR =
        job(
            "analyze from R",
            "Rscript",
            "-e",
            "paths <- commandArgs(TRUE); frame <- read.csv(paths[1]);"
                + " cat(system.time(mrci::mrci_analyze(frame))[[3]], file = paths[2])",
            study,
            watch.ownTime());
    Job shell = mrci("analyze from the shell", "512m", "analyze", study);
    prepare(shell, fromPython, fromR);
    watch.race(4, shell, fromPython, fromR);
  }

  private static Job job(String name, Object... words) {
    return new Job(name, "512m", Stream.of(words).map(String::valueOf).toList());
  }

  private static Path built(String pattern) throws IOException {
    return built(Path.of("target"), pattern);
  }

  private static Path built(Path folder, String pattern) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
      List<Path> found = new ArrayList<>();
      files.forEach(found::add);
      return Collections.max(found, Comparator.comparingLong(file -> file.toFile().lastModified()));
    }
  }

  /** A hot loop that hot-methods.json leaves out makes a long run slower than without the list. */
  private void measureTuning() throws IOException, InterruptedException {
    prepare(mrci("", "512m", "analyze", README_STUDY));
    for (NullModel model : new NullModels().all()) {
      raceTuning("--draws 60000 --null " + model.name(), README_STUDY);
    }
    Path many = simulate("many", "--subjects 2000 --problems 30 --repetitions 4");
    raceTuning("--draws 19 --null rrm,rrm-shrunk,rd-contextual-side,eu-contextual", many);
    String triples =
        IntStream.range(1, 31)
            .mapToObj(k -> (20 + k) + "," + 3 * k + "@0.5|10@rest," + (k + 60) + "@0.3|-5@rest\n")
            .collect(Collectors.joining("", "option1,option2,option3\n", ""));
    Path menus = Files.writeString(scratch.resolve("triples.csv"), triples);
    raceTuning(
        "--draws 5000 --null permutation,permutation-problems,cpt-clustered,utility",
        simulate("three-options", "--subjects 200 --repetitions 4 --menus " + menus));
    raceTuning("--draws 20000 --null cpt --rules all", README_STUDY);
    Path few = simulate("few", "--subjects 6");
    raceTuning("--draws 100 --null cpt --solver greedy", few);
    raceTuning("--draws 300000 --null cpt --solver greedy-rules", few);
    // The frontier solves every sublibrary, which with six rules takes a general solver minutes.
    Path one = simulate("one", "--subjects 1 --problems 10 --repetitions 2");
    for (String solver : List.of("cpsat", "scip", "scip-literal")) {
      raceTuning("--draws 100 --null cpt --rules MMn,MMx,A1,A2 --solver " + solver, one);
    }
  }

  private void raceTuning(String options, Path file) throws IOException, InterruptedException {
    Job tuned = mrci(options + ", tuned", "512m", "analyze --no-robustness " + options, file);
    List<String> plain =
        new ArrayList<>(
            List.of(
                JAVA,
                "@bin/jvm.options",
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:SharedArchiveFile=" + built(watch.cache("bin/mrci"), "analyze-*.jsa"),
                "-jar",
                Path.of("target/mrci.jar").toAbsolutePath().toString()));
    plain.addAll(tuned.command().subList(1, tuned.command().size()));
    watch.race(3, tuned, new Job(options + ", untuned", "512m", plain));
  }

  private static Job released(Job job) {
    List<String> command = new ArrayList<>(job.command());
    command.set(0, RELEASE + "/bin/mrci");
    return new Job(job.name().replace("now", "0.4.0"), job.heap(), command);
  }

  private void measureAlone(Path study, Path small) throws IOException, InterruptedException {
    String libraryOnly =
        Stream.of(BareCsvPass.class, CsvReader.class)
            .map(type -> Path.of(location(type)).toString())
            .collect(Collectors.joining(File.pathSeparator));
    prepare(mrci("", "512m", "index", small), mrci("", "512m", "analyze --brief", small));
    watch.race(
        7,
        new Job(
            "bare CSV pass",
            "128m",
            List.of(
                JAVA,
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                libraryOnly,
                BareCsvPass.class.getName(),
                study.toString())),
        mrci("index", "128m", "index", study),
        mrci(
            "index --certificate",
            "128m",
            "index --certificate " + scratch.resolve("proofs"),
            study),
        mrci("index, one tiny subject", "128m", "index", Path.of("instances/tiny.csv")));
    if (Workloads.isQuick()) {
      return;
    }
    Path instances = Path.of("instances/simulated-3430.csv.gz");
    Path answers =
        Files.write(
            scratch.resolve("answers.csv"),
            Stream.concat(
                    Stream.of("solver,subject,run,order"),
                    Workloads.cases(instances).stream()
                        .flatMap(
                            own ->
                                IntStream.range(0, 10)
                                    .mapToObj(
                                        run -> {
                                          List<String> order =
                                              new ArrayList<>(own.instance().rules().names());
                                          Collections.rotate(order, run);
                                          return "all,"
                                              + own.id()
                                              + ","
                                              + run
                                              + ","
                                              + String.join(" ", order);
                                        })))
                .toList());
    watch.race(
        5,
        mrci("index 3430 instances", "256m", "index", instances),
        mrci("score 10 runs on each of 3430", "256m", "accuracy --answers " + answers, instances));
    Path chances =
        Files.writeString(
            scratch.resolve("chances.csv"),
            IntStream.rangeClosed(1, 210)
                .mapToObj(problem -> problem + "," + problem + "/211\n")
                .collect(Collectors.joining("", "problem,model:mine\n", "")));
    String test = "test --problem-file " + chances + " --null ";
    watch.race(
        4,
        mrci("test given chances", "256m", test + "mine", small),
        mrci("test cpt", "256m", test + "cpt", small));
    String longTest = "test --null permutation,ev,cpt --draws 30000 --threads ";
    watch.race(
        2,
        mrci("long test, 1 thread", "256m", longTest + 1, study),
        mrci("long test, 2 threads", "256m", longTest + 2, study));
    Path large = simulate(6860);
    watch.race(
        3,
        mrci("index, 686 simulated", "32m", "index", small),
        mrci("index, 6860 simulated", "128m", "index", large),
        mrci("analyze --brief, 686 simulated", "512m", "analyze --brief", small),
        mrci("analyze --brief, 6860 simulated", "512m", "analyze --brief", large));
    watch.race(
        2,
        mrci(
            "analyze 10000 menus",
            "512m",
            "analyze",
            simulate("menus", "--subjects 1 --repetitions 1 --problems 10000")),
        mrci(
            "power, 4 x 3 grid",
            "512m",
            "power --model rrm --null eu,cpt --problems 10,20,40,80 --repetitions 1,5,10",
            study),
        mrci("index 20000 subjects with own menus", "512m", "index", ownMenus(20_000)));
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

  /** A row for each trial: 6,860 subjects make 5 million rows. */
  private Path simulate(int subjects) throws IOException, InterruptedException {
    return simulate(
        "subjects-" + subjects,
        "--problems 30 --pool 210 --repetitions 25 --per-trial --subjects " + subjects);
  }

  private Path simulate(String name, String options) throws IOException, InterruptedException {
    Path file = scratch.resolve(name + ".csv");
    watch.run(
        new Job(
            "simulate", "6g", List.of(("bin/mrci simulate --model rrm " + options).split(" ", -1))),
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
}
