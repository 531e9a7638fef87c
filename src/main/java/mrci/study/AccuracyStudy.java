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
import mrci.solver.Status;
import mrci.solver.plugin.Plugin;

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
   * The same, and a run for each answer of other programs. Each of those must answer every case, in
   * one run or several.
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
    Map<String, AccuracyCase> byId =
        cases.stream().collect(Collectors.toMap(AccuracyCase::id, subsample -> subsample));
    return all.stream()
        .map(
            run ->
                run.against(
                    Objects.requireNonNull(best.get(run.instance())),
                    // The journal keeps no bound, so an unproved instance of a resumed study is
                    // solved again.
                    run.referenceStatus() == Status.OPTIMAL
                        ? run.reference()
                        : work.reference(Objects.requireNonNull(byId.get(run.instance())))
                            .upperBound()))
        .toList();
  }

  private List<AccuracyRun> score(List<Answer> answers, List<Solver> solvers) {
    Set<String> ids = cases.stream().map(AccuracyCase::id).collect(Collectors.toSet());
    Map<String, Map<String, Map<String, Answer>>> bySolver = new LinkedHashMap<>();
    for (Answer answer : answers) {
      if (!ids.contains(answer.instance())) {
        throw answer.error(
            "has no such instance. The first is named "
                + cases.get(0).id()
                + ". Give the instance table that was solved.");
      }
      if (bySolver
              .computeIfAbsent(answer.solver(), name -> new HashMap<>())
              .computeIfAbsent(answer.instance(), id -> new LinkedHashMap<>())
              .put(answer.run(), answer)
          != null) {
        throw answer.error("is the second. Keep one, or give each its own number in a column run.");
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
          study
              .workers()
              .map(
                  name,
                  cases,
                  subsample -> {
                    Map<String, Answer> byRun = own.get(subsample.id());
                    if (byRun == null) {
                      throw new InputException(
                          "The answers of "
                              + name
                              + " lack the instance "
                              + subsample.id()
                              + ". Answer every instance, with NA where a run failed, or pick some"
                              + " with --where.");
                    }
                    Solution reference = reference(subsample);
                    return byRun.values().stream()
                        .map(answer -> answer.score(subsample, reference))
                        .toList();
                  })
              .forEach(runs::addAll);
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
    // Here a plugin's own bound can be held against the exact solver's value.
    Solution solution =
        solver instanceof Plugin plugin
            ? plugin.claim(instance, seed)
            : solver.solve(instance, seed);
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
            solver instanceof Plugin ? Status.HEURISTIC : solution.status(),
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
