package mrci.study.validity;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
import mrci.study.Study;
import mrci.study.check.Check;

/**
 * How well the excess in one random half of each subject's choices agrees with the other half.
 *
 * @param split what was halved
 * @param correlation the correlation across subjects, averaged over the splits that have one
 * @param subjects the number of subjects who have two halves
 * @param status the worst status among the values
 */
public record Reliability(Split split, double correlation, int subjects, Status status) {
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
    return correlation > -1 ? 2 * correlation / (1 + correlation) : Double.NaN;
  }

  /** The check, for each split that the data allow. */
  public static Check<List<Reliability>> of(Study study) {
    List<Split> possible =
        Stream.of(Split.values())
            .filter(
                split ->
                    study.data().subjects().stream().filter(split::halves).count() >= MIN_SUBJECTS)
            .toList();
    return new Check<>(
        "the reliability check",
        Validity.excessObjection(study)
            .or(
                () ->
                    Check.when(
                        possible.isEmpty(),
                        "it needs " + MIN_SUBJECTS + " subjects whose choices can be halved")),
        () -> possible.stream().map(split -> run(study, split)).toList());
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
    Sample correlations =
        Sample.of(
            IntStream.range(0, SPLITS).boxed().toList(),
            i ->
                Sample.of(halves, subject -> subject.excess().get(2 * i))
                    .correlation(Sample.of(halves, subject -> subject.excess().get(2 * i + 1))));
    return new Reliability(
        split,
        correlations.mean(),
        halves.size(),
        Status.ofAll(halves.stream().map(Halves::status)));
  }
}
