package mrci.solver.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import mrci.solver.Instance;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;
import mrci.solver.exact.BeamSearch;
import mrci.solver.exact.ExactSolver;
import mrci.solver.heuristic.ObservationOrderGreedy;
import mrci.solver.heuristic.RuleOrderGreedy;
import mrci.solver.heuristic.WidestGreedy;
import mrci.solver.mip.CpSatSolver;
import mrci.solver.mip.JscipSolver;
import mrci.solver.mip.LpFormat;
import mrci.solver.mip.Miqp;
import mrci.solver.mip.ScipSolver;

/**
 * Creates the built-in solvers. Native libraries load only when a solver that needs them is
 * created.
 */
public final class Solvers {
  /** The name of the fast exact solver, which is the default. */
  public static final String EXACT = ExactSolver.NAME;

  /** The names of the paper's two heuristics. */
  public static final List<String> HEURISTICS =
      List.of(ObservationOrderGreedy.NAME, RuleOrderGreedy.NAME);

  private static final Map<String, Function<SolverOptions, Solver>> FACTORIES =
      new LinkedHashMap<>();

  static {
    // Lambdas, because a method reference would load the back end's classes at once.
    FACTORIES.put(EXACT, options -> new ExactSolver(options));
    FACTORIES.put(CpSatSolver.NAME, options -> new CpSatSolver(options));
    FACTORIES.put(CpSatSolver.PLACES, options -> new CpSatSolver(CpSatSolver.PLACES, options));
    FACTORIES.put(ScipSolver.GROUPED, options -> ScipSolver.grouped(options));
    FACTORIES.put(ScipSolver.LITERAL, options -> ScipSolver.literal(options));
    FACTORIES.put(JscipSolver.NAME, options -> new JscipSolver(options));
    FACTORIES.put(ObservationOrderGreedy.NAME, options -> new ObservationOrderGreedy(options));
    FACTORIES.put(RuleOrderGreedy.NAME, options -> new RuleOrderGreedy(options));
    FACTORIES.put(WidestGreedy.NAME, options -> new WidestGreedy());
    FACTORIES.put(BeamSearch.NAME, options -> new BeamSearch());
  }

  private Solvers() {}

  /** The names of all solvers. */
  public static List<String> names() {
    return List.copyOf(FACTORIES.keySet());
  }

  /** The fast exact solver, without a time limit. */
  public static Solver exact() {
    return create(EXACT, SolverOptions.defaults());
  }

  /**
   * The solver with a name.
   *
   * @throws SolverException if there is none, or if it cannot run on this machine
   */
  public static Solver create(String name, SolverOptions options) {
    objection(name)
        .ifPresent(
            reason -> {
              throw new SolverException(reason);
            });
    try {
      return Objects.requireNonNull(FACTORIES.get(name)).apply(options);
    } catch (NoClassDefFoundError e) {
      throw new SolverException(
          "The solver "
              + name
              + " needs OR-Tools, which is not on the class path. The solver exact proves the same"
              + " optimum without it. Otherwise use the full distribution; from R or Python, set"
              + " MRCI_HOME to its folder.",
          e);
    }
  }

  /** A message for the user, if no solver has this name. */
  public static Optional<String> objection(String name) {
    return FACTORIES.containsKey(name)
        ? Optional.empty()
        : Optional.of(
            "There is no solver '" + name + "'. Choose from " + String.join(", ", names()) + ".");
  }

  /**
   * The MIQP of an instance as an LP file, for any other solver. {@code literal} asks for the
   * paper's own model.
   */
  public static String lpFile(Instance instance, String subject, boolean literal) {
    return LpFormat.write(literal ? Miqp.literal(instance) : Miqp.grouped(instance), subject);
  }
}
