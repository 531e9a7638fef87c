package mrci.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.math.PortableMath;

/** Tversky and Kahneman's (1992) prospect theory, with one power and one weighting function. */
final class LossAverseProspects implements ChoiceModel {
  private static final String LAMBDA = "lambda";
  private static final int KEPT_WEIGHTS = 8;

  @Override
  public String name() {
    return "tk92";
  }

  @Override
  public String description() {
    return "cumulative prospect theory with loss aversion";
  }

  @Override
  public String source() {
    return "Tversky and Kahneman (1992)";
  }

  @Override
  public List<ChoiceModel.Parameter> parameters() {
    return List.of(
        new ChoiceModel.Parameter("alpha", 0.05, 2, 0.88),
        new ChoiceModel.Parameter("gamma", 0.3, 1.5, 0.65),
        new ChoiceModel.Parameter(LAMBDA, 0.1, 10, 2.25));
  }

  /** Without losses λ does nothing, and without gains it does what the precision does. */
  @Override
  public List<String> unidentified(List<LotteryPair> menus) {
    return any(menus, LossAverseProspects::mayGain) && any(menus, LossAverseProspects::mayLose)
        ? List.of()
        : List.of(LAMBDA);
  }

  @Override
  public Optional<String> caveat(List<LotteryPair> menus) {
    if (isRoutineFor(menus)) {
      return Optional.empty();
    }
    return Optional.of(
        "no lottery mixes gains and losses, so lambda "
            + (unidentified(menus).isEmpty()
                ? "may only say how much less noisy choices are among losses, and is not identified"
                    + " as loss aversion"
                : "is not identified: it is left empty, and is not counted"));
  }

  @Override
  public boolean isRoutineFor(List<LotteryPair> menus) {
    return any(menus, lottery -> mayGain(lottery) && mayLose(lottery));
  }

  private static boolean any(List<LotteryPair> menus, Predicate<Lottery> condition) {
    return menus.stream()
        .anyMatch(menu -> condition.test(menu.left()) || condition.test(menu.right()));
  }

  private static boolean mayGain(Lottery lottery) {
    return lottery.payoff(lottery.size() - 1) > 0;
  }

  private static boolean mayLose(Lottery lottery) {
    return lottery.payoff(0) < 0;
  }

  @Override
  public ChoiceModel.LogOdds logOdds(List<LotteryPair> menus) {
    Terms terms =
        new Terms(
            Prospect.of(menus), (lottery, other, sum) -> sum.addGainsAndLosses(lottery, 0, 1));
    double[] logMagnitudes = Arrays.stream(terms.magnitudes()).map(PortableMath::log).toArray();
    double[] logChances = Arrays.stream(terms.probabilities()).map(PortableMath::log).toArray();
    double[] logOddsAgainst =
        Arrays.stream(terms.probabilities()).map(p -> PortableMath.log((1 - p) / p)).toArray();
    double[] powers = new double[logMagnitudes.length];
    double[] weights = new double[logChances.length];
    double[] termValues = new double[terms.size()];
    // A grid comes back to the same few values of γ.
    Map<Double, double[]> weighted = new HashMap<>();
    double[] gains = new double[menus.size()];
    double[] losses = new double[menus.size()];
    double[] last = {Double.NaN, Double.NaN};
    return (point, logOdds) -> {
      double alpha = point[0];
      double gamma = point[1];
      if (alpha != last[0]) {
        for (int i = 0; i < powers.length; i++) {
          powers[i] = PortableMath.exp(alpha * logMagnitudes[i]);
        }
        terms.spreadValues(powers, termValues);
      }
      if (alpha != last[0] || gamma != last[1]) {
        double[] termWeights = weighted.get(gamma);
        if (termWeights == null) {
          for (int i = 0; i < weights.length; i++) {
            weights[i] = weight(logChances[i], logOddsAgainst[i], gamma);
          }
          termWeights = new double[terms.size()];
          terms.spreadWeights(weights, termWeights);
          if (weighted.size() == KEPT_WEIGHTS) {
            weighted.clear();
          }
          weighted.put(gamma, termWeights);
        }
        terms.sum(termValues, termWeights, gains, losses);
      }
      last[0] = alpha;
      last[1] = gamma;
      for (int menu = 0; menu < logOdds.length; menu++) {
        logOdds[menu] = gains[menu] - point[2] * losses[menu];
      }
    };
  }

  /** p^γ / (p^γ + (1-p)^γ)^(1/γ), which is p^(γ-1) / (1 + ((1-p)/p)^γ)^(1/γ). */
  private static double weight(double logChance, double logOddsAgainst, double gamma) {
    if (Double.isInfinite(logOddsAgainst)) {
      return logOddsAgainst < 0 ? 1 : 0;
    }
    return PortableMath.exp(
        (gamma - 1) * logChance
            - PortableMath.log(1 + PortableMath.exp(gamma * logOddsAgainst)) / gamma);
  }
}
