package mrci.report.replication;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.report.content.Figures;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.report.topic.rivals.UtilityTopic;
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

  private final Map<PaperCase, CaseRun> runs = new EnumMap<>(PaperCase.class);
  private final PaperComparison comparison;

  /** Runs some cases. Cells that need another case are left out. */
  public ReplicationReport(Map<PaperCase, Study> studies, int draws) {
    studies.forEach((paperCase, study) -> runs.put(paperCase, CaseRun.of(paperCase, study, draws)));
    this.comparison = new PaperComparison(runs);
  }

  /** The worst status among the values that should be exact. */
  public Status status() {
    return comparison.status();
  }

  /** The headline comparison. */
  public Table headline() {
    return comparison.tables().get(0);
  }

  /**
   * The report. {@code method} names the solver, seed and version; {@code messages} say what was
   * read.
   */
  public Report report(String method, List<String> messages) {
    List<Table> tables = comparison.tables();
    List<Report.Section> sections = new ArrayList<>();
    sections.add(new Report.Section("Headline", List.of(), List.of(), tables.subList(0, 1)));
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
    sections.add(
        new Report.Section(
            "Tables",
            List.of(
                "Rows without a published value are ours: the utility test, the tests that allow"
                    + " for people repeating themselves, the placebo and the reliability. Every"
                    + " test here has the same number of draws; the paper uses 50 or 100 for some."
                    + " Where many subjects tie at zero excess, our quartiles keep them together"
                    + " and so differ in size. BBS has no shapes, so its two readings are one."),
            List.of(),
            tables.subList(1, tables.size())));
    sections.add(new Report.Section("Data", messages, List.of(), List.of()));
    return new Report(
        "Replication of \"How Many Mechanisms?\"",
        "Avner Seror, How Many Mechanisms? Measuring Parsimony in Risky Choice (May 2026). "
            + method,
        Report.warnings(status()),
        findings(),
        sections);
  }

  private List<Report.Finding> findings() {
    List<Report.Finding> findings =
        new ArrayList<>(
            List.of(
                new Report.Finding(
                    "",
                    "Each row sets a published value beside ours.",
                    "The Maximum Rule Concentration Index (MRCI) measures how few decision rules"
                        + " can account for a subject's choices. Its floor is what two rules reach"
                        + " that always pick one side, and the excess is the rest. The paper"
                        + " computes it with a heuristic; the solver here is named above.")));
    if (runs.containsKey(PaperCase.CPC18_IGNORED)) {
      findings.add(
          new Report.Finding(
              meanMrci(PaperCase.CPC18_IGNORED),
              "On CPC18 the mean MRCI is "
                  + meanMrci(PaperCase.CPC18_IGNORED)
                  + " with shapes ignored, and "
                  + meanMrci(PaperCase.CPC18_FULL)
                  + " on the full lotteries.",
              "Many CPC options have more than two outcomes, coded as a shape. Ignoring the shape"
                  + " reads each as a high and a low payoff. The full lotteries are those that"
                  + " subjects saw. The greedy-rules column uses the heuristic of the paper's"
                  + " overview, with shapes ignored; its values are not proved optimal."));

      String above =
          Words.percent(
              run(PaperCase.CPC18_IGNORED).summary().excess().share(excess -> excess > 0));
      findings.add(
          new Report.Finding(
              above,
              "With shapes ignored, "
                  + above
                  + " of the CPC18 subjects lie above their floor, where the paper has "
                  + Words.percent(PublishedValues.headline("summary", "excess_positive", "value"))
                  + ".",
              "We compare in integers. Subjects who tie with their floor can come out above it in"
                  + " floating point. That is consistent with the published share, and is not"
                  + " proved to be its cause."));
      findings.add(
          new Report.Finding(
              "CPC15",
              "CPC15 is taken as sets 1 to 5 of the CPC18 file, which have "
                  + Words.count(run(PaperCase.CPC15_FULL).summary().indices().size(), "subject")
                  + ".",
              "The paper's CPC15 sample is a different one, so that column is not reproduced."
                  + " Merging ids that repeat across sets is consistent with its size, and is not"
                  + " proved to be its cause."));
    }
    if (runs.containsKey(PaperCase.BBS)) {
      findings.add(
          new Report.Finding(
              meanMrci(PaperCase.BBS),
              "On BBS the mean MRCI is " + meanMrci(PaperCase.BBS) + ".",
              "BBS is the one-shot study of Baillon, Bleichrodt and Spinu (2020)."));
    }
    findings.add(
        new Report.Finding(
            "",
            "The paper's rejection rates do not show that people follow rules.",
            "Simulated utility maximisers with a taste for one side reject its tests too. The rows"
                + " of the utility test are the fair comparison.",
            UtilityTopic.MEANING));
    return findings;
  }

  private String meanMrci(PaperCase paperCase) {
    return Words.number(run(paperCase).summary().mrci().mean(), 3);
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
