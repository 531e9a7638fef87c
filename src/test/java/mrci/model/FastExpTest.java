package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FastExpTest {
  @Property(tries = 200, seed = "1")
  void agreesWithTheStrictLibrary(@ForAll long seed) {
    assertThat(
            new Random(seed)
                .doubles(1000, -1, 1)
                .map(x -> 708 * x * x * x)
                .map(x -> Math.abs(FastExp.exp(x) / StrictMath.exp(x) - 1))
                .max()
                .orElseThrow())
        .isLessThan(1e-15);
  }

  @Test
  void isExactWhereTheModelsRelyOnIt() {
    assertThat(
            DoubleStream.of(0, -0.0, Double.NEGATIVE_INFINITY, -1e9, Double.POSITIVE_INFINITY)
                .map(FastExp::exp)
                .toArray())
        .containsExactly(1, 1, 0, 0, Double.POSITIVE_INFINITY);
  }
}
