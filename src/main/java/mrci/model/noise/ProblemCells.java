package mrci.model.noise;

import java.util.ArrayList;
import java.util.List;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A subject's problems under some chances. A cell pools the menus of one problem that have the same
 * chances once their options are put in one order, so most problems are one cell.
 *
 * <p>With a correlation ρ between repetitions, a cell's counts are Dirichlet-multinomial; for two
 * options, beta-binomial. A side term splits a problem that is shown in several orders into several
 * cells. Their pairs of trials then enter as a composite likelihood (Varin, Reid and Firth, 2011).
 */
public final class ProblemCells {
  /** The most that ρ can be. */
  public static final double MAX_RHO = 0.98;

  /**
   * A fitted chance is kept this far from 0 and 1, so that one stray choice cannot decide
   * everything.
   */
  private static final double MARGIN = 1e-4;

  private static final double SAME_CHANCE = 1e-9;
  private static final int GRID_STEPS = 8;

  /** The factors of this many trials multiply without leaving the range of a double. */
  private static final int MULTIPLIED_TRIALS = 64;

  /** The options are in the order of the problem's first menu. */
  private static final class Cell {
    final double[] chances;
    final long[] counts;
    long trials;

    Cell(double[] chances) {
      this.chances = chances;
      this.counts = new long[chances.length];
    }

    boolean has(double[] others) {
      boolean same = others.length == chances.length;
      for (int option = 0; same && option < chances.length; option++) {
        same = Math.abs(chances[option] - others[option]) <= SAME_CHANCE;
      }
      return same;
    }

    double bounded(int option) {
      return Math.max(MARGIN, Math.min(1 - MARGIN, chances[option]));
    }
  }

  /**
   * Pairs of trials from two cells, whose chance is 1 - ρ + ρ · lift times what independence gives.
   */
  private record Pairs(double weight, double lift) {}

  private final List<Cell> cells = new ArrayList<>();
  private final List<Pairs> pairs = new ArrayList<>();

