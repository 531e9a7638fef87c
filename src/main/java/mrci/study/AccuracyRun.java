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
    double seconds) {
  /** The absolute error, on the MRCI scale. */
  public double error() {
    return (double) Math.abs(reference - sumOfSquares) / (double) (observations * observations);
  }

  /** Whether the error is at most the paper's 0.01, compared in integers. */
  public boolean isWithinTolerance() {
    return Math.abs(reference - sumOfSquares) <= observations * observations / 100;
  }

  /** Whether the solver found the exact solver's value. */
  public boolean matches() {
    return sumOfSquares == reference;
  }
}
