package mrci.model;

import java.util.List;

/**
 * Profiles out the loss aversion λ. The utility gap ξ·gains - ξλ·losses is linear in (ξ, ξλ), so
 * the likelihood is concave in that pair and Newton's method finds its peak. For one thread.
 */
final class LossAversion {
  static final double MIN = Math.exp(-12);
  static final double MAX = Math.exp(12);

  private static final Candidate LOWEST = new Candidate(MIN, 0);
  private static final Candidate HIGHEST = new Candidate(MAX, 0);
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 30;
  private static final double TOLERANCE = 1e-6;

  private final Logit logit;
  private final double[] gains;
  private final double[] losses;
  private final double[] utilities;

  // The coefficients of the scaled gains and losses, kept as the start of the next search.
  private double onGains;
  private double onLosses;

  LossAversion(Logit logit, int menus) {
    this.logit = logit;
    this.gains = new double[menus];
    this.losses = new double[menus];
    this.utilities = new double[menus];
  }

  /** A value of λ, and a guess at its best precision or else 0. */
  record Candidate(double lambda, double precision) {}

  /** Values of λ among which the best one lies. */
  List<Candidate> candidates(double[] rawGains, double[] rawLosses) {
    double gainScale = Logit.normalise(rawGains, gains);
    double lossScale = Logit.normalise(rawLosses, losses);
    boolean converged = maximise();
    double precision = onGains / gainScale;
    double lambda = onLosses / lossScale / precision;
    if (!(precision > 0 && lambda > MIN && lambda < MAX)) {
      // The best point of a cone lies on an edge that the free peak has crossed.
      return !converged
          ? List.of(LOWEST, HIGHEST)
          : precision > 0
              ? List.of(lambda <= MIN ? LOWEST : HIGHEST)
              : onLosses > 0 ? List.of(HIGHEST) : List.of(LOWEST, HIGHEST);
    }
    Candidate inside = new Candidate(lambda, precision);
    return converged ? List.of(inside) : List.of(inside, LOWEST, HIGHEST);
  }

  private boolean maximise() {
    double nll = nll(onGains, onLosses);
    if (!(nll < logit.chanceNll())) {
      onGains = 0;
      onLosses = 0;
      nll = nll(0, 0);
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      double gainScore = 0;
      double lossScore = 0;
      double gainInformation = 0;
      double lossInformation = 0;
      double crossInformation = 0;
      for (int menu = 0; menu < gains.length; menu++) {
        double error = logit.lastError(menu);
        double left = 0.5 + Math.copySign(0.5 - error, utilities[menu]);
        double residual = logit.lefts(menu) - logit.trials(menu) * left;
        double variance = logit.trials(menu) * error * (1 - error);
        gainScore += gains[menu] * residual;
        lossScore -= losses[menu] * residual;
        gainInformation += gains[menu] * gains[menu] * variance;
        lossInformation += losses[menu] * losses[menu] * variance;
        crossInformation -= gains[menu] * losses[menu] * variance;
      }
      double determinant = gainInformation * lossInformation - crossInformation * crossInformation;
      if (!(determinant > 1e-14 * gainInformation * lossInformation)) {
        return false;
      }
      double gainStep = (lossInformation * gainScore - crossInformation * lossScore) / determinant;
      double lossStep = (gainInformation * lossScore - crossInformation * gainScore) / determinant;
      if (gainStep * gainScore + lossStep * lossScore < TOLERANCE) {
        return true;
      }
      double next = descend(gainStep, lossStep, nll);
      if (!(next < nll)) {
        return false;
      }
      nll = next;
    }
    return false;
  }

  /** Takes the step, halved until it improves on {@code nll}, and returns the new value. */
  private double descend(double gainStep, double lossStep, double nll) {
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double gain = onGains + Math.scalb(gainStep, -halvings);
      double loss = onLosses + Math.scalb(lossStep, -halvings);
      double next = nll(gain, loss);
      if (next < nll) {
        onGains = gain;
        onLosses = loss;
        return next;
      }
    }
    return nll;
  }

  private double nll(double gain, double loss) {
    for (int menu = 0; menu < gains.length; menu++) {
      utilities[menu] = gain * gains[menu] - loss * losses[menu];
    }
    return logit.nll(utilities, 1);
  }
}
