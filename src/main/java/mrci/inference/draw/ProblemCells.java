package mrci.inference.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
 * A subject's problems under some chances of left. A cell pools the menus of one problem that have
 * the same chance once mirrored menus are turned back, so most problems are one cell.
 */
public final class ProblemCells {
  /**
   * A fitted chance is kept this far from 0 and 1, so that one stray choice cannot decide
   * everything.
   */
  private static final double MARGIN = 1e-4;

  private static final double SAME_CHANCE = 1e-9;

  /** The most that ρ can be. */
  public static final double MAX_RHO = 0.98;

  private static final int GRID_STEPS = 8;

  /** The factors of this many trials multiply without leaving the range of a double. */
  private static final int MULTIPLIED_TRIALS = 64;

  /** {@code chance} and {@code lefts} are for the left option of the problem's first menu. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in a hot loop.
  record Cell(double chance, int[] menus, long trials, long lefts) {
    double boundedChance() {
      return Math.max(MARGIN, Math.min(1 - MARGIN, chance));
    }
  }

  private final Subject subject;
  private final List<List<Cell>> problems = new ArrayList<>();

  /** Takes the chance of left at each menu. */
  public ProblemCells(Subject subject, double[] left) {
    this.subject = subject;
    int[] starts = subject.problemStarts();
    for (int problem = 0; problem + 1 < starts.length; problem++) {
      List<Cell> cells = new ArrayList<>(1);
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        boolean mirrored = subject.isMirrored(menu);
        cells.add(
            new Cell(
                mirrored ? 1 - left[menu] : left[menu],
                new int[] {menu},
                subject.trials(menu),
                subject.count(menu, mirrored ? 1 : 0)));
      }
      problems.add(cells.size() == 1 ? cells : pooled(cells));
    }
  }

  private static List<Cell> pooled(List<Cell> cells) {
    cells.sort(Comparator.comparingDouble(Cell::chance));
    List<Cell> pooled = new ArrayList<>();
    for (Cell cell : cells) {
      if (pooled.isEmpty()
          || cell.chance() - pooled.get(pooled.size() - 1).chance() > SAME_CHANCE) {
        pooled.add(cell);
      } else {
        Cell last = pooled.remove(pooled.size() - 1);
        pooled.add(
            new Cell(
                last.chance(),
                IntStream.concat(IntStream.of(last.menus()), IntStream.of(cell.menus())).toArray(),
                last.trials() + cell.trials(),
                last.lefts() + cell.lefts()));
      }
    }
    return pooled;
  }

  Subject subject() {
    return subject;
  }

  /** The cells of each problem, lowest chance first. */
  List<List<Cell>> problems() {
    return problems;
  }

  private List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    problems.forEach(cells::addAll);
    return cells;
  }

  /** Pearson's statistic over its degrees of freedom; NaN if there are none. */
  public double dispersion(int parameters) {
    List<Cell> cells = cells();
    double sum = 0;
    for (Cell cell : cells) {
      double expected = (double) cell.trials() * cell.boundedChance();
      double miss = (double) cell.lefts() - expected;
      sum += miss * miss / (expected * (1 - cell.boundedChance()));
    }
    return cells.size() > parameters ? sum / (cells.size() - parameters) : Double.NaN;
  }

  /** The maximum-likelihood correlation between repetitions; 0 if there are none. */
  public double rho() {
    List<Cell> repeated = cells();
    repeated.removeIf(cell -> cell.trials() < 2);
    if (repeated.isEmpty()) {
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

  private static double logLikelihood(List<Cell> cells, double rho) {
    double spread = rho / (1 - rho);
    double sum = 0;
    // Most cells have as many trials as the one before.
    long trials = 0;
    double all = 1;
    for (Cell cell : cells) {
      if (cell.trials() != trials && cell.trials() <= MULTIPLIED_TRIALS) {
        trials = cell.trials();
        all = rising(1, spread, trials);
      }
      double q = cell.boundedChance();
      long rights = cell.trials() - cell.lefts();
      sum +=
          cell.trials() <= MULTIPLIED_TRIALS
              ? PortableMath.log(
                  rising(q, spread, cell.lefts()) * rising(1 - q, spread, rights) / all)
              : logRising(q, spread, cell.lefts())
                  + logRising(1 - q, spread, rights)
                  - logRising(1, spread, cell.trials());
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
