package mrci.model.types;

import mrci.math.PortableMath;

/**
 * What each type of one list does at one menu.
 *
 * @param chances by option, then by type
 * @param logs their logarithms
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TypeChances(float[][] chances, float[][] logs) {
  /** Every type makes this share of its choices at random, on top of its own lapses. */
  private static final double TREMBLE = 0.01;

  TypeChances(int options, int types) {
    this(new float[options][types], new float[options][types]);
  }

  /** Takes a type's chances before its lapses. */
  void set(int type, double[] intended, double lapses) {
    double kept = (1 - lapses) * (1 - TREMBLE);
    for (int option = 0; option < chances.length; option++) {
      double chance = kept * intended[option] + (1 - kept) / chances.length;
      chances[option][type] = (float) chance;
      logs[option][type] = (float) PortableMath.log(chance);
    }
  }

  /** One type's chance of each option. */
  public double[] of(int type) {
    double[] own = new double[chances.length];
    double sum = 0;
    for (int option = 0; option < own.length; option++) {
      own[option] = chances[option][type];
      sum += own[option];
    }
    for (int option = 0; option < own.length; option++) {
      own[option] /= sum;
    }
    return own;
  }
}
