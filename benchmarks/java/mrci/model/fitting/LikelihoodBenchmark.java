package mrci.model.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import mrci.benchmark.Defaults;
import mrci.benchmark.Workloads;
import mrci.choice.Subject;
import mrci.math.PortableMath;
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
  private Likelihood logit;
  private final double[] coefficients = {0.7, 0};
  private double[] trials;
  private double[] lefts;

  @Setup
  public void setUp() {
    Subject subject = Workloads.study().subjects().get(0);
    logit = Likelihood.of(subject, false, true);
    trials =
        IntStream.range(0, logit.first.length)
            .mapToDouble(menu -> (double) subject.trials(menu))
            .toArray();
    lefts =
        IntStream.range(0, logit.first.length)
            .mapToDouble(menu -> (double) subject.count(menu, 0))
            .toArray();
    Arrays.setAll(logit.first, menu -> 5 * Math.sin(menu));
  }

  @Benchmark
  public double tabulatedLikelihood() {
    return logit.nll(coefficients);
  }

  @Benchmark
  public double plainLikelihood() {
    double nll = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      double utility = coefficients[0] * logit.first[menu];
      nll +=
          (utility > 0 ? utility * (trials[menu] - lefts[menu]) : -utility * lefts[menu])
              + trials[menu] * PortableMath.log(1 + PortableMath.exp(-Math.abs(utility)));
    }
    return nll;
  }
}
