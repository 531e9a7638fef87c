package mrci.cli.command;

import java.io.IOException;
import java.util.Optional;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.input.Reading;
import mrci.report.content.Words;
import mrci.report.topic.problems.ProblemTopic;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.Study;
import mrci.study.findings.Findings;
import mrci.study.findings.ProblemEffects;
import mrci.study.prediction.Prediction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Show how people chose at each problem, what was predicted, and what it does to the"
            + " excess.",
    footer = {"%nExample:", "  mrci problems choices.csv"})
final class ProblemsCommand extends SolvingCommand {
  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Solver solver = solver();
    Reading reading = read(false);
    Study study = study(reading, solver);
    return format.print(
        groups.each(
            reading,
            (data, group) -> {
              Study own = study.withSubjects(data.subjects());
              Optional<Prediction> prediction = Findings.averages(own);
              ProblemEffects effects = ProblemEffects.of(own, prediction).require();
              int unpredicted =
                  data.subjects().size()
                      - prediction.map(scores -> scores.subjects().size()).orElse(0);
              if (unpredicted > 0) {
                note(
                    group
                        + "The predicted shares leave out "
                        + Words.count(unpredicted, "subject")
                        + " with fewer than 3 distinct problems.");
              }
              return new GroupOption.Result(ProblemTopic.listing(effects), effects.status());
            }),
        terminal());
  }
}
