package mrci.study.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.math.PortableMath;
import mrci.math.PositiveSystem;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The shares of the kinds that make some subjects' choices likeliest. The log-likelihood is
 * concave.
 */
@SuppressWarnings("EnumOrdinal") // The arrays are by kind, and are never stored.
public final class Shares {
  /** The profile log-likelihood may fall by this much inside a 95% interval. */
  private static final double DROP = 1.92;

  private static final double EDGE = 1e-9;
  private static final double ACCURACY = 1e-7;

  /** A search ends when no share can add more than this to the log-likelihood, for each subject. */
  private static final double SLACK = 1e-10;

  private static final double LIFT = 0.001;
  private static final int MOST_STEPS = 2000;

  /** By subject, then by {@link Kind}: the likelihood over the subject's largest. */
  private final double[][] likelihoods;

  private final double[] best;

  /**
   * Finds the best shares.
   *
   * @param logs by subject, then by kind, the log-likelihoods
   * @param near the shares of much the same choices, if there are any, from which the search is
   *     short
   */
  public Shares(double[][] logs, @Nullable Shares near) {
    likelihoods = new double[logs.length][];
    for (int i = 0; i < logs.length; i++) {
      likelihoods[i] = logs[i].clone();
      double largest = StatUtils.max(logs[i]);
      for (int kind = 0; kind < logs[i].length; kind++) {
        likelihoods[i][kind] = PortableMath.exp(logs[i][kind] - largest);
      }
    }
    best = maximise(likelihoods, near == null ? null : near.best);
  }

  /** The best share of a kind. */
  public double of(Kind kind) {
    return best[kind.ordinal()];
  }

  /** The chance that a subject is of a kind. */
  public double membership(int subject, Kind kind) {
    return of(kind) * likelihoods[subject][kind.ordinal()] / mix(likelihoods[subject], best);
  }

  private static double mix(double[] likelihoods, double[] shares) {
    double sum = Double.MIN_NORMAL;
    for (int kind = 0; kind < shares.length; kind++) {
      sum += shares[kind] * likelihoods[kind];
    }
    return sum;
  }

  /**
   * Newton's method on Σ ln(w · L) - n Σ w over w ≥ 0, whose maximum has Σ w = 1. That function is
   * self-concordant, so a step that is damped by its own length always gains.
   */
  private static double[] maximise(double[][] likelihoods, double @Nullable [] start) {
    int kinds = likelihoods[0].length;
    double[] shares = new double[kinds];
    // A share of exactly 0 saves steps, unless it leaves some subject with hardly any likelihood.
    double lift = start != null && leastMix(likelihoods, start) < LIFT ? LIFT : 0;
    Arrays.setAll(
        shares, kind -> start == null ? 1.0 / kinds : (1 - lift) * start[kind] + lift / kinds);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] system = derivatives(likelihoods, shares);
      if (Stream.of(system).allMatch(row -> row[kinds] <= SLACK * likelihoods.length)) {
        break;
      }
      advance(shares, system, direction(shares, system));
    }
    return shares;
  }

  private static double leastMix(double[][] likelihoods, double[] shares) {
    double least = 1;
    for (double[] own : likelihoods) {
      least = Math.min(least, mix(own, shares));
    }
    return least;
  }

  /** The curvatures, and in the last column the slopes. */
  private static double[][] derivatives(double[][] likelihoods, double[] shares) {
    double[][] system = new double[shares.length][shares.length + 1];
    for (double[] own : likelihoods) {
      double inverse = 1 / mix(own, shares);
      for (int kind = 0; kind < own.length; kind++) {
        double ratio = own[kind] * inverse;
        double[] row = system[kind];
        for (int other = 0; other < own.length; other++) {
          row[other] += ratio * own[other] * inverse;
        }
        row[own.length] += ratio - 1;
      }
    }
    return system;
  }

  /** The Newton step, with each share of 0 held there unless the step raises it. */
  private static double[] direction(double[] shares, double[][] system) {
    int kinds = shares.length;
    List<Integer> free =
        new ArrayList<>(
            IntStream.range(0, kinds)
                .filter(kind -> shares[kind] > 0 || system[kind][kinds] > 0)
                .boxed()
                .toList());
    while (true) {
      double[][] reduced = new double[free.size()][free.size() + 1];
      for (int row = 0; row < free.size(); row++) {
        for (int column = 0; column < free.size(); column++) {
          reduced[row][column] = system[free.get(row)][free.get(column)];
        }
        // Two kinds may be equally likely for everyone. This keeps the matrix positive definite.
        reduced[row][row] += 1e-10 * (1 + reduced[row][row]);
        reduced[row][free.size()] = system[free.get(row)][kinds];
      }
      double[] solved = new double[free.size()];
      if (!PositiveSystem.solve(reduced, solved)) {
        throw new IllegalStateException("The likelihoods of the kinds are not all finite");
      }
      double[] direction = new double[kinds];
      Arrays.setAll(direction, kind -> free.contains(kind) ? solved[free.indexOf(kind)] : 0);
      if (!free.removeIf(kind -> shares[kind] == 0 && direction[kind] < 0)) {
        return direction;
      }
    }
  }

  private static void advance(double[] shares, double[][] system, double[] direction) {
    double gain = 0;
    for (int kind = 0; kind < shares.length; kind++) {
      gain += direction[kind] * system[kind][shares.length];
    }
    double length = 1 / (1 + Math.sqrt(Math.max(0, gain)));
    int emptied = -1;
    for (int kind = 0; kind < shares.length; kind++) {
      if (shares[kind] + length * direction[kind] < 0) {
        length = -shares[kind] / direction[kind];
        emptied = kind;
      }
    }
    double total = 0;
    for (int kind = 0; kind < shares.length; kind++) {
      shares[kind] = kind == emptied ? 0 : Math.max(0, shares[kind] + length * direction[kind]);
      total += shares[kind];
    }
    for (int kind = 0; kind < shares.length; kind++) {
      shares[kind] /= total;
    }
  }

  /**
   * The best log-likelihood at a share x of rules. Among the other kinds, that is a mixture too.
   */
  private double profile(double x) {
    double[][] others = new double[likelihoods.length][best.length - 1];
    for (int i = 0; i < others.length; i++) {
      for (int kind = 1; kind < best.length; kind++) {
        others[i][kind - 1] = x * likelihoods[i][0] + (1 - x) * likelihoods[i][kind];
      }
    }
    double[] shares = maximise(others, null);
    double sum = 0;
    for (double[] own : others) {
      sum += PortableMath.log(mix(own, shares));
    }
    return sum;
  }

  /**
   * The lowest share of rules, or with a sign of 1 the highest, whose profile log-likelihood is
   * within 1.92 of the best.
   */
  public double end(int sign) {
    double inside = Math.max(EDGE, Math.min(1 - EDGE, of(Kind.RULES)));
    double edge = sign < 0 ? EDGE : 1 - EDGE;
    double bar = profile(inside) - DROP;
    return profile(edge) >= bar
        ? (double) Math.round(edge)
        : new BrentSolver(ACCURACY)
            .solve(500, x -> profile(x) - bar, Math.min(inside, edge), Math.max(inside, edge));
  }
}
