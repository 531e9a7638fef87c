package mrci.model.fitting;

/** A negative log-likelihood to minimise. For one thread. */
public interface Surface {
  /** The value, by an inner search that stops at a gain of {@code tolerance}. */
  double value(double[] point, double tolerance);

  /** The same for one cell of the grid that was announced last. It has no derivatives. */
  double valueOfCell(int cell, double[] point, double tolerance);

  /** The gradient and the Fisher information at the last point. */
  void derivatives(double[] gradient, double[][] information);

  /** Announces the values on each axis of a grid that is about to be evaluated. */
  void expect(double[][] axes);

  /** What a grid is evaluated on: this surface, or a cheaper one of about its shape. */
  Surface sketch();
}
