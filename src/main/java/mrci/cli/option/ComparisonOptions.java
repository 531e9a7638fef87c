package mrci.cli.option;

import java.util.Objects;
import java.util.Optional;
import mrci.input.Reading;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.groups.Comparison;
import mrci.study.groups.Strata;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a comparison between groups. */
public final class ComparisonOptions {
  @Mixin private GroupOption groups;

  @Option(
      names = "--reference",
      order = 11,
      paramLabel = "LEVEL",
      description = "The level to compare the others with (default: the first).")
  @SuppressWarnings("UnusedVariable") // The reader takes it by name, and puts that level first.
  private @Nullable String reference;

  @Option(
      names = "--strata",
      order = 11,
      paramLabel = "COL",
      description = "Compare only within the levels of this column, such as the set of problems.")
  private @Nullable String strata;

  public boolean isAsked() {
    return groups.column().isPresent();
  }

  public Optional<Check<Comparison>> check(Study study, Reading reading, int draws) {
    return groups
        .column()
        .map(
            column ->
                Comparison.of(
                    study,
                    column,
                    reading.groups(),
                    new Strata(Objects.requireNonNullElse(strata, ""), reading.strata()),
                    draws));
  }
}