  /** Menus without choices are left out. */
  public ProblemCells(Subject subject, Chances chances) {
    int[] starts = subject.problemStarts();
    for (int problem = 0; problem + 1 < starts.length; problem++) {
      int first = cells.size();
      boolean reordered = false;
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        reordered |= subject.isReordered(menu);
        if (subject.trials(menu) > 0) {
          add(subject, menu, inProblemOrder(subject, chances, menu), first);
        }
      }
      for (int cell = first + 1; reordered && cell < cells.size(); cell++) {
        pair(cells.get(cell - 1), cells.get(cell));
      }
    }
  }

  /** A menu's chances, in the order of the first menu of its problem. */
  public static double[] inProblemOrder(Subject subject, Chances chances, int menu) {
    double[] ordered = chances.at(menu);
    for (int option = 0; subject.isReordered(menu) && option < ordered.length; option++) {
      ordered[subject.position(menu, option)] = chances.of(menu, option);
    }
    return ordered;
  }

  private void add(Subject subject, int menu, double[] chances, int first) {
    int place = first;
    while (place < cells.size() && !cells.get(place).has(chances)) {
      place++;
    }
    if (place == cells.size()) {
      cells.add(new Cell(chances));
    }
    Cell cell = cells.get(place);
    cell.trials += subject.trials(menu);
    for (int option = 0; option < chances.length; option++) {
      cell.counts[subject.position(menu, option)] += subject.count(menu, option);
    }
  }

  /** Each option is an interval of [0, 1]. With chance ρ, two trials fall on the same point. */
  private void pair(Cell one, Cell other) {
    double from = 0;
    for (int i = 0; i < one.chances.length; i++) {
      double otherFrom = 0;
      for (int j = 0; j < other.chances.length; j++) {
        double overlap =
            Math.max(
                0,
                Math.min(from + one.chances[i], otherFrom + other.chances[j])
                    - Math.max(from, otherFrom));
        if (one.counts[i] > 0 && other.counts[j] > 0) {
          pairs.add(
              new Pairs(
                  (double) one.counts[i]
                      * (double) other.counts[j]
                      / (double) Math.max(one.trials, other.trials),
                  overlap / (one.bounded(i) * other.bounded(j))));
        }
        otherFrom += other.chances[j];
      }
      from += one.chances[i];
    }
  }

  /** Pearson's statistic over its degrees of freedom; NaN if there are none. */
  public double dispersion(int parameters) {
    double sum = 0;
    int freedom = -parameters;
    for (Cell cell : cells) {
      freedom += cell.counts.length - 1;
      for (int option = 0; option < cell.counts.length; option++) {
        double expected = (double) cell.trials * cell.bounded(option);
        double miss = (double) cell.counts[option] - expected;
        sum += miss * miss / expected;
      }
    }
    return freedom > 0 ? sum / freedom : Double.NaN;
  }

  /** The maximum-likelihood correlation between repetitions; 0 if there are none. */
  public double rho() {
    List<Cell> repeated = new ArrayList<>(cells);
    repeated.removeIf(cell -> cell.trials < 2);
    if (repeated.isEmpty() && pairs.isEmpty()) {
      return 0;
    }
    // The search runs on a cube root, since with many trials a small ρ matters.
    UnivariateFunction likelihood = root -> logLikelihood(repeated, MAX_RHO * root * root * root);
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int step = 0; step <= GRID_STEPS; step++) {
      double value = likelihood.value((double) step / GRID_STEPS);
      if (value > highest) {
        best = (double) step / GRID_STEPS;
        highest = value;
      }
    }
    UnivariatePointValuePair peak =
        new BrentOptimizer(1e-5, 1e-5)
            .optimize(
                new MaxEval(1000),
                GoalType.MAXIMIZE,
                new UnivariateObjectiveFunction(likelihood),
                new SearchInterval(
                    Math.max(0, best - 1.0 / GRID_STEPS),
                    Math.min(1, best + 1.0 / GRID_STEPS),
                    best));
    double root = peak.getValue() > highest + 1e-9 ? peak.getPoint() : best;
    return MAX_RHO * root * root * root;
  }

  /** The log-likelihood of the choices, in the order in which they were made. */
  public double logLikelihood(double rho) {
    return logLikelihood(cells, rho);
  }

  private double logLikelihood(List<Cell> among, double rho) {
    double spread = rho / (1 - rho);
    double sum = 0;
    // Most cells have as many trials as the one before.
    long trials = 0;
    double all = 1;
    for (Cell cell : among) {
      if (cell.trials > MULTIPLIED_TRIALS) {
        for (int option = 0; option < cell.counts.length; option++) {
          sum += logRising(cell.bounded(option), spread, cell.counts[option]);
        }
        sum -= logRising(1, spread, cell.trials);
        continue;
      }
      if (cell.trials != trials) {
        trials = cell.trials;
        all = rising(1, spread, trials);
      }
      double product = 1;
      for (int option = 0; option < cell.counts.length; option++) {
        product *= rising(cell.bounded(option), spread, cell.counts[option]);
      }
      sum += PortableMath.log(product / all);
    }
    for (Pairs pair : pairs) {
      sum += pair.weight() * PortableMath.log(1 - rho + rho * pair.lift());
    }
    return sum;
  }

  /** x (x + step) (x + 2 step) and so on, with {@code count} factors. */
  private static double rising(double x, double step, long count) {
    double product = 1;
    double factor = x;
    for (int i = 0; i < (int) count; i++) {
      product *= factor;
      factor += step;
    }
    return product;
  }

  private static double logRising(double x, double step, long count) {
    double n = (double) count;
    return count == 0 || step == 0
        ? n * PortableMath.log(x)
        : n * PortableMath.log(step) + Gamma.logGamma(n) - Beta.logBeta(x / step, n);
  }
}
