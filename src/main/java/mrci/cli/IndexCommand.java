package mrci.cli;

import java.io.IOException;
import java.util.List;
import mrci.inference.Attribution;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.report.table.Table;
import mrci.report.topic.index.AttributionTables;
import mrci.report.topic.index.IndexTables;
import mrci.report.topic.rules.AgreementTopic;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.Study;
import mrci.study.diagnostics.Agreement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Give the MRCI of each subject.",
    footer = {"%nExample:", "  mrci index choices.csv --rules MAP,SAL,A1,A2"})
final class IndexCommand extends SolvingCommand {
  @Option(
      names = "--attribution",
      order = 0,
      description =
          "Add each rule's Shapley share of the excess, its gain, and its smallest and largest"
              + " share over all optima.")
  private boolean attribution;

  @Option(
      names = "--summary",
      order = 1,
      description =
          "Summarise across subjects instead: the statistics, or with --attribution a row for each"
              + " rule.")
  private boolean summary;

  @Option(names = "--coverage", order = 2, description = "Give each rule's mean coverage instead.")
  private boolean coverage;

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(!coverage, "without --coverage", "--attribution", "--summary");
    Solver solver = solver();
    Reading reading = read(false);
    Indexer indexer = study(reading, solver).indexer();
    return format.print(
        groups.each(reading, (data, group) -> index(new Study(data, indexer, workers()), group)),
        terminal());
  }

  private GroupOption.Result index(Study study, String group) {
    List<Attribution> attributions = attribution ? study.attributions() : List.of();
    if (attribution) {
      study
          .indexer()
          .floorObjection(study.data().subjects())
          .ifPresent(
              reason ->
                  note(group + "Some Shapley values are left empty. Reason: " + reason + "."));
      if (AttributionTables.isSampled(attributions)) {
        note(
            group
                + "With so many rules, the Shapley values are sampled. The shapley_se columns have"
                + " their standard errors.");
      }
      AgreementTopic.identical(Agreement.of(study.indexer().library(), study.data()))
          .forEach(twins -> note(group + twins));
    }
    return new GroupOption.Result(
        table(study, attributions),
        study.status().and(Status.ofAll(attributions.stream().map(Attribution::status))));
  }

  private Table table(Study study, List<Attribution> attributions) {
    if (coverage) {
      return IndexTables.coverage(study.indexer().library(), IndexSummary.of(study));
    }
    if (summary) {
      return attribution
          ? AttributionTables.means(attributions)
          : IndexTables.summary(IndexSummary.of(study));
    }
    return IndexTables.subjects(study.indices(), attributions);
  }
}
