package mrci.study;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mrci.inference.Sample;
import mrci.solver.RuleSet;
import mrci.solver.Status;

/**
 * The reduced-library frontier: for each K, how much of the excess the best K rules keep beside the
 * attention rules.
 *
 * @param rules the library
 * @param holdOut what was held out
 * @param splits the number of random splits
 * @param points one for each K, from 0. Beyond 16 optional rules they stop where there are too many
 *     sublibraries to solve, and end with the whole library.
 * @param status the worst status among the values
 */
public record Frontier(
    RuleSet rules, HoldOut holdOut, int splits, List<Point> points, Status status) {
  /**
   * The frontier at one K, averaged over the splits.
   *
   * @param size K
   * @param mrci the mean MRCI of the selected sublibrary on the held-out part
   * @param retention the share of the held-out excess that it keeps, over the splits that have any
   * @param selections the sublibrary, as a set of rules, that each split selected
   * @param tied whether another sublibrary does as well as {@link #mostSelected}: on the whole
   *     sample by its mean, and with a hold-out in most of the splits that selected it, or by how
   *     often it was selected
   */
  public record Point(
      int size, double mrci, double retention, List<Long> selections, boolean tied) {
    /** A point without a tie. */
    public Point(int size, double mrci, double retention, List<Long> selections) {
      this(size, mrci, retention, selections, false);
    }

    /** The sublibrary that was selected most often. */
    public long mostSelected() {
      Map<Long, Long> counts =
          selections.stream()
              .collect(Collectors.groupingBy(set -> set, TreeMap::new, Collectors.counting()));
      return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The share of splits that selected a rule. */
    public double frequency(int rule) {
      return Sample.of(selections, set -> (double) (set >>> rule & 1)).mean();
    }
  }
}
