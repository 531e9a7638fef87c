package mrci.study.mixture;

/** The kinds of subject in the mixture. Each has a list of types, and a share of its own. */
public enum Kind {
  RULES,
  UTILITY,
  POSITION,
  /**
   * Among the position types it would get only a 256th of their likelihood, and people who choose
   * at random would go to whichever other kind is noisiest.
   */
  COIN
}
