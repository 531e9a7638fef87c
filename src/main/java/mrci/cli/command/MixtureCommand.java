package mrci.cli.command;

import java.io.IOException;
import java.util.Optional;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.input.Reading;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.report.topic.rivals.PredictionTables;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.findings.Findings;
import mrci.study.prediction.Mixture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Estimate the share of subjects for whom the rules fit better than our utility models.",
    footer = {"%nExample:", "  mrci mixture choices.csv"})
final class MixtureCommand extends StudyCommand {
  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Reading reading = read(false);
    Study study = study(reading, Solvers.exact());
    boolean someLevelSuits =
        reading.groups().values().stream()
            .anyMatch(
                data ->
                    Mixture.of(Findings.predictable(study.withSubjects(data.subjects())))
                        .objection()
                        .isEmpty());
    return format.print(
        groups.each(
            reading,
            (data, group) -> {
              Study own =
                  PredictionTables.predictable(
                      study.withSubjects(data.subjects()), text -> note(group + text));
              Check<Mixture> check = Mixture.of(own);
              // One small level does not stop the others.
              Optional<Mixture> mixture =
                  someLevelSuits && check.objection().isPresent()
                      ? Optional.empty()
                      : Optional.of(check.require());
              note(
                  group
                      + mixture
                          .map(found -> MixtureTopic.finding(found).brief())
                          .orElseGet(
                              () ->
                                  "No share was estimated: "
                                      + check.objection().orElseThrow()
                                      + "."));
              return new GroupOption.Result(
                  MixtureTopic.table(own.data().subjects().size(), mixture), Status.OPTIMAL);
            }),
        terminal());
  }
}
