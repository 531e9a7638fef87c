package mrci.report.content;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.solver.Status;

/**
 * A document of findings, tables and figures.
 *
 * @param title the heading
 * @param subtitle what was analysed, and how
 * @param warnings what must be known before any number is used
 * @param findings the results, in plain sentences
 * @param sections the details
 * @param subjectViews makes the JSON of each subject's view, or an empty string
 * @param opening the name of the figure that stands beside the first finding, or an empty string
 * @param folded the titles of the sections that are folded away
 */
public record Report(
    String title,
    String subtitle,
    List<String> warnings,
    List<Finding> findings,
    List<Section> sections,
    Supplier<String> subjectViews,
    String opening,
    Set<String> folded) {
  /** The title of the section that has the methods paragraph, and links to its other forms. */
  public static final String METHODS = "Methods";

  /** A report with nothing folded. */
  public Report(
      String title,
      String subtitle,
      List<String> warnings,
      List<Finding> findings,
      List<Section> sections,
      Supplier<String> subjectViews) {
    this(title, subtitle, warnings, findings, sections, subjectViews, "", Set.of());
  }

  /** A report that shows no single subject. */
  public Report(
      String title,
      String subtitle,
      List<String> warnings,
      List<Finding> findings,
      List<Section> sections) {
    this(title, subtitle, warnings, findings, sections, () -> "");
  }

  /** What must be known before any number is used. */
  public static List<String> warnings(Status status) {
    return status == Status.OPTIMAL
        ? List.of()
        : List.of(
            "Not proved optimal: "
                + (status == Status.HEURISTIC
                    ? "the solver proves nothing for some values"
                    : "the solver reached its limit of time or nodes on some values")
                + ". Such an MRCI is a lower bound, and a p-value that rests on one may be wrong in"
                + " either direction. The status column marks them.");
  }

  /** This report with more warnings, which come first. */
  public Report warnedOf(List<String> first) {
    return new Report(
        title,
        subtitle,
        Stream.concat(first.stream(), warnings.stream()).toList(),
        findings,
        sections,
        subjectViews,
        opening,
        folded);
  }

  /** This report under the user's own title. What it was called opens its subtitle. */
  public Report titled(String own) {
    return new Report(
        own,
        title + (title.matches(".*[.?]") ? " " : ". ") + subtitle,
        warnings,
        findings,
        sections,
        subjectViews,
        opening,
        folded);
  }

  /** The figures of all sections. */
  public List<Figure> figures() {
    return sections.stream().flatMap(section -> section.figures().stream()).toList();
  }

  /**
   * One result.
   *
   * @param topic what it is about, in a word or two
   * @param lead the result in a sentence
   * @param caveat what must be said with it wherever it is quoted, or an empty string
   * @param detail the figures behind it, and what its terms mean
   * @param evidence the title of the section that backs it; if there is none such, the first does
   */
  public record Finding(String topic, String lead, String caveat, String detail, String evidence) {
    /** A finding that the first section backs. */
    public Finding(String topic, String lead, String caveat, String detail) {
      this(topic, lead, caveat, detail, "");
    }

    /** This finding, with the title of the section that backs it. */
    public Finding backedBy(String section) {
      return new Finding(topic, lead, caveat, detail, section);
    }

    private static final String WARNING = "Warning";

    /** A finding that can be quoted alone. */
    public Finding(String topic, String lead, String detail) {
      this(topic, lead, "", detail);
    }

    /** What stands in place of a finding that the design cannot give. */
    public static Finding warning(String lead, String detail) {
      return new Finding(WARNING, "Warning: " + lead, detail);
    }

    /** Whether it stands in place of a finding. */
    public boolean isWarning() {
      return topic.equals(WARNING);
    }

    /** For a terminal. */
    public String brief() {
      return caveat.isEmpty() ? lead : lead + " " + caveat;
    }
  }

  /**
   * One topic.
   *
   * @param title the heading
   * @param paragraphs the text that opens it
   * @param figures its figures
   * @param tables its tables
   * @param searchable whether its tables are long listings to sort and search, rather than tables
   *     for a paper
   */
  public record Section(
      String title,
      List<String> paragraphs,
      List<Figure> figures,
      List<Table> tables,
      boolean searchable) {
    /** A section of tables for a paper. */
    public Section(
        String title, List<String> paragraphs, List<Figure> figures, List<Table> tables) {
      this(title, paragraphs, figures, tables, false);
    }
  }
}
