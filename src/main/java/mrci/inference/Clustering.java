package mrci.inference;

import java.util.List;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.model.Estimate;
import mrci.model.noise.ProblemCells;

/**
 * How far a subject's repetitions of a problem are from independent, given a model's chances.
 *
 * @param dispersion φ = Σ (k - nq)² / (nq(1-q)) / (problems - parameters), which is 1 if the model
 *     and independence hold; NaN unless there are more problems than parameters
 * @param rho the maximum-likelihood correlation between repetitions, from 0 to 0.98; 0 without any
 * @since 0.2.0
 */
public record Clustering(double dispersion, double rho) {
  /**
   * The clustering round a fit.
   *
   * @deprecated Use {@link #of(Subject, Chances, int)} with the chances of a {@code Fitted}.
   */
  @Deprecated(since = "0.5.0")
  public static Clustering of(Estimate fit) {
    return of(fit.subject(), fit.leftProbabilities(), fit.parameters().size());
  }

  /** The clustering round any chances of left, which took some number of parameters to fit. */
  public static Clustering of(Subject subject, List<Double> leftProbabilities, int parameters) {
    return of(subject, NullDistribution.checked(subject, leftProbabilities), parameters);
  }

  /**
   * The same for menus of any size.
   *
   * @since 0.3.0
   */
  public static Clustering of(Subject subject, Chances chances, int parameters) {
    ProblemCells cells = new ProblemCells(subject, chances);
    return new Clustering(cells.dispersion(parameters), cells.rho());
  }
}
