package mrci.math;

/**
 * Solves small linear systems in place. A search does so at every step, so this allocates nothing.
 */
public final class PositiveSystem {
  private PositiveSystem() {}

  /**
   * Gaussian elimination, for a symmetric matrix with its right side as a last column.
   *
   * @return whether the matrix is positive definite; if not, there is no solution
   */
  public static boolean solve(double[][] system, double[] solution) {
    int size = system.length;
    for (int i = 0; i < size; i++) {
      double[] pivot = system[i];
      if (!(pivot[i] > 0)) {
        return false;
      }
      for (int other = i + 1; other < size; other++) {
        double[] row = system[other];
        double factor = pivot[other] / pivot[i];
        for (int j = other; j <= size; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      double rest = system[i][size];
      for (int j = i + 1; j < size; j++) {
        rest -= system[i][j] * solution[j];
      }
      solution[i] = rest / system[i][i];
    }
    return true;
  }
}
