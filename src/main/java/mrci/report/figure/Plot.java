package mrci.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a {@link Figure} out. It has no title, which belongs in a caption. */
final class Plot {
  private static final double MARGIN = 6;
  private static final double RIGHT = Drawing.WIDTH - 18;
  private static final double LABEL_ROOM = 140;
  private static final double PANEL = 170;
  private static final double SERIES_STEP = 9;

  private final Figure figure;
  private final Drawing drawing = new Drawing();
  private double top = MARGIN;
  private double left;
  private double bottom;

  private Plot(Figure figure) {
    this.figure = figure;
  }

  static Drawing of(Figure figure) {
    Plot plot = new Plot(figure);
    plot.heading();
    if (figure.kind() == Figure.Kind.ESTIMATES) {
      plot.estimates();
    } else {
      plot.panel();
    }
    return plot.drawing;
  }

  /** Any notice, and the key. */
  private void heading() {
    if (!figure.notice().isEmpty()) {
      drawing.text(figure.notice(), MARGIN, top + Drawing.LINE / 2, 0);
      top += Drawing.LINE + 2;
    }
    double x = MARGIN;
    for (int series = 0; figure.series().size() > 1 && series < figure.series().size(); series++) {
      // An empty series only holds its colour, for a figure beside this one.
      if (figure.series().get(series).y().isEmpty()) {
        continue;
      }
      String label = String.join(" ", Lettering.wrap(figure.series().get(series).label(), 70));
      double width = 36 + Lettering.width(label);
      if (x > MARGIN && x + width > Drawing.WIDTH) {
        x = MARGIN;
        top += Drawing.LINE;
      }
      double y = top + Drawing.LINE / 2;
      if (figure.kind() != Figure.Kind.POINTS) {
        drawing.line(
            Drawing.colour(series),
            1.3,
            figure.kind() == Figure.Kind.ESTIMATES ? List.of() : Drawing.dashes(series),
            x,
            y,
            x + 22,
            y);
      }
      if (figure.kind() != Figure.Kind.CURVES && figure.kind() != Figure.Kind.HISTOGRAM) {
        drawing.mark(series, x + 11, y, 2.8);
      }
      drawing.text(label, x + 26, y, 0);
      x += width;
    }
    top += figure.series().size() > 1 ? Drawing.LINE + 8 : 2;
  }

  private DoubleStream values(Function<Figure.Series, Stream<Double>> of) {
    return figure.series().stream().flatMap(of).mapToDouble(Double::doubleValue);
  }

  private DoubleStream withMarkers(DoubleStream values) {
    return DoubleStream.concat(values, figure.markers().stream().mapToDouble(Double::doubleValue));
  }

  /** A row for each category, with a dot and an interval for each series. */
  private void estimates() {
    List<List<String>> labels =
        figure.x().categories().stream()
            .map(category -> Lettering.wrap(category, LABEL_ROOM))
            .toList();
    left =
        MARGIN
            + 12
            + labels.stream().flatMap(List::stream).mapToDouble(Lettering::width).max().orElse(0);
    int count = figure.series().size();
    double[] heights =
        labels.stream()
            .mapToDouble(
                lines ->
                    Math.max(lines.size() * Drawing.LINE, count * SERIES_STEP)
                        + (labels.size() > 3 ? 6 : 12))
            .toArray();
    bottom = top + DoubleStream.of(heights).sum();
    Scale scale =
        new Scale(
            figure.y(),
            withMarkers(
                values(
                    series ->
                        Stream.of(series.y(), series.low(), series.high()).flatMap(List::stream))),
            figure.markers().isEmpty());
    across(scale, figure.y(), true);
    double start = top;
    for (int row = 0; row < heights.length; start += heights[row++]) {
      double middle = start + heights[row] / 2;
      drawing.lines(
          labels.get(row), left - 10, middle - (labels.get(row).size() - 1) * Drawing.LINE / 2, 1);
      for (int index = 0; index < count; index++) {
        Figure.Series series = figure.series().get(index);
        double y = middle + (index - (count - 1) / 2.0) * SERIES_STEP;
        if (!series.low().isEmpty()
            && Double.isFinite(series.high().get(row) - series.low().get(row))) {
          drawing.line(
              Drawing.colour(index),
              1.3,
              List.of(),
              scale.at(series.low().get(row), left, RIGHT),
              y,
              scale.at(series.high().get(row), left, RIGHT),
              y);
        }
        if (Double.isFinite(series.y().get(row))) {
          drawing.mark(index, scale.at(series.y().get(row), left, RIGHT), y, 2.8);
        }
      }
    }
  }

