package mrci.report.folder;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;

/**
 * Lets a write end before the process does. Ctrl-C waits for it, so that nothing is left half done.
 */
public final class Uninterrupted {
  /** Something that is done to files. */
  public interface Work {
    /** Does it. */
    void run() throws IOException;
  }

  private Uninterrupted() {}

  /** Does the work, unless the process is ending already. */
  public static void run(Work work) throws IOException {
    CountDownLatch finished = new CountDownLatch(1);
    Thread waiter =
        new Thread(
            () -> {
              try {
                finished.await();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    try {
      Runtime.getRuntime().addShutdownHook(waiter);
    } catch (IllegalStateException e) {
      throw new InterruptedIOException("Interrupted before anything was written");
    }
    try {
      work.run();
    } finally {
      finished.countDown();
    }
  }
}
