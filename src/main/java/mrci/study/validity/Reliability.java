package mrci.study.validity;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.inference.draw.CellGroups;
import mrci.inference.draw.HalfSampler;
import mrci.random.Seeds;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Split-half reliability: how well the excess in one random half of each subject's choices agrees
 * with that in the other half.
 *
 * <p>r is Pearson's correlation across subjects, averaged over random splits. Its interval is on
 * Fisher's z scale. Excesses are skewed, so the standard error is the jackknife's over subjects,
 * where that exceeds the normal theory's 1 / √(n - 3).
 *
 * @param split what was halved
 * @param correlation r, over the splits that have one
 * @param error the standard error of its Fisher transform
 * @param subjects the number of subjects who have two halves
 * @param status the worst status among the values
 */
public record Reliability(
    Split split, double correlation, double error, int subjects, Status status) {
  /** The usual bar for a measure of individuals. */
  public static final double BAR = 0.7;

  /** With fewer subjects than this, even the interval cannot be trusted. */
  public static final int FOR_A_VERDICT = 20;

  /** The number of random splits. */
  public static final int SPLITS = 100;

  private static final int MIN_SUBJECTS = 3;

  /** What is halved. */
  public enum Split {
    /** The subject's problems. */
    PROBLEMS,
    /** The repetitions of each problem, where there are at least two on average. */
    REPETITIONS;

    /** The name used in output. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    private boolean halves(Subject subject) {
      return this == PROBLEMS
          ? subject.problems() > 1
          : subject.observations() >= 2L * subject.problems();
    }
  }

  /** The Spearman-Brown reliability of the whole design, 2r / (1 + r); NaN at r = -1. */
  public double corrected() {
    return spearmanBrown(correlation);
  }

  private static double spearmanBrown(double r) {
    return r > -1 ? 2 * r / (1 + r) : Double.NaN;
  }

  /** The start of the 95% interval of the corrected reliability, and at least -1. */
  public double low() {
    return bound(0.025);
  }

  /** Its end. */
  public double high() {
    return bound(0.975);
  }

  private double bound(double chance) {
    double z =
        fisher(correlation)
            + error * new TDistribution(null, subjects - 1.0).inverseCumulativeProbability(chance);
    return Math.max(-1, spearmanBrown(Math.max(-0.5, StrictMath.tanh(z))));
  }

  private static double fisher(double r) {
    double bounded = Math.max(-1 + 1e-9, Math.min(1 - 1e-9, r));
    return StrictMath.log((1 + bounded) / (1 - bounded)) / 2;
  }

  /** Whether there are enough subjects, and the interval lies on one side of the bar. */
  public boolean isDecisive() {
    return subjects >= FOR_A_VERDICT && (low() >= BAR || high() < BAR);
  }

  /** The check, for each split that the data allow. */
  public static Check<List<Reliability>> of(Study study) {
    List<Split> possible =
        Stream.of(Split.values())
            .filter(
                split ->
                    study.data().subjects().stream().filter(split::halves).count() >= MIN_SUBJECTS)
            .toList();
    return Check.ofRows(
        "the reliability check",
        study
            .excessObjection()
            .or(
                () ->
                    Check.when(
                        possible.isEmpty(),
                        "it needs " + MIN_SUBJECTS + " subjects whose choices can be halved")),
        () -> possible.stream().map(split -> run(study, split)).toList(),
        Reliability::status);
  }

  private static Reliability run(Study study, Split split) {
    record Halves(DoubleBuffer excess, Status status) {}
    Indexer indexer = study.indexer();
    List<Halves> halves =
        study
            .workers()
            .map(
                "reliability " + split.label(),
                study.data().subjects().stream().filter(split::halves).toList(),
                subject -> {
                  CellGroups groups = new CellGroups(indexer.library(), subject);
                  Batch batch = new Batch(groups.structure(), 2 * SPLITS);
                  batch.reset(2 * SPLITS);
                  new HalfSampler(subject, groups)
                      .draw(
                          Seeds.stream(indexer.seed(), subject.id(), "halves", split.label()),
                          batch,
                          split == Split.PROBLEMS);
                  long[] values = new long[Batch.CAPACITY];
                  long[] floors = new long[batch.size()];
                  long[] sizes = new long[batch.size()];
                  Status status =
                      Checker.session(indexer.solver(), groups.structure())
                          .values(batch, indexer.solverSeed(subject.id()) + 1, values);
                  batch.floors(floors);
                  batch.total(groups.structure().rules().all(), sizes);
                  double[] excess = new double[batch.size()];
                  Arrays.setAll(
                      excess,
                      half ->
                          (double) (values[half] - floors[half])
                              / (double) (sizes[half] * sizes[half]));
                  return new Halves(DoubleBuffer.wrap(excess), status);
                });
    return of(
        split,
        halves.stream().map(subject -> subject.excess().array()).toList(),
        Status.ofAll(halves.stream().map(Halves::status)));
  }

  /** Takes each subject's values, with the two halves of each split side by side. */
  static Reliability of(Split split, List<double[]> halves, Status status) {
    int n = halves.size();
    List<double[]> bySplit =
        IntStream.range(0, halves.get(0).length / 2)
            .mapToObj(i -> correlations(halves, 2 * i))
            .toList();
    IntToDoubleFunction without = subject -> Sample.of(bySplit, values -> values[subject]).mean();
    Sample jackknife =
        Sample.of(
            IntStream.range(0, n).boxed().toList(),
            subject -> fisher(without.applyAsDouble(subject)));
    return new Reliability(
        split,
        without.applyAsDouble(n),
        n > 3
            ? Math.max(jackknife.deviation() * (n - 1) / Math.sqrt(n), 1 / Math.sqrt(n - 3.0))
            : Double.NaN,
        n,
        status);
  }

  /** One split's correlation without each subject in turn, and last with them all. */
  private static double[] correlations(List<double[]> halves, int first) {
    double[] sums = new double[5];
    halves.forEach(values -> add(sums, values[first], values[first + 1], 1));
    double[] correlations = new double[halves.size() + 1];
    for (int i = 0; i < halves.size(); i++) {
      double[] rest = sums.clone();
      add(rest, halves.get(i)[first], halves.get(i)[first + 1], -1);
      correlations[i] = pearson(rest, halves.size() - 1);
    }
    correlations[halves.size()] = pearson(sums, halves.size());
    return correlations;
  }

  private static void add(double[] sums, double x, double y, int sign) {
    sums[0] += sign * x;
    sums[1] += sign * y;
    sums[2] += sign * x * x;
    sums[3] += sign * y * y;
    sums[4] += sign * x * y;
  }

  private static double pearson(double[] sums, int n) {
    double first = sums[2] - sums[0] * sums[0] / n;
    double second = sums[3] - sums[1] * sums[1] / n;
    return Math.min(first, second) > 1e-15
        ? Math.max(-1, Math.min(1, (sums[4] - sums[0] * sums[1] / n) / Math.sqrt(first * second)))
        : Double.NaN;
  }
}
