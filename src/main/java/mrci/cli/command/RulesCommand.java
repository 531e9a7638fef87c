package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.cli.option.FormatOption;
import mrci.input.Reading;
import mrci.report.topic.rules.AgreementTopic;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.diagnostics.Agreement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the rules; with data, their coverage or their agreement.",
    footer = {"%nExample:", "  mrci rules choices.csv --rules paper,EV --agreement"})
final class RulesCommand extends StudyCommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "Choice data. The whole catalogue is shown, unless --rules says otherwise.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--agreement",
      order = 0,
      description = "Give a row for each pair of rules instead.")
  private boolean agreement;

  @Mixin private FormatOption format;

  @Override
  boolean needsFiles() {
    return false;
  }

  @Override
  List<Path> files() {
    return files;
  }

  @Override
  Status run() throws IOException {
    allowOnly(!files.isEmpty(), "with a FILE", "--agreement");
    Optional<Dataset> data =
        files.isEmpty() || agreement
            ? readIfGiven(false).map(Reading::data)
            : Optional.of(read(false).data());
    Library library = ruleOptions().library(data, List.of("all"));
    List<Agreement> pairs = data.map(choices -> Agreement.of(library, choices)).orElse(List.of());
    allowOnly(
        data.map(Dataset::kind).orElse(null) != Dataset.Kind.ACTIVE_SETS,
        "to choices; an instance table does not say what an inactive rule recommends",
        "--agreement");
    AgreementTopic.identical(pairs).forEach(this::note);
    format.print(
        agreement ? AgreementTopic.agreement(pairs) : AgreementTopic.catalogue(library, data),
        terminal());
    return Status.OPTIMAL;
  }
}
