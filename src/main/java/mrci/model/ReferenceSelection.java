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

  // This likelihood has narrow ridges, so the contenders are searched again from a finer grid.
  private static final int COARSE_POINTS = 7;
  private static final int FINE_POINTS = 14;
  private static final double CONTENDING_AIC = 10;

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
    List<Fit> coarse = fitters.stream().map(fitter -> fitter.fit(COARSE_POINTS)).toList();
    double lowest = coarse.stream().mapToDouble(Fit::aic).min().orElseThrow();
    return IntStream.range(0, fitters.size())
        .filter(i -> coarse.get(i).aic() <= lowest + CONTENDING_AIC)
        .mapToObj(i -> better(coarse.get(i), fitters.get(i).fit(FINE_POINTS)))
        .reduce(ReferenceSelection::better)
        .orElseThrow();
  }

  private static Fit better(Fit first, Fit second) {
    return second.aic() < first.aic() - TIED_AIC ? second : first;
  }
}
