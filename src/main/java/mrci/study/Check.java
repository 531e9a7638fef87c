package mrci.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import mrci.choice.InputException;
import mrci.solver.Status;

/**
 * The protocol of every analysis: whether it suits the data, how it is run, and whether its result
 * is proved.
 *
 * @param name what it is called in a sentence, such as "the placebo"
 * @param objection why it does not suit these data, if it does not
 * @param analysis runs it
 * @param status the worst status among the values of a result
 * @param <R> its result
 * @since 0.3.0
 */
public record Check<R>(
    String name, Optional<String> objection, Supplier<R> analysis, Function<R, Status> status) {
  /** An analysis whose result is a list of rows. */
  public static <T> Check<List<T>> ofRows(
      String name,
      Optional<String> objection,
      Supplier<List<T>> analysis,
      Function<T, Status> status) {
    return new Check<>(name, objection, analysis, rows -> Status.ofAll(rows.stream().map(status)));
  }

  /** The result of an analysis that the user asked for by name. */
  public R require() {
    if (objection.isPresent()) {
      throw new InputException(
          Character.toUpperCase(name.charAt(0))
              + name.substring(1)
              + " does not suit these data: "
              + objection.get()
              + ".");
    }
    return analysis.get();
  }

  /** The result, unless there is an objection, which is then noted. */
  public Optional<R> attempt(Skips skips) {
    return skips.allows(name, objection) ? Optional.of(analysis.get()) : Optional.empty();
  }

  /** A reason to object, if a condition holds. */
  public static Optional<String> when(boolean condition, String reason) {
    return condition ? Optional.of(reason) : Optional.empty();
  }
}
