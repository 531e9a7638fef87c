package mrci.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import mrci.choice.InputException;
import mrci.cli.command.Commands;
import mrci.cli.host.Call;
import mrci.cli.host.Dialect;
import mrci.cli.host.HostChannel;
import mrci.cli.host.HostTables;
import mrci.cli.option.SpecFile;
import mrci.cli.process.ExitStatus;
import mrci.cli.process.Terminal;
import mrci.report.table.FrameText;
import mrci.report.table.Table;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The entry point for R and Python, which talk to it through one folder, so that they need no shell
 * and no quoting. It reads {@code arguments}: the language, the home folder, the command and a
 * {@link Call}, each followed by a zero byte. It writes {@code out}, {@code ids}, the files of a
 * {@link HostChannel}, and last {@code status}. It touches {@code alive} as it runs, and stops when
 * the arguments or its host are gone.
 */
public final class Hosted {
  private static final long PAUSE_MILLIS = 100;

  /** In place of a command: gives a stored table, with its types. */
  private static final String STORED = "stored";

  private Hosted() {}

  /** Takes the folder, and the id of the host's process. */
  public static void main(String[] parameters) throws IOException {
    Path folder = Path.of(parameters[0]);
    Path request = folder.resolve("arguments");
    List<String> words =
        List.of(new String(Files.readAllBytes(request), StandardCharsets.UTF_8).split("\0", -1));
    Writer out = Files.newBufferedWriter(folder.resolve("out"));
    HostChannel channel = new HostChannel(folder);
    Terminal terminal = new Terminal(out, channel, false, false, true);
    AtomicInteger status = new AtomicInteger(ExitStatus.FAILURE);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(folder, terminal, status.get())));
    Thread watch =
        new Thread(
            () -> watch(request, ProcessHandle.of(Long.parseLong(parameters[1]))),
            "mrci-host-watch");
    watch.setDaemon(true);
    watch.start();
    Main.prepare(terminal);
    try {
      status.set(answer(folder, terminal, channel, words.subList(0, words.size() - 1).iterator()));
    } catch (InputException e) {
      terminal.warn(String.valueOf(e.getMessage()));
      status.set(ExitStatus.BAD_INPUT);
    }
    System.exit(status.get());
  }

  private static int answer(
      Path folder, Terminal terminal, HostChannel channel, Iterator<String> words)
      throws IOException {
    String language = words.next();
    String home = words.next();
    String name = words.next();
    if (!Commands.has(name) && !name.equals(STORED)) {
      throw new InputException("There is no command " + name + ".");
    }
    CommandSpec command =
        Commands.only(terminal, name.equals(STORED) ? "index" : name)
            .getSubcommands()
            .values()
            .iterator()
            .next()
            .getCommandSpec();
    Dialect dialect = new Dialect(language, command);
    channel.speak(dialect);
    Call call = new Call(command, dialect, home, words);
    if (name.equals(STORED)) {
      FrameText.write(HostTables.stored(Path.of(call.files().get(0))), terminal.out());
      return 0;
    }
    int status = Main.run(terminal, call.line());
    Path frame = folder.resolve(Call.DATA);
    if ((status == 0 || status == ExitStatus.UNPROVED) && Files.exists(frame)) {
      List<String> line = List.of(SpecFile.expand(call.line(), note -> {}));
      Function<String, Optional<String>> value =
          option ->
              line.stream()
                  .filter(word -> word.startsWith(option + "="))
                  .map(word -> word.substring(option.length() + 1))
                  .findFirst();
      Optional<Table> ids =
          value.apply("--subject-pattern").or(() -> value.apply("--wide-subjects")).isPresent()
              ? Optional.empty()
              : HostTables.ids(frame, value.apply("--subject-column"));
      if (ids.isPresent()) {
        try (Writer file = Files.newBufferedWriter(folder.resolve("ids"))) {
          FrameText.write(ids.get(), file);
        }
      }
    }
    return status;
  }

  private static void watch(Path request, Optional<ProcessHandle> host) {
    try {
      while (Files.exists(request) && host.map(ProcessHandle::isAlive).orElse(true)) {
        signal(request.resolveSibling("alive"));
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    System.exit(ExitStatus.FAILURE);
  }

  private static void signal(Path file) {
    try {
      Files.write(file, new byte[0]);
    } catch (IOException e) {
      // The host has removed the folder, or on Windows is just deleting this file.

    }
  }

  /**
   * An empty status says that the folder could not take the results. Even a full disk has room for
   * that.
   */
  private static void finish(Path folder, Terminal terminal, int status) {
    Path fresh = folder.resolve("status.new");
    try {
      terminal.err().close();
      terminal.out().close();
      String text = terminal.err().checkError() ? "" : status + "\n";
      Files.move(Files.writeString(fresh, text), folder.resolve("status"));
    } catch (IOException e) {
      signal(folder.resolve("status"));
    }
  }
}
