package mrci.input.table;

/**
 * The value label of a cell.
 *
 * @param code the number that is stored
 * @param text what the user sees in its place
 * @param column the labels of the cell's column
 */
public record Label(String code, String text, ValueLabels column) {
  /** The cell's value where the user names none: a label stands for the code only among numbers. */
  public String value() {
    return column.areNumbers() && !Cells.isMissing(code) ? text : code;
  }

  /** The label, with the code beside it where a lower code has the same label. */
  public String distinctText() {
    return column.repeats(code, text) ? text + " (" + code + ")" : text;
  }
}
