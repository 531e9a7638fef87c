package mrci.model;

import java.util.List;
import java.util.Map;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import mrci.model.fitting.Optimum;

/**
 * Any {@link Model}, fitted to one subject.
 *
 * @param chances the chance of each option of the subject's menus
 * @param nll the negative log-likelihood
 * @param converged whether the search that found these values met its tolerance
 * @param parameters the parameters, by name
 * @param freeParameters how many of them are free
 * @param atBound the names of those at a bound of their range
 * @param referencePoints for the reference-dependent model, all that tie for the lowest AIC
 * @since 0.3.0
 */
public record Fitted(
    Chances chances,
    double nll,
    boolean converged,
    Map<String, Double> parameters,
    int freeParameters,
    List<String> atBound,
    List<ReferencePoint> referencePoints) {
  /** The fit with these chances, and parameters that are all free. */
  public static Fitted of(Subject subject, Chances chances, Map<String, Double> parameters) {
    double nll = 0;
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      for (int option = 0; option < subject.menus().get(menu).size(); option++) {
        long count = subject.count(menu, option);
        nll -= count == 0 ? 0 : (double) count * PortableMath.log(chances.of(menu, option));
      }
    }
    return new Fitted(chances, nll, true, parameters, parameters.size(), List.of(), List.of());
  }

  static Fitted of(Optimum found, List<ReferencePoint> referencePoints) {
    return new Fitted(
        found.chances(),
        found.nll(),
        found.converged(),
        found.parameters(),
        found.parameters().size(),
        found.atBound(),
        referencePoints);
  }

  /** Akaike's information criterion. */
  public double aic() {
    return 2 * nll + 2 * freeParameters;
  }

  /** The value of a parameter; NaN if this fit has none of that name. */
  public double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }
}
