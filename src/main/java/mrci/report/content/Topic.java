package mrci.report.content;

import java.util.Optional;
import mrci.study.Check;

/**
 * One analysis in a report. A topic is a value: equal topics share one result.
 *
 * @param <R> the result of the analysis
 */
public interface Topic<R> {
  /** The analysis, unless the inquiry does not ask for it. */
  Optional<Check<R>> check(Inquiry inquiry);

  /** Whether it is the answer or its evidence, and so belongs in a brief report. */
  default boolean isEssential() {
    return false;
  }

  /** Whether it sets rules against something other than the paper does. */
  default boolean isBeyondThePaper() {
    return false;
  }

  /** Adds its tables, figures, notes and sentence of methods. */
  void describe(R result, Inquiry inquiry, Draft draft);
}
