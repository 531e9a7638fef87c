package mrci.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.NaturalOrder;
import mrci.inference.Sample;
import mrci.report.accuracy.AccuracyReport;
import mrci.report.content.Report;
import mrci.report.figure.Figure;
import mrci.report.folder.ReportFiles;
import mrci.report.table.Table;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import mrci.study.Workers;
import org.openjdk.jmh.results.RunResult;

/**
 * The measurements as tables and figures. Every ratio is between two measurements of the same run.
 */
final class BenchmarkReport {
  private record Step(String name, Sample seconds) {}

  private static final String FORKS =
      "A ± is half of a 95% interval over independent forks of Java, each of which warms up first.";
  private static final double TUNING_LIMIT = 1.15;

  private static final List<String> PAIRS =
      List.of(
          "cpsat / exact",
          "cpsat-places / exact",
          "greedy-widest / exact",
          "index --certificate / index",
          "score 10 runs on each of 3430 / index 3430 instances",
          "test given chances / test cpt",
          "beam / exact",
          "scip / exact",
          "scip-literal / exact",
          "greedy / exact",
          "greedy-rules / exact",
          "release n=all 0.4.0 / release n=all now",
          "release draws 0.4.0 / release draws now",
          "release hard=64 0.4.0 / release hard=64 now",
          "index, now / index, 0.4.0",
          "analyze, now / analyze, 0.4.0",
          "analyze --brief, now / analyze --brief, 0.4.0",
          "mixture, now / mixture, 0.4.0",
          "analyze --brief, 6860 simulated / analyze --brief, 686 simulated",
          "analyze from Python / analyze from the shell",
          "analyze from R / analyze from the shell",
          "plainLikelihood / tabulatedLikelihood",
          "draw cpt-clustered / draw cpt",
          "subsetTable / packed",
          "subsetTable / twoSidedTable",
          "wide / packed",
          "drawAndDecide cpt / draw cpt",
          "drawAndDecide permutation / draw permutation",
          "drawAndDecide cpt-block / draw cpt-block",
          "drawAndSolve cpt / drawAndDecide cpt",
          "drawAndSolveOneByOne cpt / drawAndSolve cpt",
          "drawByLibrary / draw cpt",
          "jdk / portable",
          "commonsMath / portable",
          "index / bare CSV pass",
          "long test, 1 thread / long test, 2 threads",
          "index, 6860 simulated / index, 686 simulated");

  private final List<Race> races;
  private final List<Step> steps;
  private final List<Stopwatch.Timing> timings;

  private final Optional<AccuracyReport> accuracy;

  BenchmarkReport(
      Collection<RunResult> results,
      List<Stopwatch.Timing> timings,
      Optional<AccuracyReport> accuracy) {
    this.accuracy = accuracy;
    Map<Boolean, List<RunResult>> byKind =
        results.stream()
            .collect(
                Collectors.partitioningBy(
                    result ->
                        result
                            .getParams()
                            .getBenchmark()
                            .contains(SolverBenchmark.class.getName())));
    this.races =
        byKind.get(true).stream()
            .map(Race::of)
            .sorted(
                Comparator.comparing(
                    race ->
                        race.family() + Solvers.names().indexOf(race.solver()) + " " + race.size(),
                    NaturalOrder::compare))
            .toList();
    this.steps =
        byKind.get(false).stream()
            .map(
                result ->
                    new Step(
                        result.getPrimaryResult().getLabel()
                            + Stream.of("nullModel", "work", "version")
                                .map(result.getParams()::getParam)
                                .filter(Objects::nonNull)
                                .map(value -> " " + value)
                                .collect(Collectors.joining()),
                        Sample.of(
                            result.getBenchmarkResults(),
                            fork -> fork.getPrimaryResult().getScore() / 1e9)))
            .toList();
    this.timings = timings;
  }

  static String environment() {
    return (System.getProperty(Workloads.INSTANCES) != null
            ? "Your instances"
            : System.getProperty(Workloads.CPC18) == null ? "Simulated data" : "Real CPC18")
        + (Workloads.isQuick() ? ", quick mode: these times mean nothing. " : ". ")
        + System.getProperty("java.vm.name")
        + " "
        + System.getProperty("java.version")
        + " on "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + ", "
        + Runtime.getRuntime().availableProcessors()
        + " cores.";
  }

  /** The page speaks of the accuracy study's own files, so they stand beside it. */
  ReportFiles files() {
    ReportFiles files = new ReportFiles().add(report(), Workers.allCores());
    return accuracy.map(study -> study.addListings(files)).orElse(files);
  }

