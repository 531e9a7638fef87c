package mrci.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Places the values of an axis between two coordinates, and gives it round ticks. */
final class Scale {
  private static final int TICKS = 5;

  private final boolean logarithmic;
  private final double low;
  private final double high;
  final List<Double> ticks = new ArrayList<>();

  /** The axis holds all the values, so that no mark or interval is cut. */
  Scale(Figure.Axis axis, DoubleStream values, boolean fromZero) {
    logarithmic = axis.logarithmic();
    DoubleSummaryStatistics range =
        values
            .filter(value -> Double.isFinite(value) && (value > 0 || !logarithmic))
            .map(this::position)
            .summaryStatistics();
    if (axis.share() || range.getCount() == 0) {
      range.accept(0);
      range.accept(1);
    } else if (fromZero && !logarithmic) {
      range.accept(0);
    }
    double span =
        Math.max(
            range.getMax() - range.getMin(),
            range.getMax() > range.getMin() ? 0 : Math.max(0.01, Math.abs(range.getMax()) / 2));
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(span / TICKS)));
    double step =
        Math.max(
            axis.whole() || logarithmic ? 1 : 0,
            decade
                * DoubleStream.of(1, 2, 5)
                    .filter(factor -> factor * decade * TICKS >= span * 0.999)
                    .findFirst()
                    .orElse(10));
    long first = (long) Math.floor(range.getMin() / step + 1e-9);
    long last = Math.max(first + 1, (long) Math.ceil(range.getMax() / step - 1e-9));
    // No count is below one, so such an axis starts just under it.
    boolean counts = logarithmic && axis.whole();
    low = counts ? position(0.5) : (double) first * step;
    high = (double) last * step;
    for (long tick = counts ? 0 : first; tick <= last; tick++) {
      ticks.add(logarithmic ? StrictMath.pow(10, (double) tick * step) : (double) tick * step);
    }
  }

  private double position(double value) {
    return logarithmic ? StrictMath.log10(value) : value;
  }

  /** Where a value falls. On a logarithmic axis, 0 falls at the start. */
  double at(double value, double start, double end) {
    return start
        + (end - start) * (logarithmic && value <= 0 ? 0 : (position(value) - low) / (high - low));
  }

  static String label(double tick) {
    BigDecimal rounded = new BigDecimal(tick, new MathContext(6)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    // Seven digits at the end of an axis would run off the figure.
    return (Math.abs(exponent) >= 6
            ? rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
            : rounded.toPlainString())
        .replace('-', '\u2212');
  }
}
