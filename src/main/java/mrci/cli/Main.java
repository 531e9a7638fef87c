package mrci.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mrci.choice.InputException;
import mrci.solver.Checker;
import mrci.solver.SolverException;
import mrci.solver.catalog.Solvers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The entry point: parses the command line, and turns failures into messages and exit statuses. */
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
public final class Main {
  static final int BAD_INPUT = 2;
  static final int UNPROVED = 3;
  static final int FAILURE = 1;

  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("analyze", AnalyzeCommand.class);
    COMMANDS.put("check", CheckCommand.class);
    COMMANDS.put("index", IndexCommand.class);
    COMMANDS.put("verify", VerifyCommand.class);
    COMMANDS.put("explain", ExplainCommand.class);
    COMMANDS.put("fit", FitCommand.class);
    COMMANDS.put("test", TestCommand.class);
    COMMANDS.put("mixture", MixtureCommand.class);
    COMMANDS.put("predict", PredictCommand.class);
    COMMANDS.put("problems", ProblemsCommand.class);
    COMMANDS.put("compare", CompareCommand.class);
    COMMANDS.put("frontier", FrontierCommand.class);
    COMMANDS.put("robustness", RobustnessCommand.class);
    COMMANDS.put("rules", RulesCommand.class);
    COMMANDS.put("design", DesignCommand.class);
    COMMANDS.put("power", PowerCommand.class);
    COMMANDS.put("accuracy", AccuracyCommand.class);
    COMMANDS.put("export", ExportCommand.class);
    COMMANDS.put("simulate", SimulateCommand.class);
    COMMANDS.put("replicate", ReplicateCommand.class);
    COMMANDS.put("completion", CompletionCommand.class);
  }

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    Terminal terminal = Terminal.standard();
    prepare(terminal);
    try {
      System.exit(
          run(terminal, WindowsArguments.of(System.getProperties(), System.getenv(), arguments)));
    } catch (InputException e) {
      System.exit(failure(terminal, e));
    }
  }

  /** Sets up a process that is to run one command. */
  static void prepare(Terminal terminal) {
    System.setProperty("java.awt.headless", "true");
    // Spares picocli the search for converters that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    new HeapWatch(terminal).start();
  }

  static int run(Terminal terminal, String... arguments) {
    // Describing a command takes picocli tens of milliseconds, so only the one in use is described.
    CommandLine parser =
        parser(
            terminal,
            arguments.length > 0 && isCommand(arguments[0])
                ? Set.of(arguments[0])
                : COMMANDS.keySet());
    try {
      return parser.execute(SpecFile.expand(arguments, terminal::note));
    } catch (InputException e) {
      return failure(terminal, e);
    } catch (OutOfMemoryError | LinkageError | InternalError e) {
      terminal.warn(explain(e));
      return FAILURE;
    }
  }

  /** Names memory or fonts only where they are the cause. */
  static String explain(Throwable error) {
    Throwable cause = error;
    boolean fonts = false;
    for (Throwable link = error; link != null; link = link.getCause()) {
      cause = link;
      fonts |=
          (link + Arrays.toString(link.getStackTrace()))
              .matches("(?is).*(sun\\.font|fontconfig|fontmanager|freetype).*");
    }
    if (cause instanceof OutOfMemoryError) {
      return String.valueOf(cause.getMessage()).matches("Java heap space.*|GC overhead.*")
          ? HeapWatch.ADVICE
          : "Java ran out of something other than its heap: " + cause.getMessage();
    }
    if (fonts) {
      return "Java cannot load its fonts: "
          + cause
          + ". To draw figures on Linux, it needs the fontconfig package and one font.";
    }
    return (error instanceof ExceptionInInitializerError
            ? "a class failed to start: "
            : "Java could not run a part of the program: ")
        + cause;
  }

  static CommandLine fullParser(Terminal terminal) {
    return parser(terminal, COMMANDS.keySet());
  }

  /** Every command's definition, from which the build writes the R and Python functions. */
  static CommandLine definitions() {
    return fullParser(Terminal.standard());
  }

  /** One command's definition. */
  static CommandSpec command(Terminal terminal, String name) {
    return Objects.requireNonNull(parser(terminal, Set.of(name)).getSubcommands().get(name))
        .getCommandSpec();
  }

  static boolean isCommand(String name) {
    return COMMANDS.containsKey(name);
  }

  Terminal terminal() {
    return terminal;
  }

  private static CommandLine parser(Terminal terminal, Set<String> commands) {
    CommandLine parser = new CommandLine(new Main(terminal));
    for (String name : commands) {
      parser.addSubcommand(name, Objects.requireNonNull(COMMANDS.get(name)));
    }
    HelpGroups.install(parser);
    // A mapping may hold @file or -loss, which must stay values.
    return parser
        .registerConverter(Path.class, Main::path)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setOut(new PrintWriter(terminal.out()))
        .setErr(terminal.err())
        .setParameterExceptionHandler((e, arguments) -> misuse(terminal, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e));
  }

  static Path path(String name) {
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

  private static int misuse(Terminal terminal, ParameterException e) {
    terminal.warn(String.valueOf(e.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
    if (e.getCommandLine().getParent() == null) {
      e.getCommandLine().usage(terminal.err());
    } else {
      terminal
          .err()
          .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int failure(Terminal terminal, Exception e) {
    boolean badInput =
        e instanceof InputException || e instanceof CommandLine.TypeConversionException;
    Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
    if (badInput || e instanceof SolverException) {
      terminal.warn(String.valueOf(e.getMessage()));
    } else if (e instanceof Checker.WrongAnswer wrong
        && !Solvers.names().contains(wrong.solver())) {
      terminal.warn(e.getMessage() + ". No result was written.");
    } else if (cause instanceof IOException) {
      // A reader such as head has simply seen enough.
      if (!"Broken pipe".equals(cause.getMessage())) {
        terminal.warn(
            "cannot write the results: "
                + (cause.getClass() == IOException.class ? cause.getMessage() : cause));
      }
    } else {
      terminal.warn("this is a fault in mrci, and no result should be used. Please report it:");
      e.printStackTrace(terminal.err());
    }
    return badInput ? BAD_INPUT : FAILURE;
  }
}
