package mrci.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.inference.draw.CellGroups;
import mrci.inference.draw.ChoiceSampler;
import mrci.inference.draw.LastingShocks;
import mrci.inference.draw.Sampler;
import mrci.inference.draw.SwapSampler;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Status;

/**
 * The MRCI after left and right are relabelled at random, in one of the two readings of the paper's
 * check.
 *
 * @param reading {@code flip-choices}, which flips each recorded choice with probability 1/2; or
 *     {@code swap-sides}, which swaps the sides of each problem, with its choices, with probability
 *     1/2
 * @param observed each subject's MRCI
 * @param relabelled each subject's mean MRCI over 20 relabellings
 * @param status the worst status among the values
 */
public record RelabelCheck(String reading, Sample observed, Sample relabelled, Status status) {
  private static final int RELABELLINGS = 20;

  /** Why the check does not suit a study, if it does not. */
  public static Optional<String> objection(Study study) {
    if (study.data().subjects().stream()
        .flatMap(subject -> subject.menus().stream())
        .anyMatch(menu -> menu.size() != 2)) {
      return Optional.of("it needs menus of two options");
    }
    return study.excessObjection();
  }

  /** Both readings. */
  public static List<RelabelCheck> run(Study study) {
    return check(study).require();
  }

  /**
   * The same as a check.
   *
   * @since 0.3.0
   */
  public static Check<List<RelabelCheck>> check(Study study) {
    return Check.ofRows(
        "relabelling", objection(study), () -> bothReadings(study), RelabelCheck::status);
  }

  private static List<RelabelCheck> bothReadings(Study study) {
    Map<Menu, Menu> reversed = new ConcurrentHashMap<>();
    Library library = study.indexer().library();
    return List.of(
        run(
            study,
            "flip-choices",
            subject ->
                new ChoiceSampler(
                    new LastingShocks(
                        subject, Chances.of(subject.menus(), menu -> new double[] {0.5, 0.5}), 0),
                    new CellGroups(library, subject))),
        run(
            study,
            "swap-sides",
            subject ->
                new SwapSampler(
                    library, subject, menu -> reversed.computeIfAbsent(menu, Menu::reversed))));
  }

  private static RelabelCheck run(
      Study study, String reading, Function<Subject, Sampler> relabelled) {
    record Mean(double mrci, Status status) {}
    Indexer indexer = study.indexer();
    List<Mean> means =
        study
            .workers()
            .map(
                reading,
                study.indices(),
                index -> {
                  String id = index.subject().id();
                  Sampler sampler = relabelled.apply(index.subject());
                  Batch batch = new Batch(sampler.structure(), RELABELLINGS);
                  batch.reset(RELABELLINGS);
                  sampler.draw(Seeds.stream(indexer.seed(), id, reading), batch);
                  long[] values = new long[Batch.CAPACITY];
                  Status status =
                      Checker.session(indexer.solver(), sampler.structure())
                          .values(batch, indexer.solverSeed(id), values);
                  return new Mean(
                      Arrays.stream(values, 0, RELABELLINGS)
                          .mapToDouble(index.solution().instance()::scale)
                          .average()
                          .orElseThrow(),
                      status);
                });
    return new RelabelCheck(
        reading,
        Sample.of(study.indices(), SubjectIndex::mrci),
        Sample.of(means, Mean::mrci),
        study.status().and(Status.ofAll(means.stream().map(Mean::status))));
  }

  /** The mean MRCI that relabelling takes away. */
  public double difference() {
    return observed.mean() - relabelled.mean();
  }
}
