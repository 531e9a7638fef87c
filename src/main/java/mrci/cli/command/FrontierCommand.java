package mrci.cli.command;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.report.topic.rules.FrontierTables;
import mrci.solver.Status;
import mrci.study.Frontier;
import mrci.study.FrontierSearch;
import mrci.study.HoldOut;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Find how much of the excess the best K rules keep.",
    footer = {"%nExample:", "  mrci frontier choices.csv --hold-out subjects"})
final class FrontierCommand extends SolvingCommand {
  @Option(
      names = "--hold-out",
      order = 0,
      paramLabel = "subjects|problems",
      description = "Select on one half and judge on the other (default: the whole sample).")
  private HoldOut holdOut = HoldOut.NONE;

  @Option(
      names = "--splits",
      order = 1,
      paramLabel = "N",
      description = "Random splits (default: 100 of subjects, 50 of problems).")
  @AtMost(100_000)
  private @Nullable Integer splits;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(holdOut != HoldOut.NONE, "with --hold-out", "--splits");
    Frontier frontier =
        new FrontierSearch(study())
            .run(holdOut, Objects.requireNonNullElse(splits, holdOut.defaultSplits()));
    format.print(FrontierTables.of(frontier), terminal());
    Optional.of(FrontierTables.limit(frontier).strip())
        .filter(limit -> !limit.isEmpty())
        .ifPresent(this::note);
    return frontier.status();
  }
}
