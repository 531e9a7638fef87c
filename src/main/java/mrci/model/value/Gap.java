package mrci.model.value;

import java.util.ArrayList;
import java.util.List;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Rational;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A difference in value that a model must give: one lottery less another.
 *
 * @param menu the lotteries on offer, from which a reference point may come
 */
public record Gap(Lottery first, Lottery second, List<Lottery> menu) {
  /** Each option but the last, less the last; menu after menu. */
  public static List<Gap> of(List<Menu> menus) {
    List<Gap> gaps = new ArrayList<>();
    for (Menu menu : menus) {
      List<Lottery> offered = menu.offered();
      for (Lottery lottery : offered.subList(0, offered.size() - 1)) {
        gaps.add(new Gap(lottery, offered.get(offered.size() - 1), offered));
      }
    }
    return gaps;
  }

  public static List<Gap> ofPairs(List<LotteryPair> pairs) {
    return pairs.stream()
        .map(pair -> new Gap(pair.left(), pair.right(), List.of(pair.left(), pair.right())))
        .toList();
  }

  /** A menu's best payoff for sure, less its worst for sure. */
  static Gap range(Menu menu) {
    Rational best = menu.offered().get(0).exactPayoff(0);
    Rational worst = best;
    for (Lottery lottery : menu.offered()) {
      best = best.max(lottery.exactPayoff(lottery.size() - 1));
      worst = lottery.exactPayoff(0).compareTo(worst) < 0 ? lottery.exactPayoff(0) : worst;
    }
    return new Gap(sure(best), sure(worst), menu.offered());
  }

  private static Lottery sure(Rational payoff) {
    return new Lottery(List.of(new Lottery.Outcome(payoff.toBigFraction(), BigFraction.ONE)));
  }

  public LotteryPair pair() {
    return new LotteryPair(first, second);
  }
}
