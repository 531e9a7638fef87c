package mrci.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.model.UtilityModel;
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

    /**
     * The paper's design with another statistic.
     *
     * @since 0.3.0
     */
    public static Design paper(Statistic statistic) {
      return new Design(PAPER.subjects, PAPER.datasets, PAPER.draws, statistic);
    }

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
    return check(study, design).require();
  }

  /**
   * The same as a check.
   *
   * @since 0.3.0
   */
  public static Check<List<SizeCheck>> check(Study study, Design design) {
    return Check.ofRows(
        "the size check",
        objection(study, design.statistic()),
        () -> simulate(study, design),
        SizeCheck::status);
  }

  private static List<SizeCheck> simulate(Study study, Design design) {
    NullModel cpt = study.nullModels().named(UtilityModel.CPT.label());
    Rejections rejections =
        Rejections.simulate(
            study, design, List.of(cpt), "size", subject -> cpt.distribution(subject).subjects());
    return Stream.of(0.01, 0.05, 0.10)
        .map(level -> new SizeCheck(level, rejections.rates(0, level), design, rejections.status()))
        .toList();
  }
}
