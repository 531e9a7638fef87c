package mrci.model.weights;

import java.util.Arrays;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import mrci.math.PositiveSystem;

/**
 * Maximises ln L + a Σ ln w over rule weights that sum to 1, by damped Newton steps on ln w from
 * equal weights. For one thread.
 */
public final class WeightSearch {
  private static final int MAX_STEPS = 300;
  private static final int MAX_TRIES = 30;
  private static final double LEAST_DAMPING = 1e-4;

  /** No weight changes by more than e to this power in one step. */
  private static final double LONGEST_STEP = 3;

  private final Recommendations sums;
  private final int size;

  /**
   * ln L is Σ power · ln(sum): the choices of its options, less the trials at which it is the
   * denominator.
   */
  private final double[] powers;

  private double[] weights;
  private double[] next;
  private final double[] gradient;
  private final double[][] curvature;

  /**
   * The curvature that the denominators alone would give. Damping in its units suits weights of any
   * size.
   */
  private final double[] scale;

  private final double[][] system;
  private final double[] step;
  private final double[] parts;
  private boolean converged;

  public WeightSearch(Recommendations sums, Subject subject) {
    this.sums = sums;
    size = sums.rules;
    powers = new double[sums.members.length];
    for (int menu = 0; menu < sums.sums.length; menu++) {
      int[] own = sums.sums[menu];
      for (int option = 0; option + 1 < own.length; option++) {
        // No weight explains a choice that no rule recommends.
        double count =
            sums.members[own[option]].length == 0 ? 0 : (double) subject.count(menu, option);
        powers[own[option]] += count;
        powers[own[own.length - 1]] -= count;
      }
    }
    weights = new double[size];
    Arrays.fill(weights, 1.0 / size);
    next = new double[size];
    gradient = new double[size];
    curvature = new double[size][size];
    scale = new double[size];
    system = new double[size][size + 1];
    step = new double[size];
    parts = new double[size];
  }

  public double[] weights() {
    return weights.clone();
  }

  public boolean converged() {
    return converged;
  }

  /**
   * Goes on from the present weights, with the pull a, until a full step would gain less than
   * {@code tolerance}.
   */
  public void maximise(double pull, double tolerance) {
    double value = value(weights, pull);
    converged = false;
    for (int steps = 0; steps < MAX_STEPS && !converged; steps++) {
      differentiate(pull);
      double reached = value;
      double damping = 0;
      for (int tries = 0; tries < MAX_TRIES && !(reached > value) && !converged; tries++) {
        if (solve(damping)) {
          double promise = move();
          reached = value(next, pull);
          // In a sum of this size, a smaller gain is lost in rounding.
          converged = promise < Math.max(damping == 0 ? tolerance : 0, 1e-15 * Math.abs(value));
        }
        damping = Math.max(LEAST_DAMPING, 8 * damping);
      }
      if (!(reached > value)) {
        return;
      }
      double[] old = weights;
      weights = next;
      next = old;
      value = reached;
    }
  }

  private double value(double[] at, double pull) {
    double value = 0;
    for (int sum = 0; sum < powers.length; sum++) {
      if (powers[sum] != 0) {
        value += powers[sum] * PortableMath.log(sums.value(sum, at));
      }
    }
    for (double weight : at) {
      value += pull * PortableMath.log(weight);
    }
    return value;
  }

  /** The gradient, and the upper half of the negative Hessian. */
  private void differentiate(double pull) {
    for (int i = 0; i < size; i++) {
      scale[i] = pull * size * weights[i];
      gradient[i] = pull - scale[i];
      for (int j = i; j < size; j++) {
        curvature[i][j] = -scale[i] * weights[j];
      }
      curvature[i][i] += scale[i];
    }
    for (int sum = 0; sum < powers.length; sum++) {
      if (powers[sum] != 0) {
        add(sums.members[sum], sums.shares[sum], powers[sum]);
      }
    }
  }

  private void add(int[] members, double[] shares, double power) {
    double total = 0;
    for (int i = 0; i < members.length; i++) {
      parts[i] = shares[i] * weights[members[i]];
      total += parts[i];
    }
    double inverse = 1 / total;
    for (int i = 0; i < members.length; i++) {
      int rule = members[i];
      double part = power * parts[i] * inverse;
      gradient[rule] += part;
      scale[rule] -= Math.min(0, part);
      double[] row = curvature[rule];
      row[rule] -= part;
      for (int j = i; j < members.length; j++) {
        row[members[j]] += part * inverse * parts[j];
      }
    }
  }

  /** Only ratios of weights matter, so the heaviest stays as it is. */
  private boolean solve(double damping) {
    int heaviest = 0;
    for (int i = 0; i < size; i++) {
      heaviest = weights[i] > weights[heaviest] ? i : heaviest;
    }
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        system[i][j] = i == heaviest || j == heaviest ? 0 : curvature[i][j];
      }
      system[i][i] += i == heaviest ? 1 : damping * scale[i];
      system[i][size] = i == heaviest ? 0 : gradient[i];
    }
    return PositiveSystem.solve(system, step);
  }

  /** Writes the next weights, and returns what the whole step promises. */
  private double move() {
    double longest = LONGEST_STEP;
    double promise = 0;
    for (int i = 0; i < size; i++) {
      longest = Math.max(longest, Math.abs(step[i]));
      promise += gradient[i] * step[i] / 2;
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      next[i] = weights[i] * PortableMath.exp(step[i] * LONGEST_STEP / longest);
      total += next[i];
    }
    for (int i = 0; i < size; i++) {
      next[i] /= total;
    }
    return promise;
  }
}
