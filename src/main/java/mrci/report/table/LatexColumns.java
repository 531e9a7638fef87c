package mrci.report.table;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits a table's columns to the text width of LaTeX's article class, which is the narrowest in
 * common use. Text wraps before the type gets small, and the type never gets smaller than a
 * footnote's.
 *
 * @param size the commands that set the type and the space between columns
 * @param widths each column's width in ems, or 0 where nothing in it need wrap
 * @param fits whether the table is then within the text width
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LatexColumns(String size, double[] widths, boolean fits) {
  /** In points: 345, less a margin for the error of the estimates. */
  private static final double TEXT_WIDTH = 340;

  /** A longer word may be broken anywhere. */
  static final int LONGEST_WORD = 14;

  /** A heading wraps where it is wider than this and than its cells. */
  private static final double HEADING_EMS = 6;

  static LatexColumns of(Table table) {
    LatexColumns small = fitted(table, "\\small\\setlength{\\tabcolsep}{4pt}", 9.25, 4, 12);
    return small.fits
        ? small
        : fitted(table, "\\footnotesize\\setlength{\\tabcolsep}{3pt}", 8.5, 3, 0);
  }

  /** {@code roomy} is the width below which a wrapped cell would be hard to read. */
  private static LatexColumns fitted(
      Table table, String size, double em, double gap, double roomy) {
    int columns = table.columns().size();
    double[] natural = new double[columns];
    double[] least = new double[columns];
    double[] unwrapped = new double[columns];
    for (List<Object> row : table.rows()) {
      List<String> cells = CellText.rounded(table, row);
      for (int column = 0; column < columns; column++) {
        String cell = cells.get(column);
        natural[column] = Math.max(natural[column], ems(cell));
        least[column] = Math.max(least[column], widestWord(cell, row.get(column)));
      }
    }
    for (int column = 0; column < columns; column++) {
      String label = table.columns().get(column).label();
      unwrapped[column] = Math.max(natural[column], ems(label));
      double heading = widestWord(label, label);
      least[column] = Math.max(heading, Math.max(least[column], Math.min(roomy, natural[column])));
      natural[column] =
          Math.max(Math.max(natural[column], heading), Math.min(HEADING_EMS, ems(label)));
    }
    double room = (TEXT_WIDTH - 2 * gap * (columns - 1)) / em;
    double spare = room - StatUtils.sum(least);
    double kept =
        Math.max(0, Math.min(1, spare / (StatUtils.sum(natural) - StatUtils.sum(least) + 1e-9)));
    double[] widths = new double[columns];
    for (int column = 0; column < columns; column++) {
      double width = least[column] + kept * (natural[column] - least[column]);
      widths[column] = width < unwrapped[column] - 1e-9 ? width : 0;
    }
    return new LatexColumns(size, widths, spare >= 0);
  }

  /**
   * The parts of a cell between which a line may break. An interval stays whole, and so does a
   * number.
   */
  static List<String> words(String text, Object cell) {
    return List.of(text.split(cell instanceof Quoted ? " (?=\\()" : " ", -1));
  }

  private static double widestWord(String text, Object cell) {
    return words(text, cell).stream()
        .mapToDouble(
            word ->
                CellText.isNumber(cell) || LatexText.asSet(word).length() <= LONGEST_WORD
                    ? ems(word)
                    : HEADING_EMS)
        .max()
        .orElse(0);
  }

  /** An upper estimate of a text's width in Computer Modern. */
  static double ems(String text) {
    return LatexText.asSet(text)
        .chars()
        .mapToDouble(
            character ->
                "il.,:;'![]|".indexOf(character) >= 0
                    ? 0.28
                    : " fjtrs()I".indexOf(character) >= 0
                        ? 0.4
                        : "acegoz0123456789/$*_\"".indexOf(character) >= 0
                            ? 0.5
                            : "MWÆŒ".indexOf(character) >= 0
                                ? 1.03
                                : character >= 'a'
                                        && character <= 'z'
                                        && character != 'm'
                                        && character != 'w'
                                    ? 0.56
                                    : 0.84)
        .sum();
  }
}
