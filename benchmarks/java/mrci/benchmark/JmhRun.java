package mrci.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** One JMH run. */
final class JmhRun {
  private final List<String> shortRaces = new ArrayList<>();
  private final List<String> longRaces = new ArrayList<>();
  private final List<String> proofRaces = new ArrayList<>();

  /** A user's solvers on their instances. One that is slow at all gets a single pass. */
  private JmhRun(List<String> solvers, Set<String> slow) {
    for (String family : List.of("T", "rules")) {
      String sizes =
          Workloads.classes(family).keySet().stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" "));
      solvers.forEach(
          solver -> enter(slow.contains(solver) ? longRaces : shortRaces, solver, family, sizes));
    }
  }

  private JmhRun() {
    boolean quick = Workloads.isQuick();
    String repetitions = quick ? "1 2" : "1 2 3 4 5";
    enter(shortRaces, "exact greedy-widest greedy-rules greedy beam", "n", repetitions);
    enter(longRaces, "cpsat cpsat-places scip scip-literal", "n", repetitions);
    String sizes = quick ? "100" : "100 10000 1000000";
    enter(shortRaces, "exact greedy-rules", "T", sizes);
    enter(longRaces, "greedy cpsat scip", "T", sizes);
    enter(shortRaces, "exact greedy-rules", "rules", quick ? "8" : "8 16 32 64");
    enter(longRaces, "greedy cpsat-places", "rules", quick ? "8" : "8 16 32 64");
    // Beyond these sizes, the general solvers only run into the time limit.
    enter(longRaces, "cpsat scip", "rules", quick ? "8" : "8 16 32");
    enter(shortRaces, "exact", "hard", quick ? "8" : "8 16 32 48");
    enter(longRaces, "exact", "hard", quick ? "" : "64");
    enter(longRaces, "cpsat-places", "hard", quick ? "" : "8 16");
    enter(proofRaces, "exact cpsat cpsat-places scip", "library", "all");
  }

  private static void enter(List<String> races, String solvers, String family, String sizes) {
    for (String size : sizes.split(" ", -1)) {
      for (String solver : size.isEmpty() ? new String[0] : solvers.split(" ", -1)) {
        races.add(solver + "/" + family + "=" + size);
      }
    }
  }

  static Collection<RunResult> run(String pattern) throws RunnerException {
    return run(pattern, new JmhRun());
  }

  static Collection<RunResult> run(List<String> solvers, Set<String> slow) throws RunnerException {
    return run(
        "SolverBenchmark"
            + (slow.isEmpty()
                ? ".repeated"
                : slow.containsAll(solvers) ? ".once" : ".(repeated|once)"),
        new JmhRun(solvers, slow));
  }

  private static Collection<RunResult> run(String pattern, JmhRun races) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(pattern)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .shouldFailOnError(true)
            .param("shortRace", races.shortRaces.toArray(String[]::new))
            .param("longRace", races.longRaces.toArray(String[]::new))
            .param("proofRace", races.proofRaces.toArray(String[]::new));
    // The launcher's collector, and the JIT compiler's defaults.
    options.jvmArgsAppend(
        Stream.concat(
                Stream.of("-XX:+UseSerialGC"),
                Stream.of(Workloads.CPC18, Workloads.INSTANCES, Workloads.PLUGIN, Workloads.KEPT)
                    .filter(name -> System.getProperty(name) != null)
                    .map(name -> "-D" + name + "=" + System.getProperty(name)))
            .toArray(String[]::new));
    if (Workloads.isQuick()) {
      options
          .forks(0)
          .warmupIterations(0)
          .measurementIterations(1)
          .measurementTime(TimeValue.milliseconds(20));
    }
    return new Runner(options.build()).run();
  }
}
