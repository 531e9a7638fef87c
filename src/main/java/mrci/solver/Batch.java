package mrci.solver;

import java.util.Arrays;
import java.util.Objects;

/**
 * Many count vectors over one structure, stored group by group so that loops over the draws
 * vectorise. It is a reusable buffer for one thread.
 */
public final class Batch {
  /** The most draws in a batch. */
  public static final int CAPACITY = 1000;

  private final Structure structure;
  private final int[][] counts;
  private final int capacity;
  private int size;

  /** An empty batch. */
  public Batch(Structure structure) {
    this(structure, CAPACITY);
  }

  /**
   * An empty batch for fewer draws.
   *
   * @since 0.2.0
   */
  public Batch(Structure structure, int capacity) {
    this.structure = structure;
    this.capacity = Objects.checkIndex(capacity, CAPACITY + 1);
    this.counts = new int[structure.groups()][capacity];
  }

  /** Starts again with {@code draws} vectors of zeros. */
  public void reset(int draws) {
    size = Objects.checkIndex(draws, capacity + 1);
    for (int[] row : counts) {
      Arrays.fill(row, 0);
    }
  }

  /**
   * The structure that the counts belong to.
   *
   * @since 0.2.0
   */
  public Structure structure() {
    return structure;
  }

  /** The number of draws. */
  public int size() {
    return size;
  }

  /** The count of a group in each draw. This is the buffer itself, to be read or filled. */
  public int[] counts(int group) {
    return counts[group];
  }

  /**
   * Writes each draw's number of observations at which any of some rules is active.
   *
   * @since 0.2.0
   */
  public void total(long rules, long[] totals) {
    Arrays.fill(totals, 0, size, 0);
    for (int group = 0; group < counts.length; group++) {
      if ((structure.activeSet(group) & rules) != 0) {
        add(counts[group], totals);
      }
    }
  }

  private void add(int[] row, long[] totals) {
    for (int draw = 0; draw < size; draw++) {
      totals[draw] += row[draw];
    }
  }

  /**
   * Writes each draw's sum of squares under the attention rules alone.
   *
   * @throws IllegalStateException unless exactly one attention rule is active in every group
   * @since 0.2.0
   */
  public void floors(long[] floors) {
    if (!structure.isPartitionedByAttention()) {
      throw new IllegalStateException("The attention rules do not share out these groups");
    }
    Arrays.fill(floors, 0, size, 0);
    long[] totals = new long[size];
    for (int rule : RuleSet.members(structure.rules().attention())) {
      total(1L << rule, totals);
      for (int draw = 0; draw < size; draw++) {
        floors[draw] += totals[draw] * totals[draw];
      }
    }
  }

  /** One draw as an instance. */
  public Instance instance(int draw) {
    Objects.checkIndex(draw, size);
    Instance.Builder builder = Instance.builder(structure.rules());
    for (int group = 0; group < counts.length; group++) {
      builder.add(structure.activeSet(group), counts[group][draw]);
    }
    return builder.build();
  }
}
