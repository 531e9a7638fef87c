package mrci.solver.mip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolver;
import mrci.solver.SolverException;

/**
 * Loads the OR-Tools natives on first use, so that the other solvers work where they cannot load.
 */
final class OrTools {
  private static boolean loaded;

  private OrTools() {}

  static synchronized void load(String solver) {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader can fail silently, and only a native call shows it.
      MPSolver.solveWithProto(
          MPModelRequest.newBuilder().setModel(MPModelProto.getDefaultInstance()).build());
      loaded = true;
    } catch (LinkageError | RuntimeException e) {
      throw new SolverException(
          "The solver "
              + solver
              + " needs the OR-Tools native libraries, which did not load on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + " ("
              + e.getMessage()
              + "). They unpack into "
              + System.getProperty("java.io.tmpdir")
              + ", which must be writable and allow execution. --solver exact proves the same"
              + " optimum without them.",
          e);
    }
  }
}
