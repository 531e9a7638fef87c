package mrci.cli;

import mrci.input.Reading;
import picocli.CommandLine.Mixin;

/** A command that reads choice files. */
abstract class DataCommand extends BaseCommand {
  @Mixin private InputOptions input;

  final Reading read(boolean digests) {
    Reading reading = input.read(spec(), digests);
    reading.messages().forEach(this::note);
    return reading;
  }
}
