package mrci.solver;

import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Validates a solution with no code from any solver: the assignment is admissible, it has the
 * claimed value, and the bound and status fit that value. It does not prove optimality.
 */
public final class Checker {
  /**
   * A solver's answer has failed a check.
   *
   * @since 0.4.0
   */
  public static final class WrongAnswer extends IllegalStateException {
    private final String solver;

    /** Takes what is wrong. */
    public WrongAnswer(Solver solver, String fault) {
      super("Solver " + solver.name() + " gave a wrong answer: " + fault);
      this.solver = solver.name();
    }

    /** The solver's name. */
    public String solver() {
      return solver;
    }
  }

  private Checker() {}

  /**
   * Solves and validates.
   *
   * @throws IllegalStateException if the solver's answer is wrong
   */
  public static Solution solve(Solver solver, Instance instance, long seed) {
    requireNotInterrupted();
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
      throw new WrongAnswer(solver, fault.get());
    }
  }

  /**
   * A solver's session. If it has short cuts of the user's, each of their values is compared with a
   * checked solution.
   *
   * @since 0.2.0
   */
  public static Session session(Solver solver, Structure structure) {
    Session session = solver.session(structure);
    return session.getClass() == Session.class || isBuiltIn(session)
        ? session
        : new CheckedSession(solver, session);
  }

  /**
   * A solver's sublibraries, checked in the same way.
   *
   * @since 0.2.0
   */
  public static Sublibraries sublibraries(Solver solver, Instance instance, long seed) {
    requireNotInterrupted();
    Sublibraries claimed = solver.sublibraries(instance, seed);
    if (isBuiltIn(solver) || claimed.isCheckedOn(instance)) {
      return claimed;
    }
    Sublibraries checked = Sublibraries.oneByOne(solver, instance, seed);
    requireSame(solver, claimed.size(), checked.size(), Status.OPTIMAL);
    for (int picks = 0; picks < checked.size(); picks++) {
      requireSame(
          solver,
          claimed.sumOfSquares(picks),
          checked.sumOfSquares(picks),
          claimed.status().and(checked.status()));
    }
    return checked;
  }

  /**
   * These short cuts give values without assignments. Property tests tie them to checked solutions.
   */
  private static boolean isBuiltIn(Object shortCut) {
    return shortCut.getClass().getClassLoader() == Checker.class.getClassLoader()
        && shortCut.getClass().getPackageName().equals(Checker.class.getPackageName() + ".exact");
  }

  static void requireSame(Solver solver, long claimed, long checked, Status status) {
    if (claimed != checked && status != Status.TIME_LIMIT) {
      throw new WrongAnswer(
          solver,
          "its short cut claims " + claimed + ", and its checked solutions give " + checked);
    }
  }

  /**
   * Ends the work of an interrupted thread, which stays marked so. Long searches call this often.
   *
   * @throws CancellationException if the thread is interrupted
   * @since 0.2.0
   */
  public static void requireNotInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted");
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
