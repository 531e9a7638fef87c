package mrci.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few quantiles of many finite values, for a fraction of the cost of sorting them. */
final class Quantiles {
  private Quantiles() {}

  /** For each percentage p, the value of rank (n - 1) · p / 100, rounded down. */
  static List<Double> of(double[] values, List<Integer> percents) {
    double least = values[0];
    double most = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    // Values are dealt into as many buckets, and only the buckets that hold a quantile are sorted.
    double scale = most > least ? (values.length - 1) / (most - least) : 0;
    int[] ends = new int[values.length + 2];
    for (double value : values) {
      ends[(int) ((value - least) * scale) + 2]++;
    }
    for (int bucket = 2; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    double[] dealt = new double[values.length];
    for (double value : values) {
      dealt[ends[(int) ((value - least) * scale) + 1]++] = value;
    }
    List<Double> quantiles = new ArrayList<>();
    for (int percent : percents) {
      int rank = (values.length - 1) * percent / 100;
      int bucket = (int) ((dealt[rank] - least) * scale);
      Arrays.sort(dealt, ends[bucket], ends[bucket + 1]);
      quantiles.add(dealt[rank]);
    }
    return List.copyOf(quantiles);
  }
}
