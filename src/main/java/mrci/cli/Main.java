package mrci.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import mrci.choice.InputException;
import mrci.cli.command.Commands;
import mrci.cli.option.SpecFile;
import mrci.cli.process.ExitStatus;
import mrci.cli.process.HeapWatch;
import mrci.cli.process.Terminal;
import mrci.cli.process.WindowsArguments;
import mrci.solver.Checker;
import mrci.solver.SolverException;
import mrci.solver.catalog.Solvers;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The entry point: parses the command line, and turns failures into messages and exit statuses. */
public final class Main {
  private Main() {}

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
    CommandLine parser =
        (arguments.length > 0 && Commands.has(arguments[0])
                ? Commands.only(terminal, arguments[0])
                : Commands.all(terminal))
            .setParameterExceptionHandler((e, words) -> misuse(terminal, e))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e));
    try {
      return parser.execute(SpecFile.expand(arguments, terminal::note));
    } catch (InputException e) {
      return failure(terminal, e);
    } catch (OutOfMemoryError | LinkageError | InternalError e) {
      terminal.warn(explain(e));
      return ExitStatus.FAILURE;
    }
  }

  /** Names memory or fonts only where they are the cause. */
  static String explain(Throwable error) {
    Throwable cause = error;
    boolean fonts = false;
    for (Throwable link = error; link != null; link = link.getCause()) {
      cause = link;
      // With the heap full, even asking for a stack trace can fail.
      fonts |=
          !(link instanceof OutOfMemoryError)
              && (link + Arrays.toString(link.getStackTrace()))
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
    return ExitStatus.BAD_INPUT;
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
    return badInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILURE;
  }
}
