package mrci.model;

import java.util.Arrays;
import mrci.choice.Subject;

/**
 * The logit likelihood of one subject's counts, with the precision profiled out. For one thread.
 */
final class Logit {
  private static final int MAX_STEPS = 500;

  /** Newton's method doubles its digits, so the step after one this small is negligible. */
  private static final double STEP_TOLERANCE = 1e-5;

  /** At this utility gap, a choice is certain to double precision. */
  private static final double CERTAIN = 40;

  private final double[] trials;
  private final double[] lefts;
  private final double[] scaled;
  private final double[] odds;
  private final double chanceNll;
  private double lastPrecision;

  /**
   * The best precision for some value differences.
   *
   * @param separated whether no choice contradicts the differences, so that no finite precision is
   *     best
   * @param objective the negative log-likelihood, plus a slope across the plateau where the
   *     precision is 0
   */
  record Profile(
      double precision, double nll, double objective, boolean separated, boolean converged) {}

  Logit(Subject subject) {
    int menus = subject.menus().size();
    trials = new double[menus];
    lefts = new double[menus];
    scaled = new double[menus];
    odds = new double[menus];
    Arrays.setAll(trials, menu -> (double) subject.trials(menu));
    Arrays.setAll(lefts, menu -> (double) subject.count(menu, 0));
    chanceNll = (double) subject.observations() * Math.log(2);
  }

  static double logistic(double utility) {
    return 1 / (1 + FastExp.exp(-utility));
  }

  /** The negative log-likelihood of coin tosses. */
  double chanceNll() {
    return chanceNll;
  }

  double trials(int menu) {
    return trials[menu];
  }

  double lefts(int menu) {
    return lefts[menu];
  }

  /** The chance of the less likely choice at a menu, as of the last call of {@link #nll}. */
  double lastError(int menu) {
    return odds[menu] / (1 + odds[menu]);
  }

  /** Divides by the largest absolute value, which it returns. */
  static double normalise(double[] values, double[] scaled) {
    double scale = 0;
    for (double value : values) {
      scale = Math.abs(value) > scale ? Math.abs(value) : scale;
    }
    double factor = scale > 0 ? 1 / scale : 0;
    for (int i = 0; i < values.length; i++) {
      scaled[i] = values[i] * factor;
    }
    return scale;
  }

  /** {@code guess} is a precision near the best one, or 0 to start from the last result. */
  Profile profile(double[] differences, double guess) {
    double scale = normalise(differences, scaled);
    double score = 0;
    double information = 0;
    double contradictions = 0;
    for (int menu = 0; menu < scaled.length; menu++) {
      double d = scaled[menu];
      score += d * (lefts[menu] - trials[menu] / 2);
      information += d * d * trials[menu] / 4;
      contradictions += d > 0 ? trials[menu] - lefts[menu] : d < 0 ? lefts[menu] : 0;
    }
    if (score <= 1e-12 * information) {
      return new Profile(
          0,
          chanceNll,
          chanceNll + (information > 0 ? score * score / (2 * information) : 0),
          false,
          true);
    }
    if (contradictions == 0) {
      double precision =
          CERTAIN / Arrays.stream(scaled).map(Math::abs).filter(d -> d > 0).min().orElseThrow();
      double nll = nll(scaled, precision);
      return new Profile(precision / scale, nll, nll, true, true);
    }
    return climb(score / information, guess > 0 ? guess * scale : lastPrecision, scale);
  }

  /**
   * The score is convex and falling, so Newton's method rises to its root from any point below it.
   */
  private Profile climb(double lowerBound, double start, double scale) {
    double precision = Math.max(lowerBound, start);
    boolean converged = false;
    for (int step = 0; step < MAX_STEPS && !converged; step++) {
      double score = 0;
      double information = Double.MIN_NORMAL;
      for (int menu = 0; menu < scaled.length; menu++) {
        double size = Math.abs(scaled[menu]);
        double against = FastExp.exp(-precision * size);
        double error = against / (1 + against);
        score +=
            size
                * (trials[menu] * error
                    - (scaled[menu] > 0 ? trials[menu] - lefts[menu] : lefts[menu]));
        information += size * size * trials[menu] * error * (1 - error);
      }
      double next = Math.max(lowerBound, precision + score / information);
      converged = Math.abs(next - precision) <= STEP_TOLERANCE * precision;
      precision = next;
    }
    lastPrecision = precision;
    double nll = nll(scaled, precision);
    return new Profile(precision / scale, nll, nll, false, converged);
  }

  /**
   * The negative log-likelihood where each menu's utility gap is {@code precision} times its
   * difference.
   */
  double nll(double[] differences, double precision) {
    double nll = 0;
    double product = 1;
    for (int menu = 0; menu < differences.length; menu++) {
      double utility = precision * differences[menu];
      nll += utility > 0 ? utility * (trials[menu] - lefts[menu]) : -utility * lefts[menu];
      odds[menu] = FastExp.exp(-Math.abs(utility));
      product *= 1 + odds[menu];
      // Neighbours with the same number of trials share one logarithm.
      if (menu + 1 == differences.length || trials[menu + 1] != trials[menu] || product > 1e300) {
        nll += trials[menu] * Math.log(product);
        product = 1;
      }
    }
    return nll;
  }
}
