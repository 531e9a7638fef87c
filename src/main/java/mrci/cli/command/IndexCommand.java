package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.inference.Attribution;
import mrci.inference.Indexer;
import mrci.inference.SubjectIndex;
import mrci.input.Reading;
import mrci.report.certificate.CertificateFile;
import mrci.report.table.Table;
import mrci.report.topic.index.AttributionTables;
import mrci.report.topic.index.IndexTables;
import mrci.report.topic.rules.AgreementTopic;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.Study;
import mrci.study.diagnostics.Agreement;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--certificate",
      order = 3,
      paramLabel = "PATH",
      description = "Write a proof of each value and bound to this file, for verify.")
  private @Nullable Path certificate;

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(!coverage, "without --coverage", "--attribution", "--summary");
    Solver solver = solver();
    Reading reading = read(false);
    boolean plain = !attribution && !summary && !coverage && !given().has("--by");
    allowOnly(plain, "without --attribution, --summary, --coverage and --by", "--certificate");
    if (!plain) {
      Indexer indexer = study(reading, solver).indexer();
      return format.print(
          groups.each(reading, (data, group) -> index(new Study(data, indexer, workers()), group)),
          terminal());
    }
    Optional<CertificateFile> proofs =
        Optional.ofNullable(certificate).map(path -> new CertificateFile(path, inputs()));
    List<SubjectIndex> indices =
        workers().map("instances", studies(reading, solver), Study::indices).stream()
            .flatMap(List::stream)
            .toList();
    if (proofs.isPresent()) {
      proofs.get().write(indices, workers(), terminal()::warn);
    }
    format.print(IndexTables.subjects(indices, List.of()), terminal());
    return Status.ofAll(indices.stream().map(SubjectIndex::status));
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
