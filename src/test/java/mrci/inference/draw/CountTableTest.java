package mrci.inference.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountTableTest {
  /** Evenly spaced bits read the table's distribution without sampling error. */
  private static void assertFollows(CountTable table, IntegerDistribution expected) {
    int bits = 22;
    Map<Integer, Double> shares = new HashMap<>();
    for (long slot = 0; slot < table.size(); slot++) {
      int last = 0;
      long run = 0;
      for (long high = 0; high < 1L << bits; high += table.size()) {
        int count = table.sample(high << (64 - bits) | slot);
        if (count != last && run > 0) {
          shares.merge(last, Math.scalb((double) run, -bits), Double::sum);
          run = 0;
        }
        last = count;
        run++;
      }
      shares.merge(last, Math.scalb((double) run, -bits), Double::sum);
    }
    assertThat(shares.keySet())
        .allMatch(
            count ->
                count >= expected.getSupportLowerBound()
                    && count <= expected.getSupportUpperBound());
    double distance =
        shares.entrySet().stream()
            .mapToDouble(entry -> Math.abs(entry.getValue() - expected.probability(entry.getKey())))
            .sum();
    assertThat(distance).isLessThan(Math.scalb(4.0 * table.size(), -bits));
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.3",
    "20,0.5",
    "20,1e-9",
    "20,0.999",
    "7,0",
    "7,1",
    "100000,0.37",
    "2000000000,1e-8"
  })
  void binomial(int trials, double chance) {
    assertFollows(CountTable.binomial(trials, chance), new BinomialDistribution(trials, chance));
  }

  @ParameterizedTest
  @CsvSource({"540,200,20", "10,9,8", "10,0,4", "10,4,10", "1000000,400000,50000"})
  void hypergeometric(int population, int marked, int sample) {
    assertFollows(
        CountTable.hypergeometric(population, marked, sample),
        new HypergeometricDistribution(population, marked, sample));
  }
}
