package mrci.solver;

/** A solver cannot run here, or cannot take this instance. The message is written for the user. */
public final class SolverException extends RuntimeException {
  /** Takes a message that gives the cause and a remedy. */
  public SolverException(String message) {
    super(message);
  }

  /** Takes a message that gives the cause and a remedy, and the failure behind it. */
  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
