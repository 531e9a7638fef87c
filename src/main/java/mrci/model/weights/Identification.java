package mrci.model.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mrci.random.Seeds;
import mrci.solver.RuleSet;

/**
 * Which rule weights some menus can identify. All F are identified if the rows (recommends the
 * option - its chance × recommends anything) have rank F - 1. The rank is taken at weights with no
 * special relation, so it belongs to the menus.
 */
public final class Identification {
  private static final double ZERO = 1e-9;

  /** Two rules that differ at no more than this share of the menus are hard to tell apart. */
  private static final double NEARLY_THE_SAME = 0.05;

  private final Recommendations sums;

  /** An orthonormal basis of the rows, and of the condition that the weights sum to 1. */
  private final List<double[]> basis = new ArrayList<>();

  public Identification(Recommendations sums) {
    this.sums = sums;
    double[] weights = Seeds.stream(0, "identification").doubles(sums.rules, 1, 2).toArray();
    double[] ones = new double[sums.rules];
    Arrays.fill(ones, 1);
    extend(ones);
    for (int[] menu : sums.sums) {
      int all = menu[menu.length - 1];
      for (int option = 0; option + 2 < menu.length && basis.size() < sums.rules; option++) {
        double[] row = new double[sums.rules];
        for (int i = 0; i < sums.members[menu[option]].length; i++) {
          row[sums.members[menu[option]][i]] = sums.shares[menu[option]][i];
        }
        for (int rule : sums.members[all]) {
          row[rule] -= sums.value(menu[option], weights) / sums.value(all, weights);
        }
        extend(row);
      }
    }
  }

  /** A step of Gram and Schmidt's method. */
  private void extend(double[] row) {
    for (double[] known : basis) {
      double part = dot(known, row);
      Arrays.setAll(row, rule -> row[rule] - part * known[rule]);
    }
    double length = Math.sqrt(dot(row, row));
    if (length > ZERO) {
      Arrays.setAll(row, rule -> row[rule] / length);
      basis.add(row);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The number of free weights. */
  public int rank() {
    return basis.size() - 1;
  }

  /** The rules whose weight can change while no chance does. */
  public long unidentified() {
    long rules = 0;
    for (int rule = 0; rule < sums.rules; rule++) {
      double spanned = 0;
      for (double[] known : basis) {
        spanned += known[rule] * known[rule];
      }
      rules |= spanned < 1 - ZERO ? 1L << rule : 0;
    }
    return rules;
  }

  public Optional<String> caveat(RuleSet rules) {
    long silent = rules.all();
    for (int[] members : sums.members) {
      for (int rule : members) {
        silent &= ~(1L << rule);
      }
    }
    if (silent != 0) {
      return Optional.of(
          "at every menu "
              + String.join(" and ", rules.names(silent))
              + " abstained. Such a rule's weight is arbitrary, and scales all the others. Leave it"
              + " out with --rules");
    }
    if (unidentified() != 0) {
      return Optional.of(
          "the menus do not identify the weights of "
              + String.join(", ", rules.names(unidentified()))
              + ". Other weights for these rules fit as well");
    }
    int[][] differing = new int[sums.rules][sums.rules];
    for (int[] menu : sums.sums) {
      long[] backed = new long[sums.rules];
      for (int option = 0; option + 1 < menu.length; option++) {
        for (int rule : sums.members[menu[option]]) {
          backed[rule] |= 1L << option;
        }
      }
      for (int first = 0; first < backed.length; first++) {
        for (int second = first + 1; second < backed.length; second++) {
          differing[first][second] += backed[first] == backed[second] ? 0 : 1;
        }
      }
    }
    List<String> close = new ArrayList<>();
    for (int first = 0; first < sums.rules; first++) {
      for (int second = first + 1; second < sums.rules; second++) {
        if (differing[first][second] <= NEARLY_THE_SAME * sums.sums.length) {
          close.add(rules.names().get(first) + " and " + rules.names().get(second));
        }
      }
    }
    return close.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.join("; ", close)
                + " differ at 5% of the menus or fewer. Trust only the sum of their weights");
  }
}
