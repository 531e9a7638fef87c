package mrci.cli.process;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** Ends a run that does little but collect garbage. The JVM itself would go on for many minutes. */
public final class HeapWatch extends Thread {
  public static final String ADVICE =
      "Java has too little memory for these data. Give it more, as in JAVA_OPTS=-Xmx4g.";

  private static final long PAUSE_MILLIS = 200;
  private static final long WINDOW_MILLIS = 3000;
  private static final double FULL = 0.6;
  private static final double THRASHING = 0.85;

  private final Terminal terminal;

  public HeapWatch(Terminal terminal) {
    super("mrci-heap-watch");
    this.terminal = terminal;
    setDaemon(true);
    setUncaughtExceptionHandler((thread, outOfMemory) -> {});
  }

  @Override
  public void run() {
    try {
      // The collectors' clocks take time to load, and most runs never need them.
      while (!isFull()) {
        Thread.sleep(PAUSE_MILLIS);
      }
      while (!thrashes()) {
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      return;
    } catch (OutOfMemoryError e) {
      // The thread that does the work meets the same error, and reports it.
      return;
    }
    terminal.warn(ADVICE);
    System.exit(ExitStatus.FAILURE);
  }

  private static boolean isFull() {
    Runtime heap = Runtime.getRuntime();
    return (double) (heap.totalMemory() - heap.freeMemory()) > FULL * (double) heap.maxMemory();
  }

  private static boolean thrashes() throws InterruptedException {
    long start = System.nanoTime();
    long before = collectingMillis();
    Thread.sleep(WINDOW_MILLIS);
    return (double) (collectingMillis() - before)
            > THRASHING * (double) (System.nanoTime() - start) / 1e6
        && isFull();
  }

  /** Collectors that work beside the program count their cycles and their pauses apart. */
  private static long collectingMillis() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      millis +=
          collector.getName().matches(".*(Cycles|Concurrent).*")
              ? 0
              : collector.getCollectionTime();
    }
    return millis;
  }
}
