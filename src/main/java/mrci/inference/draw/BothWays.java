package mrci.inference.draw;

import java.util.Arrays;
import mrci.choice.Chances;
import mrci.choice.Subject;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * {@link SharedShock} for two menus of two options, as when a problem is shown both ways round. It
 * takes three tables, however many the trials.
 */
final class BothWays implements LastingShocks.Joint {
  private final double strength;

  // For the menu with the lower chance of the problem's first option, and then for the other.
  private final double[] chances = new double[2];
  private final int[] trials = new int[2];
  private final int[][] cells = new int[2][2];

  private final CountTable lower;

  /** The other menu's trials below the lower chance, by the first menu's count. */
  private final @Nullable CountTable[] alsoBelow;

  /** Its trials between the two chances, by the number that are left. */
  private final @Nullable CountTable[] between;

  BothWays(LastingShocks shocks, Chances given, int first, double strength) {
    this.strength = strength;
    Subject subject = shocks.subject;
    int lowest = given.of(first, 0) <= given.of(first + 1, subject.position(first + 1, 0)) ? 0 : 1;
    for (int i = 0; i < 2; i++) {
      int menu = first + (i ^ lowest);
      chances[i] = given.of(menu, subject.position(menu, 0));
      trials[i] = (int) subject.trials(menu);
      Arrays.setAll(cells[i], option -> shocks.menuStarts[menu] + subject.position(menu, option));
    }
    lower = CountTable.betaBinomial(trials[0], chances[0] * strength, (1 - chances[0]) * strength);
    alsoBelow = new CountTable[trials[0] + 1];
    between = new CountTable[trials[1] + 1];
  }

  @Override
  public void draw(UniformRandomProvider random, long[] counts) {
    int first = lower.sample(random.nextLong());
    CountTable below = alsoBelow[first];
    if (below == null) {
      below =
          CountTable.betaBinomial(
              trials[1],
              chances[0] * strength + first,
              (1 - chances[0]) * strength + (trials[0] - first));
      alsoBelow[first] = below;
    }
    int second = below.sample(random.nextLong());
    if (chances[1] - chances[0] > 1e-9) {
      int open = trials[1] - second;
      CountTable more = between[open];
      if (more == null) {
        more =
            CountTable.betaBinomial(
                open, (chances[1] - chances[0]) * strength, (1 - chances[1]) * strength);
        between[open] = more;
      }
      second += more.sample(random.nextLong());
    }
    counts[cells[0][0]] = first;
    counts[cells[0][1]] = trials[0] - (long) first;
    counts[cells[1][0]] = second;
    counts[cells[1][1]] = trials[1] - (long) second;
  }
}
