package mrci.model.value;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import mrci.math.PortableMath;

/**
 * {@link Terms} with the power α and a weighting function's γ, and their exact derivatives. The
 * point is (α, γ), and what it lacks is fixed at 1.
 */
public final class Valuation implements Differences {
  /**
   * A grid is kept for the next subject with these menus, up to this many differences; more where
   * there is one reference point and no loss.
   */
  private static final int KEPT_DIFFERENCES = 120_000;

  private final Terms terms;
  private final Map<Integer, double[][]> grids = new HashMap<>();
  private double[][] grid = {};
  private final double[] logMagnitudes;
  private final Weighting weighting;

  // By distinct magnitude or probability.
  private final double[] powers;

  private final double[] weights;
  private final double[] derived;

  // By term.
  private final double[] termValues;
  private final double[] termWeights;
  private final double[] termSlopes;

  private double alpha = Double.NaN;
  private double gamma = Double.NaN;
  private double weighted = Double.NaN;
  private double[] gridGammas = {};
  private double[][] gridWeights = {};

  public Valuation(Terms terms, Function<double[], Weighting> weighting) {
    this.terms = terms;
    this.weighting = weighting.apply(terms.probabilities());
    logMagnitudes = terms.magnitudes();
    Arrays.setAll(logMagnitudes, i -> PortableMath.log(logMagnitudes[i]));
    powers = new double[logMagnitudes.length];
    weights = new double[terms.probabilities().length];
    derived = new double[Math.max(powers.length, weights.length)];
    termValues = new double[terms.size()];
    termWeights = new double[terms.size()];
    termSlopes = new double[terms.size()];
  }

  /**
   * A grid of this size may have been evaluated before. If not, each γ is weighted once, and not
   * once for every α.
   */
  @Override
  public void expect(double[][] axes) {
    int cells = axes[0].length * (axes.length > 1 ? axes[1].length : 1);
    boolean seen = grids.containsKey(cells);
    grid =
        (long) cells * terms.gaps() > (terms.hasLosses() ? KEPT_DIFFERENCES : 8 * KEPT_DIFFERENCES)
            ? new double[0][]
            : grids.computeIfAbsent(cells, size -> new double[size][]);
    gridGammas = axes.length > 1 && !seen ? axes[1] : new double[0];
    gridWeights = new double[gridGammas.length][];
    for (int i = 0; i < gridGammas.length; i++) {
      weigh(gridGammas[i]);
      gridWeights[i] = termWeights.clone();
    }
  }

  @Override
  public void atCell(int cell, double[] point, double[] gains, double[] losses) {
    int menus = gains.length;
    if (grid.length > 0 && grid[cell] != null) {
      System.arraycopy(grid[cell], 0, gains, 0, menus);
      System.arraycopy(grid[cell], menus, losses, 0, grid[cell].length - menus);
      return;
    }
    at(point, gains, losses);
    if (grid.length > 0) {
      grid[cell] = Arrays.copyOf(gains, terms.hasLosses() ? 2 * menus : menus);
      System.arraycopy(losses, 0, grid[cell], menus, grid[cell].length - menus);
    }
  }

  @Override
  public void at(double[] point, double[] gains, double[] losses) {
    double power = point.length > 0 ? point[0] : 1;
    if (power != alpha) {
      alpha = power;
      for (int i = 0; i < powers.length; i++) {
        powers[i] = PortableMath.exp(power * logMagnitudes[i]);
      }
      terms.spreadValues(powers, termValues);
    }
    gamma = point.length > 1 ? point[1] : 1;
    int known = Arrays.binarySearch(gridGammas, gamma);
    if (known < 0) {
      weigh(gamma);
    }
    terms.sum(termValues, known < 0 ? termWeights : gridWeights[known], gains, losses);
  }

  private void weigh(double curvature) {
    if (curvature != weighted) {
      weighted = curvature;
      weighting.weigh(curvature, weights);
      terms.spreadWeights(weights, termWeights);
    }
  }

  @Override
  public void slopes(double onGains, double onLosses, double[][] slopes) {
    weigh(gamma);
    for (int i = 0; i < powers.length; i++) {
      derived[i] = powers[i] * logMagnitudes[i];
    }
    terms.spreadValues(derived, termSlopes);
    terms.combine(termSlopes, termWeights, onGains, onLosses, slopes[0]);
    if (slopes.length > 1) {
      weighting.slopes(gamma, weights, derived);
      terms.spreadWeights(derived, termSlopes);
      terms.combine(termValues, termSlopes, onGains, onLosses, slopes[1]);
    }
  }
}
