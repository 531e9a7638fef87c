package mrci.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.input.ChoiceFiles;
import mrci.input.Reading;
import picocli.CommandLine.Mixin;

/** A command that reads choice files. */
abstract class DataCommand extends BaseCommand {
  @Mixin private InputOptions input;

  /** The files that the user named. */
  abstract List<Path> files();

  final Reading read(boolean digests) {
    return announced(ChoiceFiles.read(files(), input.options(spec(), digests)));
  }

  /** A study or a bare list of problems, if the user named any file. */
  final Optional<Reading> readIfGiven(boolean digests) {
    if (files().isEmpty()) {
      allowOnly(false, "where a file is read", optionsOf("input"));
      return Optional.empty();
    }
    return Optional.of(
        announced(ChoiceFiles.readProblems(files(), input.options(spec(), digests))));
  }

  /** Every file that the command reads. */
  final List<Path> inputs() {
    return Stream.concat(files().stream(), input.otherFiles().stream()).toList();
  }
}
