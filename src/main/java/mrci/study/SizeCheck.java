package mrci.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullDistribution;
import mrci.inference.NullModels;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.solver.Status;

/**
 * How often the CPT test rejects when CPT is true and is refitted to each simulated dataset.
 *
 * @param level the nominal level
 * @param rates for each sampled subject, the share of their datasets that reject
 * @param design the size of the simulation
 * @param status the worst status among the values
 */
public record SizeCheck(double level, Sample rates, Design design, Status status) {
  /**
   * The size of the simulation.
   *
   * @param subjects the most subjects to sample
   * @param datasets the datasets simulated from each subject's fit
   * @param draws the draws in each test
   * @param statistic what each test compares
   */
  public record Design(int subjects, int datasets, int draws, Statistic statistic) {
    /** The paper's design. */
    public static final Design PAPER = new Design(40, 200, 100, Statistic.RAW);

    /** All numbers must be positive. */
    public Design {
      if (subjects < 1 || datasets < 1 || draws < 1) {
        throw new InputException("--subjects, --datasets and --draws must each be at least 1.");
      }
    }
  }

  /** Why the check does not suit a study, if it does not. */
  public static Optional<String> objection(Study study, Statistic statistic) {
    return study.objection(study.nullModels().named(UtilityModel.CPT.label()), statistic);
  }

  /** One result for each of the levels 0.01, 0.05 and 0.10. */
  public static List<SizeCheck> run(Study study, Design design) {
    objection(study, design.statistic())
        .ifPresent(
            reason -> {
              throw new InputException(
                  "The size check tests CPT, which does not suit these data: " + reason + ".");
            });
    List<Calibration> subjects =
        study
            .workers()
            .map(
                "size",
                study.sample(design.subjects(), "size"),
                subject -> calibrate(study, subject, design));
    Status status = Status.ofAll(subjects.stream().map(Calibration::status));
    return Stream.of(0.01, 0.05, 0.10)
        .map(
            level ->
                new SizeCheck(
                    level,
                    Sample.of(subjects, subject -> subject.pValues().share(p -> p <= level)),
                    design,
                    status))
        .toList();
  }

  private record Calibration(Sample pValues, Status status) {}

  private static Calibration calibrate(Study study, Subject subject, Design design) {
    List<Double> truth = study.fit(subject, UtilityModel.CPT).leftProbabilities();
    List<TestResult> results = new ArrayList<>();
    for (int dataset = 0; dataset < design.datasets(); dataset++) {
      long seed =
          Seeds.derive(study.indexer().seed(), subject.id(), "size", String.valueOf(dataset));
      Subject simulated = NullDistribution.redraw(subject, truth, Seeds.stream(seed));
      Indexer indexer = new Indexer(study.indexer().library(), study.indexer().solver(), seed);
      results.add(
          new MonteCarloTest(indexer, design.draws(), design.statistic())
              .run(simulated, new NullModels().named(UtilityModel.CPT.label())));
    }
    return new Calibration(
        Sample.of(results, TestResult::pValue),
        Status.ofAll(results.stream().map(TestResult::status)));
  }
}
