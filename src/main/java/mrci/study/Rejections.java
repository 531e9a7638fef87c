package mrci.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.TestResult;
import mrci.random.Seeds;
import mrci.solver.Status;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The p-values of datasets that were simulated on a study's own menus. Each is tested as a real
 * subject would be, with every model fitted afresh.
 *
 * @param subjects the sampled subjects, whose menus were used
 * @param bySubject for each sampled subject and dataset, a p-value for each null model
 * @param status the worst status among the values
 * @since 0.3.0
 */
public record Rejections(List<Subject> subjects, List<List<double[]>> bySubject, Status status) {
  /** Datasets are shared out in at least this many jobs for each thread, so that none idles. */
  private static final int JOBS_FOR_A_THREAD = 8;

  /** The highest of many rates from fewer datasets than this would be mostly noise. */
  private static final int DATASETS_IN_A_SET = 100;

  /**
   * Simulates and tests.
   *
   * @param purpose labels the random streams
   * @param truth makes datasets on the menus of one subject, on one thread
   */
  public static Rejections simulate(
      Study study,
      SizeCheck.Design design,
      List<NullModel> tests,
      String purpose,
      Function<Subject, Function<UniformRandomProvider, Subject>> truth) {
    @SuppressWarnings("ArrayRecordComponent")
    record Tested(double[] pValues, Status status) {}
    MonteCarloTest test = new MonteCarloTest(study.indexer(), design.draws(), design.statistic());
    List<Subject> subjects = study.sample(design.subjects(), "size");
    int each =
        Math.min(
            design.datasets(),
            (JOBS_FOR_A_THREAD * study.workers().threads() - 1) / subjects.size() + 1);
    List<Tested> all =
        study
            .workers()
            .map(
                "simulate and test",
                subjects.size() * each,
                job -> {
                  Subject subject = subjects.get(job / each);
                  Function<UniformRandomProvider, Subject> datasets = truth.apply(subject);
                  return IntStream.range(
                          (int) ((long) design.datasets() * (job % each) / each),
                          (int) (design.datasets() * (job % each + 1L) / each))
                      .mapToObj(
                          dataset -> {
                            long seed =
                                Seeds.derive(
                                    study.indexer().seed(),
                                    subject.id(),
                                    purpose,
                                    String.valueOf(dataset));
                            Subject simulated = datasets.apply(Seeds.stream(seed));
                            List<TestResult> results =
                                tests.stream()
                                    .map(model -> test.withSeed(seed).decide(simulated, model))
                                    .toList();
                            return new Tested(
                                results.stream().mapToDouble(TestResult::pValue).toArray(),
                                Status.ofAll(results.stream().map(TestResult::status)));
                          })
                      .toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    return new Rejections(
        subjects,
        IntStream.range(0, subjects.size())
            .mapToObj(
                i ->
                    all.subList(i * design.datasets(), (i + 1) * design.datasets()).stream()
                        .map(Tested::pValues)
                        .toList())
            .toList(),
        Status.ofAll(all.stream().map(Tested::status)));
  }

  /** For each subject, the share of their datasets that reject one of the null models. */
  public Sample rates(int test, double level) {
    return Sample.of(
        bySubject, datasets -> Sample.of(datasets, row -> row[test]).share(p -> p <= level));
  }

  /**
   * The highest rate among the sets of subjects who share their problems; NaN unless one has 100
   * datasets.
   */
  public double worstRate(int test, double level) {
    Map<Set<String>, List<double[]>> bySet = new HashMap<>();
    for (int i = 0; i < subjects.size(); i++) {
      bySet
          .computeIfAbsent(
              subjects.get(i).menus().stream().map(Menu::problemKey).collect(Collectors.toSet()),
              set -> new ArrayList<>())
          .addAll(bySubject.get(i));
    }
    return Sample.of(
            bySet.values(),
            datasets ->
                datasets.size() < DATASETS_IN_A_SET
                    ? Double.NaN
                    : Sample.of(datasets, row -> row[test]).share(p -> p <= level))
        .max();
  }
}
