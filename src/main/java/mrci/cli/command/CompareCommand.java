package mrci.cli.command;

import java.io.IOException;
import mrci.choice.InputException;
import mrci.cli.option.AtMost;
import mrci.cli.option.ComparisonOptions;
import mrci.cli.option.FormatOption;
import mrci.input.Reading;
import mrci.report.topic.groups.GroupTopic;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.groups.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compare the excess between the levels of a column.",
    footer = {"%nExample:", "  mrci compare choices.csv --by condition --reference control"})
final class CompareCommand extends SolvingCommand {
  @Mixin private ComparisonOptions comparison;

  @Option(
      names = "--draws",
      order = 12,
      paramLabel = "N",
      description = "Permutations in each test (default: ${DEFAULT-VALUE}).")
  @AtMost(10_000_000)
  private int draws = Comparison.DEFAULT_DRAWS;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    if (!comparison.isAsked()) {
      throw new InputException("Name the column of conditions with --by COL.");
    }
    Solver solver = solver();
    Reading reading = read(false);
    Comparison result =
        comparison.check(study(reading, solver), reading, draws).orElseThrow().require();
    GroupTopic.notes(result).forEach(this::note);
    note(GroupTopic.finding(result).brief());
    format.print(GroupTopic.table(result), terminal());
    return result.status();
  }
}
