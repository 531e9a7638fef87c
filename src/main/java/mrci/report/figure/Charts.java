package mrci.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a {@link Figure} into an XChart chart. */
final class Charts {
  private static final int LABEL_CHARS_IN_A_ROW = 60;
  private static final int LONGEST_LABEL = 20;

  private Charts() {}

  static Chart<?, ?> of(Figure figure) {
    Chart<? extends AxesChartStyler, ?> chart =
        figure.kind() == Figure.Kind.BARS ? bars(figure) : curves(figure);
    chart.setTitle(ChartStyle.drawable(figure.title()));
    chart.setXAxisTitle(ChartStyle.drawable(figure.x().label()));
    chart.setYAxisTitle(figure.y().label());
    AxesChartStyler style = chart.getStyler();
    ChartStyle.apply(style, figure);
    style
        .setxAxisTickLabelsFormattingFunction(ticks(figure.x()))
        .setyAxisTickLabelsFormattingFunction(ticks(figure.y()));
    if (!figure.y().logarithmic()
        && figure.series().stream().flatMap(series -> series.y().stream()).allMatch(y -> y >= 0)) {
      style.setYAxisMin(0.0);
      if (highest(figure) == 0 || figure.y().share()) {
        style.setYAxisMax(1.0);
      }
    }
    return chart;
  }

  /** Given a function, the library spaces ticks evenly, which would mislabel a logarithmic axis. */
  private static @Nullable Function<Double, String> ticks(Figure.Axis axis) {
    return axis.logarithmic() || !axis.categories().isEmpty() ? null : value -> tick(axis, value);
  }

  private static String tick(Figure.Axis axis, double value) {
    // The library wants distinct labels, so the ticks between whole numbers get distinct blanks.
    if (axis.whole() && Math.abs(value - Math.rint(value)) > 1e-9) {
      return " ".repeat(1 + Math.floorMod(Math.round(value * 100), 23));
    }
    BigDecimal rounded =
        BigDecimal.valueOf(Math.abs(value) < 1e-12 ? 0 : value)
            .round(new MathContext(6))
            .stripTrailingZeros();
    return Math.abs(value) >= 1e7 ? rounded.toString().replace("E+", "e") : rounded.toPlainString();
  }

  private static CategoryChart bars(Figure figure) {
    List<String> labels = new ArrayList<>();
    for (String category : figure.x().categories()) {
      // XML cannot hold control characters, and categories must stay distinct when cut short.
      String label = ChartStyle.drawable(category).replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}]", " ");
      labels.add(
          label.codePointCount(0, label.length()) > LONGEST_LABEL
              ? label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 6))
                  + "... #"
                  + (labels.size() + 1)
              : label);
    }
    int widest =
        IntStream.range(1, labels.size())
            .map(i -> (labels.get(i - 1).length() + labels.get(i).length() + 1) / 2)
            .max()
            .orElse(0);
    boolean upright = labels.size() * (widest + 1) > LABEL_CHARS_IN_A_ROW;
    // Upright labels get room of their own, or they would flatten the bars.
    int room = upright ? 7 * labels.stream().mapToInt(String::length).max().orElse(0) : 0;
    CategoryChart chart = new CategoryChart(ChartStyle.WIDTH, ChartStyle.HEIGHT + room);
    for (Figure.Series series : figure.series()) {
      chart.addSeries(
          series.label(), labels, series.y(), series.errors().isEmpty() ? null : series.errors());
    }
    chart.getStyler().setAvailableSpaceFill(0.7).setXAxisTickMarkSpacingHint(1);
    if (upright) {
      chart
          .getStyler()
          .setXAxisLabelRotation(90)
          .setXAxisLabelAlignmentVertical(AxesChartStyler.TextAlignment.Right);
    }
    return chart;
  }

  private static XYChart curves(Figure figure) {
    XYChart chart = new XYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
    chart
        .getStyler()
        .setXAxisLogarithmic(figure.x().logarithmic())
        .setXAxisTickMarkSpacingHint(figure.kind() == Figure.Kind.HISTOGRAM ? 110 : 60)
        .setMarkerSize(7);
    for (int index = 0; index < figure.series().size(); index++) {
      Figure.Series series = figure.series().get(index);
      Color colour = ChartStyle.colour(index);
      XYSeries drawn =
          figure.kind() == Figure.Kind.HISTOGRAM
              ? outline(chart, series, figure.y().logarithmic())
              : chart.addSeries(series.label(), series.x(), series.y());
      drawn
          .setMarkerColor(colour)
          .setLineColor(colour)
          .setLineStyle(new BasicStroke(figure.kind() == Figure.Kind.LINES ? 2 : 1));
      if (figure.kind() == Figure.Kind.CURVES) {
        drawn.setMarker(SeriesMarkers.NONE).setLineStyle(ChartStyle.stroke(index));
      }
      drawn.setFillColor(
          new Color(
              colour.getRed(),
              colour.getGreen(),
              colour.getBlue(),
              figure.series().size() > 1 ? 80 : 150));
    }
    for (double marker : figure.markers()) {
      guide(
          chart, List.of(marker, marker), List.of(base(figure.y().logarithmic()), highest(figure)));
    }
    if (figure.kind() == Figure.Kind.CURVES) {
      guide(chart, List.of(0.0, 1.0), List.of(0.0, 1.0));
    }
    return chart;
  }

  private static void guide(XYChart chart, List<Double> x, List<Double> y) {
    XYSeries line = chart.addSeries("guide " + x, x, y);
    line.setMarker(SeriesMarkers.NONE)
        .setLineColor(ChartStyle.INK)
        .setLineStyle(
            new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 10, new float[] {4, 3}, 0));
    line.setShowInLegend(false);
  }

  /** A histogram as one filled outline, so that its axis is numeric. */
  private static XYSeries outline(XYChart chart, Figure.Series bins, boolean logarithmic) {
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    double base = base(logarithmic);
    for (int bin = 0; bin < bins.y().size(); bin++) {
      double height = Math.max(base, bins.y().get(bin));
      x.addAll(
          List.of(
              bins.x().get(bin), bins.x().get(bin), bins.x().get(bin + 1), bins.x().get(bin + 1)));
      y.addAll(List.of(base, height, height, base));
    }
    // At evenly spaced points the library would crowd in a label for each, so one point is uneven.
    x.add(2, (2 * x.get(1) + x.get(2)) / 3);
    y.add(2, y.get(1));
    XYSeries outline =
        chart
            .addSeries(bins.label(), x, y)
            .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    outline.setMarker(SeriesMarkers.NONE);
    return outline;
  }

  /** Where bars start: on a logarithmic axis, just below a count of one. */
  private static double base(boolean logarithmic) {
    return logarithmic ? 0.5 : 0;
  }

  private static double highest(Figure figure) {
    return figure.series().stream()
        .flatMap(series -> series.y().stream())
        .mapToDouble(y -> y)
        .max()
        .orElse(0);
  }
}
