package mrci.cli;

import java.io.IOException;
import mrci.inference.SubjectIndex;
import mrci.report.content.ChoiceTables;
import mrci.report.content.Findings;
import mrci.solver.Status;
import mrci.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show one subject's menus, what each rule says, and the rule that got each choice.",
    footer = {"%nExample:", "  mrci explain choices.csv --subject ann"})
final class ExplainCommand extends SolvingCommand {
  @Option(
      names = "--subject",
      order = 0,
      required = true,
      paramLabel = "ID",
      description = "The subject's id.")
  private String subject = "";

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Study study = study();
    SubjectIndex index = study.indexer().index(study.data().subject(subject));
    format.print(ChoiceTables.explain(study.indexer().library(), index), terminal());
    terminal().out().flush();
    note(Findings.arithmetic(index));
    return index.status();
  }
}
