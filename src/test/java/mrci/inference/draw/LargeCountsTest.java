package mrci.inference.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import mrci.random.Seeds;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeCountsTest {
  @ParameterizedTest
  @CsvSource({"50,20,10", "1000,990,500", "100000,30000,40000", "60000,30000,59990"})
  void drawsHaveTheDistribution(int population, int marked, int sample) {
    UniformRandomProvider random = Seeds.stream(population);
    int[] draws =
        IntStream.range(0, 20_000)
            .map(draw -> LargeCounts.hypergeometric(random, population, marked, sample))
            .sorted()
            .toArray();
    HypergeometricDistribution exact =
        new HypergeometricDistribution(null, population, marked, sample);
    double below = draws[0] == 0 ? 0 : exact.cumulativeProbability(draws[0] - 1);
    int seen = 0;
    for (int count = draws[0]; seen < draws.length; count++) {
      below += exact.probability(count);
      while (seen < draws.length && draws[seen] == count) {
        seen++;
      }
      // The Kolmogorov-Smirnov bar at 0.1%.
      assertThat((double) seen / draws.length).isCloseTo(below, within(0.014));
    }
  }

  @Test
  void billionsKeepTheirMeanAndVariance() {
    UniformRandomProvider random = Seeds.stream(1);
    double[] draws =
        IntStream.range(0, 20_000)
            .mapToDouble(
                draw ->
                    LargeCounts.hypergeometric(random, 2_000_000_000, 500_000_000, 1_000_000_000))
            .toArray();
    assertThat(StatUtils.mean(draws)).isCloseTo(2.5e8, within(250.0));
    assertThat(StatUtils.variance(draws)).isCloseTo(1e9 * 0.25 * 0.75 * 0.5, withinPercentage(4));
    assertThat(LargeCounts.isWide(40_000, 20_000, 9_300)).isTrue();
    assertThat(LargeCounts.isWide(40_000, 20_000, 9_100)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"5000,0.002", "5000,0.7", "3000000,0.4"})
  void binomialDrawsHaveTheDistribution(int trials, double chance) {
    UniformRandomProvider random = Seeds.stream(trials);
    long[] draws =
        IntStream.range(0, 20_000)
            .mapToLong(draw -> LargeCounts.binomial(random, trials, chance))
            .sorted()
            .toArray();
    BinomialDistribution exact = new BinomialDistribution(null, trials, chance);
    for (int rank = 100; rank < draws.length; rank += 900) {
      long count = draws[rank];
      assertThat(Arrays.stream(draws).filter(draw -> draw <= count).count() / 20_000.0)
          .isCloseTo(exact.cumulativeProbability((int) count), within(0.014));
    }
  }
}
