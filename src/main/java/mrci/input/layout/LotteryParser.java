package mrci.input.layout;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import mrci.choice.Lottery;
import mrci.choice.Rational;
import mrci.input.table.Cells;
import mrci.input.table.Limits;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Reads lotteries such as {@code 4@0.8|0@rest}, and renormalises probabilities that were rounded.
 */
public final class LotteryParser {
  private static final int MAX_ROUNDED_PLACES = 7;
  private static final int CACHED_AMOUNTS = 50_000;

  /** Single-precision floats, which Stata stores, miss 1 by less than this. */
  private static final BigFraction FLOAT_NOISE = new BigFraction(1, 1_000_000);

  private final NumberReader numbers;
  private final Map<String, Lottery> sureAmounts = new HashMap<>();
  private @Nullable String firstRenormalised;

  /** A term as written; {@code probability} is null for {@code rest}. */
  record Term(BigFraction payoff, @Nullable BigFraction probability) {}

  public LotteryParser(NumberReader numbers) {
    this.numbers = numbers;
  }

  /** {@code place} says where the text stands. */
  public Lottery parse(String text, Supplier<String> place) {
    Lottery known = sureAmounts.get(text);
    if (known != null) {
      return known;
    }
    List<Term> terms = new ArrayList<>();
    for (String[] parts : split(text, place)) {
      BigFraction probability =
          parts.length == 1
              ? BigFraction.ONE
              : isRest(parts[1]) ? null : numbers.probability(parts[1], place);
      terms.add(new Term(numbers.amount(parts[0], place), probability));
    }
    Lottery lottery = assemble(terms, place);
    if (terms.size() == 1 && sureAmounts.size() < CACHED_AMOUNTS) {
      sureAmounts.put(text, lottery);
    }
    return lottery;
  }

  /** Each term's payoff and probability; or a payoff alone, if it is the only term. */
  static List<String[]> split(String text, Supplier<String> place) {
    String[] terms = text.indexOf('|') < 0 ? new String[] {text} : text.split("\\|", -1);
    if (terms.length > Limits.OUTCOMES) {
      throw NumberReader.error(
          place, terms.length + " outcomes are more than the limit of " + Limits.OUTCOMES + ".");
    }
    List<String[]> split = new ArrayList<>();
    for (String term : terms) {
      int at = term.indexOf('@');
      String[] parts =
          at < 0
              ? new String[] {Cells.clean(term)}
              : new String[] {
                Cells.clean(term.substring(0, at)), Cells.clean(term.substring(at + 1))
              };
      if (parts[0].isEmpty()
          || at != term.lastIndexOf('@')
          || (parts.length == 1 && terms.length > 1)) {
        throw NumberReader.error(
            place,
            "this is not a lottery. Write PAYOFF@PROBABILITY terms joined by |, as in 4@0.8|0@rest,"
                + " or a bare payoff for a sure thing.");
      }
      split.add(parts);
    }
    return split;
  }

  static boolean isRest(String probability) {
    return probability.equalsIgnoreCase("rest");
  }

  Lottery assemble(List<Term> terms, Supplier<String> place) {
    Rational stated = Rational.ZERO;
    int rests = 0;
    for (Term term : terms) {
      if (term.probability() == null) {
        rests++;
      } else {
        stated = stated.add(Rational.of(term.probability()));
      }
    }
    if (rests > 1) {
      throw NumberReader.error(place, "only one probability can be 'rest'.");
    }
    Rational rest = rests == 1 ? Rational.ONE.subtract(stated).max(Rational.ZERO) : Rational.ZERO;
    Rational total = rest.signum() > 0 ? Rational.ONE : stated;
    if (!total.equals(Rational.ONE)) {
      if (!isRounding(terms, total.toBigFraction())) {
        throw NumberReader.error(
            place,
            "the probabilities sum to "
                + total
                + ", not 1. Correct them, or write one of them as 'rest'.");
      }
      if (firstRenormalised == null) {
        firstRenormalised = place.get();
      }
    }
    Rational[] numbers = new Rational[2 * terms.size()];
    for (int k = 0; k < terms.size(); k++) {
      BigFraction chance = terms.get(k).probability();
      numbers[2 * k] = Rational.of(terms.get(k).payoff());
      numbers[2 * k + 1] = (chance == null ? rest : Rational.of(chance)).divide(total);
    }
    return Lottery.of(numbers);
  }

  Optional<String> note() {
    return Optional.ofNullable(firstRenormalised)
        .map(
            place ->
                "probabilities that miss 1 by rounding were renormalised, first at " + place + ".");
  }

  /** Whether rounding each probability, to two places or more, can explain the total. */
  private static boolean isRounding(List<Term> terms, BigFraction total) {
    int places = 2;
    int rounded = 0;
    for (Term term : terms) {
      BigFraction probability = term.probability();
      if (probability != null && probability.getNumerator().signum() > 0) {
        rounded++;
        while (places < MAX_ROUNDED_PLACES
            && BigInteger.TEN.pow(places).mod(probability.getDenominator()).signum() != 0) {
          places++;
        }
      }
    }
    BigFraction miss = total.subtract(1).abs();
    int againstSlack =
        miss.compareTo(
            new BigFraction(
                BigInteger.valueOf(Math.min(rounded, 10)),
                BigInteger.TEN.pow(places).shiftLeft(1)));
    // Two whole percentages that miss by one, such as 0.8 and 0.19, are more likely a typing error.
    return againstSlack < 0
        || (againstSlack == 0 && places > 2)
        || miss.compareTo(FLOAT_NOISE) <= 0;
  }
}
