package mrci.model;

import java.util.List;
import java.util.function.Function;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.model.fitting.Fitter;
import mrci.model.fitting.Sketch;
import mrci.model.fitting.Specification;
import mrci.model.value.Gap;
import mrci.model.value.Valuation;

/**
 * A built-in utility model. Its parameters are a power, a curvature of the weights and a loss
 * aversion λ, or the first few.
 */
abstract class ProspectModel implements ChoiceModel {
  abstract Valuation valuation(List<Gap> gaps);

  /** The parameters other than λ. */
  final List<ChoiceModel.Parameter> shape() {
    return parameters().subList(0, Math.min(2, parameters().size()));
  }

  @Override
  public final boolean valuesLotteriesAlone() {
    return !(this instanceof ReferenceDependent);
  }

  @Override
  public final ChoiceModel.LogOdds logOdds(List<LotteryPair> menus) {
    Valuation valuation = valuation(Gap.ofPairs(menus));
    double[] losses = new double[menus.size()];
    return (point, logOdds) -> {
      valuation.at(point, logOdds, losses);
      for (int menu = 0; point.length > 2 && menu < losses.length; menu++) {
        logOdds[menu] -= point[2] * losses[menu];
      }
    };
  }

  /** Prepares to fit this model with some modifiers. */
  Model.Trainer trainer(LogitModel model, List<Menu> menus) {
    ChoiceModel.Parameter lambda = parameters().size() > 2 ? parameters().get(2) : null;
    ChoiceModel.Parameter free =
        lambda == null || !model.unidentified(menus).isEmpty() ? null : lambda;
    Function<List<Menu>, Specification> on =
        some ->
            model.specification(
                some, this::valuation, shape(), free, lambda == null ? 0 : lambda.typical());
    Specification specification = on.apply(menus);
    Sketch sketch = Sketch.of(menus, on);
    // Where every parameter is 1, the model is expected value. A λ that is searched is ln λ.
    double[] linear =
        specification.searched().stream()
            .mapToDouble(range -> range.name().equals(Specification.LAMBDA) ? 0 : 1)
            .toArray();
    return subject ->
        Fitted.of(new Fitter(subject, specification, sketch).fit(List.of(linear)), List.of());
  }
}
