package mrci.report.replication;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.report.content.Figures;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.AccuracyRun;
import mrci.study.IndexSummary;
import mrci.study.PaperCase;
import mrci.study.Study;

/**
 * The report of {@code replicate}: each cell of the paper beside ours, in both readings of the CPC
 * data.
 */
public final class ReplicationReport {

  private static final String OVERVIEW = "What matches";
  private static final int FULL_DRAWS = 500;

  private final Map<PaperCase, CaseRun> runs = new EnumMap<>(PaperCase.class);
  private final PaperComparison comparison;
  private final int draws;
  private final Map<String, List<PaperComparison.Row>> rows;

  /** Runs some cases. Cells that need another case are left out. */
  public ReplicationReport(Map<PaperCase, Study> studies, int draws) {
    studies.forEach((paperCase, study) -> runs.put(paperCase, CaseRun.of(paperCase, study, draws)));
    this.comparison = new PaperComparison(runs);
    this.rows = comparison.rows();
    this.draws = draws;
  }

  /** The worst status among the values that should be exact. */
  public Status status() {
    return comparison.status();
  }

  /** The headline comparison. */
  public Table headline() {
    return comparison.table(rows(PaperComparison.HEADLINE));
  }

  private List<PaperComparison.Row> rows(String table) {
    return rows.getOrDefault(table, List.of());
  }

  /**
   * The report. {@code method} names the solver, seed and version; {@code messages} say what was
   * read.
   */
  public Report report(String method, List<String> messages) {
    List<Report.Section> sections = new ArrayList<>(List.of(overview()));
    rows.values().stream()
        .map(comparison::table)
        .forEach(
            table ->
                sections.add(
                    new Report.Section(table.title(), List.of(), List.of(), List.of(table))));
    Set<String> folded =
        sections.stream().skip(2).map(Report.Section::title).collect(Collectors.toSet());
    if (runs.containsKey(PaperCase.CPC18_IGNORED)) {
      sections.add(
          new Report.Section(
              "Figures",
              List.of(
                  "The paper's figures, on CPC18 in both readings. The figure of solver times"
                      + " belongs to the benchmarks."),
              figures(),
              List.of()));
    }

    sections.add(new Report.Section("Data", messages, List.of(), List.of()));
    return new Report(
        "Replication of \"How Many Mechanisms?\"",
        "Avner Seror, How Many Mechanisms? Measuring Parsimony in Risky Choice (May 2026). "
            + method,
        Stream.concat(
                Report.warnings(status()).stream(),
                Stream.of(
                        "The tolerances allow for %d draws, and this run had %d. So a test's rate may miss for that alone."
                            .formatted(FULL_DRAWS, draws))
                    .filter(warning -> draws < FULL_DRAWS))
            .toList(),
        findings(),
        sections,
        () -> "",
        "",
        folded);
  }

  private static long count(
      List<PaperComparison.Row> some, Predicate<PaperComparison.Row> condition) {
    return some.stream().filter(condition).count();
  }

  private static boolean isExplained(PaperComparison.Row row) {
    return row.differs() && row.entry().reason() != Reason.UNKNOWN;
  }

  private static boolean isUnexplained(PaperComparison.Row row) {
    return row.differs() && row.entry().reason() == Reason.UNKNOWN;
  }

  private List<PaperComparison.Row> all() {
    return rows.values().stream().flatMap(List::stream).toList();
  }

