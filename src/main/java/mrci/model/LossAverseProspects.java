package mrci.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.model.fitting.Specification;
import mrci.model.value.Gap;
import mrci.model.value.Terms;
import mrci.model.value.Valuation;
import mrci.model.value.Weighting;

/** Tversky and Kahneman's (1992) prospect theory, with one power and one weighting function. */
final class LossAverseProspects extends ProspectModel {

  @Override
  public String name() {
    return "tk92";
  }

  @Override
  public String description() {
    return "Tversky and Kahneman's form of prospect theory";
  }

  @Override
  public String source() {
    return "Tversky and Kahneman (1992)";
  }

  @Override
  public List<ChoiceModel.Parameter> parameters() {
    return List.of(
        new ChoiceModel.Parameter("alpha", 0.05, 2, 0.88),
        new ChoiceModel.Parameter("gamma", 0.3, 1.5, 0.65),
        new ChoiceModel.Parameter(Specification.LAMBDA, 0.1, 10, 2.25));
  }

  /** Without losses λ does nothing, and without gains it does what the precision does. */
  @Override
  public List<String> unidentified(List<LotteryPair> menus) {
    return any(menus, LossAverseProspects::mayGain) && any(menus, LossAverseProspects::mayLose)
        ? List.of()
        : List.of(Specification.LAMBDA);
  }

  @Override
  public Optional<String> caveat(List<LotteryPair> menus) {
    if (isRoutineFor(menus)) {
      return Optional.empty();
    }
    return Optional.of(
        "no lottery mixes gains and losses, so lambda "
            + (unidentified(menus).isEmpty()
                ? "may only say how much less noisy choices are among losses, and is not identified"
                    + " as loss aversion"
                : "is not identified: it is left empty, and is not counted"));
  }

  @Override
  public boolean isRoutineFor(List<LotteryPair> menus) {
    return any(menus, lottery -> mayGain(lottery) && mayLose(lottery));
  }

  private static boolean any(List<LotteryPair> menus, Predicate<Lottery> condition) {
    return menus.stream()
        .anyMatch(menu -> condition.test(menu.left()) || condition.test(menu.right()));
  }

  private static boolean mayGain(Lottery lottery) {
    return lottery.payoff(lottery.size() - 1) > 0;
  }

  private static boolean mayLose(Lottery lottery) {
    return lottery.payoff(0) < 0;
  }

  @Override
  Valuation valuation(List<Gap> gaps) {
    return new Valuation(
        new Terms(gaps, (lottery, menu, terms) -> terms.addGainsAndLosses(lottery, 0, 1)),
        Weighting.TverskyKahneman::new);
  }
}
