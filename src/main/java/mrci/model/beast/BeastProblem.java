package mrci.model.beast;

import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Presentation;
import org.apache.commons.math3.fraction.BigFraction;

/** What BEAST needs to know of a problem, worked out once. */
final class BeastProblem {
  /** An option, as it is read with a luck number between 0 and 1. */
  static final class Payoffs {
    private final double[] payoffs;
    private final double[] cumulative;

    private Payoffs(Lottery lottery) {
      payoffs =
          lottery.outcomes().stream()
              .mapToDouble(outcome -> outcome.payoff().doubleValue())
              .toArray();
      cumulative =
          lottery.outcomes().stream()
              .mapToDouble(outcome -> chanceAtMost(lottery, outcome.payoff()).doubleValue())
              .toArray();
    }

    double worst() {
      return payoffs[0];
    }

    /** Every payoff, lowest first. */
    double[] all() {
      return payoffs;
    }

    /** Each payoff has its own probability. */
    double weighted(double luck) {
      int index = 0;
      for (int i = 0; i < payoffs.length - 1; i++) {
        // The sign bit, since a branch could not be predicted.
        index += (int) (Double.doubleToRawLongBits(cumulative[i] - luck) >>> 63);
      }
      return payoffs[index];
    }
  }

  private final Payoffs left;
  private final Payoffs right;
  private final int correlation;
  private final double meanAdvantage;
  private final double highest;
  private final boolean trivial;

  BeastProblem(Presentation presentation) {
    Lottery a = presentation.lotteries().left();
    Lottery b = presentation.lotteries().right();
    left = new Payoffs(a);
    right = new Payoffs(b);
    correlation = presentation.correlation();
    meanAdvantage = b.mean().subtract(a.mean()).doubleValue();
    highest = Math.max(a.best().doubleValue(), b.best().doubleValue());
    trivial =
        Stream.concat(a.outcomes().stream(), b.outcomes().stream())
                .mapToInt(
                    outcome ->
                        Integer.signum(
                            chanceAtMost(a, outcome.payoff())
                                .compareTo(chanceAtMost(b, outcome.payoff()))))
                .filter(sign -> sign != 0)
                .distinct()
                .count()
            == 1;
  }

  Payoffs left() {
    return left;
  }

  Payoffs right() {
    return right;
  }

  int correlation() {
    return correlation;
  }

  /** The right option's expected value, less the left's. */
  double meanAdvantage() {
    return meanAdvantage;
  }

  double range() {
    return highest - Math.min(left.worst(), right.worst());
  }

  /** Whether one option stochastically dominates the other. */
  boolean isTrivial() {
    return trivial;
  }

  /**
   * Whether a gain is possible and the worst payoffs differ enough for an agent with this
   * threshold.
   */
  boolean invitesPessimism(double threshold) {
    double a = left.worst();
    double b = right.worst();
    double ratio = a == b ? 1 : Math.max(0, Math.abs(a) < Math.abs(b) ? a / b : b / a);
    return highest > 0 && ratio < threshold;
  }

  private static BigFraction chanceAtMost(Lottery lottery, BigFraction payoff) {
    return lottery.outcomes().stream()
        .filter(outcome -> outcome.payoff().compareTo(payoff) <= 0)
        .map(Lottery.Outcome::probability)
        .reduce(BigFraction.ZERO, BigFraction::add);
  }
}
