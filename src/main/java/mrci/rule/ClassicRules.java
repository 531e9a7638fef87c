package mrci.rule;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mrci.choice.Lottery;
import mrci.choice.Rational;

/** The arithmetic of the classic heuristics. */
final class ClassicRules {
  private static final Rational TENTH = Rational.of(1, 10);

  /** What the tallying heuristic looks at. Higher is better. */
  private static final List<Function<Lottery, Rational>> CUES =
      List.of(
          PaperRules::worst,
          PaperRules::best,
          lottery -> chanceOfWorst(lottery).negate(),
          ClassicRules::chanceOfBest);

  private ClassicRules() {}

  private static Rational sum(Lottery lottery, IntFunction<Rational> term) {
    Rational sum = Rational.ZERO;
    for (int k = 0; k < lottery.size(); k++) {
      sum = sum.add(term.apply(k));
    }
    return sum;
  }

  static Rational sum(Lottery lottery) {
    return sum(lottery, lottery::exactPayoff);
  }

  static Rational mean(Lottery lottery) {
    return sum(lottery, k -> lottery.exactPayoff(k).multiply(lottery.exactProbability(k)));
  }

  static Rational chanceOfWorst(Lottery lottery) {
    return lottery.exactProbability(0);
  }

  private static Rational chanceOfBest(Lottery lottery) {
    return lottery.exactProbability(lottery.size() - 1);
  }

  private static Rational mark(boolean earned) {
    return earned ? Rational.ONE : Rational.ZERO;
  }

  static Rational probableMean(Lottery lottery) {
    Rational even = Rational.of(1, lottery.size());
    IntFunction<Rational> probable = k -> mark(lottery.exactProbability(k).compareTo(even) >= 0);
    return sum(lottery, k -> probable.apply(k).multiply(lottery.exactPayoff(k)))
        .divide(sum(lottery, probable));
  }

  static IntFunction<Rational> betterThanAverage(List<Lottery> menu) {
    Rational average =
        menu.stream()
            .map(ClassicRules::sum)
            .reduce(Rational.ZERO, Rational::add)
            .divide(Rational.of(menu.stream().mapToInt(Lottery::size).sum(), 1));
    return option ->
        sum(menu.get(option), k -> mark(menu.get(option).exactPayoff(k).compareTo(average) >= 0));
  }

  static IntFunction<Rational> tally(List<Lottery> menu) {
    int[] marks = new int[menu.size()];
    for (Function<Lottery, Rational> cue : CUES) {
      List<Rational> values = menu.stream().map(cue).toList();
      Rational best = Collections.max(values);
      Arrays.setAll(marks, option -> marks[option] + (values.get(option).equals(best) ? 1 : 0));
    }
    return option -> Rational.of(marks[option], 1);
  }

  static boolean winsLexicographically(Lottery lottery, Lottery other) {
    List<Rational> own = likeliestFirst(lottery);
    List<Rational> others = likeliestFirst(other);
    for (int i = 0; i < Math.min(own.size(), others.size()); i++) {
      if (!own.get(i).equals(others.get(i))) {
        return own.get(i).compareTo(others.get(i)) > 0;
      }
    }
    return false;
  }

  private static List<Rational> likeliestFirst(Lottery lottery) {
    return IntStream.range(0, lottery.size())
        .boxed()
        .sorted(Comparator.comparing(lottery::exactProbability).thenComparing(k -> k).reversed())
        .map(lottery::exactPayoff)
        .toList();
  }

  static boolean winsByPriority(Lottery lottery, Lottery other) {
    Rational best = PaperRules.best(lottery).max(PaperRules.best(other));
    if (best.signum() <= 0) {
      return !lottery.equals(other) && winsByPriority(negated(other), negated(lottery));
    }
    Rational aspiration = prominent(best.multiply(TENTH));
    Rational worstGap = PaperRules.worst(lottery).subtract(PaperRules.worst(other));
    if (worstGap.abs().compareTo(aspiration) >= 0) {
      return worstGap.signum() > 0;
    }
    Rational riskGap = chanceOfWorst(other).subtract(chanceOfWorst(lottery));
    if (riskGap.abs().compareTo(TENTH) >= 0) {
      return riskGap.signum() > 0;
    }
    Rational bestGap = PaperRules.best(lottery).subtract(PaperRules.best(other));
    return (Math.max(lottery.size(), other.size()) <= 2 || bestGap.abs().compareTo(aspiration) >= 0)
        ? bestGap.signum() > 0
        : chanceOfBest(lottery).compareTo(chanceOfBest(other)) > 0;
  }

  private static Lottery negated(Lottery lottery) {
    return new Lottery(
        lottery.outcomes().stream()
            .map(outcome -> new Lottery.Outcome(outcome.payoff().negate(), outcome.probability()))
            .toList());
  }

  /** The nearest of 1, 2 and 5 times a power of ten; the lower on a tie. */
  private static Rational prominent(Rational value) {
    Rational power = Rational.ONE;
    while (power.compareTo(value) < 0) {
      power = power.divide(TENTH);
    }
    while (power.compareTo(value) > 0) {
      power = power.multiply(TENTH);
    }
    Rational leading = value.divide(power);
    int[] prominent = {1, 2, 5, 10};
    int nearest = 0;
    while (nearest < 3
        && leading.compareTo(Rational.of(prominent[nearest] + (long) prominent[nearest + 1], 2))
            > 0) {
      nearest++;
    }
    return power.multiply(Rational.of(prominent[nearest], 1));
  }
}
