package mrci.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import mrci.model.value.Gap;
import mrci.model.value.Prospect;
import mrci.model.value.Terms;

/** The six reference points of Baillon, Bleichrodt and Spinu (2020). */
public enum ReferencePoint {
  /** Zero. */
  STATUS_QUO,
  /** The best of the lotteries' worst payoffs. */
  MAXMIN,
  /** The worst of their best payoffs. */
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

  Terms terms(List<Gap> gaps) {
    return new Terms(
        gaps,
        (lottery, menu, terms) -> {
          terms.addMean(lottery);
          if (this != PROSPECT_ITSELF) {
            terms.addGainsAndLosses(lottery, payoff(lottery, menu), 1);
            return;
          }
          for (int k = 0; k < lottery.payoffs.length; k++) {
            terms.addGainsAndLosses(lottery, lottery.payoffs[k], lottery.chances[k]);
          }
        });
  }

  private double payoff(Prospect lottery, List<Prospect> menu) {
    return switch (this) {
      case STATUS_QUO -> 0;
      case MAXMIN -> Collections.max(menu, Comparator.comparingDouble(Prospect::worst)).worst();
      case MINMAX -> Collections.min(menu, Comparator.comparingDouble(Prospect::best)).best();
      case X_AT_MAX_P ->
          Collections.max(
                  menu,
                  Comparator.comparingDouble(Prospect::modalChance)
                      .thenComparingDouble(Prospect::modalPayoff))
              .modalPayoff();
      default -> lottery.mean();
    };
  }
}
