package mrci.choice;

/** The data or the request cannot be used. The message tells the user where, why and what to do. */
public final class InputException extends RuntimeException {
  /** Takes a message that gives the offending value and a remedy. */
  public InputException(String message) {
    super(message);
  }

  /** Takes a message that gives the offending value and a remedy, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
