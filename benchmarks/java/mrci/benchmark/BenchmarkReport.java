package mrci.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.NaturalOrder;
import mrci.inference.Sample;
import mrci.report.accuracy.AccuracyReport;
import mrci.report.content.Report;
import mrci.report.content.Words;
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
  private record Step(String name, Sample nanoseconds, double error) {}

  private static final double TUNING_LIMIT = 1.15;

  private static final List<String> PAIRS =
      List.of(
          "cpsat / exact",
          "cpsat-places / exact",
          "greedy-widest / exact",
          "mixture / index",
          "problems / index",
          "analyze --brief / index",
          "index --certificate / index",
          "score 3430 answers / index 3430 instances",
          "scip / exact",
          "scip-literal / exact",
          "greedy / exact",
          "greedy-rules / exact",
          "release fits 0.4.0 / release fits now",
          "release n=all 0.4.0 / release n=all now",
          "release draws 0.4.0 / release draws now",
          "release hard=64 0.4.0 / release hard=64 now",
          "index, now / index, 0.4.0",
          "analyze, now / analyze, 0.4.0",
          "analyze 10000 menus, 0.4.0 / analyze 10000 menus, now",
          "power, 4 x 3 grid, 0.4.0 / power, 4 x 3 grid, now",
          "analyze --brief, 6860 simulated / analyze --brief, 686 simulated",
          "analyze the README's study, now / analyze the README's study, 0.4.0",
          "index 20000 subjects with own menus, 0.4.0 / index 20000 subjects with own menus, now",
          "index 200000 subjects with own menus / index 20000 subjects with own menus, now",
          "analyze, all rules / analyze, now",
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
                            result.getBenchmarkResults().iterator().next().getIterationResults(),
                            iteration -> iteration.getPrimaryResult().getScore()),
                        result.getPrimaryResult().getScoreError()))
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
                        scaling(
                            "hard",
                            "Time on the hard family",
                            Figure.Axis.whole("Rules, without attention rules")))
                .filter(figure -> !figure.series().isEmpty())
                .toList());

    Table solvers =
        Table.of("solvers", "Each solver on each workload", races)
            .column("family", Race::family)
            .column("size", Race::size)
            .column("solver", Race::solver)
            .column("instances", Race::instances)
            .column("microseconds", "microseconds", 2, race -> 1e6 * race.seconds())
            .column("error", "error", 2, race -> 1e6 * race.secondsError())
            .column("proved", Race::proved)
            .build("Times are for one instance, with JMH's 99.9% error where a pass was repeated.");
    Table paths =
        Table.of("hot-paths", "Hot paths", steps)
            .column("benchmark", Step::name)
            .column("nanoseconds", "nanoseconds", 1, step -> step.nanoseconds().mean())
            .column("error", "error", 1, Step::error)
            .build("For one solve, one draw or one exponential.");
    Table commands =
        Table.of("commands", "Whole commands", timings)
            .column("command", Stopwatch.Timing::name)
            .column("heap", Stopwatch.Timing::heap)
            .column("runs", timing -> timing.seconds().size())
            .column(
                "median_seconds", "median seconds", 2, timing -> timing.seconds().percentile(50))
            .column("min_seconds", "fastest", 2, timing -> timing.seconds().min())
            .column("max_seconds", "slowest", 2, timing -> timing.seconds().max())
            .build("");
    return new Report(
        "Benchmarks",
        environment(),
        List.of(),
        Stream.of(
                accuracy.stream().flatMap(report -> report.findings().stream()), speeds(), proofs())
            .flatMap(findings -> findings)
            .toList(),
        Stream.concat(
                accuracy.stream().flatMap(report -> report.sections().stream()),
                Stream.of(
                    races.isEmpty()
                        ? null
                        : new Report.Section("Speed", List.of(), figures, List.of(solvers)),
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

  /** Each solver's mean time on the main instances, beside exact's. */
  private Stream<Report.Finding> speeds() {
    Map<String, List<Race>> main =
        races.stream()
            .filter(
                race ->
                    System.getProperty(Workloads.INSTANCES) == null
                        ? race.isSubsampled()
                        : race.family().equals("T"))
            .collect(Collectors.groupingBy(Race::solver, LinkedHashMap::new, Collectors.toList()));
    ToDoubleFunction<String> seconds =
        solver ->
            main.get(solver).stream()
                    .mapToDouble(race -> race.seconds() * (double) race.instances())
                    .sum()
                / (double) main.get(solver).stream().mapToLong(Race::instances).sum();
    return main.keySet().stream()
        .filter(solver -> main.containsKey(Solvers.EXACT) && !solver.equals(Solvers.EXACT))
        .map(
            solver ->
                new Report.Finding(
                        "Speed",
                        solver
                            + " takes "
                            + new BigDecimal(
                                    seconds.applyAsDouble(solver)
                                        / seconds.applyAsDouble(Solvers.EXACT),
                                    new MathContext(2))
                                .toPlainString()
                            + " times as long as exact.",
                        "That is "
                            + Words.number(1e6 * seconds.applyAsDouble(solver), 2)
                            + " microseconds for an instance, on average.")
                    .backedBy("Speed"));
  }

  private Stream<Report.Finding> proofs() {
    List<Race> library = races.stream().filter(race -> race.family().equals("library")).toList();
    return library.stream()
        .limit(1)
        .map(
            first ->
                new Report.Finding(
                        "Proofs",
                        "Of the library's "
                            + Words.count(first.instances(), "instance")
                            + ", "
                            + Words.list(
                                library.stream()
                                    .map(race -> race.solver() + " proves " + race.proved())
                                    .toList())
                            + ".",
                        "Each has "
                            + Math.round(SolverBenchmark.TIME_LIMIT_SECONDS)
                            + " seconds for an instance.")
                    .backedBy("Speed"));
  }

  private List<Ratio> measuredRatios() {
    Map<String, Sample> times = new HashMap<>();
    steps.forEach(step -> times.put(step.name(), step.nanoseconds()));
    timings.forEach(timing -> times.put(timing.name(), timing.seconds()));
    races.stream()
        .filter(Race::isSubsampled)
        .collect(Collectors.groupingBy(Race::solver))
        .forEach((solver, own) -> times.put(solver, Sample.of(own, Race::seconds)));
    Stream<Ratio> pairs =
        PAIRS.stream()
            .map(pair -> List.of(pair.split(" / ", -1)))
            .filter(sides -> times.keySet().containsAll(sides))
            .map(
                sides ->
                    Ratio.of(
                        String.join(" / ", sides),
                        times.get(sides.get(0)),
                        times.get(sides.get(1))));
    Stream<Ratio> tunings =
        timings.stream()
            .map(Stopwatch.Timing::name)
            .filter(name -> name.endsWith(", tuned"))
            .map(
                name ->
                    Ratio.of(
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
            "The error is half of a 95% interval. Solvers are paired by the number of repetitions"
                + " kept, and commands by their turn.");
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
            .filter(line -> !line.x().isEmpty())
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
