package mrci.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.InputException;

/**
 * The built-in models, by name.
 *
 * @since 0.3.0
 */
public final class Models {
  private Models() {}

  /**
   * Every utility model, with and without its modifiers; the Random Rule Model, plain and shrunk;
   * and the baselines.
   */
  public static List<Model> all() {
    List<Model> all = new ArrayList<>();
    ChoiceModels.all().forEach(base -> all.addAll(forms(base)));
    Collections.addAll(
        all, RandomRuleModel.PLAIN, RandomRuleModel.SHRUNK, Baseline.COIN, Baseline.SIDE);
    return all;
  }

  /** A model with noise of its own has no contextual form. */
  static List<Model> forms(ChoiceModel base) {
    List<Model> forms = new ArrayList<>();
    for (boolean contextual : base.hasPrecision() ? List.of(false, true) : List.of(false)) {
      forms.add(new LogitModel(base, contextual, false));
      forms.add(new LogitModel(base, contextual, true));
    }
    return Stream.concat(forms.stream(), forms.stream().map(Dominance::new)).toList();
  }

  /** The model with a name, if there is one. */
  public static Optional<Model> find(String name) {
    return all().stream().filter(model -> model.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  /**
   * The model with a name.
   *
   * @throws InputException if there is none
   */
  public static Model named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no model '"
                        + name
                        + "'. Choose from "
                        + ChoiceModels.all().stream()
                            .map(ChoiceModel::name)
                            .collect(Collectors.joining(", "))
                        + ", which may end in -contextual, -side and -dominance, in that order; or"
                        + " rrm, rrm-shrunk, coin or side. predict also takes utility-average and"
                        + " rules-average. A model of your own needs a column model:NAME."));
  }
}
