package mrci.solver.exact;

import org.jspecify.annotations.Nullable;

/**
 * The groups that are open at one node of a search, and what each rule covers of them. A step is a
 * key, {@code count << 6 | 63 - rule}, so that larger counts and then earlier rules compare higher.
 */
final class OpenGroups {
  private final Overlaps overlaps;
  private final long[] coverage;
  private long used;
  private long live;
  private long touched;

  /** A search in depth uses one node for all the children of this one, in turn. */
  private @Nullable OpenGroups child;

  /** The root, where everything is open. */
  OpenGroups(Overlaps overlaps) {
    this(overlaps, overlaps.instance().coverage());
    for (int rule = 0; rule < coverage.length; rule++) {
      live |= (-coverage[rule] >>> 63) << rule;
    }
    touched = live;
  }

  private OpenGroups(Overlaps overlaps, long[] coverage) {
    this.overlaps = overlaps;
    this.coverage = coverage;
  }

  static int rule(long key) {
    return 63 - (int) (key & 63);
  }

  static long count(long key) {
    return key >>> 6;
  }

  static long key(long count, int rule) {
    return count << 6 | (63 - rule);
  }

  /** The most that some observations can add if no rule takes more than {@code cap}. */
  static long filled(long observations, long cap) {
    long rest = observations % cap;
    return (observations - rest) * cap + rest * rest;
  }

  /** Without a branch, which could not be predicted. */
  static long larger(long a, long b) {
    long gap = a - b;
    return a - (gap & (gap >> 63));
  }

  /** Sorts keys from the largest down. It is quick where they nearly are so already. */
  static void sortFalling(long[] keys, int size) {
    for (int next = 1; next < size; next++) {
      long key = keys[next];
      int place = next;
      for (; place > 0 && keys[place - 1] < key; place--) {
        keys[place] = keys[place - 1];
      }
      keys[place] = key;
    }
  }

  long[] coverage() {
    return coverage;
  }

  /** The rules that cover something. The open groups are exactly those that lie within them. */
  long live() {
    return live;
  }

  /** The rules whose coverage the last step lowered. */
  long touched() {
    return touched;
  }

  /** The rules whose groups are closed. */
  long used() {
    return used;
  }

  /** The largest key among some rules; 0 if they cover nothing. */
  long largest(long rules) {
    long largest = 0;
    for (long rest = rules & live; rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      largest = larger(largest, key(coverage[rule], rule));
    }
    return largest;
  }

  /** Those of some rules that cover something, and whose keys are below a key. */
  long below(long rules, long key) {
    long lower = 0;
    for (long rest = rules & live; rest != 0; rest &= rest - 1) {
      int rule = Long.numberOfTrailingZeros(rest);
      lower |= ((key(coverage[rule], rule) - key) >>> 63) << rule;
    }
    return lower;
  }

  /** The sum of the squared coverages of some rules. */
  long squares(long rules) {
    long sum = 0;
    for (long rest = rules; rest != 0; rest &= rest - 1) {
      long count = coverage[Long.numberOfTrailingZeros(rest)];
      sum += count * count;
    }
    return sum;
  }

  /** The node after a rule has taken its groups. It is valid until the next call. */
  OpenGroups after(int rule) {
    return after(rule, live);
  }

  /** The same, where only some rules' coverages are wanted from here on. */
  OpenGroups after(int rule, long wanted) {
    if (child == null) {
      child = new OpenGroups(overlaps, new long[coverage.length]);
    }
    child.follow(this, rule, wanted);
    return child;
  }

  /** The same, as a node that stays. */
  OpenGroups lastingAfter(int rule) {
    OpenGroups next = new OpenGroups(overlaps, new long[coverage.length]);
    next.follow(this, rule, live);
    return next;
  }

  private void follow(OpenGroups parent, int rule, long wanted) {
    System.arraycopy(parent.coverage, 0, coverage, 0, coverage.length);
    coverage[rule] = 0;
    used = parent.used | 1L << rule;
    live = parent.live & wanted & ~used;
    touched = overlaps.subtract(rule, parent.used, live, coverage);
    for (long rest = touched; rest != 0; rest &= rest - 1) {
      int other = Long.numberOfTrailingZeros(rest);
      live ^= ((coverage[other] - 1) >>> 63) << other;
    }
  }

  /** Closes the groups of some rules that share none with the others. */
  void drop(long part) {
    live &= ~part;
    used |= part;
  }
}
