package mrci.model.value;

import java.util.Arrays;

/** Numbers doubles in the order in which they first appear, without boxing them. */
public final class Distinct {
  private double[] values = new double[64];
  private int[] slots = new int[128];
  private int count;

  public int index(double value) {
    int slot = slot(value);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    values[count++] = value;
    slots[slot] = count;
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
      slots = new int[4 * count];
      for (int i = 0; i < count; i++) {
        slots[slot(values[i])] = i + 1;
      }
    }
    return count - 1;
  }

  private int slot(double value) {
    int slot =
        (Double.hashCode(value) * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    while (slots[slot] != 0 && values[slots[slot] - 1] != value) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  public double[] values() {
    return Arrays.copyOf(values, count);
  }
}
