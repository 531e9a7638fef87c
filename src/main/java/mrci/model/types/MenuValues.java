package mrci.model.types;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import mrci.model.value.Distinct;
import mrci.model.value.Prospect;
import mrci.model.value.Weighting;
import org.jspecify.annotations.Nullable;

/**
 * The values of the options of some menus, under one taste after another. Each distinct payoff and
 * chance is transformed once. For one thread.
 */
final class MenuValues {
  private static final double LEAST_DEVIATION = 0.001;

  /** By menu: where its options start. By option: where its outcomes start. */
  final int[] options;

  private final int[] outcomes;

  /** By option, under the last taste. */
  final double[] values;

  // By outcome: its chance, and its places among the distinct payoffs and cumulated chances.
  private final double[] chances;
  private final int[] payoffOf;
  private final int[] atLeast;
  private final int[] above;
  private final int[] atMost;
  private final int[] below;

  private final double[] payoffs;
  private final double[] logSizes;
  private final double[] cumulated;
  private final Weighting.Prelec prelec;
  private final double[] utilities;
  private final double[] weights;

  /** The variance of utility in the lottery that was valued last. */
  private double variance;

  /**
   * The same menus, with payoffs measured from each one's best worst payoff; null if these are
   * those.
   */
  private final @Nullable MenuValues shifted;

  MenuValues(List<Menu> menus) {
    this(menus, null);
  }

  /** With {@code shared}, the payoffs are shifted, and their values are written there. */
  private MenuValues(List<Menu> menus, double @Nullable [] shared) {
    List<Lottery> lotteries = menus.stream().flatMap(menu -> menu.offered().stream()).toList();
    options = new int[menus.size() + 1];
    for (int menu = 0; menu < menus.size(); menu++) {
      options[menu + 1] = options[menu] + menus.get(menu).size();
    }
    values = shared == null ? new double[lotteries.size()] : shared;
    shifted = shared == null ? new MenuValues(menus, values) : null;
    double[] references = new double[values.length];
    for (int menu = 0; shared != null && menu < menus.size(); menu++) {
      Arrays.fill(
          references,
          options[menu],
          options[menu + 1],
          menus.get(menu).offered().stream()
              .mapToDouble(lottery -> lottery.payoff(0))
              .max()
              .orElseThrow());
    }
    outcomes = new int[lotteries.size() + 1];
    chances = new double[lotteries.stream().mapToInt(Lottery::size).sum()];
    payoffOf = new int[chances.length];
    atLeast = new int[chances.length];
    above = new int[chances.length];
    atMost = new int[chances.length];
    below = new int[chances.length];
    Distinct amounts = new Distinct();
    Distinct sums = new Distinct();
    for (int option = 0, at = 0; option < values.length; option++) {
      Prospect lottery = new Prospect(lotteries.get(option));
      for (int k = 0; k < lottery.payoffs.length; k++, at++) {
        double payoff = lottery.payoffs[k] - references[option];
        boolean loss = payoff < 0;
        chances[at] = lottery.chances[k];
        payoffOf[at] = amounts.index(payoff);
        atLeast[at] = sums.index(lottery.atLeast[k]);
        above[at] = sums.index(lottery.atLeast[k + 1]);
        atMost[at] = loss ? sums.index(lottery.below[k + 1]) : atLeast[at];
        below[at] = loss ? sums.index(lottery.below[k]) : above[at];
      }
      outcomes[option + 1] = at;
    }
    payoffs = amounts.values();
    logSizes = DoubleStream.of(payoffs).map(payoff -> PortableMath.log(Math.abs(payoff))).toArray();
    cumulated = sums.values();
    prelec = new Weighting.Prelec(cumulated);
    utilities = new double[payoffs.length];
    weights = new double[cumulated.length];
  }

  void evaluate(Taste taste) {
    if (shifted != null && taste.family() instanceof Taste.RoundBestWorst averse) {
      shifted.evaluate(
          new Taste(
              new Taste.Prelec(true, averse.gamma(), 1),
              taste.power(),
              taste.lossAversion(),
              taste.divisor()));
      return;
    }
    transform(taste);
    for (int menu = 0; menu + 1 < options.length; menu++) {
      evaluate(taste, options[menu], options[menu + 1]);
    }
  }

