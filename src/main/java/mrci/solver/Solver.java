package mrci.solver;

/**
 * A way to maximise the sum of squared rule counts. Implementations are safe for concurrent use.
 *
 * <p>{@link #name} and {@link #solve} make a complete solver. The other methods are short cuts that
 * an exact solver may override, and that must not change any result.
 */
public interface Solver {
  /** The name used in options and output. */
  String name();

  /** Solves one instance. A randomised solver takes all of its randomness from {@code seed}. */
  Solution solve(Instance instance, long seed);

  /** Prepares to solve one structure under many counts. */
  default Session session(Structure structure) {
    return new Session(this);
  }

  /** Solves every sublibrary that keeps the attention rules, which must cover the instance. */
  default Sublibraries sublibraries(Instance instance, long seed) {
    return Sublibraries.oneByOne(this, instance, seed);
  }

  /**
   * Whether it is meant to prove nothing, so that an unproved value is no failure.
   *
   * @since 0.2.0
   */
  default boolean isHeuristic() {
    return false;
  }

  /**
   * The number of its random restarts, or 0 if it has none.
   *
   * @since 0.4.0
   */
  default int restarts() {
    return 0;
  }
}
