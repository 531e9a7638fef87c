package mrci.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance without its counts: the rules and the distinct active sets, each called a group.
 *
 * <p>A Monte Carlo test solves one structure under many counts. Groups are in ascending order of
 * their sets, so a structure does not depend on the order of the data.
 */
public final class Structure {
  private static final int RECENT = 256;

  private final RuleSet rules;
  private final long[] activeSets;
  private final boolean partitionedByAttention;

  /** Takes non-empty sets of the given rules, in any order. Repeats are merged. */
  public Structure(RuleSet rules, long... activeSets) {
    long[] sorted =
        activeSets.length > RECENT ? withoutMostRepeats(activeSets) : activeSets.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    boolean partitioned = true;
    for (long set : sorted) {
      if (set == 0 || (set & ~rules.all()) != 0) {
        throw new IllegalArgumentException(
            "An active set must hold one or more of the "
                + rules.size()
                + " rules, unlike 0b"
                + Long.toBinaryString(set));
      }
      partitioned &= Long.bitCount(set & rules.attention()) == 1;
      if (distinct == 0 || sorted[distinct - 1] != set) {
        sorted[distinct++] = set;
      }
    }
    this.rules = rules;
    this.partitionedByAttention = partitioned;
    this.activeSets = Arrays.copyOf(sorted, distinct);
  }

  /** Thousands of menus have a few dozen sets, and sorting them all would be slow. */
  private static long[] withoutMostRepeats(long[] sets) {
    long[] recent = new long[RECENT];
    long[] kept = new long[sets.length];
    int size = 0;
    for (long set : sets) {
      int slot = (int) ((set * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - Byte.SIZE));
      if (recent[slot] != set || set == 0) {
        recent[slot] = set;
        kept[size++] = set;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /** The library. */
  public RuleSet rules() {
    return rules;
  }

  /** The number of groups. */
  public int groups() {
    return activeSets.length;
  }

  /** The rules that are active in a group. */
  public long activeSet(int group) {
    return activeSets[group];
  }

  /** The group with exactly this active set. */
  public int groupOf(long activeSet) {
    int group = Arrays.binarySearch(activeSets, activeSet);
    if (group < 0) {
      throw new IllegalArgumentException("No group has the rules " + rules.names(activeSet));
    }
    return group;
  }

  /** Whether every group has an active rule among the given ones. */
  public boolean isCoveredBy(long sublibrary) {
    for (long set : activeSets) {
      if ((set & sublibrary) == 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether exactly one attention rule is active in every group, as with any choices from menus.
   */
  public boolean isPartitionedByAttention() {
    return partitionedByAttention;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Structure structure
        && Arrays.equals(activeSets, structure.activeSets)
        && rules.equals(structure.rules);
  }

  @Override
  public int hashCode() {
    return 31 * rules.hashCode() + Arrays.hashCode(activeSets);
  }
}
