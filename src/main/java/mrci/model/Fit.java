package mrci.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of the paper's four models, fitted to one subject.
 *
 * @param subject the subject's id
 * @param model the model
 * @param nll the negative log-likelihood
 * @param converged whether the search that found these values met its tolerance
 * @param parameters the free parameters, by name
 * @param atBound the names of those at a bound of their range
 * @param referencePoint for the reference-dependent model, the reference point of these parameters.
 *     Others may tie with it: see {@link Estimate#referencePoints}
 * @param leftProbabilities the chance of choosing left, for each of the subject's menus
 * @deprecated Use {@link Fitted}, which serves any model and menus of any size.
 */
@Deprecated(since = "0.5.0")
public record Fit(
    String subject,
    UtilityModel model,
    double nll,
    boolean converged,
    Map<String, Double> parameters,
    List<String> atBound,
    Optional<ReferencePoint> referencePoint,
    List<Double> leftProbabilities) {
  /** Every parameter name that a fit may have. */
  public static final List<String> PARAMETERS =
      List.of("precision", "r", "alpha", "gamma", "lambda");

  static Fit of(UtilityModel model, Estimate estimate) {
    return new Fit(
        estimate.subject().id(),
        model,
        estimate.nll(),
        estimate.converged(),
        estimate.parameters(),
        estimate.atBound(),
        estimate.referencePoints().stream().findFirst(),
        estimate.leftProbabilities());
  }

  /** Akaike's information criterion. */
  public double aic() {
    return 2 * nll + 2 * parameters.size();
  }

  /** The value of one of the model's parameters. */
  public double parameter(String name) {
    Double value = parameters.get(name);
    if (value == null) {
      throw new IllegalArgumentException("This fit has no parameter " + name);
    }
    return value;
  }
}
