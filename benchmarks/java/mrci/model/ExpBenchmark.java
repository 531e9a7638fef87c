package mrci.model;

import java.util.Random;
import mrci.benchmark.Defaults;
import mrci.math.PortableMath;
import org.apache.commons.math3.util.FastMath;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The exponential that the fits use, against the libraries', on arguments like a subject's utility
 * gaps.
 */
@State(Scope.Thread)
@OperationsPerInvocation(ExpBenchmark.SIZE)
public class ExpBenchmark extends Defaults {
  static final int SIZE = 26;

  private final double[] arguments = new Random(1).doubles(SIZE, -8, 0).toArray();
  private final double[] results = new double[SIZE];

  @Benchmark
  public double[] portable() {
    for (int i = 0; i < SIZE; i++) {
      results[i] = PortableMath.exp(arguments[i]);
    }
    return results;
  }

  @Benchmark
  public double[] jdk() {
    for (int i = 0; i < SIZE; i++) {
      results[i] = Math.exp(arguments[i]);
    }
    return results;
  }

  @Benchmark
  public double[] commonsMath() {
    for (int i = 0; i < SIZE; i++) {
      results[i] = FastMath.exp(arguments[i]);
    }
    return results;
  }
}
