package mrci.model.fitting;

import java.util.List;
import java.util.Map;
import mrci.choice.Chances;

/** Where the search for one subject's parameters ended. All of them are free. */
public record Optimum(
    Chances chances,
    double nll,
    boolean converged,
    Map<String, Double> parameters,
    List<String> atBound) {
  /** Akaike's information criterion. */
  public double aic() {
    return 2 * nll + 2 * parameters.size();
  }
}
