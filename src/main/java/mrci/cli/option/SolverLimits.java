package mrci.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mrci.choice.InputException;
import mrci.report.content.Words;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.solver.plugin.Plugin;
import picocli.CommandLine.Option;

/** The options that bound a solver's effort. */
public final class SolverLimits {
  /** A solve shows its progress only after this long. */
  private static final double QUIET_SECONDS = 1;

  @Option(
      names = "--restarts",
      order = 23,
      split = ",",
      paramLabel = "N",
      description = "Random restarts of a heuristic (default: 100). accuracy takes a list.")
  @AtMost(1_000_000)
  private List<Integer> restarts = List.of(SolverOptions.DEFAULT_RESTARTS);

  @Option(
      names = "--time-limit",
      order = 24,
      paramLabel = "SECONDS",
      description = "The time that an exact solver may spend on one instance (default: no limit).")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--plugin",
      order = 25,
      paramLabel = "PATH",
      description =
          "A jar or folder with a solver of your own, which you then name by its class."
              + " Repeatable.")
  private List<Path> plugins = new ArrayList<>();

  /** The options for each number of restarts. */
  public List<SolverOptions> each(Consumer<String> notes) {
    if (!(seconds > 0)) {
      throw new InputException("--time-limit is " + seconds + ", and must be above 0.");
    }
    SolverOptions.Watcher watcher =
        (soFar, spent) -> {
          if (spent >= QUIET_SECONDS) {
            notes.accept(
                "Still solving after "
                    + Math.round(spent)
                    + " s: the sum of squares is at least "
                    + soFar.sumOfSquares()
                    + " and at most "
                    + soFar.upperBound()
                    + ", a gap of "
                    + Words.number(
                        100.0
                            * (double) (soFar.upperBound() - soFar.sumOfSquares())
                            / (double) soFar.sumOfSquares(),
                        1)
                    + "%.");
          }
        };
    return restarts.stream()
        .distinct()
        .map(count -> new SolverOptions(seconds, count, watcher))
        .toList();
  }

  /** Creates a solver by its name, or with a plugin by its class. */
  public Solver create(String name, SolverOptions options) {
    Optional<String> unknown = Solvers.objection(name);
    if (unknown.isEmpty()) {
      return Solvers.create(name, options);
    }
    if (plugins.isEmpty()) {
      throw new InputException(unknown.get() + " For a class of your own, add --plugin.");
    }
    try {
      return Plugin.load(name, plugins, options);
    } catch (SolverException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** A plugin that no solver comes from would leave the user with another solver's results. */
  public void requirePluginUsed(List<String> names) {
    if (!plugins.isEmpty() && Solvers.names().containsAll(names)) {
      throw new InputException(
          "--plugin is given, but no solver comes from it. Name your class as the solver, as in"
              + " my.pkg.MySolver.");
    }
  }
}
