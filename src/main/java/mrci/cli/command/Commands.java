package mrci.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mrci.cli.option.Given;
import mrci.cli.process.Terminal;
import mrci.cli.process.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The list of commands, and the root of every command line. */
@Command(
    name = "mrci",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Version.class,
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description =
        "The Maximum Rule Concentration Index, exactly: how few decision rules account for people's"
            + " choices.",
    footer = {
      "%nExample:",
      "  mrci analyze choices.csv --out report",
      "%nRun 'mrci COMMAND --help' for a command's options.",
      "Exit status: 0 done, 2 bad usage or input, 3 no proof in time, 1 anything else."
    })
public final class Commands {
  private static final Map<String, Class<?>> BY_NAME = new LinkedHashMap<>();

  static {
    // The help lists them in this order.
    for (Class<?> command :
        List.of(
            AnalyzeCommand.class,
            CheckCommand.class,
            IndexCommand.class,
            VerifyCommand.class,
            ExplainCommand.class,
            FitCommand.class,
            TestCommand.class,
            MixtureCommand.class,
            PredictCommand.class,
            ProblemsCommand.class,
            CompareCommand.class,
            FrontierCommand.class,
            RobustnessCommand.class,
            RulesCommand.class,
            DesignCommand.class,
            PowerCommand.class,
            AccuracyCommand.class,
            GenerateCommand.class,
            ExportCommand.class,
            SimulateCommand.class,
            ReplicateCommand.class,
            CompletionCommand.class)) {
      BY_NAME.put(command.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT), command);
    }
  }

  private final Terminal terminal;

  private Commands(Terminal terminal) {
    this.terminal = terminal;
  }

  static Terminal terminal(CommandSpec command) {
    return ((Commands) command.root().userObject()).terminal;
  }

  /** Whether there is a command of this name. */
  public static boolean has(String name) {
    return BY_NAME.containsKey(name);
  }

  /** A parser with every command. The build writes the R and Python functions from it. */
  public static CommandLine all(Terminal terminal) {
    return parser(terminal, BY_NAME.keySet());
  }

  /** A parser with one command. Describing a command takes picocli tens of milliseconds. */
  public static CommandLine only(Terminal terminal, String name) {
    return parser(terminal, Set.of(name));
  }

  private static CommandLine parser(Terminal terminal, Set<String> names) {
    CommandLine parser = new CommandLine(new Commands(terminal));
    for (String name : names) {
      CommandLine command = new CommandLine(Objects.requireNonNull(BY_NAME.get(name)));
      if (command.getCommand() instanceof DataCommand reader) {
        reader.define(command.getCommandSpec());
      }
      parser.addSubcommand(name, command);
    }
    HelpGroups.install(parser);
    // A mapping may hold @file or -loss, which must stay values.
    return parser
        .registerConverter(Path.class, Given::path)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setOut(new PrintWriter(terminal.out()))
        .setErr(terminal.err());
  }
}
