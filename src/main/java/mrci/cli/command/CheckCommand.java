package mrci.cli.command;

import java.io.IOException;
import mrci.cli.option.FormatOption;
import mrci.input.Reading;
import mrci.report.content.ReadingSummary;
import mrci.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Say in words what was read, and look for signs of a wrong mapping.",
    footer = {"%nExample:", "  mrci check choices.csv"})
final class CheckCommand extends DataCommand {
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Reading reading = read(false);
    if (!format.isGiven()) {
      for (String line : ReadingSummary.lines(reading)) {
        println(line);
      }
    }
    if (format.isGiven() || terminal().hosted()) {
      format.print(ReadingSummary.table(reading.signs()), terminal());
    }
    return Status.OPTIMAL;
  }
}
