package mrci.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mrci.choice.Subject;
import org.jspecify.annotations.Nullable;

/**
 * One maximum-likelihood fit. The precision and the loss aversion are profiled out; the rest is
 * searched.
 */
final class Fitter {
  static final BoxSearch.Range EU_POWER = new BoxSearch.Range("r", 0.01, 5);
  static final BoxSearch.Range CPT_ALPHA = new BoxSearch.Range("alpha", 0.001, 1);
  static final BoxSearch.Range CPT_GAMMA = new BoxSearch.Range("gamma", 0.3, 1.5);

  private record Best(Logit.Profile profile, double lambda) {}

  private final UtilityModel model;
  private final Subject subject;
  private final Valuation valuation;
  private final List<BoxSearch.Range> ranges;
  private final @Nullable ReferencePoint referencePoint;
  private final Logit logit;
  private final @Nullable LossAversion lossAversion;
  private final double[] gains;
  private final double[] losses;
  private final double[] differences;

  /**
   * The ranges are those of the power and then of the Prelec parameter; one that is absent is fixed
   * at 1.
   */
  Fitter(
      UtilityModel model,
      Subject subject,
      Valuation valuation,
      List<BoxSearch.Range> ranges,
      @Nullable ReferencePoint referencePoint) {
    int menus = subject.menus().size();
    this.model = model;
    this.subject = subject;
    this.valuation = valuation;
    this.ranges = ranges;
    this.referencePoint = referencePoint;
    this.logit = new Logit(subject);
    // Only the status quo is spared the parameter where nothing is a loss.
    boolean averse =
        referencePoint != null
            && (referencePoint != ReferencePoint.STATUS_QUO || valuation.hasLosses());
    this.lossAversion = averse ? new LossAversion(logit, menus) : null;
    this.gains = new double[menus];
    this.losses = new double[menus];
    this.differences = new double[menus];
  }

  Fit fit() {
    return fit(BoxSearch.Effort.STANDARD);
  }

  Fit fit(BoxSearch.Effort effort) {
    BoxSearch search = new BoxSearch(ranges, effort, shape -> profile(shape).profile().objective());
    double[] shape = search.minimise();
    Best best = profile(shape);
    Logit.Profile profile = best.profile();
    Map<String, Double> parameters = new LinkedHashMap<>();
    List<String> atBound = new ArrayList<>();
    parameters.put("precision", profile.precision());
    if (profile.precision() == 0 || profile.separated()) {
      atBound.add("precision");
    }
    for (int i = 0; i < shape.length; i++) {
      BoxSearch.Range range = ranges.get(i);
      parameters.put(range.name(), shape[i]);
      if (shape[i] == range.lower() || shape[i] == range.upper()) {
        atBound.add(range.name());
      }
    }
    if (lossAversion != null) {
      parameters.put("lambda", best.lambda());
      if (best.lambda() == LossAversion.MIN || best.lambda() == LossAversion.MAX) {
        atBound.add("lambda");
      }
    }
    List<Double> left =
        Arrays.stream(differences(best.lambda()))
            .mapToObj(difference -> Logit.logistic(profile.precision() * difference))
            .toList();
    return new Fit(
        subject.id(),
        model,
        profile.nll(),
        search.converged() && profile.converged(),
        Collections.unmodifiableMap(parameters),
        List.copyOf(atBound),
        Optional.ofNullable(referencePoint),
        left);
  }

  private Best profile(double[] shape) {
    valuation.evaluate(
        shape.length > 0 ? shape[0] : 1, shape.length > 1 ? shape[1] : 1, gains, losses);
    if (lossAversion == null) {
      return new Best(logit.profile(gains, 0), 0);
    }
    Best best = null;
    for (LossAversion.Candidate candidate : lossAversion.candidates(gains, losses)) {
      double lambda = candidate.lambda();
      Logit.Profile profile = logit.profile(differences(lambda), candidate.precision());
      if (best == null || profile.objective() < best.profile().objective()) {
        best = new Best(profile, lambda);
      }
    }
    return Objects.requireNonNull(best);
  }

  private double[] differences(double lambda) {
    for (int menu = 0; menu < differences.length; menu++) {
      differences[menu] = gains[menu] - lambda * losses[menu];
    }
    return differences;
  }
}
