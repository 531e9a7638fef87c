package mrci.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;

/**
 * The left-minus-right values of a subject's menus, as a function of the power α and the Prelec
 * parameter γ. Every model is a sum of terms c · x^α · (w(p) - w(q)), and each distinct x and p is
 * transformed once for an evaluation. For one thread.
 */
final class Valuation {
  /** A difference this small beside its terms is rounding error, which a fit would blow up. */
  private static final double NOISE = 1e-13;

  /** Says how a model values one lottery of a menu. */
  interface Recipe {
    void value(LotteryPair menu, Lottery lottery, Side side);
  }

  private record Term(double coefficient, int magnitude, int upper, int lower, boolean loss) {}

  private final Map<Double, Integer> magnitudes = new LinkedHashMap<>();
  private final Map<Double, Integer> probabilities = new LinkedHashMap<>();
  private final List<Term> collected = new ArrayList<>();
  private final double[] constants;
  private final double[] constantSizes;
  private final int[] ends;
  private final Term[] terms;
  private final double[] logMagnitudes;
  private final double[] logLogProbabilities;
  private final double[] powers;
  private final double[] weights;
  private double lastAlpha = Double.NaN;
  private double lastGamma = Double.NaN;

  private Valuation(List<LotteryPair> menus, Recipe recipe) {
    constants = new double[menus.size()];
    constantSizes = new double[menus.size()];
    ends = new int[menus.size()];
    for (int index = 0; index < menus.size(); index++) {
      LotteryPair menu = menus.get(index);
      recipe.value(menu, menu.left(), new Side(index, menu.left(), 1));
      recipe.value(menu, menu.right(), new Side(index, menu.right(), -1));
      ends[index] = collected.size();
    }
    terms = collected.toArray(Term[]::new);
    logMagnitudes = magnitudes.keySet().stream().mapToDouble(Math::log).toArray();
    logLogProbabilities =
        probabilities.keySet().stream().mapToDouble(p -> Math.log(-Math.log(p))).toArray();
    powers = new double[logMagnitudes.length];
    weights = new double[logLogProbabilities.length];
  }

  static Valuation of(List<LotteryPair> menus, Recipe recipe) {
    return new Valuation(menus, recipe);
  }

  static Valuation expectedValue(List<LotteryPair> menus) {
    return of(menus, (menu, lottery, side) -> side.addMean());
  }

  /** Weights are cumulated from above, over gains and losses alike. */
  static Valuation rankDependent(List<LotteryPair> menus) {
    return of(menus, (menu, lottery, side) -> side.addRankDependent());
  }

  boolean hasLosses() {
    return Arrays.stream(terms).anyMatch(Term::loss);
  }

  /** The difference in value of each menu is {@code gains - λ · losses}. */
  void evaluate(double alpha, double gamma, double[] gains, double[] losses) {
    if (alpha != lastAlpha) {
      for (int i = 0; i < powers.length; i++) {
        powers[i] = FastExp.exp(alpha * logMagnitudes[i]);
      }
    }
    if (gamma != lastGamma) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = FastExp.exp(-FastExp.exp(gamma * logLogProbabilities[i]));
      }
    }
    lastAlpha = alpha;
    lastGamma = gamma;
    int next = 0;
    for (int menu = 0; menu < ends.length; menu++) {
      double gain = constants[menu];
      double loss = 0;
      double size = constantSizes[menu];
      for (; next < ends[menu]; next++) {
        Term term = terms[next];
        double value =
            term.coefficient()
                * powers[term.magnitude()]
                * (weights[term.upper()] - weights[term.lower()]);
        size += Math.abs(value);
        if (term.loss()) {
          loss += value;
        } else {
          gain += value;
        }
      }
      gains[menu] = Math.abs(gain) > NOISE * size ? gain : 0;
      losses[menu] = Math.abs(loss) > NOISE * size ? loss : 0;
    }
  }

  /** One lottery of one menu, to which a recipe adds terms. */
  final class Side {
    private final int menu;
    private final int sign;
    private final double[] payoffs;
    private final double[] chances;

    /** Entry k is the chance of outcome k or a better one; of an outcome worse than k. */
    private final double[] atLeast;

    private final double[] below;

    private Side(int menu, Lottery lottery, int sign) {
      int size = lottery.outcomes().size();
      this.menu = menu;
      this.sign = sign;
      payoffs = new double[size];
      chances = new double[size];
      Arrays.setAll(payoffs, k -> lottery.outcomes().get(k).payoff().doubleValue());
      Arrays.setAll(chances, k -> lottery.outcomes().get(k).probability().doubleValue());
      atLeast = new double[size + 1];
      below = new double[size + 1];
      for (int k = 1; k < size; k++) {
        below[k] = Math.min(1, below[k - 1] + chances[k - 1]);
        atLeast[size - k] = Math.min(1, atLeast[size - k + 1] + chances[size - k]);
      }
      // Exactly 1, because Prelec weights are infinitely steep there.
      atLeast[0] = 1;
      below[size] = 1;
    }

    void addMean() {
      for (int k = 0; k < payoffs.length; k++) {
        constants[menu] += sign * payoffs[k] * chances[k];
        constantSizes[menu] += Math.abs(payoffs[k] * chances[k]);
      }
    }

    void addRankDependent() {
      for (int k = 0; k < payoffs.length; k++) {
        add(Math.signum(payoffs[k]), Math.abs(payoffs[k]), atLeast[k], atLeast[k + 1], false);
      }
    }

    /** Gains are weighted from above and losses from below. */
    void addGainsAndLosses(double reference, double weight) {
      for (int k = 0; k < payoffs.length; k++) {
        boolean loss = payoffs[k] < reference;
        add(
            weight,
            Math.abs(payoffs[k] - reference),
            loss ? below[k + 1] : atLeast[k],
            loss ? below[k] : atLeast[k + 1],
            loss);
      }
    }

    private void add(
        double coefficient, double magnitude, double upper, double lower, boolean loss) {
      if (magnitude > 0) {
        collected.add(
            new Term(
                sign * coefficient,
                index(magnitudes, magnitude),
                index(probabilities, upper),
                index(probabilities, lower),
                loss));
      }
    }

    private static int index(Map<Double, Integer> known, double value) {
      return known.computeIfAbsent(value, key -> known.size());
    }
  }
}
