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
 * @param seconds the wall-clock time of the solve; NaN if it is not known
 * @param best the best value that is known for the instance, from which errors are measured
 * @param restarts the solver's restarts, or 0 if it has none
 * @param claimed whether the value is a bare claim, which nothing has checked
 * @param bound a proven bound on the instance's optimum
 * @param run which of several runs on the instance this is, or an empty string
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
    long best,
    int restarts,
    boolean claimed,
    long bound,
    String run) {
  /** An only run, whose bound is the exact solver's value if that is proved, and else T². */
  public AccuracyRun(
      String instance,
      String repetitions,
      String solver,
      long observations,
      long sumOfSquares,
      Status status,
      long reference,
      Status referenceStatus,
      double seconds,
      long best,
      int restarts,
      boolean claimed) {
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
        best,
        restarts,
        claimed,
        referenceStatus == Status.OPTIMAL ? reference : observations * observations,
        "");
  }

  /** A checked run, whose best known value is the better of its own and the exact solver's. */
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
        Math.max(sumOfSquares, reference),
        0,
        false);
  }

  /** A claim above everything that was checked has no error, and gives none to the others. */
  AccuracyRun against(long known, long proven) {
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
        Math.max(known, sumOfSquares),
        restarts,
        claimed,
        proven,
        run);
  }

  /**
   * This run, as one with some restarts.
   *
   * @since 0.4.0
   */
  public AccuracyRun withRestarts(int count) {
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
        best,
        count,
        claimed,
        bound,
        run);
  }

  /**
   * Whether the run gave no answer. Its sum of squares is then 0.
   *
   * @since 0.5.0
   */
  public boolean failed() {
    return sumOfSquares == 0;
  }

  /**
   * The value over the proven bound, which it reaches of the optimum for sure; NaN if it failed.
   *
   * @since 0.5.0
   */
  public double guaranteedRatio() {
    return failed() ? Double.NaN : (double) sumOfSquares / (double) bound;
  }

  /** The absolute error, on the MRCI scale; NaN if the run failed. */
  public double error() {
    return failed()
        ? Double.NaN
        : (double) (best - sumOfSquares) / (double) (observations * observations);
  }

  /**
   * The value over the best known one; NaN if the run failed.
   *
   * @since 0.4.0
   */
  public double ratio() {
    return failed() ? Double.NaN : (double) sumOfSquares / (double) best;
  }

  /** Whether the error is at most the paper's 0.01, compared in integers. */
  public boolean isWithinTolerance() {
    return !failed() && best - sumOfSquares <= observations * observations / 100;
  }

  /** Whether the solver found the best known value. */
  public boolean matches() {
    return sumOfSquares == best;
  }
}
