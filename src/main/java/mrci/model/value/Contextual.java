package mrci.model.value;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import org.jspecify.annotations.Nullable;

/**
 * Contextual utility (Wilcox, 2011): each difference over v(the menu's best payoff) - v(its worst).
 * A free λ is in both, so it cannot be profiled out. It is searched, as ln λ, after the other
 * parameters.
 */
public final class Contextual implements Differences {
  private final Differences plain;
  private final int shapes;
  private final @Nullable Range searched;
  private final double[] shape;

  /** For each gap, where its menu's range is among the plain differences. */
  private final int[] ranges;

  private final double[] plainGains;
  private final double[] plainLosses;
  private final double[][] plainSlopes;

  // At the last point.
  private final double[] ratios;
  private final double[] inverseRanges;
  private double lambda;
  private double logLambda = Double.NaN;

  /**
   * Takes the values of any gaps, the number of their parameters, and λ: its range if it is free,
   * else its value.
   */
  public Contextual(
      List<Menu> menus,
      Function<List<Gap>, Differences> values,
      int shapes,
      @Nullable Range searched,
      double lambda) {
    List<Gap> gaps = Gap.of(menus);
    ranges = new int[gaps.size()];
    int first = 0;
    for (Menu menu : menus) {
      Arrays.fill(ranges, first, first + menu.size() - 1, gaps.size());
      first += menu.size() - 1;
      gaps.add(Gap.range(menu));
    }
    this.plain = values.apply(gaps);
    this.shapes = shapes;
    this.searched = searched;
    this.lambda = lambda;
    shape = new double[shapes];
    plainGains = new double[gaps.size()];
    plainLosses = new double[gaps.size()];
    plainSlopes = new double[shapes][gaps.size()];
    ratios = new double[ranges.length];
    inverseRanges = new double[ranges.length];
  }

  /** λ's axis is the last, so neighbouring cells share their other parameters. */
  private int cellsForEachShape = 1;

  @Override
  public void expect(double[][] axes) {
    cellsForEachShape = searched == null ? 1 : axes[shapes].length;
    plain.expect(Arrays.copyOf(axes, shapes));
  }

  @Override
  public void at(double[] point, double[] gains, double[] losses) {
    System.arraycopy(point, 0, shape, 0, shapes);
    plain.at(shape, plainGains, plainLosses);
    divide(point, gains);
  }

  @Override
  public void atCell(int cell, double[] point, double[] gains, double[] losses) {
    System.arraycopy(point, 0, shape, 0, shapes);
    plain.atCell(cell / cellsForEachShape, shape, plainGains, plainLosses);
    divide(point, gains);
  }

  private void divide(double[] point, double[] result) {
    if (searched != null && point[shapes] != logLambda) {
      logLambda = point[shapes];
      lambda = reported(shapes, logLambda);
    }
    for (int gap = 0; gap < ranges.length; gap++) {
      double range = plainGains[ranges[gap]] - lambda * plainLosses[ranges[gap]];
      inverseRanges[gap] = range > 0 ? 1 / range : 0;
      ratios[gap] = (plainGains[gap] - lambda * plainLosses[gap]) * inverseRanges[gap];
      result[gap] = ratios[gap];
    }
  }

  @Override
  public void slopes(double onGains, double onLosses, double[][] slopes) {
    plain.slopes(1, lambda, plainSlopes);
    for (int i = 0; i < shapes; i++) {
      quotientRule(plainSlopes[i], onGains, slopes[i]);
    }
    if (searched != null) {
      quotientRule(plainLosses, -lambda * onGains, slopes[shapes]);
    }
  }

  private void quotientRule(double[] plainSlope, double factor, double[] slope) {
    for (int gap = 0; gap < ranges.length; gap++) {
      slope[gap] =
          factor * (plainSlope[gap] - ratios[gap] * plainSlope[ranges[gap]]) * inverseRanges[gap];
    }
  }

  @Override
  public double reported(int parameter, double value) {
    return searched == null || parameter < shapes
        ? value
        : Math.max(searched.lower(), Math.min(searched.upper(), PortableMath.exp(value)));
  }
}
