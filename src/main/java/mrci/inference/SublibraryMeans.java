package mrci.inference;

import java.util.Arrays;
import mrci.choice.Subject;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.solver.Sublibraries;

/** The mean floor of some subjects, and their mean excess under every sublibrary. */
public final class SublibraryMeans {
  private final double[] excess;
  private double floor;
  private int subjects;
  private Status status = Status.OPTIMAL;

  /** Starts with no subjects. */
  public SublibraryMeans(RuleSet rules) {
    this.excess = new double[Sublibraries.count(rules)];
  }

  /** The values of one subject. */
  public static SublibraryMeans of(Indexer indexer, Subject subject) {
    return of(indexer, subject, indexer.library().instance(subject));
  }

  /** The values of a part of one subject's choices. */
  public static SublibraryMeans of(Indexer indexer, Subject subject, Instance instance) {
    Sublibraries table = indexer.sublibraries(instance, subject);
    SublibraryMeans means = new SublibraryMeans(instance.rules());
    Arrays.setAll(
        means.excess, picks -> instance.scale(table.sumOfSquares(picks) - table.sumOfSquares(0)));
    means.floor = instance.scale(table.sumOfSquares(0));
    means.subjects = 1;
    means.status = table.status();
    return means;
  }

  /** Adds other subjects to these. */
  public void add(SublibraryMeans others) {
    for (int picks = 0; picks < excess.length; picks++) {
      excess[picks] += others.excess[picks];
    }
    floor += others.floor;
    subjects += others.subjects;
    status = status.and(others.status);
  }

  /**
   * The sublibrary of {@code size} optional rules with the highest mean. Ties go to earlier rules.
   */
  public int best(int size) {
    int best = (1 << size) - 1;
    for (int picks = best; picks < excess.length; picks++) {
      if (Integer.bitCount(picks) == size && excess[picks] > excess[best]) {
        best = picks;
      }
    }
    return best;
  }

  /** The mean MRCI under a sublibrary. */
  public double mrci(int picks) {
    return (floor + excess[picks]) / subjects;
  }

  /**
   * The share of the whole library's mean excess that a sublibrary keeps; NaN if there is no
   * excess.
   */
  public double retention(int picks) {
    return excess[excess.length - 1] > 0 ? excess[picks] / excess[excess.length - 1] : Double.NaN;
  }

  /** The worst status among the values. */
  public Status status() {
    return status;
  }
}
