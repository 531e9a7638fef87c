package mrci.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mrci.input.ReadOptions;
import mrci.input.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How to read files: an option for each {@link Setting}, and three that are no settings. */
public final class InputOptions {
  private static final int FIRST_SETTING = 42;

  @Option(
      names = "--where",
      order = 40,
      paramLabel = "CONDITION",
      description =
          "Keep only rows with COL=V1,V2 or COL!=V, or where two columns agree, COL==COL2, or"
              + " differ, COL!==COL2. Repeatable. Lotteries bring the columns domain and"
              + " dominance.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--ignore-shapes",
      order = 41,
      description = "Read each CPC option as (H, pH; L), which reproduces the paper's figures.")
  private boolean ignoreShapes;

  @Option(
      names = "--spec",
      order = 39,
      paramLabel = "FILE",
      description = "Input options from a text file, as on the command line.")
  private List<Path> spec = new ArrayList<>();

  private final Map<Setting, OptionSpec> settings = new EnumMap<>(Setting.class);

  /** picocli calls this with the mixin's own definition, before a command takes that in. */
  @Spec
  void define(CommandSpec mixin) {
    int order = FIRST_SETTING;
    for (Setting setting : Setting.values()) {
      if (!setting.description().isEmpty()) {
        OptionSpec.Builder option =
            OptionSpec.builder(setting.option())
                .order(order++)
                .description(
                    setting.description().replace("%", "%%")
                        + (setting.isRepeatable() ? " Repeatable." : ""));
        if (setting.valueLabel().isEmpty()) {
          option.type(boolean.class).initialValue(false);
        } else if (setting.isRepeatable()) {
          option
              .type(List.class)
              .auxiliaryTypes(String.class)
              .initialValue(new ArrayList<String>());
        } else {
          option.type(String.class);
        }
        OptionSpec built = option.paramLabel(setting.valueLabel()).build();
        settings.put(setting, built);
        mixin.addOption(built);
      }
    }
  }

  private static List<String> values(OptionSpec option) {
    Object value = option.getValue();
    return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
        .map(String::valueOf)
        .toList();
  }

  public List<Path> ruleFiles() {
    return values(Objects.requireNonNull(settings.get(Setting.RULE_FILE))).stream()
        .map(Given::path)
        .toList();
  }

  /** Every file that is read, beside the choice files. */
  public List<Path> otherFiles() {
    return Stream.concat(
            settings.values().stream()
                .filter(option -> option.paramLabel().equals("FILE"))
                .flatMap(option -> values(option).stream())
                .map(Given::path),
            spec.stream())
        .toList();
  }

  /** What the user gave, with the options that divide the choices into groups. */
  public ReadOptions options(CommandSpec command, boolean digests) {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      OptionSpec option = command.findOption(setting.option());
      // To predict, the reference is a model, and no level.
      boolean other = setting == Setting.REFERENCE && !command.mixins().containsKey("comparison");
      if (option != null && !other && !values(option).isEmpty()) {
        given.put(setting, String.join("\n", values(option)));
      }
    }
    return new ReadOptions(given, filters, ignoreShapes, digests);
  }
}
