package mrci.inference.draw;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws one count at a cost that does not depend on its size. */
final class LargeCounts {
  /** Beyond this variance, a table of the distribution is too large to keep. */
  private static final double TABULATED_VARIANCE = 2300;

  // The hat's width is the first times the standard deviation, plus the second.
  private static final double SLOPE = 2 * Math.sqrt(2 / Math.E);
  private static final double MARGIN = 3 - 2 * Math.sqrt(3 / Math.E);

  private LargeCounts() {}

  static boolean isWide(int population, int marked, int sample) {
    return sample > 4 * TABULATED_VARIANCE
        && (double) sample * marked * (population - marked)
            > TABULATED_VARIANCE * population * population;
  }

  /**
   * The number of marked items in a sample without replacement, by Stadlober's (1990) ratio of
   * uniforms.
   */
  static int hypergeometric(UniformRandomProvider random, int population, int marked, int sample) {
    double share = (double) marked / population;
    double centre = sample * share + 0.5;
    double width =
        SLOPE
                * Math.sqrt(
                    sample * share * (1 - share) * (population - sample) / (population - 1) + 0.5)
            + MARGIN;
    double peak =
        logMass(
            population,
            marked,
            sample,
            Math.floor((sample + 1.0) * (marked + 1.0) / (population + 2.0)));
    while (true) {
      double height = 1 - random.nextDouble();
      double count = Math.floor(centre + width * (random.nextDouble() - 0.5) / height);
      if (count >= Math.max(0, sample - (population - marked))
          && count <= Math.min(sample, marked)
          && 2 * StrictMath.log(height) <= logMass(population, marked, sample, count) - peak) {
        return (int) count;
      }
    }
  }

  /** Up to a constant. */
  private static double logMass(int population, int marked, int sample, double count) {
    return -(Gamma.logGamma(count + 1)
        + Gamma.logGamma(marked - count + 1)
        + Gamma.logGamma(sample - count + 1)
        + Gamma.logGamma((double) population - marked - sample + count + 1));
  }

  /**
   * Successes in independent trials, by Hörmann's (1993) transformed rejection. Both outcomes must
   * be expected ten times or more.
   */
  static long binomial(UniformRandomProvider random, long trials, double chance) {
    if (chance > 0.5) {
      return trials - binomial(random, trials, 1 - chance);
    }
    double n = (double) trials;
    double deviation = Math.sqrt(n * chance * (1 - chance));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * chance;
    double mode = Math.floor((n + 1) * chance);
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + n * chance + 0.5);
      if (count >= 0
          && count <= n
          && ((edge >= 0.07 && v <= 0.92 - 4.2 / b)
              || StrictMath.log(v * (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b))
                  <= Gamma.logGamma(mode + 1)
                      + Gamma.logGamma(n - mode + 1)
                      - Gamma.logGamma(count + 1)
                      - Gamma.logGamma(n - count + 1)
                      + (count - mode) * StrictMath.log(chance / (1 - chance)))) {
        return (long) count;
      }
    }
  }
}
