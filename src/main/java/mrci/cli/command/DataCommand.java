package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.cli.option.InputOptions;
import mrci.input.ChoiceFiles;
import mrci.input.Reading;
import mrci.input.Setting;
import mrci.input.file.RuleFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that reads choice files. */
abstract class DataCommand extends BaseCommand {
  @Mixin private InputOptions input;

  private final PositionalParamSpec arguments =
      PositionalParamSpec.builder()
          .arity("1..*")
          .required(true)
          .paramLabel("FILE")
          .type(List.class)
          .auxiliaryTypes(Path.class)
          .description(
              "Choice data: CSV, TSV, xlsx or Stata, plain or gzipped; - is standard input.")
          .build();

  /**
   * Whether its arguments are choice files. One that can do without them names its files itself.
   */
  boolean needsFiles() {
    return true;
  }

  /** Whether it makes up menus where no file is named. */
  boolean drawsMenus() {
    return false;
  }

  /** Completes the command's definition. */
  final void define(CommandSpec command) {
    if (needsFiles()) {
      command.addPositional(arguments);
    }
  }

  /** The files that the user named. */
  List<Path> files() {
    return arguments.getValue();
  }

  final Reading read(boolean digests) {
    return announced(ChoiceFiles.read(files(), input.options(spec(), digests)));
  }

  /** A study or a bare list of problems, if the user named any file. */
  final Optional<Reading> readIfGiven(boolean digests) {
    if (files().isEmpty()) {
      allowOnly(
          false,
          "where a file is read",
          Stream.of(optionsOf("input"))
              .filter(option -> !drawsMenus() || !option.equals(Setting.RULE_FILE.option()))
              .toArray(String[]::new));
      return Optional.empty();
    }
    return Optional.of(
        announced(ChoiceFiles.readProblems(files(), input.options(spec(), digests))));
  }

  final RuleFile ruleFile() throws IOException {
    return RuleFile.read(input.ruleFiles());
  }

  /** Menus that the command made up, as a list of problems with the rules of any rule file. */
  final Dataset judged(List<Menu> menus) throws IOException {
    RuleFile rules = ruleFile();
    Subject.Builder list = Subject.builder("");
    menus.forEach(
        menu -> list.add(rules.names().isEmpty() ? menu : rules.judged(menu, List.of()), 0, 1));
    return new Dataset(Dataset.Kind.LOTTERIES, List.of(list.build()), List.copyOf(rules.names()));
  }

  /** Every file that the command reads. */
  final List<Path> inputs() {
    return Stream.concat(files().stream(), input.otherFiles().stream()).toList();
  }
}
