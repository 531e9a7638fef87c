package mrci.solver.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import mrci.solver.Instance;
import mrci.solver.Session;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;
import mrci.solver.Structure;
import mrci.solver.catalog.Solvers;

/**
 * A user's own solver, loaded from a jar or a folder of classes. Its faults are reported as its
 * own.
 */
public final class Plugin implements Solver {
  private final Solver solver;

  private Plugin(Solver solver) {
    this.solver = solver;
  }

  /**
   * Loads a public class that implements {@link Solver}. Its constructor takes {@link
   * SolverOptions}, or nothing.
   *
   * @throws SolverException if that fails
   */
  public static Solver load(String className, List<Path> path, SolverOptions options) {
    try {
      URL[] urls = new URL[path.size()];
      for (int i = 0; i < urls.length; i++) {
        if (!Files.exists(path.get(i))) {
          throw new SolverException(
              "--plugin "
                  + path.get(i)
                  + " does not exist. Give a jar, or a folder of compiled classes.");
        }
        urls[i] = path.get(i).toUri().toURL();
      }
      // The loader stays open, since the solver may load more classes at any time.
      Class<? extends Solver> type =
          Class.forName(className, false, new URLClassLoader(urls, Plugin.class.getClassLoader()))
              .asSubclass(Solver.class);
      boolean takesOptions =
          Stream.of(type.getConstructors())
              .anyMatch(
                  constructor ->
                      Arrays.equals(
                          constructor.getParameterTypes(), new Class<?>[] {SolverOptions.class}));
      Solver solver =
          takesOptions
              ? type.getConstructor(SolverOptions.class).newInstance(options)
              : type.getConstructor().newInstance();
      if (solver.name().isBlank() || Solvers.names().contains(solver.name())) {
        throw new SolverException(
            className
                + " calls itself '"
                + solver.name()
                + "'. Let name() return a name that no built-in solver has.");
      }
      return new Plugin(solver);
    } catch (ClassNotFoundException e) {
      throw new SolverException(
          "There is no solver '"
              + className
              + "', and no such class in "
              + path
              + ". Give its full name, with its package, or one of "
              + String.join(", ", Solvers.names())
              + ".",
          e);
    } catch (ReflectiveOperationException | IOException | LinkageError | ClassCastException e) {
      throw new SolverException(
          className
              + " cannot be used: "
              + Objects.requireNonNullElse(e.getCause(), e)
              + ". It must be a public class for this Java that implements mrci.solver.Solver. Its"
              + " constructor takes SolverOptions, or nothing.",
          e);
    }
  }

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public boolean isHeuristic() {
    return solver.isHeuristic();
  }

  @Override
  public int restarts() {
    return solver.restarts();
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    try {
      return solver.solve(instance, seed);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      throw new SolverException(
          "Your solver "
              + name()
              + " failed with "
              + e
              + Stream.of(e.getStackTrace())
                  .filter(frame -> frame.getClassName().startsWith(solver.getClass().getName()))
                  .findFirst()
                  .map(frame -> " in " + frame)
                  .orElse("")
              + ".",
          e);
    }
  }

  @Override
  public Session session(Structure structure) {
    Session own = solver.session(structure);
    return own.getClass() == Session.class ? new Session(this) : own;
  }
}
