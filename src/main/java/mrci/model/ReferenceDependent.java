package mrci.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.fitting.BoxSearch;
import mrci.model.fitting.Descent;
import mrci.model.fitting.Fitter;
import mrci.model.fitting.Optimum;
import mrci.model.fitting.Specification;
import mrci.model.value.Gap;
import mrci.model.value.Valuation;
import mrci.model.value.Weighting;

/**
 * The reference-dependent model. It is fitted at each reference point, and the lowest AIC wins.
 * Given its parameters alone, the reference point is the status quo.
 */
final class ReferenceDependent extends ProspectModel {
  static final ChoiceModel MODEL = new ReferenceDependent();

  private static final List<ChoiceModel.Parameter> SHAPE =
      List.of(
          new ChoiceModel.Parameter("alpha", 0.1, 1.5, 0.8),
          new ChoiceModel.Parameter("gamma", 0.05, 2, 0.65));
  private static final ChoiceModel.Parameter LAMBDA =
      new ChoiceModel.Parameter(Specification.LAMBDA, StrictMath.exp(-12), StrictMath.exp(12), 2);

  /**
   * Near linear values and weights, many lotteries almost tie, and a peak can be too narrow for any
   * grid.
   */
  private static final double NEARLY_LINEAR = 0.95;

  private static final int SCREENING_POINTS = 7;
  private static final double SCREENING_TOLERANCE = 1e-2;

  // Reference points this close to the best are searched again, from a finer grid.
  private static final int FINE_POINTS = 14;
  private static final double CONTENDING_AIC = 10;
  private static final List<ReferencePoint> POINTS = List.of(ReferencePoint.values());

  // The surer the choices, the narrower the peaks. Below this NLL a choice, the grid is finer
  // still.
  private static final double NEARLY_CERTAIN = 0.15;
  private static final int FINEST_POINTS = 40;

  /**
   * Reference points can coincide on a subject's menus, and the search's error must not choose
   * among them.
   */
  private static final double TIED_AIC = 1e-4;

  @Override
  public String name() {
    return "rd";
  }

  @Override
  public String description() {
    return "reference-dependent utility";
  }

  @Override
  public String source() {
    return "Baillon, Bleichrodt and Spinu (2020)";
  }

  @Override
  public List<ChoiceModel.Parameter> parameters() {
    return List.of(SHAPE.get(0), SHAPE.get(1), LAMBDA);
  }

  @Override
  Valuation valuation(List<Gap> gaps) {
    return valuation(ReferencePoint.STATUS_QUO, gaps);
  }

  private static Valuation valuation(ReferencePoint point, List<Gap> gaps) {
    return new Valuation(point.terms(gaps), Weighting.Prelec::new);
  }

  @Override
  Model.Trainer trainer(LogitModel model, List<Menu> menus) {
    // Only the status quo is spared λ where nothing is a loss.
    boolean losses =
        menus.stream()
            .flatMap(menu -> menu.offered().stream())
            .anyMatch(lottery -> lottery.payoff(0) < 0);
    List<Specification> prepared =
        POINTS.stream()
            .map(
                point ->
                    model.specification(
                        menus,
                        gaps -> valuation(point, gaps),
                        SHAPE,
                        point != ReferencePoint.STATUS_QUO || losses ? LAMBDA : null,
                        0))
            .toList();
    return subject -> fit(subject, prepared);
  }

  private static Fitted fit(Subject subject, List<Specification> prepared) {
    List<Fitter> fitters = new ArrayList<>();
    List<Descent.End> coarse = new ArrayList<>();
    double lowest = Double.POSITIVE_INFINITY;
    for (Specification specification : prepared) {
      Fitter fitter = new Fitter(subject, specification);
      double[] start =
          Arrays.copyOf(
              new double[] {NEARLY_LINEAR, NEARLY_LINEAR}, specification.searched().size());
      Descent.End end =
          fitter.search(
              new BoxSearch.Effort(SCREENING_POINTS, SCREENING_TOLERANCE, List.of(start)),
              lowest + CONTENDING_AIC);
      fitters.add(fitter);
      coarse.add(end);
      lowest = Math.min(lowest, fitter.aic(end));
    }
    int points =
        lowest / 2 < NEARLY_CERTAIN * (double) subject.observations() ? FINEST_POINTS : FINE_POINTS;
    Map<ReferencePoint, Optimum> contenders = new EnumMap<>(ReferencePoint.class);
    for (int i = 0; i < fitters.size(); i++) {
      Fitter fitter = fitters.get(i);
      if (fitter.aic(coarse.get(i)) <= lowest + CONTENDING_AIC) {
        contenders.put(
            POINTS.get(i),
            fitter.estimate(
                fitter.search(
                    new BoxSearch.Effort(
                        points, BoxSearch.Effort.FINE, List.of(coarse.get(i).point())),
                    lowest)));
      }
    }
    double best = contenders.values().stream().mapToDouble(Optimum::aic).min().orElseThrow();
    contenders.values().removeIf(estimate -> estimate.aic() > best + TIED_AIC);
    return Fitted.of(contenders.values().iterator().next(), List.copyOf(contenders.keySet()));
  }
}