  private Report.Section overview() {
    Map<String, List<PaperComparison.Row>> parts = new LinkedHashMap<>();
    rows.values().stream()
        .filter(own -> own.stream().anyMatch(row -> row.published().isPresent()))
        .forEach(own -> parts.put(own.get(0).entry().title(), own));
    parts.put("All tables", all());
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                "Many CPC options have more than two outcomes, coded as a shape. The paper's"
                    + " figures come out when each is read as only a high and a low payoff, with"
                    + " shapes ignored. The full lotteries are those that subjects saw. BBS has no"
                    + " shapes, so its two readings are one.",
                "Ours matches a published figure if it is within that figure's rounding, plus a"
                    + " tolerance: "
                    + Stream.of(Tolerance.values())
                        .map(tolerance -> tolerance.phrase)
                        .collect(Collectors.joining("; "))
                    + ". These allow for the error of "
                    + FULL_DRAWS
                    + " draws. The paper uses 50 or 100 for some"
                    + " tests."));
    all().stream()
        .filter(ReplicationReport::isExplained)
        .map(row -> row.entry().reason())
        .distinct()
        .sorted()
        .forEach(
            reason -> paragraphs.add("Marked \"" + reason.label + "\": " + reason.explanation));
    return new Report.Section(
        OVERVIEW,
        paragraphs,
        List.of(),
        List.of(
            Table.of("matches", "How many published figures match", parts.entrySet())
                .column("table", "Table", Map.Entry::getKey)
                .column(
                    "published",
                    "Published figures",
                    part -> count(part.getValue(), row -> row.published().isPresent()))
                .column(
                    "match", "Match", part -> count(part.getValue(), PaperComparison.Row::matches))
                .column(
                    "explained",
                    "Differ, with a reason",
                    part -> count(part.getValue(), ReplicationReport::isExplained))
                .column(
                    "unexplained",
                    "Differ, with none known",
                    part -> count(part.getValue(), ReplicationReport::isUnexplained))
                .build("A figure that the paper gives in several tables counts in each.")));
  }

  private List<Report.Finding> findings() {
    List<PaperComparison.Row> all = all();
    Report.Finding total =
        new Report.Finding(
                "Overall",
                "Of "
                    + count(all, row -> row.published().isPresent())
                    + " published figures, "
                    + count(all, PaperComparison.Row::matches)
                    + " match ours.",
                "Another "
                    + count(all, ReplicationReport::isExplained)
                    + " differ for a reason that is given below, and "
                    + count(all, ReplicationReport::isUnexplained)
                    + " for no reason that we know.",
                "The Maximum Rule Concentration Index (MRCI) measures how few decision rules can"
                    + " account for a subject's choices. Its floor is what two rules reach that"
                    + " always pick one side, and the excess is the rest. The paper computes it"
                    + " with a heuristic; the solver here is named above.")
            .backedBy(OVERVIEW);
    return Stream.of(
            Optional.of(total),
            finding(
                "CPC18", "The mean MRCI of CPC18", "headline", "cpc18", "summary/mrci_mean/value"),
            finding(
                "BBS",
                "The mean MRCI of Baillon, Bleichrodt and Spinu's study",
                "headline",
                "bbs",
                "summary/mrci_mean/value"),
            finding(
                "Frontier",
                "The share of CPC18's excess that two rules keep",
                "frontier-subjects",
                "cpc18",
                "frontier-subjects/2/retention"),
            finding(
                "The floor",
                "The share of CPC18's subjects above their floor",
                "bootstrap",
                "cpc18",
                "summary/excess_positive/value"),
            finding(
                "Tests",
                "The share of CPC18's subjects who reject prospect theory",
                "rejections",
                "cpc18",
                "rejections/cpt/reject_05"),
            finding(
                "CPC15",
                "The number of subjects in CPC15",
                "cross-dataset",
                "cpc15",
                "summary/subjects/value"),
            rows("beyond").stream()
                .findFirst()
                .map(
                    row ->
                        new Report.Finding(
                                "Caution",
                                "The paper's rejection rates do not show that people follow rules.",
                                "Simulated utility maximisers with a taste for one side reject its"
                                    + " tests too. The rows of the utility test are the fairer"
                                    + " comparison.",
                                "")
                            .backedBy(row.entry().title())))
        .flatMap(Optional::stream)
        .toList();
  }

  /** One row of a table, in words, if that case was run. */
  private Optional<Report.Finding> finding(
      String label, String what, String table, String dataset, String source) {
    return rows(table).stream()
        .filter(
            row ->
                row.entry().dataset().equals(dataset)
                    && String.join("/", row.entry().source()).equals(source))
        .findFirst()
        .map(
            row ->
                new Report.Finding(
                        label,
                        what
                            + (row.matches() ? " matches" : " does not match")
                            + ": the paper has "
                            + row.entry().published()
                            + ", and we have "
                            + row.text(row.ignored())
                            + ".",
                        Words.sentences(
                            row.text(row.full()).equals(row.text(row.ignored()))
                                ? ""
                                : "That is with shapes ignored. The full lotteries give "
                                    + row.text(row.full())
                                    + ".",
                            row.matches() ? "" : row.entry().reason().explanation),
                        "")
                    .backedBy(row.entry().title()));
  }

  private CaseRun run(PaperCase paperCase) {
    return Objects.requireNonNull(runs.get(paperCase));
  }

  private List<Figure> figures() {
    Map<String, IndexSummary> summaries = bothReadings(run -> run.summary());
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                Figures.coverage(summaries),
                Figures.effectiveRules(summaries),
                Figures.excess(summaries)));
    Stream.of("permutation", "ev", "eu", "cpt", "cpt-block", "beast")
        .forEach(test -> figures.add(Figures.pValueHistogram(bothReadings(run -> run.test(test)))));
    figures.add(
        Figures.errors(
            bothReadings(
                run ->
                    Sample.of(
                        run.accuracy().stream()
                            .filter(row -> row.solver().equals("greedy-rules"))
                            .toList(),
                        AccuracyRun::error)),
            "Errors of greedy-rules"));
    return figures;
  }

  private <T> Map<String, T> bothReadings(Function<CaseRun, T> result) {
    Map<String, T> results = new LinkedHashMap<>();
    results.put(PaperComparison.IGNORED, result.apply(run(PaperCase.CPC18_IGNORED)));
    results.put(PaperComparison.FULL, result.apply(run(PaperCase.CPC18_FULL)));
    return results;
  }
}
