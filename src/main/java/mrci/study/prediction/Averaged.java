package mrci.study.prediction;

import java.util.List;
import java.util.Map;
import mrci.choice.Menu;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.types.RuleTypes;
import mrci.model.types.Types;
import mrci.rule.Library;
import mrci.study.mixture.Kind;
import mrci.study.mixture.TypeEvidence;
import mrci.study.mixture.TypePass;
import org.jspecify.annotations.Nullable;

/**
 * The models that predict by the mean of a list of types, each weighted by its likelihood on the
 * subject's choices. Neither has a parameter to fit, so neither can overfit. In a {@link
 * Prediction} they meet the folds of the {@link ProblemIndex}, for all subjects in one pass.
 *
 * @since 0.4.0
 */
public final class Averaged implements Model {
  /** The utility types of the {@link Mixture}. */
  public static final Model UTILITY = new Averaged(Kind.UTILITY, null);

  /** Its rule types. */
  public static final Model RULES = new Averaged(Kind.RULES, null);

  static final List<Model> BOTH = List.of(UTILITY, RULES);

  private final Kind kind;

  /** The rules of a reference. The others take the study's. */
  private final @Nullable Library reference;

  private Averaged(Kind kind, @Nullable Library reference) {
    this.kind = kind;
    this.reference = reference;
  }

  /**
   * {@link #RULES} on another library, with which to compare the study's.
   *
   * @since 0.5.0
   */
  public static Model reference(Library library) {
    return new Averaged(Kind.RULES, library);
  }

  /** The types of a model with rules, given the study's library. */
  Types ruleTypes(Library library) {
    RuleTypes types = TypePass.ruleTypes(TypePass.STANDARD, library);
    return reference == null ? types : types.on(reference);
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
    return kind == Kind.UTILITY
        ? "utility-average"
        : reference == null ? "rules-average" : "rules-average-reference";
  }

  @Override
  public String description() {
    return "the average over many "
        + (kind == Kind.UTILITY
            ? "utility maximisers"
            : reference == null
                ? "rule followers"
                : "followers of the rules " + String.join(", ", reference.rules().names()));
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
        kind == Kind.UTILITY ? TypePass.utilityTypes(TypePass.STANDARD, menus) : ruleTypes(library);
    return subject ->
        Fitted.of(
            subject, TypeEvidence.average(types, subject, Folds.problemOfMenu(subject)), Map.of());
  }

  @Override
  public String label() {
    return kind == Kind.UTILITY ? "Utility" : reference == null ? "Rules" : "Reference rules";
  }
}
