package mrci.inference.draw;

import java.util.Arrays;
import mrci.choice.Chances;
import mrci.model.noise.ProblemCells;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/**
 * One shock for any menus of a problem. Each option is an interval of [0, 1] as long as its chance,
 * and the shock is a Dirichlet process there (Ferguson, 1973). Each menu's chances are then
 * Dirichlet, and all of them move together.
 */
final class SharedShock implements LastingShocks.Joint {
  /** Beyond this many trials, drawing the chances is cheaper than drawing each trial. */
  private static final int URN_TRIALS = 256;

  private static final int SUMMED_TRIALS = 32;
  private static final int HALVED_TRIALS = 4096;
  private static final double NO_WIDTH = 1e-12;

  private final double strength;
  private final long[] trials;

  // By menu and interval: where it ends, and the place of its option among the subject's counts.
  private final double[][] ends;
  private final int[][] cells;

  /** The point at which each trial fell; or else the end of every interval, in order. */
  private final double[] points;

  private final boolean byUrn;

  SharedShock(LastingShocks shocks, Chances chances, int first, int end, double strength) {
    this.strength = strength;
    trials = new long[end - first];
    ends = new double[trials.length][];
    cells = new int[trials.length][];
    for (int i = 0; i < trials.length; i++) {
      int menu = first + i;
      trials[i] = shocks.subject.trials(menu);
      ends[i] = ProblemCells.inProblemOrder(shocks.subject, chances, menu);
      cells[i] = new int[ends[i].length];
      for (int option = 0; option < ends[i].length; option++) {
        cells[i][shocks.subject.position(menu, option)] = shocks.menuStarts[menu] + option;
        ends[i][option] = Math.min(1, ends[i][option] + (option == 0 ? 0 : ends[i][option - 1]));
      }
      ends[i][ends[i].length - 1] = 1;
    }
    long total = Arrays.stream(trials).sum();
    byUrn = total <= URN_TRIALS;
    points =
        byUrn
            ? new double[(int) total]
            : Arrays.stream(ends).flatMapToDouble(Arrays::stream).sorted().distinct().toArray();
  }

  @Override
  public void draw(UniformRandomProvider random, long[] counts) {
    if (byUrn) {
      drawTrials(random, counts);
    } else {
      drawChances(random, counts);
    }
  }

  /**
   * Blackwell and MacQueen's (1973) urn: a trial falls on a new point, or on that of an earlier
   * trial.
   */
  private void drawTrials(UniformRandomProvider random, long[] counts) {
    int drawn = 0;
    for (int menu = 0; menu < trials.length; menu++) {
      for (int cell : cells[menu]) {
        counts[cell] = 0;
      }
      for (long trial = 0; trial < trials[menu]; trial++) {
        double point = random.nextDouble();
        if (strength < Double.POSITIVE_INFINITY) {
          double ticket = point * (strength + drawn);
          point = ticket < drawn ? points[(int) ticket] : (ticket - drawn) / strength;
        }
        points[drawn++] = point;
        int interval = 0;
        while (interval + 1 < ends[menu].length && point >= ends[menu][interval]) {
          interval++;
        }
        counts[cells[menu][interval]]++;
      }
    }
  }

  private void drawChances(UniformRandomProvider random, long[] counts) {
    // The shock's mass below each point, by stick-breaking.
    double[] masses = points.clone();
    for (int i = 0; strength < Double.POSITIVE_INFINITY && i < points.length; i++) {
      double width = points[i] - (i == 0 ? 0 : points[i - 1]);
      double below = i == 0 ? 0 : masses[i - 1];
      if (points[i] > 1 - NO_WIDTH) {
        masses[i] = 1;
      } else {
        masses[i] =
            width < NO_WIDTH
                ? below
                : below + (1 - below) * beta(random, width * strength, (1 - points[i]) * strength);
      }
    }
    for (int menu = 0; menu < trials.length; menu++) {
      long open = trials[menu];
      double below = 0;
      for (int interval = 0; interval < ends[menu].length; interval++) {
        double mass = masses[Arrays.binarySearch(points, ends[menu][interval])];
        long count = mass >= 1 ? open : binomial(random, open, (mass - below) / (1 - below));
        counts[cells[menu][interval]] = count;
        open -= count;
        below = mass;
      }
    }
  }

  private static double beta(UniformRandomProvider random, double a, double b) {
    return ChengBetaSampler.of(random, a, b).sample();
  }

  /**
   * Halves the trials at their median order statistic, as in Devroye (1986), so no table is needed.
   */
  private static long binomial(UniformRandomProvider random, long trials, double chance) {
    if (trials > HALVED_TRIALS && (double) trials * Math.min(chance, 1 - chance) >= 10) {
      return LargeCounts.binomial(random, trials, chance);
    }
    long successes = 0;
    long open = trials;
    double p = chance;
    while (open > SUMMED_TRIALS && p > 0 && p < 1) {
      long rank = (open + 1) / 2;
      double median = beta(random, (double) rank, (double) (open + 1 - rank));
      boolean below = median < p;
      successes += below ? rank : 0;
      open = below ? open - rank : rank - 1;
      p = below ? (p - median) / (1 - median) : p / median;
    }
    if (p <= 0 || p >= 1) {
      return successes + (p >= 1 ? open : 0);
    }
    for (long trial = 0; trial < open; trial++) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }
}
