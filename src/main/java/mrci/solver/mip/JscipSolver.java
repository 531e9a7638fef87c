package mrci.solver.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;

/**
 * The grouped MIQP on the user's own build of SCIP, through JSCIPOpt, which is found at run time.
 *
 * <p>Guarantee: as {@link ScipSolver}.
 */
public final class JscipSolver implements Solver {
  /** The name of this solver. */
  public static final String NAME = "jscip";

  private final Map<String, Object> settings;

  /** Loads JSCIPOpt, and uses the time limit of the options. */
  public JscipSolver(SolverOptions options) {
    try {
      JscipObject.type("Scip");
      System.loadLibrary("jscip");
    } catch (ClassNotFoundException e) {
      throw missing("scip.jar is not on the class path", e);
    } catch (LinkageError e) {
      throw missing("its native library did not load (" + e.getMessage() + ")", e);
    }
    this.settings = ScipSettings.parameters(options);
  }

  private static SolverException missing(String what, Throwable cause) {
    return new SolverException(
        "The solver jscip needs JSCIPOpt, and "
            + what
            + ". Build JSCIPOpt and set MRCI_JSCIP to the folder with scip.jar and libjscip, or use"
            + " --solver scip, which is the same solver and needs no installation.",
        cause);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    Miqp model = Miqp.grouped(instance);
    try {
      JscipObject scip = new JscipObject(JscipObject.type("Scip").getConstructor().newInstance());
      scip.call("create", "mrci");
      List<Object> variables = new ArrayList<>();
      try {
        configure(scip);
        state(scip, model, variables);
        scip.call("solve");
        return result(scip, variables).solution(model, ScipSettings.isTrusted(instance));
      } finally {
        for (Object variable : variables) {
          scip.call("releaseVar", variable);
        }
        scip.call("free");
      }
    } catch (ReflectiveOperationException e) {
      throw new SolverException(
          "This build of JSCIPOpt failed with " + e + ". Use the tested version, or --solver scip.",
          e);
    }
  }

  private void configure(JscipObject scip) throws ReflectiveOperationException {
    scip.call("hideOutput", true);
    for (Map.Entry<String, Object> setting : settings.entrySet()) {
      scip.call(
          setting.getValue() instanceof Boolean ? "setBoolParam" : "setRealParam",
          setting.getKey(),
          setting.getValue());
    }
  }

  private static void state(JscipObject scip, Miqp model, List<Object> variables)
      throws ReflectiveOperationException {
    Object integer = JscipObject.constant("SCIP_Vartype", "SCIP_VARTYPE_INTEGER");
    for (Miqp.Variable variable : model.variables()) {
      variables.add(
          scip.get("createVar", variable.name(), 0.0, (double) variable.upper(), 0.0, integer));
    }
    for (Miqp.Equation equation : model.equations()) {
      Object members =
          JscipObject.variables(
              equation.terms().stream().map(term -> variables.get(term.variable())).toList());
      double[] coefficients =
          equation.terms().stream().mapToDouble(term -> (double) term.coefficient()).toArray();
      add(
          scip,
          scip.get(
              "createConsLinear",
              equation.name(),
              members,
              coefficients,
              (double) equation.constant(),
              (double) equation.constant()));
    }
    // The objective is z, free, with z equal to the sum of squares: an inequality is far slower.
    double infinity = (Double) scip.get("infinity");
    Object objective =
        scip.get(
            "createVar",
            "z",
            -infinity,
            infinity,
            1.0,
            JscipObject.constant("SCIP_Vartype", "SCIP_VARTYPE_CONTINUOUS"));
    variables.add(objective);
    Object counts = JscipObject.variables(variables.subList(0, model.squared()));
    double[] ones = new double[model.squared()];
    Arrays.fill(ones, 1);
    add(
        scip,
        scip.get(
            "createConsQuadratic",
            "squares",
            counts,
            counts,
            ones,
            JscipObject.variables(List.of(objective)),
            new double[] {-1},
            0.0,
            0.0));
    scip.call("setMaximize");
  }

  private static void add(JscipObject scip, Object constraint) throws ReflectiveOperationException {
    scip.call("addCons", constraint);
    scip.call("releaseCons", constraint);
  }

  private static MipResult result(JscipObject scip, List<Object> variables)
      throws ReflectiveOperationException {
    String status = scip.get("getStatus").toString();
    boolean optimal = status.equals("SCIP_STATUS_OPTIMAL");
    if (!optimal && !status.equals("SCIP_STATUS_TIMELIMIT")) {
      throw new SolverException("SCIP failed with " + status + ". Use --solver exact.");
    }
    if ((Integer) scip.get("getNSols") == 0) {
      return new MipResult(null, false, Double.POSITIVE_INFINITY);
    }
    Object best = scip.get("getBestSol");
    long[] values = new long[variables.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.round((Double) scip.get("getSolVal", best, variables.get(i)));
    }
    return new MipResult(variable -> values[variable], optimal, (Double) scip.get("getDualbound"));
  }
}
