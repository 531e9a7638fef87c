package mrci.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mrci.choice.Chances;
import mrci.choice.InputException;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.fitting.Fitter;
import mrci.model.fitting.Specification;
import mrci.model.value.Differences;
import mrci.model.value.Gap;
import mrci.model.value.Range;
import mrci.rule.Library;
import mrci.study.mixture.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ChoiceModel} as a {@link Model}: the chances of the options are in proportion to exp(βV
 * + b).
 *
 * @param base the values V of lotteries
 * @param contextual whether values are divided by v(the menu's best payoff) - v(its worst), as in
 *     Wilcox (2011)
 * @param side whether each position but the last has a term b, from -10 to 10. The precision β does
 *     not multiply it.
 * @since 0.3.0
 */
public record LogitModel(ChoiceModel base, boolean contextual, boolean side) implements Model {
  /** The name of the first position's term. Later ones are {@code side_2}, {@code side_3}... */
  public static final String SIDE = Specification.SIDE;

  /**
   * Expected value, expected utility and CPT can be simulated this far beyond the bounds of their
   * fits.
   */
  private static final double MAX_CURVATURE = 5;

  /** Contextual noise needs a model of values, which is one with a precision. */
  public LogitModel {
    if (contextual && !base.hasPrecision()) {
      throw new InputException(
          "The model "
              + base.name()
              + " has noise of its own, so it cannot be given contextual noise.");
    }
  }

  /** The plain logit. */
  public LogitModel(ChoiceModel base) {
    this(base, false, false);
  }

  /**
   * Applies the modifiers to some values, which have the parameters {@code shape}. λ is {@code
   * free}, or else fixed.
   */
  Specification specification(
      List<Menu> menus,
      Function<List<Gap>, Differences> values,
      List<ChoiceModel.Parameter> shape,
      ChoiceModel.@Nullable Parameter free,
      double lambda) {
    List<Range> searched = shape.stream().map(LogitModel::range).toList();
    Range profiled = free == null ? null : range(free);
    return contextual
        ? Specification.contextual(menus, values, searched, profiled, lambda, side)
        : new Specification(
            values.apply(Gap.of(menus)), searched, profiled, lambda, base.hasPrecision(), side);
  }

  private static Range range(ChoiceModel.Parameter parameter) {
    return new Range(parameter.name(), parameter.lower(), parameter.upper(), parameter.typical());
  }

  @Override
  public Kind kind() {
    return Kind.UTILITY;
  }

  @Override
  public boolean usesLibrary() {
    return false;
  }

  @Override
  public Optional<ChoiceModel> asChoiceModel() {
    return contextual || side ? Optional.empty() : Optional.of(base);
  }

  @Override
  public String name() {
    return base.name() + (contextual ? "-contextual" : "") + (side ? "-side" : "");
  }

  @Override
  public String label() {
    String plain =
        switch (base.name()) {
          case "ev" -> "Expected value";
          case "eu" -> "Expected utility";
          case "cpt" -> "Prospect theory";
          case "tk92" -> "Prospect theory (1992)";
          case "rd" -> "Reference dependence";
          default -> base.name();
        };
    return plain + (contextual ? ", contextual" : "") + (side ? ", side" : "");
  }

  @Override
  public String description() {
    if (contextual && side) {
      return base.description()
          + ", with noise that scales with the stakes and a taste for position";
    }
    return base.description()
        + (contextual ? ", with noise that scales with the stakes" : "")
        + (side ? ", with a taste for position" : "");
  }

  @Override
  public String source() {
    return contextual
        ? base.source() + (base.source().isEmpty() ? "" : " and ") + "Wilcox (2011)"
        : base.source();
  }

  @Override
  public Optional<String> objection(List<Menu> menus) {
    return base instanceof ProspectModel || base.valuesLotteriesAlone() || arePairs(menus)
        ? Optional.empty()
        : Optional.of("the model " + name() + " compares two lotteries, and these menus have more");
  }

  private static boolean arePairs(List<Menu> menus) {
    return menus.stream().allMatch(menu -> menu.size() == 2);
  }

  @Override
  public Optional<String> caveat(List<Menu> menus, Library library) {
    return base.unidentified(pairs(menus)).equals(unidentified(menus))
        ? base.caveat(pairs(menus))
        : Optional.of(
            "no menu mixes gains and losses, so lambda is not identified: it is left empty, and is"
                + " not counted");
  }

  @Override
  public List<String> unidentified(List<Menu> menus, Library library) {
    return unidentified(menus);
  }

  /** Under contextual noise, λ cancels out of a menu that has only gains or only losses. */
  List<String> unidentified(List<Menu> menus) {
    return contextual
            && base instanceof LossAverseProspects
            && menus.stream().noneMatch(LogitModel::isMixed)
        ? List.of(Specification.LAMBDA)
        : base.unidentified(pairs(menus));
  }

  private static boolean isMixed(Menu menu) {
    return menu.offered().stream().anyMatch(lottery -> lottery.payoff(0) < 0)
        && menu.offered().stream().anyMatch(lottery -> lottery.payoff(lottery.size() - 1) > 0);
  }

  @Override
  public boolean isRoutineFor(List<Menu> menus) {
    return base.isRoutineFor(
        menus.stream().anyMatch(menu -> menu.offered().isEmpty()) ? List.of() : pairs(menus));
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    return base instanceof ProspectModel || contextual || side || !arePairs(menus)
        ? trainer(menus)
        : this::ownFit;
  }

  /** A user's model may have a fit of its own, written against the earlier kind. */
  @SuppressWarnings("deprecation")
  private Fitted ownFit(Subject subject) {
    return base.fit(subject).asFitted();
  }

  Trainer trainer(List<Menu> menus) {
    requireSuitable(menus);
    if (base instanceof ProspectModel builtIn) {
      return builtIn.trainer(this, menus);
    }
    List<String> unidentified = unidentified(menus);
    List<ChoiceModel.Parameter> free =
        base.parameters().stream()
            .filter(parameter -> !unidentified.contains(parameter.name()))
            .toList();
    Specification specification =
        specification(menus, gaps -> new NumericDifferences(base, gaps, free), free, null, 0);
    return subject -> Fitted.of(new Fitter(subject, specification).fit(List.of()), List.of());
  }

  /**
   * The chance of each option of some menus.
   *
   * @param values by name; a parameter that is absent has its typical value, the precision 1 and a
   *     side term 0
   * @throws InputException if a name is unknown, or a value is out of range
   */
  public Chances chances(List<Menu> menus, Map<String, Double> values) {
    requireSuitable(menus);
    return GivenParameters.chances(
        this,
        menus,
        values,
        base.parameters().stream()
            .map(
                range ->
                    base instanceof RankDependent
                        ? new ChoiceModel.Parameter(
                            range.name(), Double.MIN_VALUE, MAX_CURVATURE, range.typical())
                        : range)
            .toList());
  }

  private void requireSuitable(List<Menu> menus) {
    if (menus.stream().anyMatch(menu -> menu.offered().isEmpty())) {
      throw new InputException(
          "The model " + name() + " needs lotteries, and these data have none.");
    }
    objection(menus)
        .ifPresent(
            reason -> {
              throw new InputException("These data do not suit: " + reason + ".");
            });
  }

  private List<LotteryPair> pairs(List<Menu> menus) {
    requireSuitable(menus);
    return Gap.of(menus).stream().map(Gap::pair).toList();
  }
}
