package mrci.cli.option;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import mrci.choice.InputException;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that pick one solver. */
public final class SolverChoice {
  @Option(
      names = "--solver",
      order = 22,
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description =
          "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}), or a class from --plugin.")
  private String name = Solvers.EXACT;

  @Mixin private SolverLimits limits;
  private boolean exact;

  public Solver create(Consumer<String> notes, Consumer<String> warn) {
    List<SolverOptions> options = limits.each(notes);
    if (options.size() > 1) {
      throw new InputException("--restarts takes one number here. Only accuracy takes a list.");
    }
    limits.requirePluginUsed(List.of(name));
    limits.requireNodesCounted(name);
    Solver solver = limits.create(name, options.get(0), warn);
    exact = !solver.isHeuristic();
    return solver;
  }

  /** Whether the solver that was created should prove its values. */
  public boolean isExact() {
    return exact;
  }

  /** The names of the solvers, for help and completion. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Solvers.names().iterator();
    }
  }
}