  private void transform(Taste taste) {
    for (int i = 0; i < payoffs.length; i++) {
      double size =
          taste.power() == 1 ? Math.abs(payoffs[i]) : PortableMath.exp(taste.power() * logSizes[i]);
      utilities[i] = payoffs[i] < 0 ? -taste.lossAversion() * size : size;
    }
    if (taste.family() instanceof Taste.Prelec curve) {
      prelec.weigh(curve.gamma(), curve.delta(), weights);
    } else if (taste.family() instanceof Taste.NeoAdditive line) {
      for (int i = 0; i < weights.length; i++) {
        double chance = cumulated[i];
        weights[i] =
            chance > 0 && chance < 1
                ? line.jumpAtZero() + (1 - line.jumpAtZero() - line.jumpAtOne()) * chance
                : chance;
      }
    } else {
      System.arraycopy(cumulated, 0, weights, 0, weights.length);
    }
  }

  private void evaluate(Taste taste, int first, int end) {
    double[] amounts = taste.divisor() == Taste.Divisor.PAYOFFS ? payoffs : utilities;
    double best = Double.NEGATIVE_INFINITY;
    double worst = Double.POSITIVE_INFINITY;
    double variances = 0;
    for (int option = first; option < end; option++) {
      values[option] = value(taste, outcomes[option], outcomes[option + 1]);
      variances += variance;
      best = Math.max(best, amounts[payoffOf[outcomes[option + 1] - 1]]);
      worst = Math.min(worst, amounts[payoffOf[outcomes[option]]]);
    }
    double scale =
        taste.divisor() == Taste.Divisor.NONE
            ? 1
            : taste.divisor() != Taste.Divisor.DEVIATION
                ? best - worst
                : Math.max(
                    Math.sqrt(2 * variances / (end - first)), LEAST_DEVIATION * (best - worst));
    for (int option = first; option < end; option++) {
      values[option] = scale > 0 ? values[option] / scale : 0;
    }
  }

  private double value(Taste taste, int first, int end) {
    boolean bySign = taste.family() instanceof Taste.Prelec curve && curve.bySign();
    // Moments round the worst outcome keep their digits when all payoffs are large.
    double base = utilities[payoffOf[first]];
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int at = first; at < end; at++) {
      double weight =
          bySign
              ? weights[atMost[at]] - weights[below[at]]
              : weights[atLeast[at]] - weights[above[at]];
      double gain = utilities[payoffOf[at]] - base;
      total += weight;
      sum += weight * gain;
      squares += weight * gain * gain;
    }
    double mean = total * base + sum;
    variance = total > 0 ? Math.max(0, (squares - sum * sum / total) / total) : 0;
    Taste.Family family = taste.family();
    if (family instanceof Taste.Disappointment gul) {
      return disappointed(gul.weight(), mean, first, end);
    }
    if (family instanceof Taste.MeanDeviation risk) {
      return mean - risk.deviations() * Math.sqrt(variance);
    }
    if (end - first == 1) {
      return family instanceof Taste.Certainty sure ? mean + sure.bonus() * Math.abs(mean) : mean;
    }
    return family instanceof Taste.Cara cara
        ? certaintyEquivalent(cara.aversion(), first, end)
        : mean;
  }

  /**
   * Outcomes join the disappointing ones, from the worst up, while they are below the value so far.
   */
  private double disappointed(double weight, double mean, int first, int end) {
    double sum = mean;
    double total = 1;
    for (int at = first; at < end && utilities[payoffOf[at]] * total < sum; at++) {
      sum += (weight - 1) * chances[at] * utilities[payoffOf[at]];
      total += (weight - 1) * chances[at];
    }
    return sum / total;
  }

  private double certaintyEquivalent(double aversion, int first, int end) {
    double base = payoffs[payoffOf[aversion > 0 ? first : end - 1]];
    double sum = 0;
    for (int at = first; at < end; at++) {
      sum += chances[at] * PortableMath.exp(-aversion * (payoffs[payoffOf[at]] - base));
    }
    return base - PortableMath.log(sum) / aversion;
  }
}
