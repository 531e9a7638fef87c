package mrci.study;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.random.Seeds;
import mrci.solver.Checker;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;

/**
 * One of the paper's heuristics at 50 restarts against 200, on up to 100 subjects. Its values are
 * heuristic by design.
 *
 * @param heuristic the heuristic's name
 * @param few each subject's MRCI at 50 restarts
 * @param many each subject's MRCI at 200 restarts, from another random stream
 * @param differences the absolute difference between the two
 * @param shortfalls the configured solver's MRCI, less that at 200 restarts
 * @param referenceStatus the worst status among the configured solver's values
 */
public record RestartCheck(
    String heuristic,
    Sample few,
    Sample many,
    Sample differences,
    Sample shortfalls,
    Status referenceStatus) {
  private static final int SUBJECTS = 100;
  private static final int FIRST = 10;
  private static final int FEW = 50;
  private static final int MANY = 200;

  /** The heuristic that visits every observation is too slow beyond this. */
  private static final long MAX_OBSERVATIONS = 100_000;

  /** Why the check does not suit a study, if it does not. */
  public static Optional<String> objection(Study study) {
    return study.data().subjects().stream()
            .anyMatch(subject -> subject.observations() > MAX_OBSERVATIONS)
        ? Optional.of("it takes subjects with up to " + MAX_OBSERVATIONS + " choices")
        : Optional.empty();
  }

  /** One result for each heuristic. */
  public static List<RestartCheck> run(Study study) {
    return check(study).require();
  }

  /**
   * The same as a check.
   *
   * @since 0.3.0
   */
  public static Check<List<RestartCheck>> check(Study study) {
    return Check.ofRows(
        "the restart check", objection(study), () -> compute(study), RestartCheck::referenceStatus);
  }

  private static List<RestartCheck> compute(Study study) {
    List<SubjectIndex> references =
        study.workers().map("restarts", study.sample(SUBJECTS, "restarts"), study.indexer()::index);
    record Row(double reference, double few, double many) {}
    return Solvers.HEURISTICS.stream()
        .map(
            name -> {
              List<Row> rows =
                  study
                      .workers()
                      .map(
                          "restarts " + name,
                          references,
                          index ->
                              new Row(
                                  index.mrci(),
                                  mrci(study, name, FEW, index),
                                  mrci(study, name, MANY, index)));
              return new RestartCheck(
                  name,
                  Sample.of(rows, Row::few),
                  Sample.of(rows, Row::many),
                  Sample.of(rows, row -> Math.abs(row.few() - row.many())),
                  Sample.of(rows, row -> row.reference() - row.many()),
                  Status.ofAll(references.stream().map(SubjectIndex::status)));
            })
        .toList();
  }

  private static double mrci(Study study, String heuristic, int restarts, SubjectIndex index) {
    long seed = Seeds.derive(study.indexer().seed(), index.subject().id(), "restarts " + restarts);
    IntFunction<Solution> solve =
        count ->
            Checker.solve(
                Solvers.create(heuristic, SolverOptions.defaults().withRestarts(count)),
                index.solution().instance(),
                seed);
    // The first restarts are the same however many follow, and nothing beats a proved optimum.
    Solution early = solve.apply(FIRST);
    return (index.status() == Status.OPTIMAL
                && early.sumOfSquares() == index.solution().sumOfSquares()
            ? early
            : solve.apply(restarts))
        .mrci();
  }
}
