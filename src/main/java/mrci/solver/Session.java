package mrci.solver;

/**
 * Solves batches over one structure, on one thread. This class solves and checks each draw in turn;
 * an exact solver may extend it with short cuts.
 */
public class Session {
  private final Solver solver;

  /** A session without short cuts. */
  public Session(Solver solver) {
    this.solver = solver;
  }

  /**
   * Writes each draw's sum of squares to {@code values}. Draw {@code d} is solved with {@code seed
   * + d}.
   *
   * @return the worst status among the draws
   */
  public Status values(Batch batch, long seed, long[] values) {
    Status status = Status.OPTIMAL;
    for (int draw = 0; draw < batch.size(); draw++) {
      Solution solution = Checker.solve(solver, batch.instance(draw), seed + draw);
      values[draw] = solution.sumOfSquares();
      status = status.and(solution.status());
    }
    return status;
  }

  /** Counts the draws whose sum of squares is at least their target. */
  public Reached atLeast(Batch batch, long seed, long[] targets) {
    long[] values = new long[batch.size()];
    return Reached.of(values(batch, seed, values), values, targets, batch.size());
  }

  /**
   * The answer to the at-least question.
   *
   * @param draws how many draws reached their target
   * @param status the worst status among all draws
   */
  public record Reached(int draws, Status status) {
    /** Compares the first {@code size} values with their targets. */
    public static Reached of(Status status, long[] values, long[] targets, int size) {
      int reached = 0;
      for (int draw = 0; draw < size; draw++) {
        reached += values[draw] >= targets[draw] ? 1 : 0;
      }
      return new Reached(reached, status);
    }
  }
}
