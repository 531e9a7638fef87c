package mrci.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mrci.choice.InputException;
import mrci.report.content.Words;
import mrci.solver.Solution;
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
      names = "--node-limit",
      order = 24,
      paramLabel = "N",
      description =
          "The nodes that the solver exact may search on one instance (default: no limit). Unlike"
              + " a time limit, it gives the same result on any machine.")
  private long nodes = Long.MAX_VALUE;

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
    if (nodes < 1) {
      throw new InputException("--node-limit is " + nodes + ", and must be at least 1.");
    }
    return restarts.stream()
        .distinct()
        .map(count -> new SolverOptions(seconds, count, new Progress(notes), nodes))
        .toList();
  }

  /** Says how far a long solve has come. */
  private record Progress(Consumer<String> notes) implements SolverOptions.Watcher {
    @Override
    public void show(Solution soFar, double spent) {
      show(soFar, spent, 0);
    }

    @Override
    public void show(Solution soFar, double spent, long nodes) {
      if (spent >= QUIET_SECONDS) {
        long value = soFar.sumOfSquares();
        notes.accept(
            "Still solving after %d s and %s: the sum of squares is at least %d and at most %d, a gap of %s%%."
                .formatted(
                    Math.round(spent),
                    Words.count(nodes, "node"),
                    value,
                    soFar.upperBound(),
                    Words.number(
                        100.0 * (double) (soFar.upperBound() - value) / (double) value, 1)));
      }
    }
  }

  /** Creates a solver by its name, or with a plugin by its class. */
  public Solver create(String name, SolverOptions options, Consumer<String> warn) {
    Optional<String> unknown = Solvers.objection(name);
    if (unknown.isEmpty()) {
      return Solvers.create(name, options);
    }
    if (plugins.isEmpty()) {
      throw new InputException(unknown.get() + " For a class of your own, add --plugin.");
    }
    try {
      return Plugin.load(name, plugins, options, warn);
    } catch (SolverException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** A limit that a solver ignores would pass for one that held. */
  void requireNodesCounted(String name) {
    if (nodes != Long.MAX_VALUE && !name.equals(Solvers.EXACT) && Solvers.names().contains(name)) {
      throw new InputException(
          "--node-limit bounds only the solver exact, and not " + name + ". Leave it out.");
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
