package mrci.study.planning;

/**
 * How well a design finds the truth behind simulated subjects. What is not defined is NaN.
 *
 * @param model the share for whom the lower Brier score on held-out problems names the true kind of
 *     model: the average of the rule types, or that of the utility types
 * @param weights under the Random Rule Model, the correlation of the shrunk weights with the true
 *     ones, over all subjects and rules
 * @param separation the share of rule followers whom the problems tell from utility maximisers
 * @param studies the share of simulated studies that speak for rules
 */
public record Recovery(double model, double weights, double separation, double studies) {
  /** The weights rest on at most this many subjects, and the model on at least as many. */
  public static final int SUBJECTS = 200;

  /** A recovery that says nothing of whole studies. */
  public Recovery(double model, double weights) {
    this(model, weights, Double.NaN, Double.NaN);
  }
}
