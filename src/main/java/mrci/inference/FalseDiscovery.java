package mrci.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Benjamini-Hochberg adjustment. */
public final class FalseDiscovery {
  private FalseDiscovery() {}

  /** For each p-value, the smallest false discovery rate at which it is rejected. */
  public static double[] qValues(double[] pValues) {
    if (!Arrays.stream(pValues).allMatch(p -> p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("Every p-value must be from 0 to 1");
    }
    int[] ascending =
        IntStream.range(0, pValues.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] qValues = new double[pValues.length];
    double least = 1;
    for (int rank = pValues.length; rank >= 1; rank--) {
      double q = pValues[ascending[rank - 1]] * pValues.length / rank;
      least = q - 4 * Math.ulp(q) > least ? least : Math.min(least, snapped(q));
      qValues[ascending[rank - 1]] = least;
    }
    return qValues;
  }

  /**
   * A q-value that is a short decimal, as levels are, must not miss it by the rounding of its
   * factors.
   */
  private static double snapped(double q) {
    double decimal = new BigDecimal(q).round(new MathContext(10)).doubleValue();
    return Math.abs(decimal - q) <= 4 * Math.ulp(q) ? decimal : q;
  }
}
