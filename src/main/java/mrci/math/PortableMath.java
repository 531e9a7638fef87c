package mrci.math;

import java.util.stream.IntStream;

/**
 * The exponential and the logarithm, to a relative error below 1e-15. Unlike those of {@link Math}
 * they give the same bits on every platform, and unlike those of {@link StrictMath} they are fast.
 */
public final class PortableMath {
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

  // ln(1 + r) is summed around the nearest multiple of 1/128, from 0.75 to 1.5.
  private static final int CENTRES_PER_UNIT = 128;
  private static final long THREE_QUARTERS = Double.doubleToRawLongBits(0.75);
  private static final double[] LOGS =
      IntStream.rangeClosed(0, 3 * CENTRES_PER_UNIT / 2)
          .mapToDouble(step -> StrictMath.log((double) step / CENTRES_PER_UNIT))
          .toArray();

  private PortableMath() {}

  /** The natural logarithm. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - THREE_QUARTERS) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    int step = (int) (mantissa * CENTRES_PER_UNIT + 0.5);
    double r = (mantissa * CENTRES_PER_UNIT - step) / step;
    double square = r * r;
    double series =
        r
            + square
                * (-0.5
                    + r * (1.0 / 3)
                    + square * (-0.25 + r * 0.2 + square * (-1.0 / 6 + r * (1.0 / 7))));
    return ((double) exponent * 0.6931471805599453 + LOGS[step]) + series;
  }

  /** e to the power x. */
  public static double exp(double x) {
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
