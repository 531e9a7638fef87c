package mrci.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Minimises a function of up to two bounded parameters: a grid, and then a local search from each
 * of the grid's best local minima.
 *
 * <p>The search runs on u, with x = lower + (upper - lower)·(1 - cos πu)/2. That needs no
 * constraints, reaches the bounds, and makes the grid finest near them.
 */
final class BoxSearch {
  private static final int LINE_POINTS = 33;
  private static final int MAX_STARTS = 6;
  private static final double EXTRA_START_STEP = 0.05;
  private static final int MAX_EVALUATIONS = 1000;

  /** A parameter this near a bound, as a share of its range, is at the bound. */
  private static final double AT_BOUND = 1e-4;

  record Range(String name, double lower, double upper) {
    double at(double u) {
      return lower + (upper - lower) * (1 - Math.cos(Math.PI * u)) / 2;
    }

    double inverse(double x) {
      return StrictMath.acos(Math.max(-1, 1 - 2 * (x - lower) / (upper - lower))) / Math.PI;
    }

    double snap(double x) {
      double margin = AT_BOUND * (upper - lower);
      return x < lower + margin ? lower : x > upper - margin ? upper : x;
    }
  }

  /**
   * How hard to search two parameters.
   *
   * @param gridPoints the grid's points along each
   * @param tolerance the change in value at which a local search stops
   * @param extraStart one more point to start from, or none
   */
  record Effort(int gridPoints, double tolerance, List<Double> extraStart) {
    static final Effort STANDARD = new Effort(9, 1e-7, List.of());
  }

  private final Effort effort;
  private final List<Range> ranges;
  private final ToDoubleFunction<double[]> function;
  private double[] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private boolean converged = true;

  BoxSearch(List<Range> ranges, Effort effort, ToDoubleFunction<double[]> function) {
    this.effort = effort;
    this.ranges = ranges;
    this.function = function;
    this.best = ranges.stream().mapToDouble(Range::lower).toArray();
  }

  /** Whether the local search that found the minimum met its tolerance. */
  boolean converged() {
    return converged;
  }

  double[] minimise() {
    if (ranges.isEmpty()) {
      return best;
    }
    int rows = ranges.size() == 1 ? LINE_POINTS : effort.gridPoints();
    int columns = ranges.size() == 1 ? 1 : rows;
    double spacing = 1.0 / (rows - 1);
    double[] grid = new double[rows * columns];
    Arrays.setAll(grid, cell -> value(point(cell, columns, spacing)));
    IntStream.range(0, grid.length)
        .filter(cell -> isLocalMinimum(grid, cell, columns))
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> grid[cell]))
        .limit(MAX_STARTS)
        .forEachOrdered(cell -> refine(point(cell, columns, spacing), spacing));
    if (!effort.extraStart().isEmpty()) {
      refine(
          IntStream.range(0, ranges.size())
              .mapToDouble(i -> ranges.get(i).inverse(effort.extraStart().get(i)))
              .toArray(),
          EXTRA_START_STEP);
    }
    double[] snapped = best.clone();
    Arrays.setAll(snapped, i -> ranges.get(i).snap(best[i]));
    return function.applyAsDouble(snapped) <= bestValue + 10 * effort.tolerance() ? snapped : best;
  }

  private static double[] point(int cell, int columns, double spacing) {
    int row = cell / columns;
    return new double[] {row * spacing, (cell % columns) * spacing};
  }

  /** Diagonal neighbours are not compared, so that a narrow slanting valley gets several starts. */
  private static boolean isLocalMinimum(double[] grid, int cell, int columns) {
    int column = cell % columns;
    return (cell < columns || grid[cell] <= grid[cell - columns])
        && (cell + columns >= grid.length || grid[cell] <= grid[cell + columns])
        && (column == 0 || grid[cell] <= grid[cell - 1])
        && (column == columns - 1 || grid[cell] <= grid[cell + 1]);
  }

  private void refine(double[] start, double spacing) {
    double before = bestValue;
    boolean finished = true;
    try {
      if (ranges.size() == 1) {
        new BrentOptimizer(1e-7, 1e-7)
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(u -> value(new double[] {u})),
                new SearchInterval(start[0] - spacing, start[0] + spacing, start[0]));
      } else {
        new SimplexOptimizer(1e-14, effort.tolerance())
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                GoalType.MINIMIZE,
                new ObjectiveFunction(this::value),
                new InitialGuess(start),
                new NelderMeadSimplex(new double[] {0.43 * spacing, 0.37 * spacing}));
      }
    } catch (TooManyEvaluationsException e) {
      finished = false;
    }
    if (bestValue < before) {
      converged = finished;
    }
  }

  private double value(double[] u) {
    double[] x = new double[ranges.size()];
    for (int i = 0; i < x.length; i++) {
      x[i] = ranges.get(i).at(u[i]);
    }
    double value = function.applyAsDouble(x);
    if (value < bestValue) {
      bestValue = value;
      best = x;
    }
    return value;
  }
}
