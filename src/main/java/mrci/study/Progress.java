package mrci.study;

/** Watches a long task. Its steps may be reported from any thread. */
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (label, steps) -> () -> {};

  /** Announces a task with a number of steps. */
  Task start(String label, int steps);

  /** A task under way. */
  interface Task extends AutoCloseable {
    /** One more step is done. */
    void step();

    @Override
    default void close() {}
  }
}
