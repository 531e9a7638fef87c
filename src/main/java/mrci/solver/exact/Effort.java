package mrci.solver.exact;

import mrci.solver.Checker;
import mrci.solver.SolverOptions;

/** The work that all the searches on one instance have done, and may do. */
final class Effort {
  private static final int NODES_PER_CLOCK_CHECK = 64;

  private final long mostNodes;
  private final long nanoseconds;
  private final long start;
  private long nodes;
  private long nextCheck = NODES_PER_CLOCK_CHECK;
  private boolean spent;

  Effort(SolverOptions options) {
    mostNodes = options.nodeLimit();
    nanoseconds = (long) (options.timeLimitSeconds() * 1e9);
    start = nanoseconds == Long.MAX_VALUE ? 0 : System.nanoTime();
  }

  static Effort unlimited() {
    return new Effort(SolverOptions.defaults());
  }

  /** Counts some nodes, and says whether the search may go on. */
  boolean spend(long count) {
    nodes += count;
    spent |= nodes > mostNodes;
    if (nodes >= nextCheck) {
      nextCheck = nodes + NODES_PER_CLOCK_CHECK;
      Checker.requireNotInterrupted();
      spent |= nanoseconds != Long.MAX_VALUE && System.nanoTime() - start > nanoseconds;
    }
    return !spent;
  }

  boolean isSpent() {
    return spent;
  }

  long nodes() {
    return nodes;
  }
}
