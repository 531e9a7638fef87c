package mrci.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Derives independent random streams from one seed. */
public final class Seeds {
  /** The seed used when the user gives none. */
  public static final long DEFAULT = 2026;

  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /**
   * A seed that depends only on the parent seed and the labels, such as a subject and a purpose.
   */
  public static long derive(long seed, String... labels) {
    long state = mix(seed);
    for (String label : labels) {
      // The length keeps ("ab", "c") apart from ("a", "bc").
      state = mix(state + label.length());
      for (int i = 0; i < label.length(); i++) {
        state = mix(state + label.charAt(i));
      }
    }
    return state;
  }

  /** The stream of a seed and labels. Neighbouring seeds give unrelated streams. */
  public static UniformRandomProvider stream(long seed, String... labels) {
    long derived = derive(seed, labels);
    return new XoRoShiRo128PlusPlus(derived, mix(derived));
  }

  /** One step of SplitMix64. */
  private static long mix(long state) {
    long z = state + GOLDEN_GAMMA;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
