package mrci.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import org.apache.commons.math3.fraction.BigFraction;

/** The six reference points of Baillon, Bleichrodt and Spinu (2020). */
public enum ReferencePoint {
  /** Zero. */
  STATUS_QUO,
  /** The better of the two worst payoffs. */
  MAXMIN,
  /** The worse of the two best payoffs. */
  MINMAX,
  /** The most likely payoff of the menu; the highest, if several tie. */
  X_AT_MAX_P,
  /** Each lottery's own mean. */
  EXPECTED_VALUE,
  /** Each lottery's own distribution. */
  PROSPECT_ITSELF;

  /** The name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Valuation valuation(List<LotteryPair> menus) {
    return Valuation.of(
        menus,
        (menu, lottery, side) -> {
          side.addMean();
          for (Lottery.Outcome reference : distribution(menu, lottery)) {
            side.addGainsAndLosses(
                reference.payoff().doubleValue(), reference.probability().doubleValue());
          }
        });
  }

  private List<Lottery.Outcome> distribution(LotteryPair menu, Lottery lottery) {
    Lottery left = menu.left();
    Lottery right = menu.right();
    return switch (this) {
      case STATUS_QUO -> sure(BigFraction.ZERO);
      case MAXMIN -> sure(Collections.max(List.of(left.worst(), right.worst())));
      case MINMAX -> sure(Collections.min(List.of(left.best(), right.best())));
      case X_AT_MAX_P ->
          sure(
              Collections.max(
                      List.of(left.mode(), right.mode()),
                      Comparator.comparing(Lottery.Outcome::probability)
                          .thenComparing(Lottery.Outcome::payoff))
                  .payoff());
      case EXPECTED_VALUE -> sure(lottery.mean());
      case PROSPECT_ITSELF -> lottery.outcomes();
    };
  }

  private static List<Lottery.Outcome> sure(BigFraction payoff) {
    return List.of(new Lottery.Outcome(payoff, BigFraction.ONE));
  }
}
