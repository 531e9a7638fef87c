package mrci.choice;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Exact payoffs with exact probabilities, lowest payoff first. Equal payoffs are merged and
 * impossible ones left out, so that equal distributions are equal lotteries.
 */
public final class Lottery {
  /** Sums of chances that differ by less are equal. */
  private static final double ROUNDING = 1e-13;

  // The numerator and denominator of each payoff and chance, in a tenth of the memory that
  // fractions take; or, where they do not fit, the outcomes themselves.

  private final long[] packed;
  private final @Nullable List<Outcome> unpacked;
  private final int hash;

  /** Written when first needed, which for most lotteries of a large study is never. */
  private @Nullable String notation;

  /**
   * One payoff and its probability.
   *
   * @param payoff what is paid
   * @param probability the chance that it is paid
   */
  public record Outcome(BigFraction payoff, BigFraction probability) {}

  /** Takes outcomes in any order, with probabilities that sum to exactly 1. */
  public Lottery(List<Outcome> outcomes) {
    this(
        outcomes.stream()
            .flatMap(outcome -> Stream.of(outcome.payoff(), outcome.probability()))
            .map(Rational::of)
            .toArray(Rational[]::new));
  }

  /**
   * The same from a payoff, its probability, the next payoff, and so on.
   *
   * @since 0.3.0
   */
  public static Lottery of(Rational... payoffsAndProbabilities) {
    if (payoffsAndProbabilities.length % 2 != 0) {
      throw new IllegalArgumentException("Each payoff needs a probability");
    }
    return new Lottery(payoffsAndProbabilities);
  }

  private Lottery(Rational[] numbers) {
    SortedMap<Rational, Rational> merged = merged(numbers);
    this.packed = new long[4 * merged.size()];
    boolean fits = true;
    int at = 0;
    for (Map.Entry<Rational, Rational> outcome : merged.entrySet()) {
      fits &= outcome.getKey().pack(packed, at) && outcome.getValue().pack(packed, at + 2);
      at += 4;
    }
    long mixed = 0;
    for (long part : packed) {
      // The usual multiplier, 31, would give many lotteries of small numbers the same hash.
      mixed = (mixed + part) * 0x9e3779b97f4a7c15L;
    }
    this.hash = Long.hashCode(mixed);
    this.unpacked =
        fits
            ? null
            : merged.entrySet().stream()
                .map(
                    outcome ->
                        new Outcome(
                            outcome.getKey().toBigFraction(), outcome.getValue().toBigFraction()))
                .toList();
  }

  private static SortedMap<Rational, Rational> merged(Rational[] numbers) {
    SortedMap<Rational, Rational> merged = new TreeMap<>();
    Rational total = Rational.ZERO;
    for (int k = 0; k < numbers.length; k += 2) {
      Rational probability = numbers[k + 1];
      if (probability.signum() < 0) {
        throw new IllegalArgumentException("Negative probability " + probability);
      }
      if (probability.signum() > 0) {
        merged.merge(numbers[k], probability, Rational::add);
      }
      total = total.add(probability);
    }
    if (!total.equals(Rational.ONE)) {
      throw new IllegalArgumentException("Probabilities sum to " + total + ", not 1");
    }
    return merged;
  }

  /** The outcomes, lowest payoff first. */
  public List<Outcome> outcomes() {
    Outcome[] outcomes = new Outcome[size()];
    for (int k = 0; k < outcomes.length; k++) {
      outcomes[k] = new Outcome(fraction(2 * k), fraction(2 * k + 1));
    }
    return List.of(outcomes);
  }

  /**
   * The number of outcomes.
   *
   * @since 0.2.0
   */
  public int size() {
    return packed.length / 4;
  }

  /**
   * The payoff of outcome k, counting from the lowest, as a double.
   *
   * @since 0.2.0
   */
  public double payoff(int k) {
    return approximate(2 * k);
  }

  /**
   * The probability of outcome k, as a double.
   *
   * @since 0.2.0
   */
  public double probability(int k) {
    return approximate(2 * k + 1);
  }

