package mrci.solver.plugin;

import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mrci.solver.Checker;
import mrci.solver.SolverException;

/** Puts what a user's solver throws, its exits and its overruns down to it, by name. */
final class PluginWatch {
  /** A solver may pass its limit by a tenth, and by this much. */
  private static final double GRACE_SECONDS = 0.1;

  private final String className;
  private final double limit;
  private final Consumer<String> warn;
  private final Map<Thread, Long> starts = new ConcurrentHashMap<>();
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile String name;

  PluginWatch(String className, double limit, Consumer<String> warn) {
    this.className = className;
    this.name = className;
    this.limit = limit;
    this.warn = warn;
    Runtime.getRuntime().addShutdownHook(new Thread(this::blameExit));
    if (Double.isFinite(limit)) {
      // A solver that never returns is noticed too.
      new Timer(true)
          .schedule(
              new TimerTask() {
                @Override
                public void run() {
                  starts.values().forEach(PluginWatch.this::checkTime);
                }
              },
              1000,
              1000);
    }
  }

  void callIt(String own) {
    name = own;
  }

  /** The frames of the solver's own code are known by this. */
  String loaderName() {
    return "plugin " + className;
  }

  private boolean isOwn(StackTraceElement frame) {
    return loaderName().equals(frame.getClassLoaderName());
  }

  /** Runs some of the solver's code, which must return something. */
  <T> T guarded(Supplier<T> call) {
    try {
      return Objects.requireNonNull(call.get(), "it returned null");
    } catch (Throwable e) {
      Checker.requireNotInterrupted();
      throw new SolverException(
          "Your solver "
              + name
              + " failed with "
              + e
              + Stream.of(e.getStackTrace())
                  .filter(this::isOwn)
                  .findFirst()
                  .map(frame -> " in " + frame.toString().replaceFirst("^.*/", ""))
                  .orElse("")
              + ".",
          e);
    }
  }

  /** The same, under the time limit. */
  <T> T timed(Supplier<T> call) {
    if (!Double.isFinite(limit)) {
      return guarded(call);
    }
    long start = System.nanoTime();
    starts.put(Thread.currentThread(), start);
    try {
      return guarded(call);
    } finally {
      starts.remove(Thread.currentThread());
      checkTime(start);
    }
  }

  static boolean isOverrun(double seconds, double limit) {
    return seconds > 1.1 * limit + GRACE_SECONDS;
  }

  private void checkTime(long start) {
    if (isOverrun((double) (System.nanoTime() - start) / 1e9, limit) && !warned.getAndSet(true)) {
      warn.accept(
          "Your solver "
              + name
              + " has run past its time limit, and mrci cannot stop it. Let its constructor take"
              + " SolverOptions, and heed timeLimitSeconds().");
    }
  }

  /** Left alone, an exit with 0 would pass for a run that ended well. */
  private void blameExit() {
    for (StackTraceElement[] frames : Thread.getAllStackTraces().values()) {
      if (Stream.of(frames).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))
          && Stream.of(frames).anyMatch(this::isOwn)) {
        warn.accept(
            "Your solver " + name + " ended the program with System.exit. No result was written.");
        Runtime.getRuntime().halt(1);
      }
    }
  }
}
