package mrci.model.fitting;

import java.util.Arrays;
import java.util.List;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import mrci.model.value.Gap;

/** Each option's utility at some menus, and the logit chances that follow. */
public final class Utilities {
  private final List<Menu> menus;
  private final double[][] values;

  /**
   * Takes a value for each {@link Gap}, the precision that multiplies it, and a term for each of
   * the first positions.
   */
  public Utilities(List<Menu> menus, double[] gaps, double precision, double[] sides) {
    this.menus = menus;
    values = new double[menus.size()][];
    int gap = 0;
    for (int menu = 0; menu < values.length; menu++) {
      double[] options = new double[menus.get(menu).size()];
      for (int option = 0; option < options.length; option++) {
        options[option] =
            (option + 1 < options.length ? precision * gaps[gap++] : 0)
                + (option < sides.length ? sides[option] : 0);
      }
      values[menu] = options;
    }
  }

  public Chances chances() {
    return Chances.of(menus, menu -> chances(values[menu]));
  }

  private static double[] chances(double[] options) {
    if (options.length == 2) {
      double left = Utilities.logistic(options[0] - options[1]);
      return new double[] {left, 1 - left};
    }
    double highest = highest(options);
    double sum = sumOfOdds(options);
    double[] chances = new double[options.length];
    Arrays.setAll(chances, option -> PortableMath.exp(options[option] - highest) / sum);
    return chances;
  }

  /**
   * The negative log-likelihood from its definition, even where a chance is too small for a double.
   */
  double nll(Subject subject) {
    double nll = 0;
    for (int menu = 0; menu < values.length; menu++) {
      double highest = highest(values[menu]);
      double shortfall = 0;
      for (int option = 0; option < values[menu].length; option++) {
        shortfall += (highest - values[menu][option]) * (double) subject.count(menu, option);
      }
      nll += shortfall + (double) subject.trials(menu) * PortableMath.log(sumOfOdds(values[menu]));
    }
    return nll;
  }

  /**
   * If the subject only ever chose a best option, the least by which a worse one fell short;
   * otherwise 0.
   */
  double margin(Subject subject) {
    double margin = Double.POSITIVE_INFINITY;
    for (int menu = 0; menu < values.length; menu++) {
      double highest = highest(values[menu]);
      for (int option = 0; option < values[menu].length; option++) {
        if (values[menu][option] < highest && subject.trials(menu) > 0) {
          if (subject.count(menu, option) > 0) {
            return 0;
          }
          margin = Math.min(margin, highest - values[menu][option]);
        }
      }
    }
    return margin;
  }

  private static double highest(double[] options) {
    double highest = options[0];
    for (double option : options) {
      highest = Math.max(highest, option);
    }
    return highest;
  }

  private static double sumOfOdds(double[] options) {
    double highest = highest(options);
    double sum = 0;
    for (double option : options) {
      sum += PortableMath.exp(option - highest);
    }
    return sum;
  }

  /** The chance that follows from some log-odds. */
  public static double logistic(double utility) {
    return 1 / (1 + PortableMath.exp(-utility));
  }
}
