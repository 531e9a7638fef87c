package mrci.study.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypeSumsTest {
  /** The sizes lie on each side of the number of lanes. The second round reuses the lanes. */
  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 200, 2048})
  void theWeightsAndTheirSumAreThoseOfPlainArithmetic(int types) {
    Random random = new Random(types);
    TypeSums sums = new TypeSums(types);
    for (int level : new int[] {-20, -300}) {
      float[] all = new float[types];
      float[] part = new float[types];
      float largest = Float.NEGATIVE_INFINITY;
      for (int type = 0; type < types; type++) {
        all[type] = level - random.nextFloat(10);
        part[type] = -random.nextFloat(2);
        largest = Math.max(largest, all[type] - part[type]);
      }
      float[] weights = new float[types];
      assertThat(sums.weigh(all, part, weights)).isEqualTo(largest);
      double dot = 0;
      for (int type = 0; type < types; type++) {
        assertThat((double) weights[type])
            .isCloseTo(Math.exp(all[type] - part[type] - largest), withinPercentage(0.01));
        dot += (double) weights[type] * part[type];
      }
      assertThat(sums.dot(weights, part)).isCloseTo(dot, withinPercentage(1e-4));
    }
  }
}
