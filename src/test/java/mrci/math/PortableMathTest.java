package mrci.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PortableMathTest {
  @Property(tries = 200, seed = "1")
  void agreesWithTheStrictLibrary(@ForAll long seed) {
    assertThat(
            new Random(seed)
                .doubles(1000, -1, 1)
                .map(x -> 708 * x * x * x)
                .map(x -> Math.abs(PortableMath.exp(x) / StrictMath.exp(x) - 1))
                .max()
                .orElseThrow())
        .isLessThan(1e-15);
  }

  @Test
  void isExactWhereTheModelsRelyOnIt() {
    assertThat(
            DoubleStream.of(0, -0.0, Double.NEGATIVE_INFINITY, -1e9, Double.POSITIVE_INFINITY)
                .map(PortableMath::exp)
                .toArray())
        .containsExactly(1, 1, 0, 0, Double.POSITIVE_INFINITY);
  }

  @Property(tries = 200, seed = "1")
  void theLogarithmAgreesWithTheStrictLibrary(@ForAll long seed) {
    assertThat(
            new Random(seed)
                .doubles(1000, -1, 1)
                .map(x -> StrictMath.exp(708 * Math.pow(x, 7)))
                .filter(x -> x != 1)
                .map(x -> Math.abs(PortableMath.log(x) / StrictMath.log(x) - 1))
                .max()
                .orElseThrow())
        .isLessThan(1e-15);
    assertThat(DoubleStream.of(1, 0, Double.POSITIVE_INFINITY).map(PortableMath::log).toArray())
        .containsExactly(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
