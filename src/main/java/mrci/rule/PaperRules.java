package mrci.rule;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import mrci.choice.Lottery;
import mrci.choice.Rational;

/** The arithmetic of the paper's rules. */
final class PaperRules {
  private PaperRules() {}

  static Rational worst(Lottery lottery) {
    return lottery.exactPayoff(0);
  }

  static Rational best(Lottery lottery) {
    return lottery.exactPayoff(lottery.size() - 1);
  }

  /** The most likely payoff; the highest, if several tie. */
  static Rational mode(Lottery lottery) {
    int mode = 0;
    for (int k = 1; k < lottery.size(); k++) {
      mode = lottery.exactProbability(k).compareTo(lottery.exactProbability(mode)) >= 0 ? k : mode;
    }
    return lottery.exactPayoff(mode);
  }

  /**
   * Only the best payoff of one lottery against the worst of another can be the most salient. The
   * wider gap breaks a tie.
   */
  static OptionalInt salient(List<Lottery> menu, Rational threshold) {
    OptionalInt winner = OptionalInt.empty();
    Rational highest = Rational.ZERO;
    Rational widest = Rational.ZERO;
    for (int option = 0; option < menu.size(); option++) {
      Rational best = best(menu.get(option));
      Rational lowest = ofOthers(menu, option, other -> worst(other).negate()).negate();
      Rational gap = best.subtract(lowest);
      Rational contrast = contrast(best, lowest);
      int order = contrast.equals(highest) ? gap.compareTo(widest) : contrast.compareTo(highest);
      if (gap.signum() > 0 && order >= 0) {
        winner = order > 0 ? OptionalInt.of(option) : OptionalInt.empty();
        highest = contrast;
        widest = gap;
      }
    }
    return widest.compareTo(threshold) > 0 ? winner : OptionalInt.empty();
  }

  /** The most by which another lottery can beat this one. */
  static Rational regret(List<Lottery> menu, int option) {
    return ofOthers(menu, option, PaperRules::best)
        .subtract(worst(menu.get(option)))
        .max(Rational.ZERO);
  }

  /** The highest figure among the other lotteries. */
  private static Rational ofOthers(
      List<Lottery> menu, int option, Function<Lottery, Rational> figure) {
    int first = option == 0 ? 1 : 0;
    Rational highest = figure.apply(menu.get(first));
    for (int other = first + 1; other < menu.size(); other++) {
      highest = other == option ? highest : highest.max(figure.apply(menu.get(other)));
    }
    return highest;
  }

  /** Contrast with the mode grows as a payoff falls, so the worst payoff disappoints most. */
  static Rational disappointment(Lottery lottery) {
    return contrast(mode(lottery), worst(lottery));
  }

  private static Rational contrast(Rational a, Rational b) {
    return a.subtract(b).abs().divide(a.abs().add(b.abs()).add(Rational.ONE));
  }
}
