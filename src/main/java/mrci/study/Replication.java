package mrci.study;

import java.util.List;
import mrci.inference.Sample;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;

/**
 * The paper's analyses of one dataset, in one reading.
 *
 * @param analysis the exact results
 * @param meanBeastLeft BEAST's mean chance of left over the distinct menus; NaN where BEAST is not
 *     tested
 * @param accuracy the heuristics on the subsampled instances, where the paper reports them
 */
public record Replication(Analysis analysis, double meanBeastLeft, List<AccuracyRun> accuracy) {
  /**
   * BEAST's mean chance of left over a study's distinct menus.
   *
   * @since 0.3.0
   */
  public static double meanBeastLeft(Study study) {
    return Sample.of(study.data().menus(), study.nullModels()::beastLeftProbability).mean();
  }

  /**
   * The paper's heuristics on a study's subsampled instances.
   *
   * @since 0.3.0
   */
  public static List<AccuracyRun> accuracy(Study study) {
    return AccuracyStudy.run(
        study,
        AccuracyCase.of(study.indexer(), study.data(), AccuracyCase.PAPER_REPETITIONS),
        Solvers.HEURISTICS.stream()
            .map(name -> Solvers.create(name, SolverOptions.defaults()))
            .toList(),
        List.of(),
        run -> {});
  }
}
