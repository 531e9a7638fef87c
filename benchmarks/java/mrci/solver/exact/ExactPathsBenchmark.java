package mrci.solver.exact;

import mrci.benchmark.Defaults;
import mrci.benchmark.Workloads;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.study.AccuracyCase;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The exact solver's three ways to one optimum, on each full subject in turn. */
@State(Scope.Thread)
public class ExactPathsBenchmark extends Defaults {
  private Instance[] instances;
  private int next;

  @Setup
  public void setUp() {
    instances = Workloads.subsampled(AccuracyCase.ALL).toArray(Instance[]::new);
  }

  private Instance next() {
    next = next + 1 == instances.length ? 0 : next + 1;
    return instances[next];
  }

  @Benchmark
  public Instance baseline() {
    return next();
  }

  @Benchmark
  public Solution packed() {
    return PackedSearch.solve(next());
  }

  @Benchmark
  public Solution wide() {
    return LongSearch.solve(next(), 0, SolverOptions.defaults());
  }

  @Benchmark
  public long[] subsetTable() {
    return SubsetTable.of(next());
  }

  @Benchmark
  public long[] twoSidedTable() {
    return SubsetTable.ofTwoSides(next());
  }
}
