package mrci.study;

import java.util.List;
import java.util.OptionalLong;
import mrci.choice.InputException;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Status;

/**
 * What some other program found for an instance.
 *
 * @param location where it was read, for messages
 * @param solver the program's name
 * @param instance the instance's name
 * @param order rules, each of which takes all that is open; or none
 * @param sumOfSquares the value that it claims, if any. With neither this nor an order, the run
 *     failed.
 * @param seconds its time, or NaN
 * @param run which of several runs on the instance this is, or an empty string
 * @since 0.4.0
 */
public record Answer(
    String location,
    String solver,
    String instance,
    List<String> order,
    OptionalLong sumOfSquares,
    double seconds,
    String run) {
  /** An only run. */
  public Answer(
      String location,
      String solver,
      String instance,
      List<String> order,
      OptionalLong sumOfSquares,
      double seconds) {
    this(location, solver, instance, order, sumOfSquares, seconds, "");
  }

  /** Recomputes the value of an order, and holds a bare value to the exact solver's bound. */
  AccuracyRun score(AccuracyCase subsample, Solution reference) {
    boolean failed = order.isEmpty() && sumOfSquares.isEmpty();
    long value = order.isEmpty() ? sumOfSquares.orElse(0) : valueOfOrder(subsample.instance());
    if (value != sumOfSquares.orElse(value)) {
      throw error(
          "claims "
              + sumOfSquares.getAsLong()
              + ", but its order gives "
              + value
              + ". Each rule takes all that is still open.");
    }
    if (value > reference.upperBound()) {
      throw error(
          "claims "
              + value
              + ", above the proved "
              + (reference.status() == Status.OPTIMAL ? "optimum" : "bound")
              + " of "
              + reference.upperBound()
              + ". Check that it solved this instance, and give its order.");
    }
    long observations = subsample.instance().observations();
    if (value < observations && !failed) {
      throw error(
          "claims "
              + value
              + ", below what any assignment of "
              + observations
              + " observations gives. Give the sum of the squared counts, and not the MRCI.");
    }
    return new AccuracyRun(
        instance,
        subsample.repetitions(),
        solver,
        observations,
        value,
        Status.HEURISTIC,
        reference.sumOfSquares(),
        reference.status(),
        seconds,
        Math.max(value, reference.sumOfSquares()),
        0,
        order.isEmpty() && !failed,
        reference.upperBound(),
        run);
  }

  private long valueOfOrder(Instance data) {
    List<String> names = data.rules().names();
    int[] rules = new int[order.size()];
    long used = 0;
    for (int step = 0; step < rules.length; step++) {
      rules[step] = names.indexOf(order.get(step));
      if (rules[step] < 0) {
        throw error(
            "names the unknown rule '"
                + order.get(step)
                + "'. The rules are "
                + String.join(", ", names)
                + ".");
      }
      used |= 1L << rules[step];
    }
    for (int group = 0; group < data.groups(); group++) {
      if ((data.activeSet(group) & used) == 0) {
        throw error(
            "leaves observations open. Add one of "
                + String.join(", ", data.rules().names(data.activeSet(group)))
                + " to its order.");
      }
    }
    return Solution.sumOfSquares(Solution.counts(data, Solution.byPriority(data, rules)));
  }

  InputException error(String problem) {
    return new InputException(
        location + ": the answer of " + solver + " for " + instance + " " + problem);
  }
}
