package mrci.cli.process;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import mrci.study.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar on stderr, for tasks that turn out to take a while. It is wiped when they end. */
record ProgressBars(PrintWriter err) implements Progress {
  private static final int WIDTH = 79;
  private static final long QUIET_NANOS = 300_000_000;

  @Override
  public Task start(String label, int steps) {
    return new Bar(label, steps);
  }

  private final class Bar implements Task {
    private final String label;
    private final int steps;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;
    private int done;

    Bar(String label, int steps) {
      this.label = label;
      this.steps = steps;
    }

    @Override
    public synchronized void step() {
      done++;
      long elapsed = System.nanoTime() - start;
      if (bar == null && elapsed > QUIET_NANOS) {
        bar =
            new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(steps)
                .startsFrom(0, Duration.ofNanos(elapsed))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
                .build();
      }
      if (bar != null) {
        bar.stepTo(done);
      }
    }

    @Override
    public void close() {
      if (bar != null) {
        bar.close();
        show(" ".repeat(WIDTH));
      }
    }

    private void show(String line) {
      err.print("\r" + line + "\r");
      err.flush();
    }
  }
}
