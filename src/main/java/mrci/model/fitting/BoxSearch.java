package mrci.model.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mrci.model.value.Range;
import mrci.random.Seeds;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Minimises a function of bounded parameters: a {@link Descent} from each of the best local minima
 * of a grid, or with more than three parameters from the best of some scattered points.
 */
public final class BoxSearch {
  private static final int[] STANDARD_POINTS = {1, 33, 9, 5};
  private static final int SCATTERED_POINTS_EACH = 100;
  private static final int MAX_STARTS = 6;
  private static final double EXTRA_START_REACH = 0.05;

  /** A third axis has at most this many points, so that a fine grid stays affordable. */
  private static final int THIRD_AXIS_POINTS = 5;

  /** The grid only ranks starts, so its inner searches stop at this gain. */
  private static final double GRID_TOLERANCE = 0.3;

  /**
   * Where the last cell was far worse than the best, this share of the gap is added to that gain.
   */
  private static final double SLACK = 0.25;

  /**
   * A cell this far behind on a sketch is e^8 times less likely there, and is not looked at again.
   */
  static final double FAR_BEHIND = 8;

  /**
   * How hard to search.
   *
   * @param gridPoints the grid's points along each parameter
   * @param tolerance the gain at which a local search stops
   * @param extraStarts more points to start from
   */
  public record Effort(int gridPoints, double tolerance, List<double[]> extraStarts) {
    public static final double FINE = 1e-7;

    static Effort standard(List<Range> ranges) {
      return new Effort(
          ranges.size() < STANDARD_POINTS.length ? STANDARD_POINTS[ranges.size()] : 0,
          FINE,
          ranges.size() > 2
              ? List.of(ranges.stream().mapToDouble(Range::typical).toArray())
              : List.of());
    }
  }

  private final Surface surface;
  private final List<Range> ranges;

  BoxSearch(Surface surface, List<Range> ranges) {
    this.surface = surface;
    this.ranges = ranges;
  }

  /** Values above {@code bar} are of no interest, and are not refined. */
  Descent.End minimise(Effort effort, double bar) {
    Descent.End best = new Descent.End(new double[0], Double.POSITIVE_INFINITY, true);
    if (ranges.isEmpty()) {
      return best;
    }
    List<double[]> starts =
        effort.gridPoints() > 0 ? gridStarts(effort.gridPoints(), bar) : scatteredStarts();
    starts.addAll(0, effort.extraStarts());
    List<Descent.End> ends = new ArrayList<>();
    Descent descent = new Descent(surface, ranges);
    for (int i = 0; i < starts.size() && !(best.value() < effort.tolerance()); i++) {
      Descent.End end =
          descent.from(
              starts.get(i),
              i < effort.extraStarts().size()
                  ? EXTRA_START_REACH
                  : 1.0 / Math.max(4, effort.gridPoints() - 1),
              effort.tolerance(),
              Math.min(bar, best.value()),
              ends);
      ends.add(end);
      if (i == 0 || end.value() < best.value()) {
        best = end;
      }
    }
    return best;
  }

  /** The better of a search's end, and a search from a point that may beat it. */
  Descent.End improve(Descent.End end, double[] point, double tolerance) {
    return ranges.isEmpty() || !(surface.value(point, tolerance) < end.value() - tolerance)
        ? end
        : new Descent(surface, ranges)
            .from(point, EXTRA_START_REACH, tolerance, Double.POSITIVE_INFINITY, List.of());
  }

  /** Points are closest together near the bounds, which they include. */
  private static double at(Range range, double share) {
    return Math.min(
        range.upper(),
        range.lower()
            + (range.upper() - range.lower()) * (1 - StrictMath.cos(Math.PI * share)) / 2);
  }

  private List<double[]> gridStarts(int points, double bar) {
    double[][] axes = new double[ranges.size()][];
    int cells = 1;
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = new double[axis < 2 ? points : Math.min(points, THIRD_AXIS_POINTS)];
      for (int i = 0; i < axes[axis].length; i++) {
        axes[axis][i] = at(ranges.get(axis), (double) i / (axes[axis].length - 1));
      }
      cells *= axes[axis].length;
    }
    Surface sketch = surface.sketch();
    double[] values = new double[cells];
    evaluate(sketch, axes, bar, cell -> true, values);
    if (sketch != surface) {
      double[] rough = values.clone();
      double cutOff = StatUtils.min(rough) + FAR_BEHIND;
      Arrays.fill(values, Double.POSITIVE_INFINITY);
      evaluate(surface, axes, bar, cell -> rough[cell] <= cutOff, values);
    }
    List<Integer> minima = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      if ((sketch == surface || values[cell] < Double.POSITIVE_INFINITY)
          && isLocalMinimum(values, cell, axes)) {
        minima.add(cell);
      }
    }
    return best(minima, values, cell -> locate(axes, cell, new double[axes.length]));
  }

  private static void evaluate(
      Surface surface, double[][] axes, double bar, IntPredicate wanted, double[] values) {
    int width = axes[axes.length - 1].length;
    surface.expect(axes);
    double[] point = new double[axes.length];
    double lowest = bar;
    double behind = 0;
    for (int visit = 0; visit < values.length; visit++) {
      // Back and forth, so that each inner search starts from a neighbour's result.
      int row = visit / width;
      int cell = row % 2 == 0 ? visit : (2 * row + 1) * width - 1 - visit;
      if (!wanted.test(cell)) {
        continue;
      }
      values[cell] =
          surface.valueOfCell(cell, locate(axes, cell, point), GRID_TOLERANCE + SLACK * behind);
      lowest = Math.min(lowest, values[cell]);
      behind = values[cell] - lowest;
    }
  }

  private static double[] locate(double[][] axes, int cell, double[] point) {
    int rest = cell;
    for (int axis = axes.length - 1; axis >= 0; axis--) {
      point[axis] = axes[axis][rest % axes[axis].length];
      rest /= axes[axis].length;
    }
    return point;
  }

  /** Diagonal neighbours are not compared, so that a narrow slanting valley gets several starts. */
  private static boolean isLocalMinimum(double[] values, int cell, double[][] axes) {
    int stride = 1;
    for (int axis = axes.length - 1; axis >= 0; axis--) {
      int points = axes[axis].length;
      int place = cell / stride % points;
      if ((place > 0 && values[cell - stride] < values[cell])
          || (place < points - 1 && values[cell + stride] < values[cell])) {
        return false;
      }
      stride *= points;
    }
    return true;
  }

  private List<double[]> scatteredStarts() {
    UniformRandomProvider random = Seeds.stream(Seeds.DEFAULT, "starts");
    double[][] points = new double[SCATTERED_POINTS_EACH * ranges.size()][ranges.size()];
    double[] values = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      Arrays.setAll(points[i], axis -> at(ranges.get(axis), random.nextDouble()));
      values[i] = surface.value(points[i], GRID_TOLERANCE);
    }
    return best(
        new ArrayList<>(IntStream.range(0, points.length).boxed().toList()),
        values,
        i -> points[i]);
  }

  private static List<double[]> best(
      List<Integer> candidates, double[] values, IntFunction<double[]> point) {
    candidates.sort((a, b) -> Double.compare(values[a], values[b]));
    List<double[]> starts = new ArrayList<>();
    for (int candidate : candidates.subList(0, Math.min(MAX_STARTS, candidates.size()))) {
      starts.add(point.apply(candidate));
    }
    return starts;
  }
}
