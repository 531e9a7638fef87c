package mrci.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import mrci.inference.Indexer;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;

/** Runs solvers against the exact solver, on the same instances. */
public final class AccuracyStudy {

  private AccuracyStudy() {}

  /**
   * A run for each solver and case. The study's own solver is the reference.
   *
   * @param finished runs from an earlier attempt, which are not repeated
   * @param listener told of each new run as it ends, from any thread
   */
  public static List<AccuracyRun> run(
      Study study,
      List<AccuracyCase> cases,
      List<Solver> solvers,
      List<AccuracyRun> finished,
      Consumer<AccuracyRun> listener) {
    if (solvers.stream().map(Solver::name).distinct().count() < solvers.stream().distinct().count()
        || cases.stream().map(AccuracyCase::id).distinct().count() < cases.size()) {
      throw new IllegalArgumentException(
          "Runs are told apart by name, so the solvers and the cases need distinct names");
    }
    Map<List<String>, AccuracyRun> runs = new HashMap<>();
    Consumer<AccuracyRun> keep = run -> runs.put(List.of(run.solver(), run.instance()), run);
    finished.forEach(keep);
    Map<String, Solution> references = new ConcurrentHashMap<>();
    List<AccuracyRun> all = new ArrayList<>();
    for (Solver solver : solvers) {
      Function<AccuracyCase, List<String>> key = instance -> List.of(solver.name(), instance.id());
      List<AccuracyCase> pending =
          cases.stream().filter(instance -> !runs.containsKey(key.apply(instance))).toList();

      study
          .workers()
          .map(
              solver.name(),
              pending,
              instance -> {
                AccuracyRun run = measure(study.indexer(), solver, instance, references);
                listener.accept(run);
                return run;
              })
          .forEach(keep);
      cases.forEach(instance -> all.add(Objects.requireNonNull(runs.get(key.apply(instance)))));
    }
    Map<String, Long> best =
        all.stream().collect(Collectors.toMap(AccuracyRun::instance, AccuracyRun::best, Math::max));
    return all.stream()
        .map(run -> run.against(Objects.requireNonNull(best.get(run.instance()))))
        .toList();
  }

  private static AccuracyRun measure(
      Indexer indexer, Solver solver, AccuracyCase subsample, Map<String, Solution> references) {
    Instance instance = subsample.instance();
    long seed = indexer.solverSeed(subsample.id());
    long start = System.nanoTime();
    Solution solution = solver.solve(instance, seed);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    Checker.require(solver, instance, solution);
    Solution reference = references.get(subsample.id());
    if (reference == null) {
      reference = Checker.solve(indexer.solver(), instance, seed);
      references.put(subsample.id(), reference);
    }
    return new AccuracyRun(
        subsample.id(),
        subsample.repetitions(),
        solver.name(),
        instance.observations(),
        solution.sumOfSquares(),
        solution.status(),
        reference.sumOfSquares(),
        reference.status(),
        seconds);
  }
}
