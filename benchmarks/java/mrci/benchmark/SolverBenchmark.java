package mrci.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;
import mrci.testing.RandomInstances;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One operation solves every instance of a workload. The answers that were timed are then checked
 * against exact.
 */
public class SolverBenchmark extends Defaults {
  static final double TIME_LIMIT_SECONDS = 5;

  /** SCIP takes every tenth CPC18 subject, which keeps the whole run to about half an hour. */
  private static final int SCIP_STRIDE = 10;

  /** A solver on a workload, named as in {@code exact/n=3}. */
  public abstract static class Contest {
    Solver solver;
    Instance[] instances;
    Solution[] answers;

    void prepare(String name) {
      String[] parts = name.split("/", -1);
      solver =
          Solvers.create(
              parts[0],
              SolverOptions.defaults()
                  .withTimeLimit(
                      parts[1].startsWith("n=") || name.equals("exact/hard=64")
                          ? 60
                          : TIME_LIMIT_SECONDS));
      List<Instance> all = Workloads.instances(parts[1]);
      int stride = parts[0].startsWith("scip") && parts[1].startsWith("n=") ? SCIP_STRIDE : 1;
      instances =
          IntStream.range(0, all.size())
              .filter(i -> i % stride == 0)
              .mapToObj(all::get)
              .toArray(Instance[]::new);
      answers = new Solution[instances.length];
    }

    Solution[] run() {
      for (int i = 0; i < instances.length; i++) {
        answers[i] = solver.solve(instances[i], i);
      }
      return answers;
    }
  }

  @State(Scope.Thread)
  public static class ShortRace extends Contest {
    @Param("exact/n=3")
    public String shortRace;

    @Setup
    public void setUp() {
      prepare(shortRace);
    }
  }

  @State(Scope.Thread)
  public static class LongRace extends Contest {
    @Param("cpsat/n=3")
    public String longRace;

    @Setup
    public void setUp() {
      prepare(longRace);
      // A pass takes too long to repeat, so the code warms up on small instances.
      for (long end = System.nanoTime() + (Workloads.isQuick() ? 0 : 1_000_000_000);
          System.nanoTime() < end; ) {
        solver.solve(RandomInstances.menus(1, 8, 6, 2), 0);
      }
    }
  }

  /** The accuracy of the last pass of each iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Accuracy {
    public double instances;
    public double proved;
    public double compared;
    public double optimal;
    public double withinTolerance;
    public double errorSum;
    public double largestError;
    private Contest race;

    @TearDown(Level.Iteration)
    public void score() {
      Solver exact =
          Solvers.create(Solvers.EXACT, SolverOptions.defaults().withTimeLimit(TIME_LIMIT_SECONDS));
      List<AccuracyRun> runs =
          Arrays.stream(race.answers)
              .map(
                  answer -> {
                    Checker.require(race.solver, answer.instance(), answer);
                    Solution reference =
                        race.solver.name().equals(Solvers.EXACT)
                            ? answer
                            : exact.solve(answer.instance(), 0);
                    return new AccuracyRun(
                        "",
                        "",
                        race.solver.name(),
                        answer.instance().observations(),
                        answer.sumOfSquares(),
                        answer.status(),
                        reference.sumOfSquares(),
                        reference.status(),
                        0);
                  })
              .toList();
      AccuracySummary known =
          new AccuracySummary(
              "",
              "",
              runs.stream().filter(run -> run.referenceStatus() == Status.OPTIMAL).toList());
      if (known.count(run -> run.status() == Status.OPTIMAL && !run.matches()) > 0) {
        throw new IllegalStateException("Two solvers proved different optima");
      }
      instances = runs.size();
      proved = (double) runs.stream().filter(run -> run.status() == Status.OPTIMAL).count();
      compared = known.runs().size();
      optimal = (double) known.count(AccuracyRun::matches);
      withinTolerance = (double) known.count(AccuracyRun::isWithinTolerance);
      errorSum = Arrays.stream(known.errors().values()).sum();
      largestError = known.errors().max();
    }
  }

  @Benchmark
  public Solution[] repeated(ShortRace race, Accuracy accuracy) {
    accuracy.race = race;
    return race.run();
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  public Solution[] once(LongRace race, Accuracy accuracy) {
    accuracy.race = race;
    return race.run();
  }
}
