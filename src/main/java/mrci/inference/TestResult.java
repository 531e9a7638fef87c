package mrci.inference;

import java.util.List;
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
 * @param shape more about the null distribution
 */
public record TestResult(
    SubjectIndex observed,
    String nullModel,
    double nullMean,
    int meanDraws,
    double kappa,
    int reached,
    int draws,
    Status status,
    NullShape shape) {
  /** A result that says no more of the null distribution. */
  public TestResult(
      SubjectIndex observed,
      String nullModel,
      double nullMean,
      int meanDraws,
      double kappa,
      int reached,
      int draws,
      Status status) {
    this(
        observed, nullModel, nullMean, meanDraws, kappa, reached, draws, status, NullShape.UNKNOWN);
  }

  /**
   * More about the draws behind the null mean. What is not known is NaN.
   *
   * @param meanExcess their mean excess, each over its own floor
   * @param rho the ρ of a clustered null
   * @param smallestP the p-value of the most concentrated draw, or the subject's if that is lower.
   *     A test can hardly reject at a level below it.
   * @param quantiles the statistic's quantiles at {@link #PERCENTS}
   * @param rival under {@link Rivals}, the name of the best one, which these figures describe;
   *     otherwise empty
   * @since 0.2.0
   */
  public record NullShape(
      double meanExcess, double rho, double smallestP, List<Double> quantiles, String rival) {
    /** The shape of a single null model. */
    public NullShape(double meanExcess, double rho, double smallestP, List<Double> quantiles) {
      this(meanExcess, rho, smallestP, quantiles, "");
    }

    /** The percentages at which quantiles are kept. */
    public static final List<Integer> PERCENTS = List.of(0, 5, 25, 50, 75, 95, 100);

    static final NullShape UNKNOWN = new NullShape(Double.NaN, Double.NaN, Double.NaN, List.of());
  }

  /**
   * The subject's excess, less the mean excess of the draws.
   *
   * @since 0.2.0
   */
  public double excessBeyondNull() {
    return observed.excess() - shape.meanExcess();
  }

  /** The right-tail Monte Carlo p-value: (1 + reached) / (1 + draws). */
  public double pValue() {
    return (1.0 + reached) / (1.0 + draws);
  }

  /** Whether the p-value is at most a significance level. */
  public boolean rejectsAt(double level) {
    return pValue() <= level;
  }
}
