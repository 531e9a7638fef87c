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
      Score sum = sumAt(subject, chances, menu, true);
      brier += sum.brier;
      logLoss += sum.logLoss;
    }
    return new Score(
        brier / (double) subject.observations(), logLoss / (double) subject.observations());
  }

  /** The sums, and not the means, over the choices at one menu. The log loss is 0 unless wanted. */
  static Score sumAt(Subject subject, Chances chances, int menu, boolean withLogLoss) {
    double brier = 0;
    double logLoss = 0;
    double trials = (double) subject.trials(menu);
    for (int option = 0; option < subject.menus().get(menu).size(); option++) {
      double chance = chances.of(menu, option);
      double chosen = (double) subject.count(menu, option);
      brier += (chosen * (1 - chance) * (1 - chance) + (trials - chosen) * chance * chance) / 2;
      if (withLogLoss && chosen > 0) {
        logLoss -=
            chosen * PortableMath.log(Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance)));
      }
    }
    return new Score(brier, logLoss);
  }
}
