package mrci.report.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.report.figure.Figure;
import mrci.report.table.Table;

/** What the topics have to say, as it is gathered. */
public final class Draft {
  // The sections of the main body, in their order. All others are folded away below.
  public static final String CONCENTRATION = "Concentration";
  public static final String TESTS = "The paper's tests";
  public static final String RULES = "Which rules";
  public static final String RIVALS = "Rules or utility";
  public static final String PROBLEMS = "Problems";
  public static final String GROUPS = "Groups";
  public static final List<String> MAIN =
      List.of(CONCENTRATION, TESTS, RULES, RIVALS, PROBLEMS, GROUPS);

  private final Map<String, Report.Section> sections = new LinkedHashMap<>();

  private final List<Table> listings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();

  private record Method(String section, String sentences) {}

  /**
   * The section with a title, to add to. Sections stand in the order in which they are first named.
   */
  public Report.Section section(String title) {
    return sections.computeIfAbsent(
        title,
        unused ->
            new Report.Section(title, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
  }

  /**
   * The sections that have something to show, with the main ones first. A figure of nothing but
   * zeros is left out.
   */
  public List<Report.Section> sections() {
    sections.values().forEach(section -> section.figures().removeIf(Figure::isEmpty));
    return sections.values().stream()
        .filter(section -> !section.figures().isEmpty() || !section.tables().isEmpty())
        .sorted(Comparator.comparingInt(section -> place(section.title())))
        .toList();
  }

  private static int place(String title) {
    return MAIN.contains(title) ? MAIN.indexOf(title) : MAIN.size();
  }

  /** The tables for programs, which become files of their own. */
  public List<Table> listings() {
    return listings;
  }

  /** What the terminal is told too. */
  public List<String> notes() {
    return notes;
  }

  /** Says how the results of a section were reached. */
  public void method(String section, String sentences) {
    methods.add(new Method(section, sentences));
  }

  /** The sentences of the methods paragraph, in the order of the sections. */
  public List<String> methods() {
    return methods.stream()
        .sorted(Comparator.comparingInt(method -> place(method.section())))
        .map(Method::sentences)
        .toList();
  }
}
