package mrci.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's name for the study in a report. */
public final class TitleOption {
  /** The name of the option. */
  public static final String NAME = "--title";

  @Option(
      names = NAME,
      order = 31,
      paramLabel = "TEXT",
      description = "What the report calls the study.")
  @SuppressWarnings("UnusedVariable") // Every command that writes a report takes it by name.
  private @Nullable String title;
}
