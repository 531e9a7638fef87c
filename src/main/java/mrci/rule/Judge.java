package mrci.rule;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import mrci.choice.Lottery;
import mrci.choice.Rational;

/** How a rule picks from a menu of lotteries. */
interface Judge {
  /** The position of the one best lottery, if it leads by more than the threshold. */
  OptionalInt pick(List<Lottery> menu, Rational threshold);

  /** The lottery with the highest figure of its own. */
  static Judge highest(Function<Lottery, Rational> figure) {
    return highestIn(menu -> option -> figure.apply(menu.get(option)));
  }

  /** The lottery with the highest figure, where figures depend on the whole menu. */
  static Judge highestIn(Function<List<Lottery>, IntFunction<Rational>> figures) {
    return (menu, threshold) -> {
      IntFunction<Rational> figure = figures.apply(menu);
      int best = 0;
      Rational highest = figure.apply(0);
      Rational runnerUp = null;
      for (int option = 1; option < menu.size(); option++) {
        Rational own = figure.apply(option);
        if (own.compareTo(highest) > 0) {
          runnerUp = highest;
          highest = own;
          best = option;
        } else {
          runnerUp = runnerUp == null ? own : runnerUp.max(own);
        }
      }
      return runnerUp != null && highest.subtract(runnerUp).compareTo(threshold) > 0
          ? OptionalInt.of(best)
          : OptionalInt.empty();
    };
  }

  /** The lottery that wins against each of the others. */
  static Judge beatingAll(BiPredicate<Lottery, Lottery> beats) {
    return (menu, threshold) -> {
      // Only the survivor of a knock-out can beat them all.
      int survivor = 0;
      for (int option = 1; option < menu.size(); option++) {
        survivor = beats.test(menu.get(survivor), menu.get(option)) ? survivor : option;
      }
      for (int option = 0; option < survivor; option++) {
        if (!beats.test(menu.get(survivor), menu.get(option))) {
          return OptionalInt.empty();
        }
      }
      return OptionalInt.of(survivor);
    };
  }
}
