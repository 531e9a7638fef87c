package mrci.inference;

import java.util.Locale;

/** What a Monte Carlo test compares. */
public enum Statistic {
  /** The MRCI, as in the paper. A subject can reject through side bias alone. */
  RAW,
  /** The MRCI less its floor, each synthetic subject having a floor of its own. */
  EXCESS;

  /** The name used in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
