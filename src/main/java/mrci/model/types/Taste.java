package mrci.model.types;

import mrci.math.PortableMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How one utility type values lotteries.
 *
 * @param power the power of gains and of losses
 * @param lossAversion what multiplies the utility of a loss
 * @param first the family's own parameter
 * @param second its other one, if it has two
 * @param scale what the values of a menu are divided by
 */
record Taste(
    Family family, double power, double lossAversion, double first, double second, Scale scale) {
  enum Family {
    /** Prelec's weights with γ and δ, cumulated from above. */
    PRELEC,
    /** The same, with losses cumulated from below. */
    PRELEC_BY_SIGN,
    /** Linear weights, with jumps at 0 and at 1. */
    NEO_ADDITIVE,
    /** Gul's: outcomes below the lottery's own value count some times more. */
    DISAPPOINTMENT,
    /** Expected utility, with a bonus for a sure amount. */
    CERTAINTY,
    /** The mean less some standard deviations. */
    MEAN_DEVIATION,
    /** Constant absolute risk aversion. */
    CARA
  }

  enum Scale {
    NONE,
    RANGE,
    DEVIATION
  }

  /**
   * The families have their shares exactly. {@code stake} is the median range of a menu's payoffs.
   */
  static Taste draw(int type, UniformRandomProvider random, double stake) {
    double power = random.nextDouble(0.1, 1.4);
    double lossAversion = random.nextBoolean() ? 1 : logUniform(random, 0.5, 4);
    Scale scale = Scale.values()[type % Scale.values().length];
    return switch (type % 8) {
      case 3 ->
          new Taste(
              Family.NEO_ADDITIVE,
              power,
              lossAversion,
              random.nextDouble(0.4),
              random.nextDouble(0.4),
              scale);
      case 4 ->
          new Taste(
              Family.DISAPPOINTMENT, power, lossAversion, logUniform(random, 0.5, 5), 0, scale);
      case 5 ->
          new Taste(Family.CERTAINTY, power, lossAversion, random.nextDouble(-0.1, 0.5), 0, scale);
      case 6 -> new Taste(Family.MEAN_DEVIATION, 1, 1, random.nextDouble(-0.5, 0.8), 0, scale);
      case 7 -> new Taste(Family.CARA, 1, 1, random.nextDouble(-2, 4) / stake, 0, scale);
      default ->
          new Taste(
              random.nextBoolean() ? Family.PRELEC : Family.PRELEC_BY_SIGN,
              power,
              lossAversion,
              random.nextDouble(0.3, 1.4),
              random.nextBoolean() ? 1 : logUniform(random, 0.4, 2.5),
              scale);
    };
  }

  static double logUniform(UniformRandomProvider random, double low, double high) {
    return low * PortableMath.exp(random.nextDouble() * PortableMath.log(high / low));
  }
}
