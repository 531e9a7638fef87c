package mrci.solver.exact;

/**
 * The best value with which each set of open groups was reached so far. Such a set is known by the
 * rules that are active in it. This may forget, and never errs.
 */
final class SeenSets {
  /** The table grows to 32 MB. */
  private static final int MOST_SLOTS = 1 << 21;

  private static final int PROBES = 8;

  /** A set and its value, side by side. */
  private long[] slots = new long[2 * PROBES];

  private int filled;

  /** Whether this is the best value yet for a set that is not empty. If so, it is kept. */
  boolean improves(long set, long value) {
    int slot = find(set);
    if (slots[slot] == set && slots[slot + 1] >= value) {
      return false;
    }
    filled += slots[slot] == 0 ? 1 : 0;
    slots[slot] = set;
    slots[slot + 1] = value;
    if (filled > slots.length / 4 && slots.length < 2 * MOST_SLOTS) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (int from = 0; from < old.length; from += 2) {
        if (old[from] != 0) {
          System.arraycopy(old, from, slots, find(old[from]), 2);
        }
      }
    }
    return true;
  }

  private int find(long set) {
    int first = (int) (((set ^ set >>> 32) * 0x9e3779b97f4a7c15L) >>> 40);
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = 2 * (first + probe) & (slots.length - 1);
      if (slots[slot] == set || slots[slot] == 0) {
        return slot;
      }
    }
    return 2 * first & (slots.length - 1);
  }
}
