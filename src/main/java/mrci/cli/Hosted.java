package mrci.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The entry point for R and Python, which talk to it through one folder, so that they need no shell
 * and no quoting. It reads {@code arguments}, writes {@code out} and {@code err}, and then {@code
 * status}. It touches {@code alive} as it runs, and stops when the arguments or its host are gone.
 */
public final class Hosted {
  private static final long PAUSE_MILLIS = 100;

  private Hosted() {}

  /** Takes the folder, and the id of the host's process. */
  public static void main(String[] parameters) throws IOException {
    Path folder = Path.of(parameters[0]);
    Path request = folder.resolve("arguments");
    String[] arguments = Files.readString(request).split("\0", -1);
    Writer out = Files.newBufferedWriter(folder.resolve("out"));
    Terminal terminal =
        new Terminal(
            out,
            new PrintWriter(Files.newBufferedWriter(folder.resolve("err")), true),
            false,
            false,
            true);
    AtomicInteger status = new AtomicInteger(Main.FAILURE);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(folder, terminal, status.get())));
    Thread watch =
        new Thread(
            () -> watch(request, ProcessHandle.of(Long.parseLong(parameters[1]))),
            "mrci-host-watch");
    watch.setDaemon(true);
    watch.start();
    Main.start(terminal, Arrays.copyOf(arguments, arguments.length - 1), status::set);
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
    System.exit(Main.FAILURE);
  }

  private static void signal(Path alive) {
    try {
      Files.writeString(alive, "1");
    } catch (IOException e) {
      // On Windows this fails while the host is deleting the file. The next one will do.
    }
  }

  private static void finish(Path folder, Terminal terminal, int status) {
    try {
      terminal.out().close();
      terminal.err().close();
      Files.move(
          Files.writeString(folder.resolve("status.new"), status + "\n"), folder.resolve("status"));
    } catch (IOException e) {
      // The host has removed the folder, and waits no longer.
    }
  }
}
