package mrci.cli.command;

import java.io.IOException;
import java.util.List;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.cli.option.FormatOption;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.report.topic.index.ChoiceTables;
import mrci.report.topic.index.MenuTables;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write the choices as a plain table, or the problem for another solver.",
    footer = {"%nExample:", "  mrci export choices.csv --as lp --subject sim1 > sim1.lp"})
final class ExportCommand extends StudyCommand {
  enum Form {
    INSTANCES,
    LP,
    CHOICES,
    MENUS
  }

  @Option(
      names = "--as",
      order = 0,
      required = true,
      paramLabel = "choices|menus|instances|lp",
      description =
          "The choices as they were understood; each distinct menu, for a --rule-file; an instance"
              + " table; or one subject's MIQP in the LP format.")
  private Form form = Form.INSTANCES;

  @Option(names = "--subject", order = 1, paramLabel = "ID", description = "Only this subject.")
  private @Nullable String subject;

  @Option(
      names = "--repetitions",
      order = 2,
      split = ",",
      paramLabel = "N",
      description = "For instances: subsample as the accuracy study does.")
  private List<String> repetitions = List.of(AccuracyCase.ALL);

  @Option(
      names = "--literal",
      order = 3,
      description = "For lp: the paper's model, with a binary for each observation and rule.")
  private boolean literal;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(form == Form.LP, "to --as lp", "--literal");
    Reading reading = form == Form.MENUS ? readIfGiven(false).orElseThrow() : read(false);
    allowOnly(form == Form.INSTANCES, "to --as instances", "--repetitions");
    allowOnly(form != Form.LP, "to --as choices, menus and instances", "--format");
    allowOnly(
        form == Form.INSTANCES || form == Form.LP,
        "to --as instances and lp",
        "--rules",
        "--threshold",
        "--family");
    allowOnly(
        reading.data().kind() != Dataset.Kind.ACTIVE_SETS,
        "to choices, and not to an instance table",
        "--repetitions");
    Dataset data =
        subject == null
            ? reading.data()
            : reading.data().withSubjects(List.of(reading.data().subject(subject)));
    if (form == Form.MENUS) {
      format.print(MenuTables.menus(data.menus()), terminal());
      return Status.OPTIMAL;
    }
    Indexer indexer = study(reading, Solvers.exact()).indexer();
    if (form == Form.CHOICES) {
      if (data.kind() == Dataset.Kind.ACTIVE_SETS) {
        throw new InputException("An instance table holds no choices. Use --as instances.");
      }
      format.print(
          ChoiceTables.choices("The choices as they were understood", data, false), terminal());
      return Status.OPTIMAL;
    }
    List<AccuracyCase> cases = AccuracyCase.of(indexer, data, repetitions);
    if (form == Form.INSTANCES) {
      format.print(ChoiceTables.instances(cases), terminal());
    } else if (cases.size() == 1) {
      terminal().out().write(Solvers.lpFile(cases.get(0).instance(), cases.get(0).id(), literal));
    } else {
      throw new InputException(
          "An LP file holds one subject, and these data have "
              + cases.size()
              + ". Choose one with --subject, such as "
              + cases.get(0).id()
              + ".");
    }
    return Status.OPTIMAL;
  }
}
