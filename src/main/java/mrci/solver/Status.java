package mrci.solver;

import java.util.stream.Stream;

/** How far a value can be trusted, from best to worst. */
public enum Status {
  /** Proved to be the optimum. */
  OPTIMAL("optimal"),
  /** A lower bound on the optimum, from a method that proves nothing. */
  HEURISTIC("heuristic"),
  /** The best that an exact solver had found when its time or its nodes ran out. */
  TIME_LIMIT("time-limit");

  private final String label;

  Status(String label) {
    this.label = label;
  }

  /** The name used in output. */
  public String label() {
    return label;
  }

  /** The status of a figure that rests on this value and another. */
  public Status and(Status other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The status of a figure that rests on all of the given values. */
  public static Status ofAll(Stream<Status> statuses) {
    return statuses.reduce(OPTIMAL, Status::and);
  }
}
