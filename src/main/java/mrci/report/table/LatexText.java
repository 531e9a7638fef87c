package mrci.report.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables as booktabs LaTeX that pdfLaTeX compiles, whatever the text in them. */
public final class LatexText {
  private static final int ROWS_ON_A_PAGE = 45;

  /** About how many characters fit the text width of the article class, at the small size. */
  private static final int LINE_CHARS = 74;

  private static final int HEADER_CHARS = 11;
  private static final String SHRINK_TO_FIT =
      "\\providecommand{\\r"
          + "esizebox}[3]{#3}\n"
          + "\\r"
          + "esizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}";

  /** The accents that the default font encoding can set. */
  private static final Pattern ACCENTED_LATIN =
      Pattern.compile("[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]|[ßæÆœŒøØłŁ]");

  private LatexText() {}

  static String of(Table table) {
    List<List<Object>> rows = table.rowList();
    boolean paged = rows.size() > ROWS_ON_A_PAGE;
    String alignment =
        IntStream.range(0, table.columns().size())
            .mapToObj(column -> table.isNumeric(column) ? "r" : "l")
            .collect(Collectors.joining());
    String caption = "\\caption{" + escape(table.title()) + "}\\label{tab:" + table.name() + "}";
    String head =
        "\\toprule\n"
            + table.columns().stream()
                .map(
                    column ->
                        header(column.label(), alignment.charAt(table.columns().indexOf(column))))
                .collect(Collectors.joining(" & "))
            + " \\\\\n\\midrule\n";
    String body =
        rows.stream().map(row -> line(table, row)).collect(Collectors.joining()) + "\\bottomrule\n";
    String note =
        table.note().isEmpty()
            ? ""
            : "\\par\\smallskip\\noindent\\parbox{\\linewidth}{\\footnotesize "
                + escape(table.note())
                + "}\n";
    String size = size(table, rows);
    if (paged) {
      return "% Needs \\usepackage{booktabs,longtable}\n{"
          + size
          + "\n\\begin{longtable}{"
          + alignment
          + "}\n"
          + caption
          + " \\\\\n"
          + head
          + "\\endfirsthead\n"
          + head
          + "\\endhead\n"
          + body
          + "\\end{longtable}}\n"
          + note;
    }
    return "% Needs \\usepackage{booktabs}. With graphicx too, a table that is too wide shrinks to"
        + " fit.\n"
        + "\\begin{table}[htbp]\n"
        + "\\centering\n"
        + caption
        + "\n"
        + size
        + "\n"
        + SHRINK_TO_FIT
        + "{%\n\\begin{tabular}{"
        + alignment
        + "}\n"
        + head
        + body
        + "\\end{tabular}}\n"
        + note
        + "\\end{table}\n";
  }

  private static String size(Table table, List<List<Object>> rows) {
    int width = 0;
    for (int column = 0; column < table.columns().size(); column++) {
      int widest = Math.min(HEADER_CHARS, table.columns().get(column).label().length());
      for (List<Object> row : rows) {
        widest =
            Math.max(
                widest,
                CellText.rounded(row.get(column), table.columns().get(column).decimals()).length());
      }
      width += widest + 2;
    }
    return width <= LINE_CHARS ? "\\small" : "\\scriptsize\\setlength{\\tabcolsep}{3pt}";
  }

  /** Long labels wrap, so that they do not widen their columns. */
  private static String header(String label, char alignment) {
    List<String> lines = new ArrayList<>();
    for (String word : label.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && lines.get(last).length() + word.length() < HEADER_CHARS) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines.size() == 1
        ? escape(label)
        : "\\begin{tabular}[b]{@{}"
            + alignment
            + "@{}}"
            + lines.stream().map(LatexText::escape).collect(Collectors.joining("\\\\"))
            + "\\end{tabular}";
  }

  private static String line(Table table, List<Object> row) {
    List<String> cells = CellText.rounded(table, row);
    return IntStream.range(0, row.size())
            .mapToObj(
                column ->
                    CellText.isNumber(row.get(column))
                        ? escape(cells.get(column)).replaceAll("(?<![0-9e])-", "\\$-\\$")
                        : escape(cells.get(column)))
            .collect(Collectors.joining(" & "))
        + " \\\\\n";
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
