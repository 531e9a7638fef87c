package mrci.model;

import java.util.List;
import java.util.Map;
import mrci.choice.Chances;
import mrci.choice.Subject;

/**
 * Any {@link ChoiceModel}, fitted to one subject.
 *
 * @param subject the subject
 * @param model the model
 * @param nll the negative log-likelihood
 * @param converged whether the search that found these values met its tolerance
 * @param parameters the free parameters, by name
 * @param atBound the names of those at a bound of their range
 * @param referencePoints for the reference-dependent model, all that tie for the lowest AIC; the
 *     parameters are those of the first
 * @param leftProbabilities the chance of choosing left, for each of the subject's menus
 * @since 0.2.0
 * @deprecated Use {@link Fitted}, which serves any model and menus of any size.
 */
@Deprecated(since = "0.5.0")
public record Estimate(
    Subject subject,
    ChoiceModel model,
    double nll,
    boolean converged,
    Map<String, Double> parameters,
    List<String> atBound,
    List<ReferencePoint> referencePoints,
    List<Double> leftProbabilities) {
  static Estimate of(Subject subject, ChoiceModel model, Fitted fit) {
    return new Estimate(
        subject,
        model,
        fit.nll(),
        fit.converged(),
        fit.parameters(),
        fit.atBound(),
        fit.referencePoints(),
        fit.chances().left());
  }

  Fitted asFitted() {
    return new Fitted(
        Chances.ofLeft(subject.menus(), leftProbabilities),
        nll,
        converged,
        parameters,
        parameters.size(),
        atBound,
        referencePoints);
  }

  /** Akaike's information criterion. */
  public double aic() {
    return 2 * nll + 2 * parameters.size();
  }

  /** The value of a parameter; NaN if this fit has none of that name. */
  public double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }

  /** The model's parameters that the subject's menus cannot identify. */
  public List<String> unidentified() {
    return model.parameters().stream()
        .map(ChoiceModel.Parameter::name)
        .filter(name -> !parameters.containsKey(name))
        .toList();
  }
}
