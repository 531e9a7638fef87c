package mrci.model;

import mrci.choice.Subject;
import mrci.math.PortableMath;

/**
 * The logit likelihood of one subject's counts, where the log-odds are c₁·d₁ + c₂·d₂ for given
 * columns d. It is concave in c ≥ 0, so Newton's method profiles those out. For one thread.
 */
final class Logit {
  private static final int MAX_STEPS = 200;
  private static final int MAX_HALVINGS = 40;

  // Searches read ln(1 + e^-z) and its derivatives from a table, which needs no exp, log or
  // division.
  private static final int STEPS_PER_UNIT = 32;
  private static final int LAST_UNIT = 40;
  private static final double[] TABLE = new double[4 * (LAST_UNIT * STEPS_PER_UNIT + 1)];

  /** Adding this rounds to a whole number of steps, which is then in the low bits of the sum. */
  private static final double ROUNDER = 0x1.8p52 / STEPS_PER_UNIT;

  static {
    for (int step = 0; 4 * step < TABLE.length; step++) {
      double odds = StrictMath.exp(-(double) step / STEPS_PER_UNIT);
      double error = odds / (1 + odds);
      TABLE[4 * step] = StrictMath.log1p(odds);
      TABLE[4 * step + 1] = error;
      TABLE[4 * step + 2] = error * (1 - error);
      TABLE[4 * step + 3] = error * (1 - error) * (1 - 2 * error);
    }
  }

  private final double[] trials;
  private final double[] lefts;

  private final double chanceNll;

  /** The columns, which the caller fills. The second stays 0 if there is only one. */
  final double[] first;

  final double[] second;

  // At the last coefficients: the derivatives by each menu's log-odds, and by the coefficients.
  private final double[] residuals;
  private final double[] weights;
  private double g1;
  private double g2;
  private double h11;
  private double h12;
  private double h22;

  // The coefficients, which start the next search, and the next Newton step.
  private double c1;
  private double c2;
  private double step1;
  private double step2;
  private boolean converged = true;

  Logit(Subject subject) {
    int menus = subject.menus().size();
    trials = new double[menus];
    lefts = new double[menus];

    for (int menu = 0; menu < menus; menu++) {
      trials[menu] = (double) subject.trials(menu);
      lefts[menu] = (double) subject.count(menu, 0);
    }
    first = new double[menus];
    second = new double[menus];
    residuals = new double[menus];
    weights = new double[menus];
    chanceNll = (double) subject.observations() * PortableMath.log(2);
  }

  static double logistic(double utility) {
    return 1 / (1 + PortableMath.exp(-utility));
  }

  static double[] chances(double logOdds) {
    double left = logistic(logOdds);
    return new double[] {left, 1 - left};
  }

  double onFirst() {
    return c1;
  }

  double onSecond() {
    return c2;
  }

  boolean converged() {
    return converged;
  }

  double chanceNll() {
    return chanceNll;
  }

  /** Whether the columns do no better than a coin. */
  boolean isFlat() {
    return c1 == 0 && c2 == 0;
  }

