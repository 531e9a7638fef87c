package mrci.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.SubjectIndex;
import mrci.input.Reading;
import mrci.model.UtilityModel;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.Analysis;
import mrci.study.HoldOut;
import mrci.study.IndexSummary;
import mrci.study.TestSeries;
import mrci.study.whole.WholeAnalysis;

/** The report of {@code analyze}. A section is left out if the data give it nothing to show. */
public final class AnalysisReport {
  private final Analysis analysis;
  private final IndexSummary summary;
  private final WholeAnalysis whole;

  /** Distributions and rates across subjects say nothing about one subject. */
  private final boolean several;

  /** Prepares the report of an analysis. */
  public AnalysisReport(WholeAnalysis whole) {
    this.whole = whole;
    this.analysis = whole.paper();
    this.summary = analysis.summary();
    this.several = summary.indices().size() > 1;
  }

  /**
   * The report. {@code method} names the solver, seed and version; {@code notes} say what else was
   * not run.
   */
  public Report report(Reading reading, String method, List<String> notes, Methods methods) {
    Findings findings = new Findings(whole);
    List<Report.Section> sections = new ArrayList<>();
    sections.addAll(results());
    boolean views = SubjectViews.fit(summary.indices());
    sections.add(
        new Report.Section(
            "Subjects",
            List.of(
                (views
                        ? "Click a subject to see their choices, and the rule that got each."
                        : "For one subject's choices, run mrci explain with --out.")
                    + " Click a heading to sort. The rules in use are those of one optimal"
                    + " assignment, largest first; others may tie with it."),
            List.of(),
            List.of(subjects()),
            true));
    sections.add(new Report.Section("Methods", methods.paragraphs(), List.of(), List.of()));
    sections.add(
        new Report.Section(
            "Data",
            Stream.of(reading.messages(), notes, whole.skipped()).flatMap(List::stream).toList(),
            List.of(),
            List.of()));
    return new Report(
        "How few rules account for these choices?",
        findings.size() + ". " + method,
        Findings.warnings(whole.status()),
        findings.all(),
        sections,
        () -> views ? SubjectViews.json(whole.library(), summary.indices(), analysis.tests()) : "");
  }

  /** The tables with a row for each subject, and the frontier. */
  public List<Table> listings() {
    List<Table> tables =
        new ArrayList<>(List.of(IndexTables.subjects(summary.indices(), analysis.attributions())));
    if (!analysis.tests().isEmpty()) {
      tables.add(TestTables.subjects(analysis.tests()));
    }
    if (!whole.fits().isEmpty()) {
      tables.add(FitTables.subjects(whole.fits()));
    }
    analysis.frontiers().stream()
        .filter(frontier -> frontier.holdOut() == HoldOut.NONE)
        .map(FrontierTables::of)
        .forEach(tables::add);
    return tables;
  }

  List<Report.Section> results() {
    Map<String, IndexSummary> all = Map.of("Subjects", summary);
    List<Figure> distributions =
        !several
            ? List.of()
            : summary.excess().size() == 0
                ? List.of(Figures.effectiveRules(all))
                : List.of(Figures.effectiveRules(all), Figures.excess(all));
    return Stream.of(
            new Report.Section(
                "Summary",
                List.of(),
                List.of(),
                List.of(several ? IndexTables.summary(summary) : IndexTables.alone(summary))),
            new Report.Section(
                "Coverage",
                List.of(
                    "A rule is active at a choice if it recommends the option that was chosen. A"
                        + " rule with wide coverage can still matter little, if others can stand in"
                        + " for it."),
                List.of(Figures.coverage(all)),
                List.of(IndexTables.coverage(whole.library(), summary))),
            new Report.Section("Distributions", List.of(), distributions, List.of()),
            whole
                .comparison()
                .map(GroupTopic::section)
                .orElse(new Report.Section("Groups", List.of(), List.of(), List.of())),
            tests(),
            new Report.Section(
                "Frontier",
                List.of(
                    "How few rules are enough? For each number K, the frontier finds the K rules"
                        + " that, with the attention rules, give the highest mean MRCI."),
                Figures.frontier(analysis.frontiers()).stream().toList(),
                analysis.frontiers().stream().map(FrontierTables::brief).toList()),
            new Report.Section(
                "Attribution",
                List.of(
                    "Several assignments of choices to rules can reach the same MRCI. Shapley"
                        + " values, gains and ranges do not depend on which of them a solver"
                        + " returns."),
                Stream.concat(
                        Figures.shapley(summary.rules(), analysis.attributions()).stream(),
                        several ? Stream.of(Leaders.figure(summary)) : Stream.empty())
                    .toList(),
                Stream.concat(
                        Stream.of(AttributionTables.means(analysis.attributions())),
                        several ? Stream.of(Leaders.table(summary)) : Stream.empty())
                    .toList()),
            LibraryTopic.section(whole),
            fits(),
            new Report.Section(
                "Robustness",
                List.of(),
                List.of(),
                Stream.concat(
                        RobustnessTables.of(analysis.robustness(), whole.validity().clusteredSize())
                            .stream(),
                        ValidityTables.of(whole.validity()).stream())
                    .toList()))
        .filter(section -> !section.figures().isEmpty() || !section.tables().isEmpty())
        .toList();
  }

