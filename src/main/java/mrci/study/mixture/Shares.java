package mrci.study.mixture;

import mrci.math.PortableMath;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The shares of three kinds of subject that make some choices likeliest. The log-likelihood is
 * concave, so each search is for the root of a slope.
 */
public final class Shares {
  /** The profile log-likelihood may fall by this much inside a 95% interval. */
  private static final double DROP = 1.92;

  private static final double EDGE = 1e-9;
  private static final double ACCURACY = 1e-7;

  // Each subject's likelihood under each kind, over the largest of the three.
  private final double[] rules;
  private final double[] utility;
  private final double[] position;

  /** Takes each subject's log-likelihoods. */
  public Shares(double[] rules, double[] utility, double[] position) {
    this.rules = new double[rules.length];
    this.utility = new double[rules.length];
    this.position = new double[rules.length];
    for (int i = 0; i < rules.length; i++) {
      double largest = Math.max(rules[i], Math.max(utility[i], position[i]));
      this.rules[i] = PortableMath.exp(rules[i] - largest);
      this.utility[i] = PortableMath.exp(utility[i] - largest);
      this.position[i] = PortableMath.exp(position[i] - largest);
    }
  }

  /** Where a falling function crosses 0, between two points; or the one that it does not pass. */
  private static double root(UnivariateFunction falling, double from, double to) {
    double start = Math.max(from, EDGE);
    double end = Math.min(to, 1 - EDGE);
    if (start >= end || falling.value(start) <= 0) {
      return from;
    }
    return falling.value(end) >= 0 ? to : new BrentSolver(ACCURACY).solve(500, falling, start, end);
  }

  private double likelihood(int subject, double x, double y) {
    return x * rules[subject]
        + (1 - x) * (y * position[subject] + (1 - y) * utility[subject])
        + Double.MIN_NORMAL;
  }

  /** At a share x of rules, the best share of position among the other subjects. */
  public double positionAmongOthers(double x) {
    return root(y -> slope(x, y, false), 0, 1);
  }

  private double slope(double x, double y, boolean ofRules) {
    double slope = 0;
    for (int i = 0; i < rules.length; i++) {
      slope +=
          (ofRules ? rules[i] - y * position[i] - (1 - y) * utility[i] : position[i] - utility[i])
              / likelihood(i, x, y);
    }
    return slope;
  }

  /** The best share of rules. */
  public double rules() {
    return root(x -> slope(x, positionAmongOthers(x), true), 0, 1);
  }

  private double profile(double x) {
    double y = positionAmongOthers(x);
    double sum = 0;
    for (int i = 0; i < rules.length; i++) {
      sum += PortableMath.log(likelihood(i, x, y));
    }
    return sum;
  }

  /**
   * The lowest share of rules, or with a sign of 1 the highest, whose profile log-likelihood is
   * within 1.92 of that at the best share.
   */
  public double end(double best, int sign) {
    double bar = profile(best) - DROP;
    return sign < 0 ? root(x -> bar - profile(x), 0, best) : root(x -> profile(x) - bar, best, 1);
  }

  /** The chance that a subject is one of those whom the rules describe. */
  public double membership(int subject, double x, double y) {
    return x * rules[subject] / likelihood(subject, x, y);
  }
}
