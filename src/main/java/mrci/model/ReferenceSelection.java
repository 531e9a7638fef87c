package mrci.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mrci.choice.LotteryPair;
import mrci.choice.Subject;

/**
 * Fits the reference-dependent model at each reference point, and keeps the one with the lowest
 * AIC.
 */
final class ReferenceSelection {
  private static final List<BoxSearch.Range> RANGES =
      List.of(new BoxSearch.Range("alpha", 0.1, 1.5), new BoxSearch.Range("gamma", 0.05, 2));

  /**
   * Near linear values and weights, many lotteries almost tie, and a peak can be too narrow for any
   * grid.
   */
  private static final BoxSearch.Effort SCREENING =
      new BoxSearch.Effort(7, 1e-3, List.of(0.95, 0.95));

  // Reference points this close to the best are searched again, from a finer grid.
  private static final int FINE_POINTS = 14;
  private static final double CONTENDING_AIC = 10;

  // The surer the choices, the narrower the peaks. Below this NLL for a choice, the grid is finer
  // still.
  private static final double NEARLY_CERTAIN = 0.15;
  private static final int FINEST_POINTS = 40;

  /**
   * Reference points can coincide on a subject's menus, and rounding noise must not choose among
   * them.
   */
  private static final double TIED_AIC = 1e-6;

  private ReferenceSelection() {}

  static Fit fit(Subject subject, List<LotteryPair> menus) {
    List<Fitter> fitters =
        Arrays.stream(ReferencePoint.values())
            .map(
                point ->
                    new Fitter(UtilityModel.RD, subject, point.valuation(menus), RANGES, point))
            .toList();
    List<Fit> coarse = fitters.stream().map(fitter -> fitter.fit(SCREENING)).toList();
    double lowest = coarse.stream().mapToDouble(Fit::aic).min().orElseThrow();
    int points =
        lowest / 2 < NEARLY_CERTAIN * (double) subject.observations() ? FINEST_POINTS : FINE_POINTS;
    return IntStream.range(0, fitters.size())
        .filter(i -> coarse.get(i).aic() <= lowest + CONTENDING_AIC)
        .mapToObj(
            i ->
                fitters
                    .get(i)
                    .fit(
                        new BoxSearch.Effort(
                            points,
                            BoxSearch.Effort.STANDARD.tolerance(),
                            List.of(
                                coarse.get(i).parameter("alpha"),
                                coarse.get(i).parameter("gamma")))))
        .reduce(ReferenceSelection::better)
        .orElseThrow();
  }

  private static Fit better(Fit first, Fit second) {
    return second.aic() < first.aic() - TIED_AIC ? second : first;
  }
}
