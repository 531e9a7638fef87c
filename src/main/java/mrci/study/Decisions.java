package mrci.study;

import java.util.BitSet;
import java.util.List;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.diagnostics.Verdict;

/**
 * What a solver's errors do to a test at 5%, on the same draws as the exact solver's.
 *
 * @param solver the solver's name
 * @param restarts its restarts, or 0
 * @param rejections the subjects who reject with it
 * @param exactRejections those who reject with the study's own solver
 * @param changed those who reject with only one of the two
 * @param exactStatus the worst status among the latter's values
 * @since 0.4.0
 */
public record Decisions(
    String solver,
    int restarts,
    int rejections,
    int exactRejections,
    int changed,
    Status exactStatus) {
  /** Tests every subject with each solver. */
  public static List<Decisions> of(Study study, List<Solver> solvers, NullModel model) {
    study.requireSuitable(model, Statistic.RAW);
    TestSeries exact = study.test(model, MonteCarloTest.DEFAULT_DRAWS, Statistic.RAW);
    BitSet expected = rejecting(exact);
    return solvers.stream()
        .map(
            solver -> {
              BitSet found =
                  rejecting(
                      study
                          .with(study.indexer().library(), solver)
                          .test(model, MonteCarloTest.DEFAULT_DRAWS, Statistic.RAW));
              int rejections = found.cardinality();
              found.xor(expected);
              return new Decisions(
                  solver.name(),
                  solver.restarts(),
                  rejections,
                  expected.cardinality(),
                  found.cardinality(),
                  exact.status());
            })
        .toList();
  }

  private static BitSet rejecting(TestSeries series) {
    BitSet subjects = new BitSet();
    for (int subject = 0; subject < series.results().size(); subject++) {
      subjects.set(subject, series.results().get(subject).pValue() <= Verdict.LEVEL);
    }
    return subjects;
  }
}