  /** The horizontal axis, its reference lines, and the foot of the figure. */
  private void across(Scale scale, Figure.Axis axis, boolean grid) {
    double widest =
        scale.ticks.stream().map(Scale::label).mapToDouble(Lettering::width).max().orElseThrow();
    int stride = (int) Math.ceil((widest + 5) * (scale.ticks.size() - 1) / (RIGHT - left));
    int zero = Math.max(0, scale.ticks.indexOf(0.0));
    for (int tick = 0; tick < scale.ticks.size(); tick++) {
      double x = scale.at(scale.ticks.get(tick), left, RIGHT);
      if (grid) {
        drawing.line(Drawing.GRID, 0.5, List.of(), x, top, x, bottom);
      }
      drawing.line(Drawing.INK, 0.7, List.of(), x, bottom, x, bottom + 3);
      if ((tick - zero) % stride == 0) {
        drawing.text(Scale.label(scale.ticks.get(tick)), x, bottom + 11, 0.5);
      }
    }
    drawing.line(Drawing.INK, 0.7, List.of(), left, bottom, RIGHT, bottom);
    figure
        .markers()
        .forEach(
            marker ->
                drawing.line(
                    Drawing.INK,
                    0.8,
                    Drawing.DASHED,
                    scale.at(marker, left, RIGHT),
                    top,
                    scale.at(marker, left, RIGHT),
                    bottom));
    List<String> title = Lettering.wrap(axis.label(), RIGHT - left + 24);
    drawing.lines(title, (left + RIGHT) / 2, bottom + 26, 0.5);
    drawing.height = bottom + 20 + title.size() * Drawing.LINE + MARGIN;
  }

  private void panel() {
    Scale x = new Scale(figure.x(), withMarkers(values(series -> series.x().stream())), false);
    boolean bins = figure.kind() == Figure.Kind.HISTOGRAM;
    // A count of one needs a bar too.
    Scale y =
        new Scale(
            figure.y(),
            DoubleStream.concat(
                values(series -> series.y().stream()),
                bins ? DoubleStream.of(0.5) : DoubleStream.empty()),
            figure.kind() != Figure.Kind.CURVES);
    drawing.text(figure.y().label(), MARGIN, top + Drawing.LINE / 2, 0);
    top += Drawing.LINE + 8;
    left =
        MARGIN
            + 6
            + y.ticks.stream().map(Scale::label).mapToDouble(Lettering::width).max().orElseThrow();
    bottom = top + (figure.kind() == Figure.Kind.POINTS ? 1.4 : 1) * PANEL;
    for (double tick : y.ticks) {
      drawing.line(
          Drawing.GRID,
          0.5,
          List.of(),
          left,
          y.at(tick, bottom, top),
          RIGHT,
          y.at(tick, bottom, top));
      drawing.text(Scale.label(tick), left - 6, y.at(tick, bottom, top), 1);
    }
    if (figure.kind() == Figure.Kind.POINTS) {
      drawing.line(Drawing.INK, 0.8, Drawing.DASHED, left, bottom, RIGHT, top);
    }
    for (int index = 0; index < figure.series().size(); index++) {
      Figure.Series series =
          bins ? outline(figure.series().get(index)) : figure.series().get(index);
      double[] points =
          IntStream.range(0, series.x().size())
              .filter(i -> Double.isFinite(series.x().get(i) + series.y().get(i)))
              .boxed()
              .flatMapToDouble(
                  i ->
                      DoubleStream.of(
                          x.at(series.x().get(i), left, RIGHT),
                          y.at(series.y().get(i), bottom, top)))
              .toArray();
      if (figure.kind() != Figure.Kind.POINTS && points.length > 2) {
        drawing.paths.add(
            new Drawing.Path(
                points,
                Drawing.colour(index),
                bins ? 1 : 1.3,
                Drawing.dashes(index),
                bins && index == 0 ? 0xc9e0ee : Drawing.NONE));
      }
      for (int i = 0; !bins && figure.kind() != Figure.Kind.CURVES && i < points.length; i += 2) {
        drawing.mark(index, points[i], points[i + 1], points.length > 80 ? 1.8 : 2.6);
      }
    }
    across(x, figure.x(), false);
  }

  private static Figure.Series outline(Figure.Series bins) {
    List<Double> heights = new ArrayList<>(List.of(0.0));
    bins.y().forEach(height -> heights.addAll(List.of(height, height)));
    heights.add(0.0);
    return new Figure.Series(
        bins.label(), bins.x().stream().flatMap(edge -> Stream.of(edge, edge)).toList(), heights);
  }
}