  /** Whether any choice goes against the sign of its menu's difference. */
  boolean contradicts(double[] differences) {
    for (int menu = 0; menu < differences.length; menu++) {
      if (differences[menu] > 0
          ? lefts[menu] < trials[menu]
          : differences[menu] < 0 && lefts[menu] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The least negative log-likelihood, by Newton steps until the next would gain less than {@code
   * tolerance}. Where a coin is best, a slope is added that leads a search off that plateau.
   */
  double profile(double tolerance) {
    double nll = nll(c1, c2);
    if (!(nll <= chanceNll) && !isFlat()) {
      c1 = 0;
      c2 = 0;
      nll = nll(0, 0);
    }
    converged = true;
    for (int step = 0; step < MAX_STEPS; step++) {
      double gain = newtonStep();
      if (!(gain > tolerance)) {
        c1 += step1;
        c2 += step2;
        return isFlat()
            ? chanceNll
                + Math.max(0, Math.min(score(g1, h11), h22 > 0 ? score(g2, h22) : Double.MAX_VALUE))
            : nll - gain;
      }
      double next = nll(c1 + step1, c2 + step2);
      for (int halvings = 0; !(next < nll); halvings++) {
        if (halvings == MAX_HALVINGS) {
          return nll;
        }
        step1 /= 2;
        step2 /= 2;
        next = nll(c1 + step1, c2 + step2);
      }
      c1 += step1;
      c2 += step2;
      nll = next;
    }
    converged = false;
    return nll;
  }

  private static double score(double gradient, double information) {
    return information > 0 ? gradient / Math.sqrt(information) : 0;
  }

  /** On the plateau, the coefficients for which {@link #project} gives the slope that was added. */
  double[] plateauCoefficients() {
    return h22 > 0 && score(g2, h22) < score(g1, h11)
        ? new double[] {0, score(1, h22)}
        : new double[] {score(1, h11), 0};
  }

  /** Finds the best step of the quadratic model that keeps c ≥ 0, and returns what it gains. */
  private double newtonStep() {
    double determinant = h11 * h22 - h12 * h12;
    if (determinant > 1e-14 * h11 * h22) {
      step1 = (h12 * g2 - h22 * g1) / determinant;
      step2 = (h12 * g1 - h11 * g2) / determinant;
      if (c1 + step1 >= 0 && c2 + step2 >= 0) {
        return gain(step1, step2);
      }
    }
    double along1 = h11 > 0 ? Math.max(-c1, (h12 * c2 - g1) / h11) : 0;
    double along2 = h22 > 0 ? Math.max(-c2, (h12 * c1 - g2) / h22) : 0;
    boolean onlyFirst = h22 == 0 || gain(along1, -c2) >= gain(-c1, along2);
    step1 = onlyFirst ? along1 : -c1;
    step2 = onlyFirst ? -c2 : along2;
    double gain = gain(step1, step2);
    if (!(gain > 0)) {
      step1 = 0;
      step2 = 0;
      return 0;
    }
    return gain;
  }

  private double gain(double s1, double s2) {
    return -(g1 * s1 + g2 * s2 + (h11 * s1 * s1 + h22 * s2 * s2) / 2 + h12 * s1 * s2);
  }

  /** The negative log-likelihood at a multiple of the first column, from its definition. */
  double plainNll(double precision) {
    double nll = 0;
    for (int menu = 0; menu < first.length; menu++) {
      double utility = precision * first[menu];
      nll +=
          (utility > 0 ? utility * (trials[menu] - lefts[menu]) : -utility * lefts[menu])
              + trials[menu] * PortableMath.log(1 + PortableMath.exp(-Math.abs(utility)));
    }
    return nll;
  }

  /** The same at any coefficients, to 1e-9 for each choice. Its derivatives are kept. */
  double nll(double on1, double on2) {

    double nll = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum11 = 0;
    double sum12 = 0;
    double sum22 = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      double n = trials[menu];
      double d1 = first[menu];
      double d2 = second[menu];
      double utility = on1 * d1 + on2 * d2;
      double size = Math.abs(utility);
      double sign = Math.copySign(1.0, utility);
      double against = n / 2 + sign * (n / 2 - lefts[menu]);
      double tabulated = size < LAST_UNIT ? size : LAST_UNIT;
      int step = step(tabulated);
      double h = tabulated - (tabulated + ROUNDER - ROUNDER);
      double error = TABLE[4 * step + 1];
      double variance = TABLE[4 * step + 2];
      double skew = h * TABLE[4 * step + 3];
      double residual = sign * (against - n * (error - h * (variance - skew / 2)));
      double weight = n * (variance - skew);
      nll +=
          size * against
              + n * (TABLE[4 * step] - h * (error - h * (variance / 2 - skew * (1.0 / 6))));
      residuals[menu] = residual;
      weights[menu] = weight;
      sum1 += residual * d1;
      sum2 += residual * d2;
      sum11 += weight * d1 * d1;
      sum12 += weight * d1 * d2;
      sum22 += weight * d2 * d2;
    }
    g1 = sum1;
    g2 = sum2;
    h11 = sum11;
    h12 = sum12;
    h22 = sum22;
    return nll;
  }

  private static int step(double size) {
    return (int) Double.doubleToRawLongBits(size + ROUNDER);
  }

  /**
   * The gradient and the Fisher information of other parameters, from the slopes of the log-odds.
   * What the coefficients that are profiled out would absorb is first removed from the slopes.
   */
  void project(
      double[][] slopes,
      boolean firstMoves,
      boolean secondMoves,
      double[] gradient,
      double[][] information) {
    double determinant = h11 * h22 - h12 * h12;
    boolean both = firstMoves && secondMoves && determinant > 1e-14 * h11 * h22;
    for (int i = 0; i < slopes.length; i++) {
      double[] slope = slopes[i];
      double with1 = firstMoves && h11 > 0 ? weighted(slope, first) : 0;
      double with2 = secondMoves && h22 > 0 ? weighted(slope, second) : 0;
      double part1 =
          both ? (h22 * with1 - h12 * with2) / determinant : with1 == 0 ? 0 : with1 / h11;
      double part2 =
          both
              ? (h11 * with2 - h12 * with1) / determinant
              : with1 != 0 || with2 == 0 ? 0 : with2 / h22;
      double sum = 0;
      for (int menu = 0; menu < slope.length; menu++) {
        slope[menu] -= part1 * first[menu] + part2 * second[menu];
        sum += slope[menu] * residuals[menu];
      }
      gradient[i] = sum;
      for (int j = 0; j <= i; j++) {
        information[i][j] = weighted(slope, slopes[j]);
        information[j][i] = information[i][j];
      }
    }
  }

  private double weighted(double[] a, double[] b) {
    double sum = 0;
    for (int menu = 0; menu < a.length; menu++) {
      sum += weights[menu] * a[menu] * b[menu];
    }
    return sum;
  }
}
