package mrci.study.mixture;

/** Loops over all the types of a list. Each is simple enough for the JIT to vectorise. */
final class TypeSums {
  private TypeSums() {}

  static void add(float[] sums, float factor, float[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }

  /**
   * Writes exp(all - part - the largest such difference), to 1e-4 of each value, and returns that
   * largest one.
   */
  static float weigh(float[] all, float[] part, float[] weights) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = all[i] - part[i];
    }
    float largest = largest(weights);
    shrink(weights, largest);
    raise(weights);
    return largest;
  }

  private static float largest(float[] values) {
    float largest = values[0];
    for (float value : values) {
      if (value > largest) {
        largest = value;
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

  /** Four sums grow side by side, since each addition must wait for the one before it. */
  static double dot(float[] first, float[] second) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = 0;
    for (; i + 8 <= first.length; i += 8) {
      a += first[i] * second[i] + first[i + 4] * second[i + 4];
      b += first[i + 1] * second[i + 1] + first[i + 5] * second[i + 5];
      c += first[i + 2] * second[i + 2] + first[i + 6] * second[i + 6];
      d += first[i + 3] * second[i + 3] + first[i + 7] * second[i + 7];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[i];
    }
    return (double) a + b + c + d;
  }
}