  private Report report() {
    List<Figure> figures =
        new ArrayList<>(
            Stream.of(
                    scaling(
                            "n",
                            "Time by repetitions kept",
                            Figure.Axis.whole("Repetitions of each problem")),
                        scaling(
                            "T",
                            "Time by number of observations",
                            Figure.Axis.log("Observations (log scale)")),
                    scaling("rules", "Time by number of rules", Figure.Axis.whole("Rules")),
                        scaling("hard", "Time on the hard family", Figure.Axis.whole("Rules")))
                .filter(figure -> !figure.isEmpty())
                .toList());

    Table solvers =
        Table.of("solvers", "Each solver on each workload", races)
            .detail("family", Race::family)
            .detail("size", Race::size)
            .shown("Workload", Race::workload)
            .column("solver", "Solver", Race::solver)
            .column("instances", "Instances", Race::instances)
            .detail("microseconds", race -> race.isTimed() ? 1e6 * race.seconds() : Double.NaN)
            .detail("error", race -> 1e6 * Ratio.error(race.forks()))
            .shown("Time for one", race -> race.isTimed() ? Race.time(race.forks()) : "")
            .column("proved", "Proved", Race::proved)
            .column("forks", "Forks", race -> race.forks().size())
            .build(
                FORKS
                    + " In the study, n is the number of repetitions kept of each problem. A hard"
                    + " instance has no attention rules.");
    Table paths =
        Table.of("hot-paths", "Hot paths", steps)
            .column("benchmark", "JMH method, and its parameters", Step::name)
            .detail("nanoseconds", step -> 1e9 * step.seconds().mean())
            .detail("error", step -> 1e9 * Ratio.error(step.seconds()))
            .shown("Time", step -> Race.time(step.seconds()))
            .build(
                "Each is for one solve, one draw or one exponential; or, against a release, for a"
                    + " whole study. "
                    + FORKS);
    Table commands =
        Table.of("commands", "Whole commands", timings)
            .column("command", Stopwatch.Timing::name)
            .column("heap", Stopwatch.Timing::heap)
            .column("runs", timing -> timing.seconds().size())
            .column(
                "median_seconds", "median seconds", 2, timing -> timing.seconds().percentile(50))
            .column("min_seconds", "fastest", 2, timing -> timing.seconds().min())
            .column("max_seconds", "slowest", 2, timing -> timing.seconds().max())
            .build(
                "Rivals take turns, and only their times compare. So a command that has several"
                    + " rivals is timed again with each, and stands here more than once.");
    return new Report(
        "Benchmarks",
        environment(),
        List.of(),
        Stream.of(
                accuracy.stream().flatMap(report -> report.findings().stream()),
                new SpeedFindings(races).all(accuracy.map(AccuracyReport::runs).orElse(List.of())))
            .flatMap(findings -> findings)
            .toList(),
        Stream.concat(
                accuracy.stream().flatMap(report -> report.sections().stream()),
                Stream.of(
                    races.isEmpty()
                        ? null
                        : new Report.Section(
                            SpeedFindings.SECTION, List.of(), figures, List.of(solvers)),
                    timings.isEmpty()
                        ? null
                        : new Report.Section(
                            "Whole commands", List.of(), List.of(), List.of(commands)),
                    measuredRatios().isEmpty()
                        ? null
                        : new Report.Section(
                            "Internal ratios",
                            List.of(),
                            List.of(),
                            steps.isEmpty() ? List.of(ratios()) : List.of(paths, ratios()))))
            .filter(Objects::nonNull)
            .toList());
  }

  private List<Ratio> measuredRatios() {
    Map<String, Sample> times = new HashMap<>();
    steps.forEach(step -> times.put(step.name(), step.seconds()));
    times.putAll(new SpeedFindings(races).mainTimes());
    Set<String> forked = Set.copyOf(times.keySet());
    timings.forEach(timing -> times.put(timing.name(), timing.seconds()));
    Stream<Ratio> pairs =
        PAIRS.stream()
            .map(pair -> List.of(pair.split(" / ", -1)))
            .filter(sides -> times.keySet().containsAll(sides))
            .map(
                sides ->
                    forked.containsAll(sides)
                        ? Ratio.independent(
                            String.join(" / ", sides),
                            times.get(sides.get(0)),
                            times.get(sides.get(1)))
                        : Ratio.paired(
                            String.join(" / ", sides),
                            times.get(sides.get(0)),
                            times.get(sides.get(1))));
    Stream<Ratio> tunings =
        timings.stream()
            .map(Stopwatch.Timing::name)
            .filter(name -> name.endsWith(", tuned"))
            .map(
                name ->
                    Ratio.paired(
                        name + " / untuned",
                        times.get(name),
                        times.get(name.replace(", tuned", ", untuned"))));
    return Stream.concat(pairs, tunings).toList();
  }

  /** The runs that the launcher's tuning slows by more than it may. */
  List<Ratio> slowedByTuning() {
    return measuredRatios().stream()
        .filter(ratio -> ratio.times().endsWith(" / untuned") && ratio.value() > TUNING_LIMIT)
        .toList();
  }

  Table ratios() {
    return Table.of("ratios", "Ratios of mean times within this run", measuredRatios())
        .column("times", Ratio::times)
        .column("ratio", "ratio", 2, Ratio::value)
        .column("error", "error", 2, Ratio::error)
        .build(
            "The error is half of a 95% interval. It is over independent forks, or for commands"
                + " over their turns.");
  }

  private Figure scaling(String family, String title, Figure.Axis axis) {
    // One order of solvers for all figures keeps each solver's colour.
    List<Figure.Series> series =
        races.stream()
            .map(Race::solver)
            .distinct()
            .map(
                solver -> {
                  List<Race> line =
                      races.stream()
                          .filter(
                              race ->
                                  race.family().equals(family)
                                      && race.solver().equals(solver)
                                      && !race.size().equals(AccuracyCase.ALL))
                          .toList();
                  return new Figure.Series(
                      solver,
                      line.stream().map(race -> Double.valueOf(race.size())).toList(),
                      line.stream().map(Race::seconds).toList());
                })
            .toList();
    String caption =
        family.equals("n")
            ? "Mean time for one instance."
            : "Mean time for one instance. Exact solvers stop at "
                + Math.round(SolverBenchmark.TIME_LIMIT_SECONDS)
                + " seconds, proved or not; exact has a minute for 64 hard rules.";
    return new Figure(
        "time-by-" + family,
        title,
        caption,
        Figure.Kind.LINES,
        axis,
        Figure.Axis.log("Seconds (log scale)"),
        series,
        List.of());
  }
}
