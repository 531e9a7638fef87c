package mrci.model;

import java.util.stream.IntStream;

/**
 * The exponential, to a relative error below 1e-15. Fits spend most of their time here, and unlike
 * {@link Math#exp} this is inlined, and gives the same bits on every platform.
 */
final class FastExp {
  private static final int TABLE_BITS = 9;
  private static final int STEPS = 1 << TABLE_BITS;
  private static final double STEPS_PER_UNIT = STEPS / 0.6931471805599453;

  // ln 2 / STEPS in two parts, of which the first times any step count is exact.
  private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;
  private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;

  /** Adding this rounds to a whole number, which is then in the low bits of the sum. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long[] POWERS_OF_TWO =
      IntStream.range(0, STEPS)
          .mapToLong(step -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) step / STEPS)))
          .toArray();

  private FastExp() {}

  static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return x < -746 ? 0 : StrictMath.exp(x);
    }
    double shifted = x * STEPS_PER_UNIT + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double rest = x - whole * STEP_HIGH - whole * STEP_LOW;
    double scale =
        Double.longBitsToDouble(
            POWERS_OF_TWO[steps & (STEPS - 1)] + ((long) (steps >> TABLE_BITS) << 52));
    double square = rest * rest;
    return scale + scale * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24)));
  }
}
