package mrci.model;

import java.util.List;
import mrci.choice.LotteryPair;

/** The paper's CPT, and its special cases with the last parameters fixed at 1. */
final class RankDependent implements ChoiceModel {
  static final ChoiceModel EV = new RankDependent("ev", "expected value", List.of());
  static final ChoiceModel EU =
      new RankDependent(
          "eu", "expected utility", List.of(new ChoiceModel.Parameter("r", 0.01, 5, 0.8)));
  static final ChoiceModel CPT =
      new RankDependent(
          "cpt",
          "cumulative prospect theory without loss aversion",
          List.of(
              new ChoiceModel.Parameter("alpha", 0.001, 1, 0.8),
              new ChoiceModel.Parameter("gamma", 0.3, 1.5, 0.65)));

  private final String name;
  private final String description;
  private final List<ChoiceModel.Parameter> parameters;

  private RankDependent(String name, String description, List<ChoiceModel.Parameter> parameters) {
    this.name = name;
    this.description = description;
    this.parameters = parameters;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<ChoiceModel.Parameter> parameters() {
    return parameters;
  }

  @Override
  public ChoiceModel.LogOdds logOdds(List<LotteryPair> menus) {
    Valuation valuation = valuation(menus);
    double[] losses = new double[menus.size()];
    return (point, logOdds) -> valuation.at(point, logOdds, losses);
  }

  Valuation valuation(List<LotteryPair> menus) {
    return new Valuation(
        new Terms(
            Prospect.of(menus),
            parameters.isEmpty()
                ? (lottery, other, terms) -> terms.addMean(lottery)
                : (lottery, other, terms) -> terms.addRankDependent(lottery)));
  }
}
