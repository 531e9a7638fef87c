package mrci.choice;

import java.math.BigDecimal;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction. Short decimals are handled in 64-bit integers, and anything longer as a {@link
 * BigFraction}.
 *
 * @since 0.3.0
 */
public final class Rational implements Comparable<Rational> {
  /** Zero. */
  public static final Rational ZERO = of(0, 1);

  /** One. */
  public static final Rational ONE = of(1, 1);

  /** Parts of this many bits are exact as doubles. */
  private static final int PACKED_BITS = 53;

  /** A short numerator times this still fits a long. */
  private static final long DECIMAL_SCALE = 1_000_000_000;

  // Both are below 2^31, so that a sum of two products fits a long. They may share a factor.

  private final long numerator;
  private final long denominator;
  private final @Nullable BigFraction large;

  private Rational(long numerator, long denominator, @Nullable BigFraction large) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.large = large;
  }

  /** A numerator over a denominator that is above 0. */
  public static Rational of(long numerator, long denominator) {
    if (denominator <= 0) {
      throw new IllegalArgumentException("The denominator must be above 0, not " + denominator);
    }
    if (isShort(numerator, denominator)) {
      return new Rational(numerator, denominator, null);
    }
    long common = ArithmeticUtils.gcd(numerator, denominator);
    return isShort(numerator / common, denominator / common)
        ? new Rational(numerator / common, denominator / common, null)
        : new Rational(0, 1, new BigFraction(numerator, denominator));
  }

  /** The same number. */
  public static Rational of(BigFraction value) {
    return value.getNumerator().bitLength() < Integer.SIZE
            && value.getDenominator().bitLength() < Integer.SIZE
        ? of(value.getNumeratorAsLong(), value.getDenominatorAsLong())
        : new Rational(0, 1, value);
  }

  private static boolean isShort(long numerator, long denominator) {
    return (Math.abs(numerator) | denominator) >>> 31 == 0;
  }

  private boolean isShortWith(Rational other) {
    return large == null && other.large == null;
  }

  /** The same number. */
  public BigFraction toBigFraction() {
    return large != null ? large : new BigFraction(numerator, denominator);
  }

  /** Writes the numerator and the denominator in lowest terms, and says whether they fit. */
  boolean pack(long[] parts, int at) {
    if (large != null) {
      parts[at] = large.getNumeratorAsLong();
      parts[at + 1] = large.getDenominatorAsLong();
      return Math.max(large.getNumerator().bitLength(), large.getDenominator().bitLength())
          <= PACKED_BITS;
    }
    long common = denominator == 1 ? 1 : ArithmeticUtils.gcd(numerator, denominator);
    parts[at] = numerator / common;
    parts[at + 1] = denominator / common;
    return true;
  }

  /** The sum. */
  public Rational add(Rational other) {
    if (!isShortWith(other)) {
      return of(toBigFraction().add(other.toBigFraction()));
    }
    return denominator == other.denominator
        ? of(numerator + other.numerator, denominator)
        : of(
            numerator * other.denominator + other.numerator * denominator,
            denominator * other.denominator);
  }

  /** The difference. */
  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  /** The product. */
  public Rational multiply(Rational other) {
    return isShortWith(other)
        ? of(numerator * other.numerator, denominator * other.denominator)
        : of(toBigFraction().multiply(other.toBigFraction()));
  }

  /** The quotient. */
  public Rational divide(Rational other) {
    return isShortWith(other) && other.numerator > 0
        ? of(numerator * other.denominator, denominator * other.numerator)
        : of(toBigFraction().divide(other.toBigFraction()));
  }

  /** The negative. */
  public Rational negate() {
    return large == null ? new Rational(-numerator, denominator, null) : of(large.negate());
  }

  /** The absolute value. */
  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** The larger of two. */
  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** -1, 0 or 1. */
  public int signum() {
    return large == null ? Long.signum(numerator) : large.getNumerator().signum();
  }

  @Override
  public int compareTo(Rational other) {
    return isShortWith(other)
        ? Long.compare(numerator * other.denominator, other.numerator * denominator)
        : toBigFraction().compareTo(other.toBigFraction());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational rational && compareTo(rational) == 0;
  }

  @Override
  public int hashCode() {
    return toBigFraction().hashCode();
  }

  @Override
  public String toString() {
    if (large == null && denominator == 1) {
      return Long.toString(numerator);
    }
    if (large != null || numerator * DECIMAL_SCALE % denominator != 0) {
      return Lottery.format(toBigFraction());
    }
    long digits = numerator;
    int places = 0;
    for (; digits % denominator != 0; places++) {
      digits *= 10;
    }
    return BigDecimal.valueOf(digits / denominator, places).toPlainString();
  }
}
