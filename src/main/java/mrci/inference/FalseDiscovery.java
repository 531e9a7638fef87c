package mrci.inference;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Benjamini-Hochberg adjustment. */
public final class FalseDiscovery {
  private FalseDiscovery() {}

  /** For each p-value, the smallest false discovery rate at which it is rejected. */
  public static double[] qValues(double[] pValues) {
    int[] ascending =
        IntStream.range(0, pValues.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] qValues = new double[pValues.length];
    double least = 1;
    for (int rank = pValues.length; rank >= 1; rank--) {
      least = Math.min(least, pValues[ascending[rank - 1]] * ((double) pValues.length / rank));
      qValues[ascending[rank - 1]] = least;
    }
    return qValues;
  }
}
