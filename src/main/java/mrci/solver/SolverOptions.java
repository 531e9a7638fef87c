package mrci.solver;

/**
 * Settings shared by all solvers.
 *
 * @param timeLimitSeconds the time that an exact solver may spend on one instance; may be infinite
 * @param restarts the number of random restarts of a heuristic
 * @param watcher what follows a long solve
 * @param nodeLimit the nodes that the solver {@code exact} may spend on one instance, in all of its
 *     searches. Unlike a time limit, it gives the same result on any machine.
 */
public record SolverOptions(
    double timeLimitSeconds, int restarts, Watcher watcher, long nodeLimit) {
  /**
   * Follows a long exact solve, from any thread.
   *
   * @since 0.4.0
   */
  public interface Watcher {
    /** Shows nothing. */
    Watcher NONE = (soFar, seconds) -> {};

    /** Takes the best solution and bound after some time. */
    void show(Solution soFar, double seconds);

    /**
     * The same, with the nodes that were spent.
     *
     * @since 0.5.0
     */
    default void show(Solution soFar, double seconds, long nodes) {
      show(soFar, seconds);
    }
  }

  /** Options without a limit on nodes. */
  public SolverOptions(double timeLimitSeconds, int restarts, Watcher watcher) {
    this(timeLimitSeconds, restarts, watcher, Long.MAX_VALUE);
  }

  /** Options that nobody watches. */
  public SolverOptions(double timeLimitSeconds, int restarts) {
    this(timeLimitSeconds, restarts, Watcher.NONE);
  }

  /** The paper's number of restarts. */
  public static final int DEFAULT_RESTARTS = 100;

  /** The limits and the restarts must be positive. */
  public SolverOptions {
    if (nodeLimit < 1) {
      throw new IllegalArgumentException("The node limit must be positive, not " + nodeLimit);
    }
    if (!(timeLimitSeconds > 0) || restarts < 1) {
      throw new IllegalArgumentException(
          "The time limit and the restarts must be positive, not "
              + timeLimitSeconds
              + " and "
              + restarts);
    }
  }

  /** No time limit, and the paper's number of restarts. */
  public static SolverOptions defaults() {
    return new SolverOptions(Double.POSITIVE_INFINITY, DEFAULT_RESTARTS);
  }

  /** These options with another time limit. */
  public SolverOptions withTimeLimit(double seconds) {
    return new SolverOptions(seconds, restarts, watcher, nodeLimit);
  }

  /**
   * These options with another limit on nodes.
   *
   * @since 0.5.0
   */
  public SolverOptions withNodeLimit(long nodes) {
    return new SolverOptions(timeLimitSeconds, restarts, watcher, nodes);
  }

  /** These options with another number of restarts. */
  public SolverOptions withRestarts(int count) {
    return new SolverOptions(timeLimitSeconds, count, watcher, nodeLimit);
  }
}
