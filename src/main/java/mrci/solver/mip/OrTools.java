package mrci.solver.mip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import mrci.solver.SolverException;

/**
 * Loads the OR-Tools natives on first use, so that the other solvers work where they cannot load.
 */
public final class OrTools {
  private static boolean loaded;

  private OrTools() {}

  /** {@code solver} completes "The solver" in a message. */
  public static synchronized void load(String solver) {
    if (loaded) {
      return;
    }
    try {
      if (!WindowsLibraries.load()) {
        Loader.loadNativeLibraries();
      }
      // The loader can fail silently, and only a native call shows it.
      MPSolver.solveWithProto(
          MPModelRequest.newBuilder().setModel(MPModelProto.getDefaultInstance()).build());
      loaded = true;
    } catch (LinkageError | RuntimeException e) {
      boolean absent =
          e instanceof NoClassDefFoundError
              || String.valueOf(e.getMessage()).contains("was not found");
      throw new SolverException(
          "The solver "
              + solver
              + " needs the OR-Tools native libraries, which "
              + (absent
                  ? "this installation leaves out. Use the full distribution; from R or Python, set"
                      + " MRCI_HOME to its folder."
                  : "did not load on "
                      + System.getProperty("os.name")
                      + " "
                      + System.getProperty("os.arch")
                      + " ("
                      + e.getMessage()
                      + "). They unpack into "
                      + System.getProperty("java.io.tmpdir")
                      + ", which must be writable and allow execution.")
              + " For the index, --solver exact proves the same optimum without them.",
          e);
    }
  }

  /** A native search sees no interrupt, so it runs aside, and {@code stop} asks it to end. */
  public static <T> T interruptibly(Supplier<T> search, Runnable stop) {
    FutureTask<T> task = new FutureTask<>(search::get);
    Thread thread = new Thread(task, "mrci-native");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      stop.run();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}
