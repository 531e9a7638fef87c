package mrci.model;

import java.util.List;
import mrci.model.value.Gap;
import mrci.model.value.Terms;
import mrci.model.value.Valuation;
import mrci.model.value.Weighting;

/** The paper's CPT, and its special cases with the last parameters fixed at 1. */
final class RankDependent extends ProspectModel {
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
  Valuation valuation(List<Gap> gaps) {
    return new Valuation(
        new Terms(
            gaps,
            parameters.isEmpty()
                ? (lottery, menu, terms) -> terms.addMean(lottery)
                : (lottery, menu, terms) -> terms.addRankDependent(lottery)),
        Weighting.Prelec::new);
  }
}
