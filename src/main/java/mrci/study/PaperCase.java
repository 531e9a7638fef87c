package mrci.study;

import java.util.List;
import mrci.inference.Statistic;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;

/** The runs that the replication compares with the paper. */
public enum PaperCase {
  /** CPC18 with lottery shapes ignored. */
  CPC18_IGNORED,
  /** CPC18 on the full lotteries. */
  CPC18_FULL,
  /** CPC18 with shapes ignored, solved by the rule-order heuristic. */
  CPC18_HEURISTIC,
  /** Sets 1 to 5 of CPC18, with shapes ignored. */
  CPC15_IGNORED,
  /** Sets 1 to 5 of CPC18, on the full lotteries. */
  CPC15_FULL,
  /** The study of Baillon, Bleichrodt and Spinu, which has no shapes. */
  BBS;

  /**
   * Runs what the paper reports for this case, on a study of the data in this case's reading.
   *
   * @deprecated Run the analyses of {@link #plan} on the study, or use the command replicate.
   */
  @Deprecated(since = "0.5.0")
  public Replication replicate(Study study, int draws) {
    Analysis.Plan plan = plan(study, draws);
    boolean whole = plan.robustness();
    return new Replication(
        Analysis.run(solving(study), plan),
        whole ? Replication.meanBeastLeft(study) : Double.NaN,
        whole ? Replication.accuracy(study) : List.of());
  }

  /**
   * The analyses that the paper reports for this case.
   *
   * @since 0.3.0
   */
  public Analysis.Plan plan(Study study, int draws) {
    List<String> tests =
        switch (this) {
          case CPC18_IGNORED, CPC18_FULL, CPC18_HEURISTIC ->
              List.of("permutation", "ev", "eu", "cpt", "cpt-block", "beast");
          case CPC15_IGNORED, CPC15_FULL -> List.of("permutation", "ev", "cpt");
          case BBS -> List.of("permutation", "cpt", "rd");
        };
    boolean whole = this == CPC18_IGNORED || this == CPC18_FULL;
    return new Analysis.Plan(
        tests.stream().map(study.nullModels()::named).toList(),
        draws,
        Statistic.RAW,
        whole ? List.of(HoldOut.values()) : List.of(),
        whole);
  }

  /**
   * The study with this case's solver.
   *
   * @since 0.2.0
   */
  public Study solving(Study study) {
    return this == CPC18_HEURISTIC
        ? study.with(
            study.indexer().library(), Solvers.create("greedy-rules", SolverOptions.defaults()))
        : study;
  }
}
