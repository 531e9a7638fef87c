package mrci.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mrci.benchmark.Defaults;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The quantiles of one test's draws, by buckets and by a full sort. */
@State(Scope.Thread)
public class QuantilesBenchmark extends Defaults {
  private final Random random = new Random(1);
  // Enough samples that the processor cannot learn their branches.
  private final double[][] samples =
      Stream.generate(
              () ->
                  DoubleStream.generate(random::nextGaussian)
                      .limit(MonteCarloTest.DEFAULT_DRAWS)
                      .toArray())
          .limit(1000)
          .toArray(double[][]::new);

  @Benchmark
  public List<Double> quantilesByBuckets() {
    return Quantiles.of(samples[random.nextInt(samples.length)], TestResult.NullShape.PERCENTS);
  }

  @Benchmark
  public double[] quantilesBySorting() {
    double[] sorted = samples[random.nextInt(samples.length)].clone();
    Arrays.sort(sorted);
    return sorted;
  }
}
