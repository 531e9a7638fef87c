package mrci.study.prediction;

import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.math.PortableMath;

/**
 * How well some chances predict a subject's choices. Both are means over the choices, and lower is
 * better.
 *
 * @param brier half the sum of squared errors over the options (Brier, 1950); for two, (choice -
 *     chance)²
 * @param logLoss minus the log of the chosen option's chance, which is kept from 0.01 to 0.99
 */
public record Score(double brier, double logLoss) {
  private static final double LEAST_CHANCE = 0.01;

  /** Scores chances against the choices. */
  public static Score of(Subject subject, Chances chances) {
    double brier = 0;
    double logLoss = 0;
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      brier += brierAt(subject, chances, menu);
      logLoss += logLossAt(subject, chances, menu);
    }
    return new Score(
        brier / (double) subject.observations(), logLoss / (double) subject.observations());
  }

  /** The sum, and not the mean, over the choices at one menu. */
  static double brierAt(Subject subject, Chances chances, int menu) {
    double sum = 0;
    double trials = (double) subject.trials(menu);
    for (int option = 0, size = subject.menus().get(menu).size(); option < size; option++) {
      double chance = chances.of(menu, option);
      double chosen = (double) subject.count(menu, option);
      sum += (chosen * (1 - chance) * (1 - chance) + (trials - chosen) * chance * chance) / 2;
    }
    return sum;
  }

  /** The same for the log loss. */
  static double logLossAt(Subject subject, Chances chances, int menu) {
    double sum = 0;
    for (int option = 0, size = subject.menus().get(menu).size(); option < size; option++) {
      double chosen = (double) subject.count(menu, option);
      if (chosen > 0) {
        double chance = chances.of(menu, option);
        sum -=
            chosen * PortableMath.log(Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance)));
      }
    }
    return sum;
  }
}
