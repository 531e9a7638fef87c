package mrci.report.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables that need only booktabs, fit a portrait page, and compile whatever the text in them. */
public final class LatexText {
  /** The lines of a table's body that leave room on a page for its caption, headings and note. */
  private static final int LINES_ON_A_PAGE = 32;

  /** The accents that the default font encoding can set. */
  private static final Pattern ACCENTED_LATIN =
      Pattern.compile("[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]|[ßæÆœŒøØłŁ]");

  private LatexText() {}

  /** A table that is too wide or too long for a page is continued in more floats. */
  static String of(Table whole) {
    Table table = whole.forReaders().isPresent() ? whole.condensed() : whole;
    int most = Math.min(Table.PAGE_COLUMNS, Math.max(2, table.columns().size()));
    while (most > 2
        && !table.panels(most).stream().allMatch(panel -> LatexColumns.of(panel).fits())) {
      most--;
    }
    List<String> parts =
        table.panels(most).stream().flatMap(panel -> tabulars(panel).stream()).toList();
    StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs}.\n");
    for (int part = 0; part < parts.size(); part++) {
      text.append("\\begin{table}[htbp]\n\\centering\n")
          .append(
              part == 0
                  ? "\\caption{" + breakable(table.title()) + "}\\label{tab:" + table.name() + "}\n"
                  : "Table~\\ref{tab:" + table.name() + "}, continued\\par\n")
          .append("\\smallskip\n")
          .append(parts.get(part));
      if (part + 1 == parts.size() && !table.note().isEmpty()) {
        text.append(
            "\\par\\smallskip\\parbox{\\linewidth}{\\footnotesize\\raggedright "
                + breakable(table.note())
                + "}\n");
      }
      // LaTeX can hold back only a few floats.
      text.append("\\end{table}\n").append(part % 8 == 7 ? "\\clearpage\n" : "");
    }
    return text.toString();
  }

  private static List<String> tabulars(Table table) {
    LatexColumns columns = LatexColumns.of(table);
    double[] widths = columns.widths();
    List<Boolean> numeric = IntStream.range(0, widths.length).mapToObj(table::isNumeric).toList();
    String head =
        columns.size()
            + "\n\\begin{tabular}{@{}"
            + numeric.stream().map(number -> number ? "r" : "l").collect(Collectors.joining())
            + "@{}}\n\\toprule\n"
            + line(
                widths.length,
                column ->
                    box(
                        "b",
                        breakable(table.columns().get(column).label()),
                        widths[column],
                        numeric.get(column)))
            + "\\midrule\n";
    List<StringBuilder> pages = new ArrayList<>(List.of(new StringBuilder(head)));
    double lines = 0;
    for (List<Object> row : table.rows()) {
      List<String> cells = CellText.rounded(table, row);
      // Ragged lines are seldom more than three quarters full.
      IntToDoubleFunction height =
          column -> {
            double filled =
                widths[column] == 0 ? 1 : LatexColumns.ems(cells.get(column)) / widths[column];
            return filled <= 1 ? 1 : Math.ceil(filled / (numeric.get(column) ? 1 : 0.75));
          };
      double own = IntStream.range(0, widths.length).mapToDouble(height).max().orElse(1);
      if (lines > 0 && lines + own > LINES_ON_A_PAGE) {
        pages.add(new StringBuilder(head));
        lines = 0;
      }
      lines += own;
      pages
          .get(pages.size() - 1)
          .append(
              line(
                  widths.length,
                  column ->
                      box(
                          "t",
                          cell(cells.get(column), row.get(column)),
                          height.applyAsDouble(column) > 1 ? widths[column] : 0,
                          numeric.get(column))));
    }
    return pages.stream().map(page -> page + "\\bottomrule\n\\end{tabular}\n").toList();
  }

  private static String line(int columns, IntFunction<String> cell) {
    return IntStream.range(0, columns).mapToObj(cell).collect(Collectors.joining(" & "))
        + " \\\\\n";
  }

  /** Text that wraps at a width, or with a width of 0 does not. */
  private static String box(String baseline, String text, double ems, boolean right) {
    return ems == 0
        ? text
        : String.format(
            Locale.ROOT,
            "\\parbox[%s]{%.2fem}{\\ragged%s\\strut %s\\strut}",
            baseline,
            ems,
            right ? "left" : "right",
            text);
  }

  private static String cell(String text, Object cell) {
    return !CellText.isNumber(cell)
        ? breakable(text)
        : LatexColumns.words(text, cell).stream()
            .map(word -> escape(word).replace(' ', '~').replaceAll("(?<![0-9e])-", "\\$-\\$"))
            .collect(Collectors.joining(" "));
  }

  /** Escaped text, in which a word that is too long for a column may break anywhere. */
  private static String breakable(String text) {
    return Stream.of(text.split(" ", -1))
        .map(
            word ->
                asSet(word).length() <= LatexColumns.LONGEST_WORD
                    ? escape(word)
                    : word.codePoints()
                        .mapToObj(LatexText::escape)
                        .collect(Collectors.joining("\\allowbreak{}")))
        .collect(Collectors.joining(" "));
  }

  /** The characters that a reader sees. */
  static String asSet(String text) {
    return text.chars().allMatch(character -> character < 0x7f)
        ? text
        : text.codePoints()
            .mapToObj(
                point ->
                    isTypeable(Character.toString(point)) ? Character.toString(point) : "[U+0000]")
            .collect(Collectors.joining());
  }

  /** Any text, safe for pdfLaTeX. */
  public static String escape(String text) {
    // An empty group breaks the ligatures -- and ''.
    return text.codePoints()
        .mapToObj(LatexText::escape)
        .collect(Collectors.joining())
        .replaceAll("([-',])(?=\\1)", "$1{}");
  }

  private static String escape(int point) {
    String character = Character.toString(point);
    return switch (point) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + character;
      // After a line break, these would be read as its options.
      case '[', ']', '*' -> "{" + character + "}";
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '`' -> "\\`{}";
      case '"' -> "\\texttt{\\char34}";
      default ->
          point < ' '
              ? " "
              : isTypeable(character)
                  ? character
                  : String.format(Locale.ROOT, "{[}U+%04X{]}", point);
    };
  }

  private static boolean isTypeable(String character) {
    return character.charAt(0) < 0x7f
        || (character.charAt(0) < 0x180
            && ACCENTED_LATIN
                .matcher(Normalizer.normalize(character, Normalizer.Form.NFD))
                .matches());
  }
}
