package mrci.model;

import java.util.List;
import java.util.Optional;
import mrci.choice.InputException;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.rule.Library;

/**
 * A {@link ChoiceModel} as a {@link Model}.
 *
 * @param base the values of lotteries
 * @since 0.3.0
 */
public record LogitModel(ChoiceModel base) implements Model {
  @Override
  public String name() {
    return base.name();
  }

  @Override
  public String description() {
    return base.description();
  }

  @Override
  public String source() {
    return base.source();
  }

  @Override
  public Optional<String> caveat(List<Menu> menus, Library library) {
    return base.caveat(pairs(menus));
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    // A user's model may have a fit of its own.
    return ChoiceModels.all().contains(base)
        ? trainer(menus)
        : subject -> Fitted.of(base.fit(subject));
  }

  Trainer trainer(List<Menu> menus) {
    List<LotteryPair> pairs = pairs(menus);
    if (base instanceof ReferenceDependent) {
      return ReferenceDependent.trainer(Prospect.of(pairs));
    }
    List<String> unidentified = base.unidentified(pairs);
    List<ChoiceModel.Parameter> free =
        base.parameters().stream()
            .filter(parameter -> !unidentified.contains(parameter.name()))
            .toList();
    Differences differences =
        base instanceof RankDependent exact
            ? exact.valuation(pairs)
            : new NumericDifferences(base, pairs, free);
    return subject -> new Fitter(subject, differences, free, base.hasPrecision(), null).fit();
  }

  private List<LotteryPair> pairs(List<Menu> menus) {
    return menus.stream()
        .map(
            menu ->
                menu.lotteries()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "The model "
                                    + name()
                                    + " needs lotteries, and these data have none.")))
        .toList();
  }
}
