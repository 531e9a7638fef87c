package mrci.study.validity;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.ChoiceModel;
import mrci.model.ChoiceModels;
import mrci.model.Models;
import mrci.study.Simulation;
import mrci.study.Study;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Whose chances simulated choices follow, on one real subject's menus. */
public enum Source {
  /** Even chances, whatever the lotteries. */
  COIN,
  /** The subject's CPT fit. */
  CPT,
  /** The Random Rule Model, with new weights for each dataset. */
  RRM,
  /** The subject's fit of CPT with contextual noise. */
  CPT_CONTEXTUAL,
  /** Loss aversion: {@code tk92} at its typical parameters. */
  TK92,
  /** The same with contextual noise. */
  TK92_CONTEXTUAL,
  /** The subject's CPT fit, with a tenth of the choices made at random. */
  LAPSES,
  /** The subject's CPT fit with normal noise, for two options. */
  PROBIT,
  /** Constant absolute risk aversion of 1 over the subject's median range of payoffs. */
  CARA,
  /** The mean less 0.3 standard deviations. */
  MEAN_SD,
  /** {@code tk92} round the best of a menu's worst payoffs, which is itself close to a rule. */
  MAXMIN,
  /** The subject's fit of CPT with contextual noise and an eye for dominance. */
  CPT_DOMINANCE,
  /** Constant absolute risk aversion of 4 over the subject's median range of payoffs. */
  STRONG_CARA;

  /**
   * Where the precision is not the subject's own, the median difference in value gets these
   * log-odds.
   */
  private static final double MEDIAN_LOG_ODDS = 1.5;

  /** The name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether one of the rivals of the {@code utility} test holds. */
  public boolean isAmongRivals() {
    return this == CPT_DOMINANCE || (this != RRM && compareTo(TK92_CONTEXTUAL) <= 0);
  }

  /** The chances for one dataset after another. */
  Function<UniformRandomProvider, Chances> chances(Study study, Subject subject) {
    List<Menu> menus = subject.menus();
    if (this == RRM) {
      Simulation.Behaviour behaviour = Simulation.randomRule(study.indexer().library(), Map.of());
      return random -> {
        Function<Menu, double[]> own = behaviour.chances(random);
        return Chances.of(menus, menu -> own.apply(menus.get(menu)));
      };
    }
    Function<String, Chances> fit = model -> study.fit(subject, Models.named(model)).chances();
    Chances chances =
        switch (this) {
          case COIN, CPT, CPT_CONTEXTUAL -> fit.apply(label());
          case CPT_DOMINANCE -> fit.apply("cpt-contextual-dominance");
          case LAPSES ->
              changed(menus, fit.apply("cpt"), (chance, size) -> 0.9 * chance + 0.1 / size);
          case PROBIT -> changed(menus, fit.apply("cpt"), (chance, size) -> probit(chance));
          default -> logit(menus);
        };
    return random -> chances;
  }

  private static Chances changed(List<Menu> menus, Chances chances, DoubleBinaryOperator change) {
    return Chances.of(
        menus,
        menu ->
            Arrays.stream(chances.at(menu))
                .map(chance -> change.applyAsDouble(chance, menus.get(menu).size()))
                .toArray());
  }

  /** The normal curve that is closest to the logistic one. */
  private static double probit(double chance) {
    return new NormalDistribution(null, 0, 1.702)
        .cumulativeProbability(StrictMath.log(chance) - StrictMath.log1p(-chance));
  }

  private Chances logit(List<Menu> menus) {
    double range =
        Math.max(1e-9, Sample.of(menus, menu -> best(menu) - worst(menu)).percentile(50));
    List<double[]> values =
        menus.stream()
            .map(
                menu ->
                    menu.offered().stream()
                        .mapToDouble(lottery -> value(lottery, menu, range))
                        .toArray())
            .toList();
    double typical =
        Sample.of(
                values,
                own ->
                    StatUtils.max(own) > StatUtils.min(own)
                        ? StatUtils.max(own) - StatUtils.min(own)
                        : Double.NaN)
            .percentile(50);
    double precision = typical > 0 ? MEDIAN_LOG_ODDS / typical : 0;
    return Chances.of(
        menus,
        menu -> {
          double highest = StatUtils.max(values.get(menu));
          return MathArrays.normalizeArray(
              Arrays.stream(values.get(menu))
                  .map(value -> StrictMath.exp(precision * (value - highest)))
                  .toArray(),
              1);
        });
  }

  private double value(Lottery lottery, Menu menu, double range) {
    return switch (this) {
      case CARA -> -mean(lottery, payoff -> StrictMath.exp(Math.min(100, -payoff / range)));
      case STRONG_CARA ->
          lottery.payoff(0)
              - range
                  / 4
                  * StrictMath.log(
                      mean(
                          lottery,
                          payoff -> StrictMath.exp(-4 * (payoff - lottery.payoff(0)) / range)));
      case MEAN_SD -> {
        double mean = mean(lottery, payoff -> payoff);
        yield mean - 0.3 * Math.sqrt(mean(lottery, payoff -> (payoff - mean) * (payoff - mean)));
      }
      case MAXMIN ->
          prospect(lottery, Collections.max(menu.offered().stream().map(Lottery::worst).toList()));
      case TK92_CONTEXTUAL ->
          best(menu) == worst(menu)
              ? 0
              : prospect(lottery, BigFraction.ZERO)
                  / (prospect(sure(new BigFraction(best(menu))), BigFraction.ZERO)
                      - prospect(sure(new BigFraction(worst(menu))), BigFraction.ZERO));
      default -> prospect(lottery, BigFraction.ZERO);
    };
  }

  private static double prospect(Lottery lottery, BigFraction reference) {
    ChoiceModel model = ChoiceModels.named("tk92");
    Lottery shifted =
        new Lottery(
            lottery.outcomes().stream()
                .map(
                    outcome ->
                        new Lottery.Outcome(
                            outcome.payoff().subtract(reference), outcome.probability()))
                .toList());
    double[] value = new double[1];
    model
        .logOdds(List.of(new LotteryPair(shifted, sure(BigFraction.ZERO))))
        .at(
            model.parameters().stream().mapToDouble(ChoiceModel.Parameter::typical).toArray(),
            value);
    return value[0];
  }

  private static Lottery sure(BigFraction payoff) {
    return new Lottery(List.of(new Lottery.Outcome(payoff, BigFraction.ONE)));
  }

  private static double mean(Lottery lottery, DoubleUnaryOperator value) {
    return IntStream.range(0, lottery.size())
        .mapToDouble(k -> lottery.probability(k) * value.applyAsDouble(lottery.payoff(k)))
        .sum();
  }

  private static double best(Menu menu) {
    return menu.offered().stream()
        .mapToDouble(lottery -> lottery.payoff(lottery.size() - 1))
        .max()
        .orElseThrow();
  }

  private static double worst(Menu menu) {
    return menu.offered().stream().mapToDouble(lottery -> lottery.payoff(0)).min().orElseThrow();
  }
}
