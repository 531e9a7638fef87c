package mrci.model.fitting;

import java.util.Arrays;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.value.Gap;

/**
 * The logit likelihood of one subject's counts. The log-odds of an option against the last are
 * c₁·d₁ + c₂·d₂ for given columns d, with a row for each {@link Gap}, plus any side terms. It is
 * concave in c ≥ 0 and in the side terms, so Newton's method profiles those out. For one thread.
 */
abstract class Likelihood {
  private static final int MAX_STEPS = 200;
  private static final int MAX_HALVINGS = 40;

  final Subject subject;

  /** The columns, which the caller fills. The second stays 0 if there is only one. */
  final double[] first;

  final double[] second;

  /**
   * The coefficients, which start the next search: c₁, c₂, and a term for each position but the
   * last.
   */
  final double[] coefficients;

  // At the last coefficients: the derivatives by each row's log-odds, and by the coefficients.
  final double[] residuals;
  final double[] gradient;
  final double[][] hessian;

  private final NewtonStep newton;
  private final double[] next;
  private final boolean hasPrecision;
  private boolean converged = true;

  // The best that can be done without the columns.
  private double[] plateau;
  private double plateauNll;

  Likelihood(Subject subject, int rows, int sides, boolean hasPrecision) {
    this.subject = subject;
    this.hasPrecision = hasPrecision;
    first = new double[rows];
    second = new double[rows];
    residuals = new double[rows];
    coefficients = new double[2 + sides];
    gradient = new double[coefficients.length];
    hessian = new double[coefficients.length][coefficients.length];
    next = new double[coefficients.length];
    newton = new NewtonStep(hessian, hasPrecision);
    plateau = coefficients.clone();
  }

  /** With a precision, c is free. Without one, the first column is the log-odds themselves. */
  static Likelihood of(Subject subject, boolean side, boolean hasPrecision) {
    int widest = 2;
    for (Menu menu : subject.menus()) {
      widest = Math.max(widest, menu.size());
    }
    int sides = side ? widest - 1 : 0;
    Likelihood likelihood =
        widest == 2
            ? new Logit(subject, sides, hasPrecision)
            : new Softmax(subject, sides, hasPrecision);
    likelihood.findPlateau();
    return likelihood;
  }

  private void findPlateau() {
    plateauNll = Double.POSITIVE_INFINITY;
    plateauNll = descend(nll(coefficients), 1e-12);
    plateau = coefficients.clone();
    coefficients[0] = hasPrecision ? 0 : 1;
  }

  /** The negative log-likelihood, to 1e-9 for each choice. Its derivatives are kept. */
  abstract double nll(double[] at);

  /**
   * The product of two changes in the log-odds under the Fisher information, at the last
   * coefficients.
   */
  abstract double weighted(double[] a, double[] b);

  /** What the term of one position adds to each row's log-odds. */
  abstract double[] sideColumn(int position);

  final boolean converged() {
    return converged;
  }

  final double plateauNll() {
    return hasPrecision ? plateauNll : Double.POSITIVE_INFINITY;
  }

  /** Whether the columns add nothing to a coin, or to the side terms. */
  final boolean isFlat() {
    return coefficients[0] == 0 && coefficients[1] == 0;
  }

  /**
   * The least negative log-likelihood, by Newton steps until the next would gain less than {@code
   * tolerance}. Where the columns add nothing, a slope is added that leads a search off that
   * plateau.
   */
  final double profile(double tolerance) {
    double nll = nll(coefficients);
    if (hasPrecision && !(nll <= plateauNll) && !isFlat()) {
      System.arraycopy(plateau, 0, coefficients, 0, plateau.length);
      nll = nll(coefficients);
    }
    nll = descend(nll, tolerance);
    return isFlat() ? plateauNll + newton.plateauSlope() : nll;
  }

  private double descend(double start, double tolerance) {
    double nll = start;
    double[] step = newton.step;
    converged = true;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double gain = newton.find(coefficients, gradient);
      if (!(gain > tolerance)) {
        move(step, 1, coefficients);
        return nll - gain;
      }
      double share = 1;
      double reached = nll(move(step, share, next));
      for (int halvings = 0; !(reached < nll); halvings++) {
        if (halvings == MAX_HALVINGS) {
          return nll;
        }
        share /= 2;
        reached = nll(move(step, share, next));
      }
      move(step, share, coefficients);
      nll = reached;
    }
    converged = false;
    return nll;
  }

  private double[] move(double[] step, double share, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = coefficients[i] + share * step[i];
    }
    return result;
  }

  /**
   * The weights on the two columns by which a change in them moves the result of {@link #profile}.
   */
  final double[] leverage() {
    return isFlat() ? newton.plateauCoefficients() : Arrays.copyOf(coefficients, 2);
  }

  /**
   * The gradient and the Fisher information of other parameters, from the slopes of the log-odds.
   * What the coefficients that are profiled out would absorb is first removed from the slopes.
   */
  final void project(
      double[][] slopes,
      boolean firstMoves,
      boolean secondMoves,
      double[] byParameter,
      double[][] information) {
    double[] parts = next;
    for (int i = 0; i < slopes.length; i++) {
      double[] slope = slopes[i];
      parts[0] = firstMoves ? weighted(slope, first) : 0;
      parts[1] = secondMoves ? weighted(slope, second) : 0;
      for (int j = 2; j < parts.length; j++) {
        parts[j] = weighted(slope, sideColumn(j - 2));
      }
      newton.absorb(parts, firstMoves, secondMoves);
      for (int j = 0; j < parts.length; j++) {
        if (parts[j] != 0) {
          subtract(slope, parts[j], j == 0 ? first : j == 1 ? second : sideColumn(j - 2));
        }
      }
      byParameter[i] = dot(slope, residuals);
      for (int j = 0; j <= i; j++) {
        information[i][j] = weighted(slope, slopes[j]);
        information[j][i] = information[i][j];
      }
    }
  }

  private static void subtract(double[] values, double factor, double[] column) {
    for (int row = 0; row < values.length; row++) {
      values[row] -= factor * column[row];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int row = 0; row < a.length; row++) {
      sum += a[row] * b[row];
    }
    return sum;
  }
}
