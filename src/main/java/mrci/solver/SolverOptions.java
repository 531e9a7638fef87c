package mrci.solver;

/**
 * Settings shared by all solvers.
 *
 * @param timeLimitSeconds the time that an exact solver may spend on one instance; may be infinite
 * @param restarts the number of random restarts of a heuristic
 */
public record SolverOptions(double timeLimitSeconds, int restarts) {
  /** The paper's number of restarts. */
  public static final int DEFAULT_RESTARTS = 100;

  /** Both settings must be positive. */
  public SolverOptions {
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
    return new SolverOptions(seconds, restarts);
  }

  /** These options with another number of restarts. */
  public SolverOptions withRestarts(int count) {
    return new SolverOptions(timeLimitSeconds, count);
  }
}