  /**
   * The payoff of outcome k, exactly.
   *
   * @since 0.3.0
   */
  public Rational exactPayoff(int k) {
    return rational(2 * k);
  }

  /**
   * The probability of outcome k, exactly.
   *
   * @since 0.3.0
   */
  public Rational exactProbability(int k) {
    return rational(2 * k + 1);
  }

  private Rational rational(int number) {
    return unpacked != null
        ? Rational.of(fraction(number))
        : Rational.of(packed[2 * number], packed[2 * number + 1]);
  }

  /** Payoffs have the even numbers, and probabilities the odd ones. */
  private BigFraction fraction(int number) {
    if (unpacked != null) {
      return number % 2 == 0
          ? unpacked.get(number / 2).payoff()
          : unpacked.get(number / 2).probability();
    }
    return packed[2 * number + 1] == 1
        ? new BigFraction(packed[2 * number])
        : new BigFraction(packed[2 * number], packed[2 * number + 1]);
  }

  private double approximate(int number) {
    return unpacked != null
        ? fraction(number).doubleValue()
        : (double) packed[2 * number] / (double) packed[2 * number + 1];
  }

  /** The lowest payoff. */
  public BigFraction worst() {
    return fraction(0);
  }

  /** The highest payoff. */
  public BigFraction best() {
    return fraction(2 * size() - 2);
  }

  /** The most likely outcome; among equally likely ones, that with the highest payoff. */
  public Outcome mode() {
    List<Outcome> outcomes = outcomes();
    Outcome mode = outcomes.get(0);
    for (Outcome outcome : outcomes) {
      if (outcome.probability().compareTo(mode.probability()) >= 0) {
        mode = outcome;
      }
    }
    return mode;
  }

  /** The expected value. */
  public BigFraction mean() {
    BigFraction mean = BigFraction.ZERO;
    for (Outcome outcome : outcomes()) {
      mean = mean.add(outcome.payoff().multiply(outcome.probability()));
    }
    return mean;
  }

  /** A decimal as an exact fraction. */
  public static BigFraction exact(BigDecimal decimal) {
    return decimal.scale() > 0
        ? new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()))
        : new BigFraction(decimal.toBigInteger());
  }

  /** A fraction as a decimal where that is exact, and as {@code 1/3} otherwise. */
  public static String format(BigFraction value) {
    BigInteger denominator = value.getDenominator();
    if (BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() != 0) {
      return value.getNumerator() + "/" + denominator;
    }
    return new BigDecimal(value.getNumerator()).divide(new BigDecimal(denominator)).toPlainString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lottery lottery
        && Arrays.equals(packed, lottery.packed)
        && Objects.equals(unpacked, lottery.unpacked);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The lottery in the notation of the lottery table, such as {@code 0@0.2|4@0.8}. */
  @Override
  public String toString() {
    String text = notation;
    if (text == null) {
      StringJoiner terms = new StringJoiner("|");
      for (int k = 0; k < size(); k++) {
        terms.add(
            size() == 1 ? exactPayoff(k).toString() : exactPayoff(k) + "@" + exactProbability(k));
      }
      text = terms.toString();
      notation = text;
    }
    return text;
  }

  /**
   * Whether this lottery is better by first-order stochastic dominance: it is at least as likely as
   * the other to pay more than any amount, and more likely for some.
   *
   * @since 0.4.0
   */
  public boolean dominates(Lottery other) {
    double lead = 0;
    boolean better = false;
    for (int own = 0, theirs = 0; own < size() && theirs < other.size(); ) {
      double payoff = payoff(own);
      double rival = other.payoff(theirs);
      lead +=
          (rival <= payoff ? other.probability(theirs++) : 0)
              - (payoff <= rival ? probability(own++) : 0);
      if (lead < -ROUNDING) {
        return false;
      }
      better |= lead > ROUNDING;
    }
    return better;
  }

  /**
   * The expected value, as a double.
   *
   * @since 0.4.0
   */
  public double expectedValue() {
    double mean = 0;
    for (int k = 0; k < size(); k++) {
      mean += probability(k) * payoff(k);
    }
    return mean;
  }
}
