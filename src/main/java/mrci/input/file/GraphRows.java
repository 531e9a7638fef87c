package mrci.input.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;

/**
 * A DIMACS graph or a PACE hitting set, as the rows of an instance table. A vertex is a rule, and
 * an edge or a set is one observation.
 */
final class GraphRows implements Rows {
  private static final Pattern PROBLEM = Pattern.compile("p\\h+[a-z]+(\\h+[0-9]+){2}");
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");

  private final String subject;
  private final Reader text;
  private final Header header;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Long> edges = new HashSet<>();
  private final boolean isGraph;
  private final long vertices;
  private final long promised;
  private long listed;
  private long row;
  private String line = "";
  private boolean endsInLine;
  private String active = "";

  static boolean recognises(String head) {
    return head.lines()
        .map(String::strip)
        .filter(line -> !isComment(line))
        .findFirst()
        .filter(line -> PROBLEM.matcher(line).matches())
        .isPresent();
  }

  private static boolean isComment(String line) {
    return line.isEmpty() || (line.startsWith("c") && !line.matches("c\\w*[,;].*"));
  }

  /** The text must be one that {@link #recognises}. */
  GraphRows(String file, String subject, Reader text, TextDecoder decoder) throws IOException {
    this.subject = subject;
    this.text = new BufferedReader(text);
    header = new Header(file, 1, List.of("subject", "count", "active"));
    decoder.note().ifPresent(notes::add);
    nextLine();
    List<String> words = words();
    if (words.size() != 4 || !List.of("edge", "edges", "col", "hs").contains(words.get(1))) {
      throw fault(
          "mrci reads graphs (p edge or p col) and hitting sets (p hs). Convert it to one.");
    }
    isGraph = !words.get(1).equals("hs");
    vertices = number(words.get(2));
    promised = number(words.get(3));
    if (vertices > Limits.RULES) {
      throw fault(
          "each vertex is a rule, and %d are beyond the limit of %d. Take a smaller instance."
              .formatted(vertices, Limits.RULES));
    }
    notes.add(
        isGraph
            ? "this is a DIMACS graph. Each vertex is a rule, and each edge is one observation."
            : "this is a PACE hitting set. Each vertex is a rule, and each set is one"
                + " observation.");
  }

  /** Moves to the next line that is no comment, if there is one. */
  private boolean nextLine() throws IOException {
    do {
      StringBuilder read = new StringBuilder();
      int next = text.read();
      if (next < 0) {
        return false;
      }
      row++;
      for (; next >= 0 && next != '\n' && next != '\r'; next = text.read()) {
        if (read.append((char) next).length() > Limits.LINE_CHARS) {
          line = read.toString();
          throw fault("the line is beyond the limit of " + Limits.LINE_CHARS + " characters.");
        }
      }
      text.mark(1);
      if (next == '\r' && text.read() != '\n') {
        text.reset();
      }
      endsInLine = next < 0 && !Character.isWhitespace(read.charAt(read.length() - 1));
      line = read.toString().strip();
    } while (isComment(line));
    return true;
  }

  private List<String> words() {
    return List.of(SPACES.split(line, -1));
  }

  private InputException fault(String problem) {
    return new InputException(
        header.file() + ", row " + row + ", value " + Cells.quote(line) + ": " + problem);
  }

  private long number(String word) {
    if (!WHOLE.matcher(word).matches()) {
      throw fault(Cells.quote(word) + " is no whole number. Correct the line, or start it with c.");
    }
    return Long.parseLong(word);
  }

  @Override
  public boolean next() throws IOException {
    while (nextLine()) {
      List<String> words = words();
      if (isGraph && words.get(0).equals("n")) {
        notes.add("the weights of the vertices are ignored.");
        continue;
      }
      long set = vertices(isGraph ? ends(words) : words);
      listed++;
      if (isGraph && !edges.add(set)) {
        notes.add("an edge that is listed twice counts once.");
      } else if ((isGraph ? edges.size() : listed) > promised) {
        throw fault("the header promises only " + promised + ". Correct it, or remove this line.");
      } else {
        active =
            BitSet.valueOf(new long[] {set}).stream()
                .mapToObj(vertex -> String.valueOf(vertex + 1))
                .collect(Collectors.joining(" "));
        return true;
      }
    }
    // Where edges are listed both ways, a header counts either the lines or the edges.
    if (listed != promised && !(isGraph && edges.size() == promised)) {
      throw new InputException(
          "%s: the header promises %d %s, and the file lists %d. If it was cut short, download it again. Otherwise correct the header."
              .formatted(header.file(), promised, isGraph ? "edges" : "sets", listed));
    }
    return false;
  }

  private List<String> ends(List<String> words) {
    if (!words.get(0).equals("e") || words.size() < 3 || words.size() > 4) {
      throw fault("an edge is written as e, and then its two vertices. Was the file cut short?");
    }
    if (words.size() == 4) {
      notes.add("the weights of the edges are ignored.");
    }
    return words.subList(1, 3);
  }

  private long vertices(List<String> words) {
    long set = 0;
    long vertex = 0;
    for (String word : words) {
      vertex = number(word);
      if (vertex < 1 || vertex > vertices) {
        throw fault(
            "the header numbers the vertices from 1 to " + vertices + ". Correct one of them.");
      }
      set |= 1L << (vertex - 1);
    }
    if (endsInLine && (!isGraph || 10 * vertex <= vertices)) {
      notes.add("Warning: the last line has no line break. Check that it was not cut short.");
    }
    return set;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public String cell(int column) {
    return column == 0 ? subject : column == 1 ? "1" : active;
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
