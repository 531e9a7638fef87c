package mrci.input;

/**
 * One check of whether the files were read as they were meant.
 *
 * @param check its name, such as {@code dominated}
 * @param value what these data show; NaN if the check has no figure
 * @param reference what a coin would show; NaN if there is no such figure
 * @param warning whether it suggests a wrong mapping
 * @param finding what was found, in words
 * @param remedy for a warning, what to try. It is never applied unasked.
 * @since 0.4.0
 */
public record Sign(
    String check, double value, double reference, boolean warning, String finding, String remedy) {
  /** The check of whether one kind of lottery is usually in one position. It is never a warning. */
  public static final String PLACEMENT = "placement";

  static Sign warning(String check, String finding, String remedy) {
    return new Sign(check, Double.NaN, Double.NaN, true, finding, remedy);
  }
}
