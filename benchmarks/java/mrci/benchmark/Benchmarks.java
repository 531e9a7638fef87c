package mrci.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import mrci.choice.InputException;
import mrci.input.ChoiceFiles;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.table.TableFormat;
import mrci.study.Workers;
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
          "Only the JMH benchmarks that match, or one kind of whole command: commands, release,"
              + " packages or tuning.")
  private String only;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "target/benchmarks",
      description = "The folder for the report (default: ${DEFAULT-VALUE}).")
  private Path out;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  if (!(e instanceof InputException)) {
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
    List<String> parts =
        ProcessTimings.PARTS.stream()
            .filter(
                part ->
                    only == null
                        ? !quick || List.of("commands", "release").contains(part)
                        : part.equals(only))
            .toList();
    List<Stopwatch.Timing> timings = parts.isEmpty() ? List.of() : ProcessTimings.measure(parts);
    BenchmarkReport report =
        new BenchmarkReport(
            only != null && !parts.isEmpty() ? List.of() : JmhRun.run(only == null ? "." : only),
            timings);
    folder.write(
        new ReportFiles()
            .add(report.report(), Workers.allCores())
            .add("environment.txt", BenchmarkReport.environment() + "\n"));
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
