package mrci.report.content;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.report.table.Table;

/** What the topics have to say, as it is gathered. */
public final class Draft {
  /** The section that sets rules against utility. It stands second, whichever topic fills it. */
  public static final String RIVALS = "Rules or utility";

  private final Map<String, Report.Section> sections = new LinkedHashMap<>();

  private final List<Table> listings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> methods = new ArrayList<>();

  /**
   * The section with a title, to add to. Sections stand in the order in which they are first named.
   */
  public Report.Section section(String title) {
    return sections.computeIfAbsent(
        title,
        unused ->
            new Report.Section(title, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
  }

  /** The sections that have something to show. */
  public List<Report.Section> sections() {
    return sections.values().stream()
        .filter(section -> !section.figures().isEmpty() || !section.tables().isEmpty())
        .toList();
  }

  /** The tables for programs, which become files of their own. */
  public List<Table> listings() {
    return listings;
  }

  /** What the terminal is told too. */
  public List<String> notes() {
    return notes;
  }

  /** The sentences of the methods paragraph. */
  public List<String> methods() {
    return methods;
  }
}
