package mrci.solver.mip;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;

/**
 * The MIQP, linearised, on OR-Tools CP-SAT, which reasons in exact integers.
 *
 * <p>Guarantee: the optimum, or on a time-out the best solution and bound. One worker, so that the
 * answer is reproducible.
 */
public final class CpSatSolver implements Solver {
  /** The name of this solver. */
  public static final String NAME = "cpsat";

  /** The name of the same solver on a model of places. */
  public static final String PLACES = "cpsat-places";

  private final String name;
  private final double timeLimitSeconds;

  /** Loads the natives, and uses the time limit of the options. */
  public CpSatSolver(SolverOptions options) {
    this(NAME, options);
  }

  /** Takes the name of either model. */
  public CpSatSolver(String name, SolverOptions options) {
    OrTools.load(name);
    this.name = name;
    this.timeLimitSeconds = options.timeLimitSeconds();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    Miqp miqp = Miqp.grouped(instance);
    CpSolver solver = new CpSolver();
    if (name.equals(PLACES)) {
      PlacesModel places = new PlacesModel(instance);
      return solve(miqp, solver, places.model(), () -> places.values(miqp, solver));
    }
    CpSatModel linearised = new CpSatModel(miqp);
    return solve(
        miqp,
        solver,
        linearised.model(),
        () -> variable -> solver.value(linearised.variable(variable)));
  }

  private Solution solve(
      Miqp miqp, CpSolver solver, CpModel model, Supplier<IntToLongFunction> values) {
    solver
        .getParameters()
        .setNumWorkers(1)
        .setMaxTimeInSeconds(timeLimitSeconds)
        // The model is small and propagates well: an LP and presolve cost more than they save.
        .setLinearizationLevel(0)
        .setCpModelPresolve(false)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        // Otherwise Ctrl-C aborts the JVM.
        .setCatchSigintSignal(false)
        // A gap is judged in doubles, which cannot tell large objectives apart.
        .setAbsoluteGapLimit(0);
    CpSolverStatus status = OrTools.interruptibly(() -> solver.solve(model), solver::stopSearch);
    MipResult result =
        switch (status) {
          case OPTIMAL, FEASIBLE ->
              new MipResult(
                  values.get(), status == CpSolverStatus.OPTIMAL, solver.bestObjectiveBound());
          case UNKNOWN -> new MipResult(null, false, Double.POSITIVE_INFINITY);
          default ->
              throw new SolverException(
                  "CP-SAT answered "
                      + status
                      + " on "
                      + miqp.instance().observations()
                      + " observations, which may be too many for its 64-bit objective. Use"
                      + " --solver exact.");
        };
    return result.solution(miqp, true);
  }
}
