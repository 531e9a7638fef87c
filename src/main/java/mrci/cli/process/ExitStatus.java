package mrci.cli.process;

/** How a run that did not succeed ends. */
public final class ExitStatus {
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNPROVED = 3;

  private ExitStatus() {}
}
