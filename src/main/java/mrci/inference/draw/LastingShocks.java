package mrci.inference.draw;

import mrci.choice.Chances;
import mrci.choice.Subject;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Draws choices that share one shock within each problem: chances from Dirichlet(q (1 - ρ) / ρ),
 * which for two options is a beta distribution, and then independent choices. At ρ = 0 there is no
 * shock. For one thread.
 */
public final class LastingShocks {
  /** Beyond this many trials, drawing the chances is cheaper than a table of every count. */
  private static final int TABULATED_TRIALS = 1024;

  /** The same without a shock, where the table spans only the likely counts. */
  private static final int TABULATED_BINOMIAL = 100_000;

  /** Draws the counts of a problem's menus together. */
  interface Joint {
    /** Overwrites them among the subject's counts. */
    void draw(UniformRandomProvider random, long[] counts);
  }

  final Subject subject;
  final int[] problemStarts;
  final int[] menuStarts;

  /** By menu: its count of left, where that can be drawn by itself. */
  final @Nullable CountTable[] lefts;

  /** By problem, where it cannot. */
  final @Nullable Joint[] joint;

  /** Takes the chance of each option. */
  public LastingShocks(Subject subject, Chances chances, double rho) {
    this.subject = subject;
    problemStarts = subject.problemStarts();
    menuStarts = subject.menuStarts();
    lefts = new CountTable[subject.menus().size()];
    joint = new Joint[subject.problems()];
    double strength = (1 - rho) / rho;
    for (int problem = 0; problem < joint.length; problem++) {
      int first = problemStarts[problem];
      int end = problemStarts[problem + 1];
      boolean pairs = true;
      long trials = 0;
      for (int menu = first; menu < end; menu++) {
        pairs &= menuStarts[menu + 1] - menuStarts[menu] == 2;
        trials += subject.trials(menu);
      }
      boolean tabulated = pairs && trials <= TABULATED_TRIALS;
      if ((pairs && rho == 0 && trials <= TABULATED_BINOMIAL) || (tabulated && end == first + 1)) {
        for (int menu = first; menu < end; menu++) {
          int own = Math.toIntExact(subject.trials(menu));
          double left = chances.of(menu, 0);
          lefts[menu] =
              rho == 0
                  ? CountTable.binomial(own, left)
                  : CountTable.betaBinomial(own, left * strength, (1 - left) * strength);
        }
      } else {
        joint[problem] =
            tabulated && end == first + 2
                ? new BothWays(this, chances, first, strength)
                : new SharedShock(this, chances, first, end, strength);
      }
    }
  }

  /** One synthetic subject. */
  public Subject draw(UniformRandomProvider random) {
    long[] counts = new long[menuStarts[lefts.length]];
    for (int menu = 0; menu < lefts.length; menu++) {
      CountTable table = lefts[menu];
      if (table != null) {
        counts[menuStarts[menu]] = table.sample(random.nextLong());
        counts[menuStarts[menu] + 1] = subject.trials(menu) - counts[menuStarts[menu]];
      }
    }
    for (Joint problem : joint) {
      if (problem != null) {
        problem.draw(random, counts);
      }
    }
    return subject.withCounts(counts);
  }
}
