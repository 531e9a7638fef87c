package mrci.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.testing.RandomInstances;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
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

  /** SCIP takes every twentieth CPC18 subject, since it would take an hour on all. */
  private static final int SCIP_STRIDE = 20;

  /** A solver on a workload, named as in {@code exact/n=3}. */
  public abstract static class Contest {
    Solver solver;
    Instance[] instances;
    Solution[] answers;

    void prepare(String name) {
      String[] parts = name.split("/", -1);
      solver =
          Workloads.solver(
              parts[0],
              parts[1].startsWith("n=") || name.equals("exact/hard=64") ? 60 : TIME_LIMIT_SECONDS);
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

  @State(Scope.Thread)
  public static class ProofRace extends Contest {
    @Param("exact/library=all")
    public String proofRace;

    @Setup
    public void setUp() {
      prepare(proofRace);
    }
  }

  /** The accuracy of the last pass of each iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Accuracy {
    public double instances;
    public double proved;
    public double stopped;

    private Contest race;

    @TearDown(Level.Iteration)
    public void score() {
      Solver exact = Workloads.solver(Solvers.EXACT, TIME_LIMIT_SECONDS);
      instances = race.answers.length;
      proved = 0;
      stopped =
          Stream.of(race.answers).filter(answer -> answer.status() == Status.TIME_LIMIT).count();
      for (Solution answer : race.answers) {
        Checker.require(race.solver, answer.instance(), answer);
        if (answer.status() == Status.OPTIMAL) {
          proved++;
          if (!race.solver.name().equals(Solvers.EXACT)
              && exact.solve(answer.instance(), 0).sumOfSquares() > answer.sumOfSquares()) {
            throw new Checker.WrongAnswer(race.solver, "exact passes the optimum that it claims");
          }
        }
      }
    }
  }

  @Benchmark
  public Solution[] repeated(ShortRace race, Accuracy accuracy) {
    accuracy.race = race;
    return race.run();
  }

  @Benchmark
  @Fork(3)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  public Solution[] once(LongRace race, Accuracy accuracy) {
    accuracy.race = race;
    return race.run();
  }

  /** It only counts proofs. Its time is mostly that of the limit, and is not shown. */
  @Benchmark
  @Fork(1)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  public Solution[] proofs(ProofRace race, Accuracy accuracy) {
    accuracy.race = race;
    return race.run();
  }
}
