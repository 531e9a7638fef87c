package mrci.report.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Bins values for a {@link Figure}. */
public final class Histograms {
  private static final int TARGET_BINS = 32;

  private Histograms() {}

  /**
   * A series for each named set of values, on shared bins of a round width. A bin holds its lower
   * edge, and the last also its upper one.
   */
  public static List<Figure.Series> of(Map<String, double[]> values) {
    DoubleSummaryStatistics range =
        values.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    double rough = Math.max(range.getMax() - range.getMin(), 0.02) / TARGET_BINS;
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double width =
        decade
            * DoubleStream.of(1, 2, 5, 10)
                .filter(step -> step * decade >= rough)
                .findFirst()
                .orElse(10);
    double start = Math.floor(range.getMin() / width) * width;
    return of(
        values,
        start,
        width,
        Math.max(1, (int) Math.ceil((range.getMax() - start) / width - 1e-9)));
  }

  /** The same on given bins, of which the last also holds its upper edge. */
  public static List<Figure.Series> of(
      Map<String, double[]> values, double start, double width, int bins) {
    List<Double> edges =
        IntStream.rangeClosed(0, bins).mapToObj(edge -> start + edge * width).toList();
    return values.entrySet().stream()
        .map(
            entry -> {
              double[] counts = new double[bins];
              for (double value : entry.getValue()) {
                counts[Math.min(bins - 1, (int) ((value - start) / width + 1e-9))]++;
              }
              return new Figure.Series(
                  entry.getKey(), edges, Arrays.stream(counts).boxed().toList());
            })
        .toList();
  }
}
