package mrci.report.replication;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.NullModel;
import mrci.report.accuracy.AccuracyTables;
import mrci.report.content.Inquiry;
import mrci.report.table.Table;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.nulls.TestTopic;
import mrci.study.AccuracyRun;
import mrci.study.Analysis;
import mrci.study.IndexSummary;
import mrci.study.PaperCase;
import mrci.study.Replication;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;

/**
 * One case of the replication: the paper's analyses, with the safeguards of its tests and the
 * utility test beside them.
 *
 * @param report the topics
 * @param accuracy the heuristics on the subsampled instances, where the paper reports them
 */
record CaseRun(AnalysisReport report, List<AccuracyRun> accuracy) {
  static CaseRun of(PaperCase paperCase, Study study, int draws) {
    Analysis.Plan paper = paperCase.plan(study, draws);
    Stream<NullModel> safeguards =
        paper.nullModels().stream()
            .flatMap(model -> model.safeguard().stream())
            .map(study.nullModels()::named)
            .filter(model -> model.isRoutineFor(study.data()));
    Analysis.Plan plan =
        new Analysis.Plan(
            Stream.of(
                    paper.nullModels().stream(),
                    safeguards,
                    Stream.<NullModel>of(study.nullModels().utility()))
                .flatMap(models -> models)
                .toList(),
            draws,
            paper.statistic(),
            paper.holdOuts(),
            paper.robustness());
    return new CaseRun(
        new AnalysisReport(
            Inquiry.alone(paperCase.solving(study), plan), topic -> !topic.isBeyondThePaper()),
        paper.robustness() ? Replication.accuracy(study) : List.of());
  }

  IndexSummary summary() {
    return IndexTopic.of(report.inquiry());
  }

  TestSeries test(String nullModel) {
    return Verdict.find(TestTopic.of(report.inquiry()), nullModel).orElseThrow().series();
  }

  /** Every table, by name. */
  Map<String, Table> tables() {
    Table beast =
        Table.of("beast", "", List.of(report.inquiry().study()))
            .column(
                "mean_left",
                study -> accuracy.isEmpty() ? Double.NaN : Replication.meanBeastLeft(study))
            .build("");
    return Stream.concat(
            report.draft().sections().stream().flatMap(section -> section.tables().stream()),
            Stream.of(beast, AccuracyTables.overall(accuracy, List.of())))
        .collect(Collectors.toMap(Table::name, table -> table));
  }
}