  private Report.Section tests() {
    List<TestSeries> tests = analysis.tests();
    List<Figure> figures = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    if (!tests.isEmpty() && several) {
      figures.add(Figures.rejections(tests));
      figures.add(Figures.pValues(tests));
      tables.add(TestTables.rejections(whole.validity().verdicts()));
      if (summary.excess().size() > 0) {
        tables.addAll(
            List.of(
                TestTables.quartiles(summary), TestTables.byQuartile(summary.indices(), tests)));
      }
      Optional.ofNullable(analysis.fits().get(UtilityModel.CPT))
          .ifPresent(fits -> tables.add(TestTables.byRegime(fits, tests)));
      TestTables.joint(tests).ifPresent(tables::add);
    } else if (!tests.isEmpty()) {
      tables.add(TestTables.alone(tests));
    }
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                "A small p-value means that the null model seldom produces choices as concentrated"
                    + " as the subject's."
                    + (whole.fits().isEmpty()
                        ? ""
                        : " Utility models are fitted to each subject first.")
                    + " The null models are "
                    + Words.list(
                        whole.validity().verdicts().stream()
                            .map(verdict -> Glossary.explained(verdict.model()))
                            .toList())
                    + "."));
    paragraphs.addAll(TestFindings.notes(whole.validity().verdicts()));
    return new Report.Section("Tests", paragraphs, figures, tables);
  }

  private Report.Section fits() {
    List<Table> tables = new ArrayList<>();
    if (!whole.fits().isEmpty()) {
      tables.addAll(List.of(FitTables.diagnostics(whole.fits()), FitTables.medians(whole.fits())));
    }
    whole.fits().stream()
        .filter(fits -> !fits.estimates().get(0).referencePoints().isEmpty())
        .forEach(fits -> tables.add(FitTables.referencePoints(fits)));
    return new Report.Section(
        "Fits",
        whole.fits().stream().flatMap(fits -> FitTables.notes(fits).stream()).toList(),
        List.of(),
        tables);
  }

  private Table subjects() {
    List<SubjectIndex> indices = summary.indices();
    Table.Builder<Integer> table =
        Table.of("subjects", "Each subject", IntStream.range(0, indices.size()).boxed().toList())
            .column("subject", "Subject", i -> indices.get(i).subject().id())
            .column("observations", "Choices", i -> indices.get(i).subject().observations())
            .column("mrci", "MRCI", 3, i -> indices.get(i).mrci())
            .column("floor", "Floor", 3, i -> indices.get(i).floor())
            .column("excess", "Excess", 3, i -> indices.get(i).excess())
            .column("n_eff", "Effective rules", 2, i -> indices.get(i).effectiveRules())
            .column(
                "order", "Rules in use", i -> String.join(" ", indices.get(i).solution().order()));
    analysis
        .tests()
        .forEach(
            series ->
                table.column(
                    series.nullModel(),
                    "p: " + Glossary.nullModel(series).label(),
                    3,
                    i -> series.results().get(i).pValue()));
    return table
        .status(
            i ->
                indices
                    .get(i)
                    .status()
                    .and(
                        Status.ofAll(
                            analysis.tests().stream()
                                .map(series -> series.results().get(i).status()))))
        .build("");
  }
}
