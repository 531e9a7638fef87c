package mrci.model.types;

import java.util.List;
import mrci.math.PortableMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How one utility type values lotteries.
 *
 * @param power the power of gains and of losses
 * @param lossAversion what multiplies the utility of a loss
 * @param divisor what the values of a menu are divided by
 */
record Taste(Family family, double power, double lossAversion, Divisor divisor) {
  /** What a family adds to expected utility. */
  sealed interface Family {}

  /**
   * Prelec's weights, cumulated from above; or {@code bySign}, with losses cumulated from below.
   */
  record Prelec(boolean bySign, double gamma, double delta) implements Family {}

  /**
   * Gains and losses from the best of a menu's worst payoffs, with Prelec's weights by their sign.
   */
  record RoundBestWorst(double gamma) implements Family {}

  /** Linear weights, with jumps at 0 and at 1. */
  record NeoAdditive(double jumpAtZero, double jumpAtOne) implements Family {}

  /** Gul's: outcomes below the lottery's own value count {@code weight} times. */
  record Disappointment(double weight) implements Family {}

  /** Expected utility, with a bonus for a sure amount as a share of its value. */
  record Certainty(double bonus) implements Family {}

  /** The mean less some standard deviations. */
  record MeanDeviation(double deviations) implements Family {}

  /** Constant absolute risk aversion. */
  record Cara(double aversion) implements Family {}

  enum Divisor {
    NONE,
    /** The range of the menu's utilities. */
    RANGE,
    /** The spread of utility within its lotteries. */
    DEVIATION,
    /** The range of its payoffs. */
    PAYOFFS
  }

  /**
   * The families have their shares exactly. {@code stake} is the median range of a menu's payoffs.
   */
  static Taste draw(int number, UniformRandomProvider random, double stake) {
    if (number % 4 == 3) {
      return new Taste(
          new RoundBestWorst(random.nextDouble(0.3, 1)),
          random.nextDouble(0.1, 1),
          logUniform(random, 1.5, 5),
          number % 8 == 3 ? Divisor.NONE : Divisor.PAYOFFS);
    }
    int type = number - number / 4;
    double power = random.nextDouble(0.1, 1.4);
    double lossAversion = random.nextBoolean() ? 1 : logUniform(random, 0.5, 4);
    Divisor divisor = List.of(Divisor.NONE, Divisor.RANGE, Divisor.DEVIATION).get(type % 3);
    Family family =
        switch (type % 8) {
          case 3 -> new NeoAdditive(random.nextDouble(0.4), random.nextDouble(0.4));
          case 4 -> new Disappointment(logUniform(random, 0.5, 5));
          case 5 -> new Certainty(random.nextDouble(-0.1, 0.5));
          case 6 -> new MeanDeviation(random.nextDouble(-0.5, 0.8));
          case 7 -> new Cara(random.nextDouble(-2, 4) / stake);
          default ->
              new Prelec(
                  !random.nextBoolean(),
                  random.nextDouble(0.3, 1.4),
                  random.nextBoolean() ? 1 : logUniform(random, 0.4, 2.5));
        };
    return family instanceof MeanDeviation || family instanceof Cara
        ? new Taste(family, 1, 1, divisor)
        : new Taste(family, power, lossAversion, divisor);
  }

  static double logUniform(UniformRandomProvider random, double low, double high) {
    return low * PortableMath.exp(random.nextDouble() * PortableMath.log(high / low));
  }
}
