package mrci.model.fitting;

import java.util.Arrays;
import mrci.choice.Subject;
import mrci.math.PortableMath;

/** The likelihood of choices among any number of options: McFadden's (1974) conditional logit. */
final class Softmax extends Likelihood {
  private final long[] counts;
  private final int[] starts;
  private final double[] trials;

  /** By option, menu after menu. Menu m's rows start m places before its options. */
  private final double[] chances;

  private final double[][] sideColumns;

  Softmax(Subject subject, int sides, boolean hasPrecision) {
    super(subject, subject.counts().length - subject.menus().size(), sides, hasPrecision);
    counts = subject.counts();
    starts = subject.menuStarts();
    trials = new double[starts.length - 1];
    chances = new double[counts.length];
    sideColumns = new double[sides][first.length];
    for (int menu = 0; menu < trials.length; menu++) {
      trials[menu] = (double) subject.trials(menu);
      int last = starts[menu + 1] - starts[menu] - 1;
      for (int option = 0; sides > 0 && option < last; option++) {
        sideColumns[option][starts[menu] - menu + option] = 1;
        if (last < sides) {
          sideColumns[last][starts[menu] - menu + option] = -1;
        }
      }
    }
  }

  @Override
  double[] sideColumn(int position) {
    return sideColumns[position];
  }

  @Override
  double nll(double[] at) {
    Arrays.fill(gradient, 0);
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
    double nll = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      nll += evaluate(menu, at);
      differentiate(menu);
    }
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j < i; j++) {
        hessian[j][i] = hessian[i][j];
      }
    }
    return nll;
  }

  private double evaluate(int menu, double[] at) {
    int start = starts[menu];
    int end = starts[menu + 1];
    double highest = Double.NEGATIVE_INFINITY;
    for (int cell = start; cell < end; cell++) {
      double side = cell - start + 2 < at.length ? at[cell - start + 2] : 0;
      chances[cell] =
          cell + 1 < end ? side + at[0] * first[cell - menu] + at[1] * second[cell - menu] : side;
      highest = Math.max(highest, chances[cell]);
    }
    double nll = 0;
    double sum = 0;
    for (int cell = start; cell < end; cell++) {
      nll += (double) counts[cell] * (highest - chances[cell]);
      chances[cell] = PortableMath.exp(chances[cell] - highest);
      sum += chances[cell];
    }
    for (int cell = start; cell < end; cell++) {
      chances[cell] /= sum;
    }
    return nll + trials[menu] * PortableMath.log(sum);
  }

  /** Adds a menu's part of the gradient, and of the lower half of the Hessian. */
  private void differentiate(int menu) {
    int start = starts[menu];
    int end = starts[menu + 1];
    double mean1 = mean(menu, first);
    double mean2 = mean(menu, second);
    for (int cell = start; cell < end; cell++) {
      double expected = trials[menu] * chances[cell];
      double residual = expected - (double) counts[cell];
      double d1 = -mean1;
      double d2 = -mean2;
      if (cell + 1 < end) {
        residuals[cell - menu] = residual;
        d1 += first[cell - menu];
        d2 += second[cell - menu];
      }
      gradient[0] += residual * d1;
      gradient[1] += residual * d2;
      hessian[0][0] += expected * d1 * d1;
      hessian[1][0] += expected * d1 * d2;
      hessian[1][1] += expected * d2 * d2;
      int side = cell - start + 2;
      if (side < gradient.length) {
        gradient[side] += residual;
        double[] row = hessian[side];
        row[0] += expected * d1;
        row[1] += expected * d2;
        row[side] += expected;
        for (int other = 2; other <= side; other++) {
          row[other] -= expected * chances[start + other - 2];
        }
      }
    }
  }

  private double mean(int menu, double[] column) {
    double mean = 0;
    for (int cell = starts[menu]; cell + 1 < starts[menu + 1]; cell++) {
      mean += chances[cell] * column[cell - menu];
    }
    return mean;
  }

  @Override
  double weighted(double[] a, double[] b) {
    double sum = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      double meanA = mean(menu, a);
      double meanB = mean(menu, b);
      int last = starts[menu + 1] - 1;
      double covariance = chances[last] * meanA * meanB;
      for (int cell = starts[menu]; cell < last; cell++) {
        covariance += chances[cell] * (a[cell - menu] - meanA) * (b[cell - menu] - meanB);
      }
      sum += trials[menu] * covariance;
    }
    return sum;
  }
}
