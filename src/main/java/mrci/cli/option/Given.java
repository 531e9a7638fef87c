package mrci.cli.option;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import mrci.choice.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What the user gave on one command line. */
public record Given(CommandSpec command) {
  /** Whether an option was given. */
  public boolean has(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Refuses an option that would have no effect, rather than ignore it. */
  public void allowOnly(boolean applies, String when, String... options) {
    for (String option : options) {
      if (!applies && has(option)) {
        throw new InputException(option + " applies only " + when + ".");
      }
    }
  }

  /** A file's name as a path, or else the reason why it is none. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(
          name.matches(".*[*?].*")
              ? "'" + name + "' matches no file. Check the pattern."
              : "'"
                  + name
                  + "' cannot be a file name here. If it has accents, Java needs an installed UTF-8"
                  + " locale, as in LC_ALL=C.UTF-8.");
    }
  }
}
