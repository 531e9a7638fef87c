package mrci.study;

import java.util.Locale;

/** What the frontier holds out when it judges the sublibrary that it selected. */
public enum HoldOut {
  /** Nothing: selection and evaluation both use the whole sample. */
  NONE(1),
  /** A random half of the subjects. */
  SUBJECTS(100),
  /** A random half of the problems. */
  PROBLEMS(50);

  private final int defaultSplits;

  HoldOut(int defaultSplits) {
    this.defaultSplits = defaultSplits;
  }

  /** The paper's number of random splits. */
  public int defaultSplits() {
    return defaultSplits;
  }

  /** The name used in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
