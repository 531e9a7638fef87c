package mrci.solver.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverException;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.solver.heuristic.WidestGreedy;

/**
 * A user's own solver, loaded from a jar or a folder of classes. Its faults are reported as its
 * own, and nothing is proved on its word.
 */
public final class Plugin implements Solver {
  private final Solver solver;
  private final String name;
  private final int restarts;
  private final PluginWatch watch;

  private Plugin(Solver solver, String className, PluginWatch watch) {
    this.solver = solver;
    this.watch = watch;
    String own = watch.guarded(solver::name);
    restarts = watch.guarded(solver::restarts);
    if (own.isBlank() || Solvers.names().contains(own)) {
      throw new SolverException(
          className
              + " calls itself '"
              + own
              + "'. Let name() return a name that no built-in solver has.");
    }
    name = own;
    watch.callIt(own);
  }

  /**
   * Loads a public class that implements {@link Solver}. Its constructor takes {@link
   * SolverOptions}, or nothing.
   *
   * @param warn told once if the solver passes its time limit
   * @throws SolverException if that fails
   */
  public static Solver load(
      String className, List<Path> path, SolverOptions options, Consumer<String> warn) {
    PluginWatch watch = new PluginWatch(className, options.timeLimitSeconds(), warn);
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
      ClassLoader loader =
          new URLClassLoader(watch.loaderName(), urls, Plugin.class.getClassLoader());
      Class<? extends Solver> type =
          Class.forName(className, false, loader).asSubclass(Solver.class);
      boolean takesOptions =
          Stream.of(type.getConstructors())
              .anyMatch(
                  constructor ->
                      Arrays.equals(
                          constructor.getParameterTypes(), new Class<?>[] {SolverOptions.class}));

      return new Plugin(
          takesOptions
              ? type.getConstructor(SolverOptions.class).newInstance(options)
              : type.getConstructor().newInstance(),
          className,
          watch);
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
    } catch (ReflectiveOperationException | IOException | Error | ClassCastException e) {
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
    return name;
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public int restarts() {
    return restarts;
  }

  @Override
  public Solution solve(Instance instance, long seed) {
    Solution claim = claim(instance, seed);
    return Solution.heuristic(instance, claim.assignment(), claim.sumOfSquares());
  }

  /** A checked copy of the solver's answer, with the status and the bound that it claims. */
  public Solution claim(Instance instance, long seed) {
    Solution copy = watch.timed(() -> copied(solver.solve(instance, seed)));
    Checker.require(this, instance, copy);
    // The widest rule first reaches the floor, or more.
    if (copy.status() == Status.OPTIMAL || copy.upperBound() < instance.coverageBound()) {
      long reached = new WidestGreedy().solve(instance, seed).sumOfSquares();
      if (reached > copy.upperBound()) {
        throw new Checker.WrongAnswer(
            this,
            "it claims that nothing passes "
                + copy.upperBound()
                + ", where "
                + reached
                + " is reached");
      }
    }
    return copy;
  }

  /** The solver may keep its assignment in an array that it uses again. */
  private static Solution copied(Solution answer) {
    Objects.requireNonNull(answer, "solve() returned null");
    int[] rules = IntStream.range(0, answer.instance().groups()).map(answer.assignment()).toArray();
    return new Solution(
        answer.instance(),
        group -> rules[group],
        answer.sumOfSquares(),
        Objects.requireNonNull(answer.status(), "its solution has no status"),
        answer.upperBound());
  }
}
