package mrci.choice;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Exact payoffs with exact probabilities, lowest payoff first. Equal payoffs are merged and
 * impossible ones left out, so that equal distributions are equal lotteries.
 */
public final class Lottery {
  private final List<Outcome> outcomes;
  private final String notation;

  /**
   * One payoff and its probability.
   *
   * @param payoff what is paid
   * @param probability the chance that it is paid
   */
  public record Outcome(BigFraction payoff, BigFraction probability) {}

  /** Takes outcomes in any order, with probabilities that sum to exactly 1. */
  public Lottery(List<Outcome> outcomes) {
    SortedMap<BigFraction, BigFraction> merged = new TreeMap<>();
    BigFraction total = BigFraction.ZERO;
    for (Outcome outcome : outcomes) {
      int sign = outcome.probability().getNumerator().signum();
      if (sign < 0) {
        throw new IllegalArgumentException("Negative probability " + format(outcome.probability()));
      }
      if (sign > 0) {
        merged.merge(outcome.payoff(), outcome.probability(), BigFraction::add);
      }
      total = total.add(outcome.probability());
    }
    if (!total.equals(BigFraction.ONE)) {
      throw new IllegalArgumentException("Probabilities sum to " + format(total) + ", not 1");
    }
    List<Outcome> sorted = new ArrayList<>();
    StringJoiner terms = new StringJoiner("|");
    for (Map.Entry<BigFraction, BigFraction> entry : merged.entrySet()) {
      sorted.add(new Outcome(entry.getKey(), entry.getValue()));
      terms.add(
          format(entry.getKey()) + (merged.size() == 1 ? "" : "@" + format(entry.getValue())));
    }
    this.outcomes = List.copyOf(sorted);
    this.notation = terms.toString();
  }

  /** The outcomes, lowest payoff first. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The lowest payoff. */
  public BigFraction worst() {
    return outcomes.get(0).payoff();
  }

  /** The highest payoff. */
  public BigFraction best() {
    return outcomes.get(outcomes.size() - 1).payoff();
  }

  /** The most likely outcome; among equally likely ones, that with the highest payoff. */
  public Outcome mode() {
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
    for (Outcome outcome : outcomes) {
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
    return other instanceof Lottery lottery && notation.equals(lottery.notation);
  }

  @Override
  public int hashCode() {
    return notation.hashCode();
  }

  /** The lottery in the notation of the lottery table, such as {@code 0@0.2|4@0.8}. */
  @Override
  public String toString() {
    return notation;
  }
}
