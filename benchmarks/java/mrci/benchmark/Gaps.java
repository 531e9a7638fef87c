package mrci.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.report.table.Table;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.solver.generate.Generators;
import mrci.study.AccuracyCase;

/**
 * What {@code exact} reaches in ten seconds on one thread, in this version and in release 0.4.0.
 */
public final class Gaps {
  private static final List<String> VERSIONS = List.of("0.4.0", "now");

  private record Row(String instance, String version, long value, long bound, double seconds) {}

  private Gaps() {}

  /** Takes and gives plain numbers, so that it runs on both versions. */
  public static long[] solve(int rules, long[] sets, long[] counts, double seconds) {
    Instance.Builder instance = Instance.builder(Generators.rules(rules, false));
    IntStream.range(0, sets.length).forEach(group -> instance.add(sets[group], counts[group]));
    Solver exact = Solvers.create(Solvers.EXACT, SolverOptions.defaults().withTimeLimit(seconds));
    long start = System.nanoTime();
    Solution found = Checker.solve(exact, instance.build(), 0);
    return new long[] {found.sumOfSquares(), found.upperBound(), System.nanoTime() - start};
  }

  /** The versions take turns, so that they meet the same noise. */
  static Table measure(List<AccuracyCase> cases) throws IOException, ReflectiveOperationException {
    Map<String, Method> solvers = new LinkedHashMap<>();
    for (String version : VERSIONS) {
      solvers.put(
          version,
          ReleaseBenchmark.under(version, Gaps.class)
              .getMethod("solve", int.class, long[].class, long[].class, double.class));
      run(solvers.get(version), cases.get(0).instance(), 1);
    }
    List<Row> rows = new ArrayList<>();
    for (AccuracyCase one : cases) {
      for (String version : VERSIONS) {
        long[] found = run(solvers.get(version), one.instance(), 10);
        rows.add(new Row(one.id(), version, found[0], found[1], (double) found[2] / 1e9));
      }
    }
    return Table.of("gaps", "Values and bounds after ten seconds", rows)
        .column("instance", Row::instance)
        .column("version", Row::version)
        .column("value", Row::value)
        .column("bound", Row::bound)
        .column("gap", row -> (double) row.bound() / (double) row.value() - 1)
        .column("seconds", "seconds", 2, Row::seconds)
        .build("");
  }

  private static long[] run(Method solve, Instance instance, double seconds)
      throws ReflectiveOperationException {
    return (long[])
        solve.invoke(
            null,
            instance.rules().size(),
            IntStream.range(0, instance.groups()).mapToLong(instance::activeSet).toArray(),
            IntStream.range(0, instance.groups()).mapToLong(instance::count).toArray(),
            Workloads.isQuick() ? seconds / 100 : seconds);
  }
}
