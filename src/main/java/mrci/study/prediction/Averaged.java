package mrci.study.prediction;

import java.util.List;
import java.util.Map;
import mrci.choice.Menu;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.types.Types;
import mrci.rule.Library;
import mrci.study.mixture.Kind;
import mrci.study.mixture.TypeEvidence;
import mrci.study.mixture.TypePass;

/**
 * The models that predict by the mean of a list of types, each weighted by its likelihood on the
 * subject's choices. Neither has a parameter to fit, so neither can overfit. In a {@link
 * Prediction} they meet the folds of the {@link ProblemIndex}, for all subjects in one pass.
 *
 * @since 0.4.0
 */
public final class Averaged implements Model {
  /** The utility types of the {@link Mixture}. */
  public static final Model UTILITY = new Averaged(Kind.UTILITY);

  /** Its rule types. */
  public static final Model RULES = new Averaged(Kind.RULES);

  static final List<Model> BOTH = List.of(UTILITY, RULES);

  private final Kind kind;

  private Averaged(Kind kind) {
    this.kind = kind;
  }

  /** One of these two, or else one of {@link Models}. */
  public static Model orOther(String name) {
    return BOTH.stream()
        .filter(model -> model.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseGet(() -> Models.named(name));
  }

  @Override
  public String name() {
    return kind == Kind.UTILITY ? "utility-average" : "rules-average";
  }

  @Override
  public String description() {
    return "the average over many "
        + (kind == Kind.UTILITY ? "utility maximisers" : "rule followers");
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public boolean needsLotteries() {
    return kind == Kind.UTILITY;
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    Types types =
        kind == Kind.UTILITY
            ? TypePass.utilityTypes(TypePass.STANDARD, menus)
            : TypePass.ruleTypes(TypePass.STANDARD, library);
    return subject ->
        Fitted.of(
            subject, TypeEvidence.average(types, subject, Folds.problemOfMenu(subject)), Map.of());
  }

  @Override
  public String label() {
    return kind == Kind.UTILITY ? "Utility" : "Rules";
  }
}
