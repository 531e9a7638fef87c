package mrci.model.fitting;

import java.util.Arrays;
import java.util.List;
import mrci.math.PositiveSystem;
import mrci.model.value.Range;

/**
 * A local search within bounds: Fisher scoring with Levenberg-Marquardt damping. A secant term, as
 * in Dennis, Gay and Welsch's NL2SOL, learns the curvature that a model's misfit adds.
 */
public final class Descent {
  private static final int MAX_STEPS = 400;
  private static final int MAX_TRIES = 40;

  /** The inner search is this much tighter than the gain that is expected of a step. */
  private static final double INNER_SHARE = 0.02;

  /** A search may still gain this many times what its next full step promises. */
  private static final double HOPE = 5;

  // A step to within this share of each range, and no better by this much, finds nothing new.
  private static final double SAME_POINT = 0.002;
  private static final double SAME_VALUE = 0.01;

  /** Where a search ended, and whether it met its tolerance. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record End(double[] point, double value, boolean converged) {}

  private final Surface surface;
  private final int size;
  private final double[] lower;
  private final double[] upper;
  private final double[] gradient;
  private final double[][] information;
  private final double[][] secant;
  private final double[][] system;
  private final double[] step;
  private final double[] scratch;
  private final boolean[] pinned;
  private double damping;

  Descent(Surface surface, List<Range> ranges) {
    this.surface = surface;
    size = ranges.size();
    lower = new double[size];
    upper = new double[size];
    for (int i = 0; i < size; i++) {
      lower[i] = ranges.get(i).lower();
      upper[i] = ranges.get(i).upper();
    }
    gradient = new double[size];
    information = new double[size][size];
    secant = new double[size][size];
    system = new double[size][size + 1];
    step = new double[size];
    scratch = new double[size];
    pinned = new boolean[size];
  }

  /**
   * Searches from a start. It gives up on reaching the end of an earlier search, or on settling
   * above {@code bar}.
   *
   * @param reach the longest first step, as a share of each range
   */
  End from(double[] start, double reach, double tolerance, double bar, List<End> earlier) {
    double[] point = start.clone();
    double value = surface.value(point, Math.max(tolerance, 1e-4));
    surface.derivatives(gradient, information);
    forget();
    double radius = reach;
    int smallSteps = 0;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double length = propose(point, radius);
      double expected = expectedGain();
      if (!(expected > tolerance) && (damping == 0 || !(expected > tolerance * INNER_SHARE))) {
        return new End(point, value, true);
      }
      if (damping == 0
          && ((steps > 0 && value - HOPE * expected > bar + 1)
              || leadsTo(earlier, point, value, expected))) {
        return new End(point, value, false);
      }
      double[] next = new double[size];
      for (int i = 0; i < size; i++) {
        next[i] = Math.max(lower[i], Math.min(upper[i], point[i] + step[i]));
      }
      double reached = surface.value(next, Math.min(1e-2, INNER_SHARE * expected));
      if (!(reached < value)) {
        radius = length / 4;
        forget();
        continue;
      }
      double gain = value - reached;
      radius =
          gain > expected / 2
              ? Math.max(radius, 2 * length)
              : gain < expected / 5 ? length / 2 : radius;
      smallSteps = gain < tolerance ? smallSteps + 1 : 0;
      point = next;
      value = reached;
      if (smallSteps == 3 || value < tolerance) {
        return new End(point, value, true);
      }
      learn();
    }
    return new End(point, value, false);
  }

  private boolean leadsTo(List<End> earlier, double[] point, double value, double expected) {
    for (End end : earlier) {
      boolean near =
          end.converged() && value >= end.value() && value - expected > end.value() - SAME_VALUE;
      for (int i = 0; near && i < size; i++) {
        near = Math.abs(point[i] + step[i] - end.point()[i]) < SAME_POINT * (upper[i] - lower[i]);
      }
      if (near) {
        return true;
      }
    }
    return false;
  }

  private void forget() {
    for (double[] row : secant) {
      Arrays.fill(row, 0);
    }
  }

  /** Makes the curvature along the last step agree with the change in the gradient. */
  private void learn() {
    double[] miss = scratch;
    System.arraycopy(gradient, 0, miss, 0, size);
    surface.derivatives(gradient, information);
    double along = 0;
    double missNorm = 0;
    double stepNorm = 0;
    for (int i = 0; i < size; i++) {
      miss[i] = gradient[i] - miss[i];
      for (int j = 0; j < size; j++) {
        miss[i] -= (information[i][j] + secant[i][j]) * step[j];
      }
      along += miss[i] * step[i];
      missNorm += miss[i] * miss[i];
      stepNorm += step[i] * step[i];
    }
    if (along * along > 1e-4 * missNorm * stepNorm) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          secant[i][j] += miss[i] * miss[j] / along;
        }
      }
    }
  }

  private double expectedGain() {
    double gain = 0;
    for (int i = 0; i < size; i++) {
      gain -= gradient[i] * step[i];
      for (int j = 0; j < size; j++) {
        gain -= (information[i][j] + secant[i][j]) * step[i] * step[j] / 2;
      }
    }
    return gain;
  }

  /** Finds the least damped step within the radius, and returns its length. */
  private double propose(double[] point, double radius) {
    double steepest = 0;
    for (int i = 0; i < size; i++) {
      boolean blocked = gradient[i] > 0 ? point[i] <= lower[i] : point[i] >= upper[i];
      steepest = Math.max(steepest, blocked ? 0 : Math.abs(gradient[i]) * (upper[i] - lower[i]));
    }
    damping = 0;
    for (int tries = 0; steepest > 0 && tries < MAX_TRIES; tries++) {
      if (solveWithinBounds(point)) {
        double length = 0;
        for (int i = 0; i < size; i++) {
          length = Math.max(length, Math.abs(step[i]) / (upper[i] - lower[i]));
        }
        if (length <= radius && expectedGain() > 0) {
          return length;
        }
      }
      damping = damping == 0 ? 0x1p-16 * steepest / radius : 4 * damping;
    }
    Arrays.fill(step, 0);
    return 0;
  }

  /** A parameter that would cross a bound stops there, and the others adjust to that. */
  private boolean solveWithinBounds(double[] point) {
    for (int i = 0; i < size; i++) {
      step[i] = 0;
      pinned[i] = gradient[i] > 0 ? point[i] <= lower[i] : point[i] >= upper[i];
    }
    while (solve()) {
      int first = -1;
      double soonest = 1;
      for (int i = 0; i < size; i++) {
        double share = ((step[i] > 0 ? upper[i] : lower[i]) - point[i]) / step[i];
        if (!pinned[i] && step[i] != 0 && share < soonest) {
          first = i;
          soonest = share;
        }
      }
      if (first < 0) {
        return true;
      }
      pinned[first] = true;
      step[first] *= soonest * (1 + 1e-12);
    }
    return false;
  }

  /** Solves for the parameters that are not pinned, unless the curvature is not positive. */
  private boolean solve() {
    for (int i = 0; i < size; i++) {
      double[] row = system[i];
      row[size] = pinned[i] ? step[i] : -gradient[i];
      for (int j = 0; j < size; j++) {
        double curvature = information[i][j] + secant[i][j];
        row[j] = pinned[i] || pinned[j] ? 0 : curvature;
        row[size] -= !pinned[i] && pinned[j] ? curvature * step[j] : 0;
      }
      row[i] += pinned[i] ? 1 : damping / ((upper[i] - lower[i]) * (upper[i] - lower[i]));
    }
    return PositiveSystem.solve(system, step);
  }
}
