package mrci.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;

/** Runs solvers against the exact solver, on the same instances. */
public final class AccuracyStudy {
  private final Study study;
  private final List<AccuracyCase> cases;
  private final Map<String, Solution> references = new ConcurrentHashMap<>();

  private AccuracyStudy(Study study, List<AccuracyCase> cases) {
    this.study = study;
    this.cases = cases;
  }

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
    return run(study, cases, solvers, List.of(), finished, listener);
  }

  /**
   * The same, and a run for each answer of other programs. Each of those must answer every case
   * once.
   *
   * @since 0.4.0
   */
  public static List<AccuracyRun> run(
      Study study,
      List<AccuracyCase> cases,
      List<Solver> solvers,
      List<Answer> answers,
      List<AccuracyRun> finished,
      Consumer<AccuracyRun> listener) {
    if (solvers.stream().map(solver -> solver.name() + " " + solver.restarts()).distinct().count()
            < solvers.stream().distinct().count()
        || cases.stream().map(AccuracyCase::id).distinct().count() < cases.size()) {
      throw new IllegalArgumentException(
          "Runs are told apart by name, so the solvers and the cases need distinct names");
    }
    AccuracyStudy work = new AccuracyStudy(study, cases);
    List<AccuracyRun> all = new ArrayList<>(work.score(answers, solvers));
    solvers.stream()
        .distinct()
        .forEachOrdered(solver -> all.addAll(work.measure(solver, finished, listener)));
    Map<String, Long> best =
        all.stream()
            .collect(
                Collectors.toMap(
                    AccuracyRun::instance,
                    run -> run.claimed() ? run.reference() : run.best(),
                    Math::max));
    return all.stream()
        .map(run -> run.against(Objects.requireNonNull(best.get(run.instance()))))
        .toList();
  }

  private List<AccuracyRun> score(List<Answer> answers, List<Solver> solvers) {
    Set<String> ids = cases.stream().map(AccuracyCase::id).collect(Collectors.toSet());
    Map<String, Map<String, Answer>> bySolver = new LinkedHashMap<>();
    for (Answer answer : answers) {
      if (!ids.contains(answer.instance())) {
        throw answer.error(
            "has no such instance. The first is named "
                + cases.get(0).id()
                + ". Give the instance table that was solved.");
      }
      if (bySolver
              .computeIfAbsent(answer.solver(), name -> new HashMap<>())
              .put(answer.instance(), answer)
          != null) {
        throw answer.error(
            "is the second. Keep one, or give each run another name in the column solver.");
      }
    }
    List<AccuracyRun> runs = new ArrayList<>();
    bySolver.forEach(
        (name, own) -> {
          if (solvers.stream().anyMatch(solver -> solver.name().equals(name))) {
            throw new InputException(
                "The answers and --solvers both have a solver named "
                    + name
                    + ". Rename it in the answers.");
          }
          runs.addAll(
              study
                  .workers()
                  .map(
                      name,
                      cases,
                      subsample -> {
                        Answer answer = own.get(subsample.id());
                        if (answer == null) {
                          throw new InputException(
                              "The answers of "
                                  + name
                                  + " lack the instance "
                                  + subsample.id()
                                  + ". Answer every instance, or pick some with --where.");
                        }
                        return answer.score(subsample, reference(subsample));
                      }));
        });
    return runs;
  }

  private List<AccuracyRun> measure(
      Solver solver, List<AccuracyRun> finished, Consumer<AccuracyRun> listener) {
    Map<String, AccuracyRun> done = new HashMap<>();
    finished.stream()
        .filter(
            run ->
                run.solver().equals(solver.name())
                    && (run.restarts() == solver.restarts()
                        || run.restarts() == 0
                        || solver.restarts() == 0))
        .forEach(run -> done.put(run.instance(), run.withRestarts(solver.restarts())));
    return study
        .workers()
        .map(
            solver.name(),
            cases,
            subsample -> {
              AccuracyRun run = done.get(subsample.id());
              if (run == null) {
                run = measure(solver, subsample);
                listener.accept(run);
              }
              return run;
            });
  }

  private AccuracyRun measure(Solver solver, AccuracyCase subsample) {
    Instance instance = subsample.instance();
    long seed = study.indexer().solverSeed(subsample.id());
    long start = System.nanoTime();
    Solution solution = solver.solve(instance, seed);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    Checker.require(solver, instance, solution);
    Solution reference = reference(subsample);
    if (solution.upperBound() < reference.sumOfSquares()) {
      throw new Checker.WrongAnswer(
          solver,
          "it claims that nothing passes "
              + solution.upperBound()
              + " on "
              + subsample.id()
              + ", where "
              + reference.sumOfSquares()
              + " is reached");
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
            seconds)
        .withRestarts(solver.restarts());
  }

  private Solution reference(AccuracyCase subsample) {
    Solution reference = references.get(subsample.id());
    if (reference == null) {
      reference =
          Checker.solve(
              study.indexer().solver(),
              subsample.instance(),
              study.indexer().solverSeed(subsample.id()));
      references.put(subsample.id(), reference);
    }
    return reference;
  }
}
