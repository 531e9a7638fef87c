package mrci.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.solver.Checker;

/**
 * Runs independent jobs in parallel. Results, and the failure that is reported, do not depend on
 * the number of threads.
 *
 * @param threads the most threads to use
 * @param progress what watches the jobs
 */
public record Workers(int threads, Progress progress) {
  /** Needs at least one thread. */
  public Workers {
    if (threads < 1) {
      throw new InputException("The number of threads is " + threads + ", and must be at least 1.");
    }
  }

  /** Every core, and no progress display. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE);
  }

  /** The result of a job for each item, in the order of the items. */
  public <T, R> List<R> map(String label, List<T> items, Function<T, R> job) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    SortedMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    AtomicInteger next = new AtomicInteger();
    try (Progress.Task task = progress.start(label, items.size())) {
      Runnable worker =
          () -> {
            while (failures.isEmpty()) {
              int index = next.getAndIncrement();
              if (index >= items.size()) {
                return;
              }
              try {
                Checker.requireNotInterrupted();
                results.set(index, job.apply(items.get(index)));
                task.step();
              } catch (RuntimeException | Error e) {
                failures.put(index, e);
              }
            }
          };
      runOnThreads(worker, Math.min(threads, items.size()));
    }
    for (Throwable failure : failures.values()) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
    return Collections.unmodifiableList(results);
  }

  /**
   * The result of a job for each number below a count.
   *
   * @since 0.3.0
   */
  public <R> List<R> map(String label, int count, IntFunction<R> job) {
    return map(label, IntStream.range(0, count).boxed().toList(), job::apply);
  }

  /**
   * Runs a job that has no result for each number below a count.
   *
   * @since 0.5.0
   */
  public void forEach(String label, int count, IntConsumer job) {
    List<Integer> unused =
        map(
            label,
            count,
            number -> {
              job.accept(number);
              return number;
            });
  }

  private static void runOnThreads(Runnable worker, int count) {
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      Thread helper = new Thread(worker, "mrci-worker-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    worker.run();
    if (Thread.currentThread().isInterrupted()) {
      helpers.forEach(Thread::interrupt);
    }
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException e) {
      helpers.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }
}
