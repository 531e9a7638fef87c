package mrci.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.ChoiceFiles;
import mrci.report.accuracy.AccuracyReport;
import mrci.report.folder.OutputFolder;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.solver.Checker;
import mrci.solver.SolverException;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.AccuracyStudy;
import mrci.study.AccuracySummary;
import mrci.study.Study;
import mrci.testing.Fixtures;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the benchmarks and writes their report. {@code bin/benchmark} starts it. */
@Command(
    name = "bin/benchmark",
    mixinStandardHelpOptions = true,
    description = "Measure every solver, the hot paths and whole commands.")
public final class Benchmarks implements Callable<Integer> {
  @Option(
      names = "--cpc18",
      paramLabel = "FILE",
      description = "The CPC18 file (default: simulated data).")
  private Path cpc18;

  @Option(names = "--quick", description = "A smoke run, whose times mean nothing.")
  private boolean quick;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description =
          "Only the JMH benchmarks that match, or one kind of whole command: commands, release or"
              + " packages. Three more run only when named: paths, for the hot paths; tuning; and"
              + " mixture, for its calibration.")
  private String only;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "target/benchmarks",
      description = "The folder for the report (default: ${DEFAULT-VALUE}).")
  private Path out;

  @Option(
      names = "--instances",
      paramLabel = "FILE",
      description = "Time only --solvers, on these instances of your own.")
  private Path instances;

  @Option(
      names = "--gaps",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Only give exact ten seconds on each of these instances, beside release 0.4.0.")
  private List<Path> gaps = List.of();

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME",
      description =
          "For --instances: built-in solvers, or classes from --plugin. exact always runs.")
  private List<String> solvers = List.of();

  @Option(
      names = "--plugin",
      paramLabel = "PATH",
      description = "A jar or folder with your own solver.")
  private Path plugin;

  /** Accuracy is measured once, with the seeds of the accuracy command. */
  private static List<AccuracyRun> accuracy(List<AccuracyCase> cases, List<String> names) {
    Study study = Fixtures.study(Fixtures.simulated(1, 1, 1));
    return AccuracyStudy.run(
        study.with(
            study.indexer().library(),
            Workloads.solver(Solvers.EXACT, SolverBenchmark.TIME_LIMIT_SECONDS)),
        cases,
        names.stream()
            .map(name -> Workloads.solver(name, SolverBenchmark.TIME_LIMIT_SECONDS))
            .toList(),
        List.of(),
        run -> {});
  }

  private BenchmarkReport ownInstances() throws RunnerException {
    System.setProperty(Workloads.INSTANCES, instances.toString());
    if (plugin != null) {
      System.setProperty(Workloads.PLUGIN, plugin.toString());
    }
    List<String> names =
        Stream.concat(Stream.of(Solvers.EXACT), solvers.stream()).distinct().toList();
    List<AccuracyCase> cases = Workloads.cases(instances);
    List<AccuracyRun> runs = accuracy(cases, names);
    List<AccuracySummary> summaries = AccuracySummary.overall(runs);
    Set<String> slow =
        IntStream.range(0, names.size())
            .filter(i -> summaries.get(i).seconds().mean() * cases.size() > 2)
            .mapToObj(names::get)
            .collect(Collectors.toSet());
    return new BenchmarkReport(
        JmhRun.run(names, slow),
        List.of(),
        Optional.of(new AccuracyReport(cases, runs, List.of(), Optional.empty())));
  }

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  if (!(e instanceof InputException
                      || e instanceof SolverException
                      || e instanceof Checker.WrongAnswer)) {
                    throw e;
                  }
                  System.err.println(e.getMessage());
                  return 2;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    OutputFolder folder = new OutputFolder(out, List.of(), "report.html");
    System.setProperty(Workloads.QUICK, String.valueOf(quick));
    if (cpc18 != null) {
      // A bad file should stop the run now, and not in a fork.
      ChoiceFiles.read(cpc18);
      System.setProperty(Workloads.CPC18, cpc18.toString());
    }
    if (instances == null ? !solvers.isEmpty() || plugin != null : only != null || cpc18 != null) {
      throw new InputException(
          "--solvers and --plugin go with --instances. --only and --cpc18 do not.");
    }
    if (!gaps.isEmpty()) {
      Table table =
          Gaps.measure(gaps.stream().flatMap(file -> Workloads.cases(file).stream()).toList());
      Files.writeString(
          Files.createDirectories(out).resolve("gaps.csv"), TableFormat.CSV.text(table));
      System.out.println(TableFormat.TABLE.text(table));
      return 0;
    }
    if ("mixture".equals(only)) {
      MixtureCalibration.main(new String[] {Files.createDirectories(out).toString()});
      return 0;
    }
    return write(folder, instances == null ? shipped() : ownInstances());
  }

  private BenchmarkReport shipped() throws Exception {
    List<String> parts =
        ProcessTimings.PARTS.stream()
            .filter(
                part ->
                    only == null
                        ? !part.equals("tuning") && !(quick && part.equals("packages"))
                        : part.equals(only))
            .toList();
    List<Stopwatch.Timing> timings = parts.isEmpty() ? List.of() : ProcessTimings.measure(parts);
    if (only != null && !parts.isEmpty()) {
      return new BenchmarkReport(List.of(), timings, Optional.empty());
    }
    List<AccuracyCase> cases =
        Workloads.subsamples("1", "2", "3", "4", "5").stream()
            .limit(quick ? 20 : Integer.MAX_VALUE)
            .toList();
    if (cpc18 != null && !quick) {
      Workloads.keep(cases);
    }
    String pattern =
        only == null
            ? quick ? "." : "SolverBenchmark|ReleaseBenchmark"
            : only.equals("paths") ? "(Draw|Exp|Likelihood|ExactPaths)Benchmark" : only;
    return new BenchmarkReport(
        JmhRun.run(pattern),
        timings,
        Optional.of(
            new AccuracyReport(
                cases,
                accuracy(cases, List.of("greedy", "greedy-rules", "greedy-widest", "beam")),
                List.of(),
                Optional.empty())));
  }

  private int write(OutputFolder folder, BenchmarkReport report) throws IOException {
    folder.write(report.files().add("environment.txt", BenchmarkReport.environment() + "\n"));
    System.out.println(
        TableFormat.TABLE.text(report.ratios()) + "Report: " + out.resolve("report.html"));
    List<Ratio> slowed = report.slowedByTuning();
    for (Ratio ratio : slowed) {
      System.err.println(
          "Too slow with the tuning: " + ratio.times() + ". Add its hot loop to hot-methods.json.");
    }
    return slowed.isEmpty() || quick ? 0 : 1;
  }
}
