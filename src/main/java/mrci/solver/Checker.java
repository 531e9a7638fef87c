package mrci.solver;

import java.util.Optional;

/**
 * Validates a solution with no code from any solver: the assignment is admissible, it has the
 * claimed value, and the bound and status fit that value. It does not prove optimality.
 */
public final class Checker {
  private Checker() {}

  /**
   * Solves and validates.
   *
   * @throws IllegalStateException if the solver's answer is wrong
   */
  public static Solution solve(Solver solver, Instance instance, long seed) {
    Solution solution = solver.solve(instance, seed);
    require(solver, instance, solution);
    return solution;
  }

  /**
   * Validates what a solver has returned.
   *
   * @throws IllegalStateException if it is wrong
   */
  public static void require(Solver solver, Instance instance, Solution solution) {
    Optional<String> fault = fault(instance, solution);
    if (fault.isPresent()) {
      throw new IllegalStateException(
          "Solver " + solver.name() + " gave a wrong answer: " + fault.get());
    }
  }

  /** What is wrong with a solution to an instance, if anything. */
  public static Optional<String> fault(Instance instance, Solution solution) {
    if (!solution.instance().equals(instance)) {
      return Optional.of("it solves another instance");
    }
    long[] counts = new long[instance.rules().size()];
    for (int group = 0; group < instance.groups(); group++) {
      int rule = solution.assignment().applyAsInt(group);
      if (rule < 0 || rule >= counts.length || (instance.activeSet(group) >>> rule & 1) == 0) {
        return Optional.of("rule " + rule + " is not active in group " + group);
      }
      counts[rule] += instance.count(group);
    }
    long value = 0;
    for (long count : counts) {
      value = Math.addExact(value, Math.multiplyExact(count, count));
    }
    if (value != solution.sumOfSquares()) {
      return Optional.of(
          "it claims " + solution.sumOfSquares() + " for an assignment worth " + value);
    }
    long bound = solution.upperBound();
    if (bound < value || bound > instance.observations() * instance.observations()) {
      return Optional.of("the bound " + bound + " is impossible for the value " + value);
    }
    if (solution.status() == Status.OPTIMAL && bound != value) {
      return Optional.of("it claims optimality with the bound " + bound + " above " + value);
    }
    return Optional.empty();
  }
}
