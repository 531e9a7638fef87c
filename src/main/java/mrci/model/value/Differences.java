package mrci.model.value;

/**
 * The value of each {@link Gap}, as {@code gains - λ · losses}, in terms of the parameters that are
 * searched. For one thread.
 */
public interface Differences {
  /** {@code losses} stay 0 unless the loss aversion λ is profiled out. */
  void at(double[] point, double[] gains, double[] losses);

  /**
   * At the last point, the derivative of {@code onGains · gains - onLosses · losses} by each
   * parameter.
   */
  void slopes(double onGains, double onLosses, double[][] slopes);

  /** The same for one cell of the grid that was announced last. */
  default void atCell(int cell, double[] point, double[] gains, double[] losses) {
    at(point, gains, losses);
  }

  /** Announces the values on each axis of a grid that is about to be evaluated. */
  default void expect(double[][] axes) {}

  /** What is reported for a value on the scale of the search. */
  default double reported(int parameter, double value) {
    return value;
  }
}
