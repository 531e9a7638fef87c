package mrci.cli.host;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import mrci.study.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What a run says to R or Python, in the caller's spelling. Notes and progress are lines of the
 * file {@code events}, which the host reads while the run goes on: a kind, a tab and a text, in
 * which a tab stands for a line break. Faults go to {@code err}.
 */
public final class HostChannel extends PrintWriter implements Progress {
  private static final long PAUSE_NANOS = 250_000_000;

  private final PrintWriter events;
  private UnaryOperator<String> spelling = text -> text;
  private long shown = System.nanoTime();

  /** Writes into a run's folder. */
  public HostChannel(Path folder) throws IOException {
    super(Files.newBufferedWriter(folder.resolve("err")), true);
    events = new PrintWriter(Files.newBufferedWriter(folder.resolve("events")));
  }

  /** Sets the caller's spelling, once the command is known. */
  public void speak(Dialect dialect) {
    spelling = dialect::say;
  }

  @Override
  public void println(@Nullable String line) {
    super.println(spelling.apply(String.valueOf(line).replaceFirst("^mrci: ", "")));
  }

  /** Tells the host at once. */
  public synchronized void send(String kind, String text) {
    events.print(kind + "\t" + spelling.apply(text).replace('\n', '\t') + "\n");
    events.flush();
  }

  @Override
  public Progress.Task start(String label, int steps) {
    AtomicInteger done = new AtomicInteger();
    return () -> show(label, done.incrementAndGet(), steps);
  }

  private synchronized void show(String label, int done, int steps) {
    if (System.nanoTime() - shown > PAUSE_NANOS) {
      shown = System.nanoTime();
      send("progress", label + " " + 100L * done / steps + "%");
    }
  }

  @Override
  public boolean checkError() {
    return events.checkError() || super.checkError();
  }

  @Override
  public void close() {
    events.close();
    super.close();
  }
}
