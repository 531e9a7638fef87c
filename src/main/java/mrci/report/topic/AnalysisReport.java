package mrci.report.topic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.SubjectIndex;
import mrci.report.content.Draft;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.topic.checks.Checks;
import mrci.report.topic.groups.GroupTopic;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.nulls.FitTopic;
import mrci.report.topic.nulls.TestTopic;
import mrci.report.topic.problems.ProblemTopic;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.report.topic.rivals.PredictionTopic;
import mrci.report.topic.rivals.TwinTopic;
import mrci.report.topic.rivals.UtilityTopic;
import mrci.report.topic.rivals.WeightTopic;
import mrci.report.topic.rules.AgreementTopic;
import mrci.report.topic.rules.AttributionTopic;
import mrci.report.topic.rules.FrontierTopic;
import mrci.report.topic.rules.LibraryTopic;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;

/** The report of {@code analyze}: every topic that suits the data, in one order. */
public final class AnalysisReport {
  static final String LIMITS = "Limits";
  static final String DATA = "Data";

  /** A new analysis is one more line here. */
  private static final List<Topic<?>> TOPICS =
      List.of(
          new IndexTopic(),
          new PredictionTopic(),
          new MixtureTopic(),
          new TwinTopic(),
          new ProblemTopic(),
          new GroupTopic(),
          new TestTopic(),
          new UtilityTopic(),
          new WeightTopic(),
          new FrontierTopic(),
          new AttributionTopic(),
          new LibraryTopic(),
          new AgreementTopic(),
          new FitTopic(),
          Checks.RELABEL,
          Checks.THRESHOLDS,
          Checks.RESTARTS,
          Checks.SIZE,
          Checks.PLACEBO,
          Checks.RELIABILITY,
          Checks.RESIMULATION);

  private final Inquiry inquiry;
  private final Draft draft = new Draft();
  private @Nullable List<Report.Finding> findings;

  /** Runs every analysis. */
  public AnalysisReport(Inquiry inquiry) {
    this(inquiry, topic -> true);
  }

  /** Runs some of them. */
  public AnalysisReport(Inquiry inquiry, Predicate<Topic<?>> wanted) {
    this.inquiry = inquiry;
    TOPICS.stream().filter(wanted).forEach(this::add);
  }

  private <R> void add(Topic<R> topic) {
    inquiry.result(topic).ifPresent(result -> topic.describe(result, inquiry, draft));
  }

  public Inquiry inquiry() {
    return inquiry;
  }

  public Draft draft() {
    return draft;
  }

  /** What opens the report. */
  public List<Report.Finding> findings() {
    if (findings == null) {
      findings = new Opening(inquiry).findings();
    }
    return findings;
  }

  /**
   * The report. {@code data} names the study; {@code method} the solver, seed and version; {@code
   * messages} say what was read.
   */
  public Report report(String data, String method, List<String> messages, Methods methods) {
    List<SubjectIndex> indices = inquiry.study().indices();
    List<TestSeries> tests = TestTopic.of(inquiry).stream().map(Verdict::series).toList();
    boolean views = SubjectViews.fit(indices);
    List<Report.Section> sections = new ArrayList<>(draft.sections());
    Map<String, List<SubjectViews.Membership>> groups =
        SubjectViews.groups(inquiry.result(new GroupTopic()));
    Set<String> folded =
        sections.stream()
            .map(Report.Section::title)
            .filter(title -> !Draft.MAIN.contains(title))
            .collect(Collectors.toCollection(HashSet::new));
    folded.add(DATA);
    sections.add(new Report.Section(LIMITS, new Opening(inquiry).limits(), List.of(), List.of()));
    sections.add(new Report.Section(Report.METHODS, methods.paragraphs(), List.of(), List.of()));
    sections.add(
        new Report.Section(
            "Subjects",
            List.of(
                (views
                        ? "Click a subject to see their choices, and the rule that got each."
                        : "For one subject's choices, run mrci explain with --out.")
                    + " Click a heading to sort. The rules in use are those of one optimal"
                    + " assignment, largest first; others may tie with it.",
                Glossary.rules(inquiry.study().indexer().library())),
            List.of(),
            List.of(SubjectViews.table(indices, groups)),
            true));

    sections.add(
        new Report.Section(
            DATA,
            Stream.concat(messages.stream(), inquiry.skips().sentences().stream()).toList(),
            List.of(),
            List.of()));
    return new Report(
        "How few rules account for the choices in " + data + "?",
        size() + ". " + method,
        Report.warnings(inquiry.status()),
        findings(),
        sections,
        () ->
            views
                ? SubjectViews.json(inquiry.study().indexer().library(), indices, tests, groups)
                : "",
        "excess",
        folded);
  }

  /** A few lines for a terminal. */
  public List<String> brief() {
    List<String> lines = new ArrayList<>(List.of(size() + "."));
    findings().forEach(finding -> lines.add(finding.brief()));
    return lines;
  }

  private String size() {
    List<Subject> subjects = inquiry.study().data().subjects();
    return String.join(
        ", ",
        Words.count(subjects.size(), "subject"),
        Words.count(subjects.stream().mapToLong(Subject::observations).sum(), "choice"),
        Words.count(inquiry.study().rules().size(), "rule"));
  }
}
