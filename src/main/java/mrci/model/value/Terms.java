package mrci.model.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mrci.choice.Lottery;

/**
 * Some differences in value as sums of terms c · v(x) · (w(p) - w(q)), for any value function v and
 * weighting function w. Each distinct x and p is transformed only once.
 */
public final class Terms {
  /** A difference this small beside its terms is rounding error, which a fit would blow up. */
  private static final double NOISE = 1e-13;

  /** Says how a model values one lottery of a menu. */
  public interface Recipe {
    void value(Prospect lottery, List<Prospect> menu, Terms terms);
  }

  private final Distinct magnitudes = new Distinct();
  private final Distinct probabilities = new Distinct();
  private final double[] constants;
  private final double[] constantSizes;

  /** For each difference, where its gain terms end, and then its loss terms. */
  private final int[] ends;

  private double[] coefficients = new double[256];

  /** For each term, its x, p and q among the distinct values. */
  private int[] operands = new int[3 * 256];

  private int size;
  private boolean hasLosses;

  // What the recipe is being asked for.
  private int segment;
  private int sign;

  public Terms(List<Gap> gaps, Recipe recipe) {
    constants = new double[gaps.size()];
    constantSizes = new double[constants.length];
    ends = new int[2 * gaps.size()];
    Map<Lottery, Prospect> known = new HashMap<>();
    Function<Lottery, Prospect> prospect = lottery -> known.computeIfAbsent(lottery, Prospect::new);
    for (Gap gap : gaps) {
      List<Prospect> menu = new ArrayList<>(gap.menu().size());
      gap.menu().forEach(lottery -> menu.add(prospect.apply(lottery)));
      for (int part = 0; part < 2; part++) {
        sign = 1;
        recipe.value(prospect.apply(gap.first()), menu, this);
        sign = -1;
        recipe.value(prospect.apply(gap.second()), menu, this);
        hasLosses |= part == 1 && size > ends[segment - 1];
        ends[segment++] = size;
      }
    }
  }

  public void addMean(Prospect lottery) {
    for (int k = 0; segment % 2 == 0 && k < lottery.payoffs.length; k++) {
      constants[segment / 2] += sign * lottery.payoffs[k] * lottery.chances[k];
      constantSizes[segment / 2] += Math.abs(lottery.payoffs[k] * lottery.chances[k]);
    }
  }

  /** Weights are cumulated from above, over gains and losses alike. */
  public void addRankDependent(Prospect lottery) {
    for (int k = 0; segment % 2 == 0 && k < lottery.payoffs.length; k++) {
      add(
          Math.signum(lottery.payoffs[k]),
          Math.abs(lottery.payoffs[k]),
          lottery.atLeast[k],
          lottery.atLeast[k + 1]);
    }
  }

  /** Gains are weighted from above and losses from below. */
  public void addGainsAndLosses(Prospect lottery, double reference, double weight) {
    double noise = reference == 0 ? 0 : 1e-14 * Math.max(-lottery.worst(), lottery.best());
    for (int k = 0; k < lottery.payoffs.length; k++) {
      double gain = lottery.payoffs[k] - reference;
      if (segment % 2 == 0 && gain > noise) {
        add(weight, gain, lottery.atLeast[k], lottery.atLeast[k + 1]);
      } else if (segment % 2 == 1 && gain < -noise) {
        add(weight, -gain, lottery.below[k + 1], lottery.below[k]);
      }
    }
  }

  private void add(double coefficient, double magnitude, double upper, double lower) {
    if (magnitude == 0) {
      return;
    }
    if (size == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, 2 * size);
      operands = Arrays.copyOf(operands, 6 * size);
    }
    operands[3 * size] = magnitudes.index(magnitude);
    operands[3 * size + 1] = probabilities.index(upper);
    operands[3 * size + 2] = probabilities.index(lower);
    coefficients[size++] = sign * coefficient;
  }

  int size() {
    return size;
  }

  int gaps() {
    return constants.length;
  }

  double[] magnitudes() {
    return magnitudes.values();
  }

  double[] probabilities() {
    return probabilities.values();
  }

  boolean hasLosses() {
    return hasLosses;
  }

  /** Each term's c · v(x), from v at each distinct magnitude. */
  void spreadValues(double[] values, double[] byTerm) {
    for (int term = 0; term < size; term++) {
      byTerm[term] = coefficients[term] * values[operands[3 * term]];
    }
  }

  /** Each term's w(p) - w(q), from w at each distinct probability. */
  void spreadWeights(double[] weights, double[] byTerm) {
    for (int term = 0; term < size; term++) {
      byTerm[term] = weights[operands[3 * term + 1]] - weights[operands[3 * term + 2]];
    }
  }

  /** Each difference, as {@code gains - λ · losses}. */
  void sum(double[] values, double[] weights, double[] gains, double[] losses) {
    int term = 0;
    for (int menu = 0; menu < constants.length; menu++) {
      double gain = constants[menu];
      double loss = 0;
      double scale = constantSizes[menu];
      for (int end = ends[2 * menu]; term < end; term++) {
        double product = values[term] * weights[term];
        gain += product;
        scale += Math.abs(product);
      }
      for (int end = ends[2 * menu + 1]; term < end; term++) {
        double product = values[term] * weights[term];
        loss += product;
        scale += Math.abs(product);
      }
      gains[menu] = Math.abs(gain) > NOISE * scale ? gain : 0;
      losses[menu] = Math.abs(loss) > NOISE * scale ? loss : 0;
    }
  }

  /** The same without the constants, as {@code onGains · gains - onLosses · losses}. */
  void combine(
      double[] values, double[] weights, double onGains, double onLosses, double[] result) {
    int term = 0;
    for (int menu = 0; menu < result.length; menu++) {
      double gain = 0;
      double loss = 0;
      for (int end = ends[2 * menu]; term < end; term++) {
        gain += values[term] * weights[term];
      }
      for (int end = ends[2 * menu + 1]; term < end; term++) {
        loss += values[term] * weights[term];
      }
      result[menu] = onGains * gain - onLosses * loss;
    }
  }
}
