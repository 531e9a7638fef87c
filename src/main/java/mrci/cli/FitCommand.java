package mrci.cli;

import java.io.IOException;
import java.util.List;
import mrci.choice.Subject;
import mrci.model.Fit;
import mrci.model.UtilityModel;
import mrci.report.content.FitTables;
import mrci.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Fit utility models to each subject by maximum likelihood.",
    footer = {"%nExample:", "  mrci fit choices.csv --model eu,cpt"})
final class FitCommand extends DataCommand {
  @Option(
      names = "--model",
      order = 0,
      split = ",",
      paramLabel = "MODEL",
      description = "From ev, eu, cpt and rd (default: all four).")
  private List<UtilityModel> models = List.of(UtilityModel.values());

  @Option(
      names = "--summary",
      order = 1,
      description = "Give a row of diagnostics for each model instead.")
  private boolean summary;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    List<Subject> subjects = read(false).data().subjects();
    List<List<Fit>> fits =
        models.stream()
            .distinct()
            .map(model -> workers().map("fit " + model.label(), subjects, model::fit))
            .toList();
    format.print(summary ? FitTables.diagnostics(fits) : FitTables.subjects(fits), terminal());
    return Status.OPTIMAL;
  }
}
