package mrci.cli.command;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mrci.cli.option.Sizes;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Arranges the help: commands by what they are for, and a command's own options first. */
final class HelpGroups {
  private static final Set<String> INPUT_COMMANDS =
      Set.of("check", "export", "rules", "simulate", "design");
  private static final Set<String> OUTPUT_COMMANDS = Set.of("analyze", "replicate", "completion");

  private HelpGroups() {}

  static void install(CommandLine parser) {
    Map<String, CommandLine.IHelpSectionRenderer> sections =
        new LinkedHashMap<>(parser.getHelpSectionMap());
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, HelpGroups::commands);
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpGroups::options);
    parser.setHelpSectionMap(sections);
  }

  private static String options(CommandLine.Help help) {
    CommandSpec command = help.commandSpec();
    if (command.parent() == null) {
      return help.optionList();
    }
    Predicate<OptionSpec> input =
        option ->
            Stream.ofNullable(command.mixins().get("input"))
                .anyMatch(reading -> reading.optionsMap().containsKey(option.longestName()));
    Function<Predicate<OptionSpec>, String> list =
        group ->
            help.optionListExcludingGroups(
                command.options().stream().filter(group).map(HelpGroups::shown).toList());
    return group("Options", list.apply(input.negate()))
        + group(
            "Reading files, as in every command (docs/input.md has examples)", list.apply(input));
  }

  private static String commands(CommandLine.Help help) {
    Function<Predicate<String>, String> list =
        group -> {
          Map<String, CommandLine.Help> members = new LinkedHashMap<>(help.subcommands());
          members.keySet().removeIf(group.negate());
          return help.commandList(members);
        };
    return group("Output, as whole reports and scripts", list.apply(OUTPUT_COMMANDS::contains))
        + group(
            "Analysis, one table at a time",
            list.apply(name -> !INPUT_COMMANDS.contains(name) && !OUTPUT_COMMANDS.contains(name)))
        + group("Input, to check it or to make it", list.apply(INPUT_COMMANDS::contains));
  }

  private static String group(String heading, String list) {
    return list.isEmpty()
        ? ""
        : System.lineSeparator() + heading + ":" + System.lineSeparator() + list;
  }

  /** With its limit; and --help and --version come last. */
  private static OptionSpec shown(OptionSpec option) {
    if (option.usageHelp() || option.versionHelp()) {
      return option.toBuilder().order(Integer.MAX_VALUE).build();
    }
    OptionalInt limit = Sizes.limit(option);
    return limit.isEmpty()
        ? option
        : option.toBuilder()
            .description(
                String.format(
                    Locale.ROOT,
                    "%s At most %,d.",
                    String.join(" ", option.description()),
                    limit.getAsInt()))
            .build();
  }
}
