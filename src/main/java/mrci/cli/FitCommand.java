package mrci.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import mrci.inference.Indexer;
import mrci.model.ChoiceModel;
import mrci.model.ChoiceModels;
import mrci.model.LogitModel;
import mrci.model.Model;
import mrci.model.UtilityModel;
import mrci.report.topic.nulls.FitTables;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Study;
import mrci.study.diagnostics.ModelFits;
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
      completionCandidates = ModelNames.class,
      description = "From ${COMPLETION-CANDIDATES} (default: ev,eu,cpt,rd).")
  private List<String> models = Stream.of(UtilityModel.values()).map(UtilityModel::label).toList();

  @Option(
      names = "--summary",
      order = 1,
      description = "Give a row of diagnostics for each model instead.")
  private boolean summary;

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Mixin private ChoiceFileArguments arguments;

  @Override
  List<Path> files() {
    return arguments.files;
  }

  @Override
  Status run() throws IOException {
    List<Model> named =
        models.stream().map(ChoiceModels::named).<Model>map(LogitModel::new).distinct().toList();
    return format.print(
        groups.each(
            read(false),
            (data, group) -> {
              List<ModelFits> fits =
                  ModelFits.of(
                      new Study(data, new Indexer(Library.standard(), Solvers.exact()), workers()),
                      named);
              fits.forEach(
                  estimates -> FitTables.notes(estimates).forEach(text -> note(group + text)));
              return new GroupOption.Result(
                  summary ? FitTables.diagnostics(fits) : FitTables.subjects(fits), Status.OPTIMAL);
            }),
        terminal());
  }

  /** The names of the models, for help and completion. */
  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ChoiceModels.all().stream().map(ChoiceModel::name).iterator();
    }
  }
}
