package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QuantilesTest {
  @Property(tries = 200, seed = "1")
  void areThoseOfAFullSort(@ForAll long seed) {
    Random random = new Random(seed);
    int levels = 1 + random.nextInt(50);
    double[] values =
        random
            .doubles(1 + random.nextInt(300))
            .map(x -> Math.pow(Math.floor(x * levels) / levels, 4) - 0.2)
            .toArray();
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    List<Integer> percents = List.of(0, 5, 25, 50, 75, 95, 100);
    assertThat(Quantiles.of(values, percents))
        .isEqualTo(
            percents.stream().map(percent -> sorted[(sorted.length - 1) * percent / 100]).toList());
  }
}
