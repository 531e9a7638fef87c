package mrci.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import org.jspecify.annotations.Nullable;

/**
 * A logit model on given menus, ready to be fitted to anyone who faced them. For one thread.
 *
 * @param searched the parameters that are searched
 * @param profiled the loss aversion λ, if it is free and enters linearly
 * @param lambda its value otherwise
 */
record Specification(
    Differences differences,
    List<ChoiceModel.Parameter> searched,
    ChoiceModel.@Nullable Parameter profiled,
    double lambda,
    boolean hasPrecision,
    boolean side) {
  static final String LAMBDA = "lambda";

  /**
   * Applies a model's modifiers to its values, which have the parameters {@code shape}. λ is {@code
   * free}, or else fixed.
   */
  static Specification of(
      LogitModel model,
      List<Menu> menus,
      Function<List<Gap>, Differences> values,
      List<ChoiceModel.Parameter> shape,
      ChoiceModel.@Nullable Parameter free,
      double lambda) {
    boolean hasPrecision = model.base().hasPrecision();
    if (!model.contextual()) {
      return new Specification(
          values.apply(Gap.of(menus)), shape, free, lambda, hasPrecision, model.side());
    }
    List<ChoiceModel.Parameter> searched = new ArrayList<>(shape);
    if (free != null) {
      searched.add(
          new ChoiceModel.Parameter(
              free.name(),
              PortableMath.log(free.lower()),
              PortableMath.log(free.upper()),
              PortableMath.log(free.typical())));
    }
    return new Specification(
        new Contextual(menus, values, shape.size(), free, lambda),
        searched,
        null,
        0,
        hasPrecision,
        model.side());
  }

  Specification withoutSide() {
    return new Specification(differences, searched, profiled, lambda, hasPrecision, false);
  }
}
