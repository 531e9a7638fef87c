package mrci.model;

import java.util.Arrays;
import mrci.benchmark.Defaults;
import mrci.benchmark.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One likelihood of a subject, from the table with its derivatives, and from its definition
 * without.
 */
@State(Scope.Thread)
public class LikelihoodBenchmark extends Defaults {
  private Logit logit;
  private double precision = 0.7;

  @Setup
  public void setUp() {
    logit = new Logit(Workloads.study().subjects().get(0));
    Arrays.setAll(logit.first, menu -> 5 * Math.sin(menu));
  }

  @Benchmark
  public double tabulatedLikelihood() {
    return logit.nll(precision, 0);
  }

  @Benchmark
  public double plainLikelihood() {
    return logit.plainNll(precision);
  }
}
