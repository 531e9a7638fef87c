package mrci.study.mixture;

import java.util.Arrays;

/**
 * Loops over all the types of a list. Each is simple enough for the JIT to vectorise. For one
 * thread.
 */
final class TypeSums {
  /**
   * The JIT does not vectorise one running sum of floats, whose order it must keep. So this many
   * run side by side, and each entry continues the one that lies this far before it.
   */
  private static final int LANES = 64;

  /** The first {@link #LANES} entries start the sums, and the last hold their results. */
  private final float[] running;

  /** The same for the largest value. */
  private final float[] highest;

  TypeSums(int types) {
    running = new float[LANES + types];
    highest = new float[LANES + types];
    Arrays.fill(highest, Float.NEGATIVE_INFINITY);
  }

  static void add(float[] sums, float factor, float[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }

  /**
   * Writes exp(all - part - the largest such difference), to 1e-4 of each value, and returns that
   * largest one.
   */
  float weigh(float[] all, float[] part, float[] weights) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = all[i] - part[i];
    }
    float largest = largest(weights);
    shrink(weights, largest);
    raise(weights);
    return largest;
  }

  private float largest(float[] values) {
    float[] lanes = highest;
    for (int i = 0; i < values.length; i++) {
      lanes[i + LANES] = Math.max(lanes[i], values[i]);
    }
    float largest = Float.NEGATIVE_INFINITY;
    for (int i = Math.max(LANES, values.length); i < lanes.length; i++) {
      if (lanes[i] > largest) {
        largest = lanes[i];
      }
    }
    return largest;
  }

  /** The series of exp at a 256th of each value. */
  private static void shrink(float[] values, float largest) {
    for (int i = 0; i < values.length; i++) {
      float x = Math.max(values[i] - largest, -50f) * (1f / 256);
      values[i] = 1 + x * (1 + x * (0.5f + x * (1f / 6)));
    }
  }

  private static void raise(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float square = values[i] * values[i];
      float fourth = square * square;
      float eighth = fourth * fourth;
      float sixteenth = eighth * eighth;
      square = sixteenth * sixteenth;
      fourth = square * square;
      eighth = fourth * fourth;
      values[i] = eighth * eighth;
    }
  }

  double dot(float[] first, float[] second) {
    float[] lanes = running;
    for (int i = 0; i < first.length; i++) {
      lanes[i + LANES] = lanes[i] + first[i] * second[i];
    }
    double sum = 0;
    for (int i = Math.max(LANES, first.length); i < lanes.length; i++) {
      sum += lanes[i];
    }
    return sum;
  }
}
