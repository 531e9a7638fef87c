package mrci.study;

import mrci.solver.Status;

/**
 * One solver on one instance, beside the exact solver.
 *
 * @param instance the name of the instance
 * @param repetitions the instance's number of repetitions
 * @param solver the solver's name
 * @param observations the instance's T
 * @param sumOfSquares what the solver found
 * @param status the solver's status
 * @param reference what the exact solver found
 * @param referenceStatus the exact solver's status
 * @param seconds the wall-clock time of the solve
 * @param best the best value that is known for the instance, from which errors are measured
 */
public record AccuracyRun(
    String instance,
    String repetitions,
    String solver,
    long observations,
    long sumOfSquares,
    Status status,
    long reference,
    Status referenceStatus,
    double seconds,
    long best) {
  /** A run whose best known value is the better of its own and the exact solver's. */
  public AccuracyRun(
      String instance,
      String repetitions,
      String solver,
      long observations,
      long sumOfSquares,
      Status status,
      long reference,
      Status referenceStatus,
      double seconds) {
    this(
        instance,
        repetitions,
        solver,
        observations,
        sumOfSquares,
        status,
        reference,
        referenceStatus,
        seconds,
        Math.max(sumOfSquares, reference));
  }

  AccuracyRun against(long known) {
    return new AccuracyRun(
        instance,
        repetitions,
        solver,
        observations,
        sumOfSquares,
        status,
        reference,
        referenceStatus,
        seconds,
        known);
  }

  /** The absolute error, on the MRCI scale. */
  public double error() {
    return (double) (best - sumOfSquares) / (double) (observations * observations);
  }

  /** Whether the error is at most the paper's 0.01, compared in integers. */
  public boolean isWithinTolerance() {
    return best - sumOfSquares <= observations * observations / 100;
  }

  /** Whether the solver found the best known value. */
  public boolean matches() {
    return sumOfSquares == best;
  }
}
