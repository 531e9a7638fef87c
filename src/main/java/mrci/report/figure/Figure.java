package mrci.report.figure;

import java.util.List;
import java.util.stream.Stream;
import mrci.solver.Status;

/**
 * A chart, as data.
 *
 * @param name a name fit for a file
 * @param title the heading
 * @param caption what a reader needs to know to read it
 * @param kind how the series are drawn
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series the data
 * @param markers the values across the page at which to draw a dashed line
 * @param notice what the picture itself must say, or an empty string
 */
public record Figure(
    String name,
    String title,
    String caption,
    Kind kind,
    Axis x,
    Axis y,
    List<Series> series,
    List<Double> markers,
    String notice) {
  /** A figure without a notice. */
  public Figure(
      String name,
      String title,
      String caption,
      Kind kind,
      Axis x,
      Axis y,
      List<Series> series,
      List<Double> markers) {
    this(name, title, caption, kind, x, y, series, markers, "");
  }

  /** How series are drawn. */
  public enum Kind {
    /** A row for each category of x, with each y across the page as a dot on its interval. */
    ESTIMATES,
    /** Points round a diagonal. */
    POINTS,
    /** Points joined by lines. */
    LINES,
    /** Lines without points. */
    CURVES,
    /** Bins, with one more x than y: their edges. */
    HISTOGRAM
  }

  /**
   * An axis.
   *
   * @param label what it measures
   * @param logarithmic whether its scale is logarithmic
   * @param whole whether only whole numbers are marked on it
   * @param share whether it runs from 0 to 1
   * @param categories the names at its positions, for estimates
   */
  public record Axis(
      String label, boolean logarithmic, boolean whole, boolean share, List<String> categories) {
    /** An axis from 0 to 1. */
    public static Axis share(String label) {
      return new Axis(label, false, false, true, List.of());
    }

    /** A linear axis. */
    public static Axis linear(String label) {
      return new Axis(label, false, false, false, List.of());
    }

    /** A linear axis of counts. */
    public static Axis whole(String label) {
      return new Axis(label, false, true, false, List.of());
    }

    /** A logarithmic axis. */
    public static Axis log(String label) {
      return new Axis(label, true, false, false, List.of());
    }

    /** An axis of categories. */
    public static Axis of(String label, List<String> categories) {
      return new Axis(label, false, false, false, categories);
    }
  }

  /**
   * One series.
   *
   * @param label its name in the legend
   * @param x the positions; none for estimates
   * @param y the values
   * @param low the start of each interval, or none
   * @param high the end of each
   */
  public record Series(
      String label, List<Double> x, List<Double> y, List<Double> low, List<Double> high) {
    /** A series without intervals. */
    public Series(String label, List<Double> x, List<Double> y) {
      this(label, x, y, List.of(), List.of());
    }
  }

  /** Whether it would show nothing but zeros. */
  public boolean isEmpty() {
    return series.stream()
        .flatMap(own -> Stream.concat(own.y().stream(), own.high().stream()))
        .allMatch(value -> value == 0 || value.isNaN());
  }

  /** The texts that may be the user's. */
  List<String> labels() {
    return Stream.of(
            x.categories().stream(), series.stream().map(Series::label), Stream.of(x.label()))
        .flatMap(texts -> texts)
        .toList();
  }

  /** This figure, saying in the picture itself if it rests on values that are not proved. */
  public Figure labelled(Status status) {
    return status == Status.OPTIMAL
        ? this
        : new Figure(
            name,
            title + " (" + status.label() + ", not proved)",
            caption,
            kind,
            x,
            y,
            series,
            markers,
            "Not proved optimal (" + status.label() + ")");
  }
}
