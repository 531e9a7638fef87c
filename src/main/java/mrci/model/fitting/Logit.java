package mrci.model.fitting;

import java.util.Arrays;
import mrci.choice.Subject;

/** The likelihood of choices between two options. */
final class Logit extends Likelihood {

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

  private final double[] weights;
  private final double[] ones;

  Logit(Subject subject, int sides, boolean hasPrecision) {
    super(subject, subject.menus().size(), sides, hasPrecision);
    trials = new double[first.length];
    lefts = new double[first.length];
    for (int menu = 0; menu < first.length; menu++) {
      trials[menu] = (double) subject.trials(menu);
      lefts[menu] = (double) subject.count(menu, 0);
    }
    weights = new double[first.length];
    ones = new double[first.length];
    Arrays.fill(ones, 1);
  }

  @Override
  double nll(double[] at) {
    double on1 = at[0];
    double on2 = at[1];
    double side = at.length > 2 ? at[2] : 0;
    double nll = 0;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum00 = 0;
    double sum01 = 0;
    double sum02 = 0;
    double sum11 = 0;
    double sum12 = 0;
    double sum22 = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      double n = trials[menu];
      double d1 = first[menu];
      double d2 = second[menu];
      double utility = on1 * d1 + on2 * d2 + side;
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
      sum0 += residual;
      sum1 += residual * d1;
      sum2 += residual * d2;
      sum00 += weight;
      sum01 += weight * d1;
      sum02 += weight * d2;
      sum11 += weight * d1 * d1;
      sum12 += weight * d1 * d2;
      sum22 += weight * d2 * d2;
    }
    keep(0, sum1, sum11, sum12, sum01);
    keep(1, sum2, sum12, sum22, sum02);
    if (at.length > 2) {
      keep(2, sum0, sum01, sum02, sum00);
    }
    return nll;
  }

  private void keep(
      int coefficient, double slope, double withFirst, double withSecond, double withSide) {
    gradient[coefficient] = slope;
    double[] row = hessian[coefficient];
    row[0] = withFirst;
    row[1] = withSecond;
    if (row.length > 2) {
      row[2] = withSide;
    }
  }

  private static int step(double size) {
    return (int) Double.doubleToRawLongBits(size + ROUNDER);
  }

  @Override
  double[] sideColumn(int position) {
    return ones;
  }

  @Override
  double weighted(double[] a, double[] b) {
    double sum = 0;
    for (int menu = 0; menu < a.length; menu++) {
      sum += weights[menu] * a[menu] * b[menu];
    }
    return sum;
  }
}
