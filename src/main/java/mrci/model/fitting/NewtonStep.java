package mrci.model.fitting;

import java.util.Arrays;

/**
 * The best step of a quadratic model in two coefficients that stay at or above 0, and side terms
 * that stay within their bounds. The side terms are eliminated first, which leaves a closed form.
 */
final class NewtonStep {
  /** What is left of a curvature below this share is rounding error. */
  private static final double COLLINEAR = 1e-12;

  final double[] step;
  private final double[][] hessian;
  private final boolean hasPrecision;
  private final int size;

  /** The Hessian and a right side, after elimination. */
  private final double[][] reduced;

  /** The side terms whose step is given: to a bound, or none. */
  private final boolean[] held;

  // The reduced gradient and curvature of the two coefficients.
  private double g1;
  private double g2;
  private double h11;
  private double h12;
  private double h22;

  NewtonStep(double[][] hessian, boolean hasPrecision) {
    this.hessian = hessian;
    this.hasPrecision = hasPrecision;
    size = hessian.length;
    step = new double[size];
    reduced = new double[size][size + 1];
    held = new boolean[size];
  }

  /** Finds the step from some coefficients, and returns what it gains. */
  double find(double[] at, double[] gradient) {
    for (int j = 2; j < size; j++) {
      held[j] = false;
      step[j] = 0;
    }
    double gain;
    do {
      gain = eliminate(gradient, true);
      g1 = reduced[0][size];
      g2 = reduced[1][size];
      gain += stepInColumns(at[0], at[1]);
      substitute(step, -1);
    } while (holdFirstAtBound(at));
    if (!(gain > 0)) {
      Arrays.fill(step, 0);
      return 0;
    }
    return gain;
  }

  private boolean holdFirstAtBound(double[] at) {
    int first = -1;
    double soonest = 1;
    for (int j = 2; j < size; j++) {
      if (!held[j] && Math.abs(at[j] + step[j]) > Specification.MAX_SIDE) {
        double share = (Math.copySign(Specification.MAX_SIDE, step[j]) - at[j]) / step[j];
        if (share < soonest) {
          first = j;
          soonest = share;
        }
      }
    }
    if (first >= 0) {
      held[first] = true;
      step[first] *= soonest;
    }
    return first >= 0;
  }

  /**
   * Removes the side terms from the system with a right side, and returns what they gain by
   * themselves.
   */
  private double eliminate(double[] right, boolean heldStepsCount) {
    double gain = 0;
    for (int i = 0; i < size; i++) {
      double[] row = reduced[i];
      row[size] = right[i];
      for (int j = 0; j < size; j++) {
        row[j] = hessian[i][j];
        row[size] += held[j] && heldStepsCount ? hessian[i][j] * step[j] : 0;
      }
      gain -= held[i] ? step[i] * (right[i] + row[size]) / 2 : 0;
    }
    for (int j = size - 1; j >= 2; j--) {
      double[] pivot = reduced[j];
      if (!held[j] && !(pivot[j] > COLLINEAR * hessian[j][j])) {
        held[j] = true;
        step[j] = 0;
      }
      if (!held[j]) {
        double inverse = 1 / pivot[j];
        gain += pivot[size] * pivot[size] * inverse / 2;
        for (int i = 0; i < j; i++) {
          double factor = pivot[i] * inverse;
          for (int k = 0; k < j; k++) {
            reduced[i][k] -= factor * pivot[k];
          }
          reduced[i][size] -= factor * pivot[size];
        }
      }
    }
    h11 = reduced[0][0] > COLLINEAR * hessian[0][0] ? reduced[0][0] : 0;
    h22 = reduced[1][1] > COLLINEAR * hessian[1][1] ? reduced[1][1] : 0;
    h12 = h11 > 0 && h22 > 0 ? reduced[0][1] : 0;
    return gain;
  }

  /** Completes a solution from its two coefficients. The right side counts with a sign. */
  private void substitute(double[] solution, int sign) {
    for (int j = 2; j < size; j++) {
      if (!held[j]) {
        double rest = sign * reduced[j][size];
        for (int i = 0; i < j; i++) {
          rest -= held[i] ? 0 : reduced[j][i] * solution[i];
        }
        solution[j] = rest / reduced[j][j];
      }
    }
  }

  private boolean isRegular() {
    return h11 * h22 - h12 * h12 > 1e-14 * h11 * h22;
  }

  private double stepInColumns(double c1, double c2) {
    if (hasPrecision && isRegular()) {
      double determinant = h11 * h22 - h12 * h12;
      step[0] = (h12 * g2 - h22 * g1) / determinant;
      step[1] = (h12 * g1 - h11 * g2) / determinant;
      if (c1 + step[0] >= 0 && c2 + step[1] >= 0) {
        return gain(step[0], step[1]);
      }
    }
    double along1 = h11 > 0 ? Math.max(-c1, (h12 * c2 - g1) / h11) : 0;
    double along2 = h22 > 0 ? Math.max(-c2, (h12 * c1 - g2) / h22) : 0;
    boolean onlyFirst = h22 == 0 || gain(along1, -c2) >= gain(-c1, along2);
    step[0] = onlyFirst ? along1 : -c1;
    step[1] = onlyFirst ? -c2 : along2;
    if (!hasPrecision || !(gain(step[0], step[1]) > 0)) {
      step[0] = 0;
      step[1] = 0;
    }
    return gain(step[0], step[1]);
  }

  private double gain(double s1, double s2) {
    return -(g1 * s1 + g2 * s2 + (h11 * s1 * s1 + h22 * s2 * s2) / 2 + h12 * s1 * s2);
  }

  /**
   * Turns a change's products with each column into the part of it that each coefficient would
   * absorb.
   */
  void absorb(double[] parts, boolean firstMoves, boolean secondMoves) {
    eliminate(parts, false);
    double with1 = firstMoves && h11 > 0 ? reduced[0][size] : 0;
    double with2 = secondMoves && h22 > 0 ? reduced[1][size] : 0;
    Arrays.fill(parts, 0);
    if (firstMoves && secondMoves && isRegular()) {
      double determinant = h11 * h22 - h12 * h12;
      parts[0] = (h22 * with1 - h12 * with2) / determinant;
      parts[1] = (h11 * with2 - h12 * with1) / determinant;
    } else if (with1 != 0) {
      parts[0] = with1 / h11;
    } else if (with2 != 0) {
      parts[1] = with2 / h22;
    }
    substitute(parts, 1);
  }

  /** How far the better column is from helping, as a score statistic. */
  double plateauSlope() {
    return Math.max(0, Math.min(score(g1, h11), h22 > 0 ? score(g2, h22) : Double.MAX_VALUE));
  }

  /** The weights on the two columns of which that is the slope. */
  double[] plateauCoefficients() {
    return h22 > 0 && score(g2, h22) < score(g1, h11)
        ? new double[] {0, score(1, h22)}
        : new double[] {score(1, h11), 0};
  }

  private static double score(double gradient, double information) {
    return information > 0 ? gradient / Math.sqrt(information) : 0;
  }
}
