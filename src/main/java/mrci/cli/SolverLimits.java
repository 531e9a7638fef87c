package mrci.cli;

import mrci.choice.InputException;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import picocli.CommandLine.Option;

/** The options that bound a solver's effort. */
final class SolverLimits {
  @Option(
      names = "--restarts",
      order = 23,
      paramLabel = "N",
      description = "Random restarts of a heuristic (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int restarts = SolverOptions.DEFAULT_RESTARTS;

  @Option(
      names = "--time-limit",
      order = 24,
      paramLabel = "SECONDS",
      description = "The time that an exact solver may spend on one instance (default: no limit).")
  private double seconds = Double.POSITIVE_INFINITY;

  SolverOptions options() {
    if (!(seconds > 0)) {
      throw new InputException("--time-limit is " + seconds + ", and must be above 0.");
    }
    return new SolverOptions(seconds, restarts);
  }

  Solver create(String name) {
    Solvers.objection(name)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    return Solvers.create(name, options());
  }
}
