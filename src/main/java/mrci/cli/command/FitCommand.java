package mrci.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.cli.option.ModelNames;
import mrci.input.Reading;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.UtilityModel;
import mrci.report.topic.nulls.FitTables;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.diagnostics.ModelFits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Fit utility models or rule weights to each subject by maximum likelihood.",
    footer = {"%nExample:", "  mrci fit choices.csv --model eu,cpt"})
final class FitCommand extends StudyCommand {
  @Option(
      names = "--model",
      order = 0,
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = ModelNames.class,
      description = ModelNames.HELP + " (default: ev,eu,cpt,rd).")
  private List<String> models = Stream.of(UtilityModel.values()).map(UtilityModel::label).toList();

  @Option(
      names = "--summary",
      order = 1,
      description = "Give a row of diagnostics for each model instead.")
  private boolean summary;

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    List<Model> named = models.stream().map(Models::named).distinct().toList();
    allowOnly(
        named.stream().anyMatch(model -> model.kind() == Model.Kind.RULES),
        "to --model rrm and rrm-shrunk",
        "--rules",
        "--family",
        "--threshold");
    Reading reading = read(false);
    Study study = study(reading, Solvers.exact());
    named.forEach(
        model ->
            new Check<>("the fit", study.objection(model), () -> model, unused -> Status.OPTIMAL)
                .require());
    return format.print(
        groups.each(
            reading,
            (data, group) -> {
              List<ModelFits> fits = ModelFits.of(study.withSubjects(data.subjects()), named);
              fits.forEach(
                  estimates -> FitTables.notes(estimates).forEach(text -> note(group + text)));
              return new GroupOption.Result(
                  summary ? FitTables.diagnostics(fits) : FitTables.subjects(fits), Status.OPTIMAL);
            }),
        terminal());
  }
}
