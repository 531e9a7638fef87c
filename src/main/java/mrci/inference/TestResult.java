package mrci.inference;

import mrci.solver.Status;

/**
 * One subject tested against one null model.
 *
 * @param observed the subject's own index
 * @param nullModel the name of the null model
 * @param nullMean the mean MRCI of the first {@code meanDraws} synthetic subjects
 * @param meanDraws the number of draws behind that mean
 * @param kappa the most concentration that the null model's expected coverages allow
 * @param reached how many synthetic subjects were at least as concentrated
 * @param draws the number of synthetic subjects
 * @param status the worst status among the observed value and the draws
 */
public record TestResult(
    SubjectIndex observed,
    String nullModel,
    double nullMean,
    int meanDraws,
    double kappa,
    int reached,
    int draws,
    Status status) {
  /** The right-tail Monte Carlo p-value: (1 + reached) / (1 + draws). */
  public double pValue() {
    return (1.0 + reached) / (1.0 + draws);
  }

  /** Whether the p-value is at most a significance level. */
  public boolean rejectsAt(double level) {
    return pValue() <= level;
  }
}
