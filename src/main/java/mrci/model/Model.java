package mrci.model;

import java.util.List;
import java.util.Optional;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;

/**
 * A model of choice: from a subject's menus to a chance for each option. Whatever implements this
 * can be fitted, serve as a null model, plain or clustered, and be judged on held-out problems.
 * {@link LogitModel} makes one of a {@link ChoiceModel}. Implementations are safe for concurrent
 * use.
 *
 * @since 0.3.0
 */
public interface Model {
  /**
   * Which side a model is on, where rules are set against utility.
   *
   * @since 0.4.0
   */
  enum Kind {
    /** It gives each lottery a value. */
    UTILITY,
    /** It follows simple rules. */
    RULES,
    /**
     * It ignores what the options are, or its chances were given, so that its side is not known.
     */
    BASELINE
  }

  /**
   * What kind of model this is. Unless it says otherwise, a model of lotteries is one of utility,
   * and any other is one of rules.
   *
   * @since 0.4.0
   */
  default Kind kind() {
    return needsLotteries() ? Kind.UTILITY : Kind.RULES;
  }

  /**
   * Whether its fit depends on the library. If not, one fit serves every library.
   *
   * @since 0.4.0
   */
  default boolean usesLibrary() {
    return true;
  }

  /**
   * Whether the model is worth fitting to a study with these menus without being asked for.
   *
   * @since 0.4.0
   */
  default boolean isRoutineFor(List<Menu> menus) {
    return false;
  }

  /**
   * The model of two lotteries that this one is, if it adds nothing to one.
   *
   * @since 0.4.0
   */
  default Optional<ChoiceModel> asChoiceModel() {
    return Optional.empty();
  }

  /** The name used in options and output. */
  String name();

  /** Prepares to fit any number of subjects who faced these menus, on one thread. */
  Trainer on(List<Menu> menus, Library library);

  /**
   * The plain name that people see in tables and figures.
   *
   * @since 0.4.0
   */
  default String label() {
    return name();
  }

  /** What the model is, as a phrase for a report. */
  default String description() {
    return name();
  }

  /** The publication to cite, or an empty string. */
  default String source() {
    return "";
  }

  /** Whether the model applies only to choices between lotteries. */
  default boolean needsLotteries() {
    return true;
  }

  /** Why else it cannot take these menus, if it cannot. */
  default Optional<String> objection(List<Menu> menus) {
    return Optional.empty();
  }

  /** What a reader of the estimates must know about this model on these menus. */
  default Optional<String> caveat(List<Menu> menus, Library library) {
    return Optional.empty();
  }

  /** The names of the parameters that these menus cannot identify. */
  default List<String> unidentified(List<Menu> menus, Library library) {
    return List.of();
  }

  /** A model on given menus. */
  interface Trainer {
    /**
     * Fits a subject with exactly those menus. A menu that is held out has no choices, and still
     * gets its chances.
     */
    Fitted fit(Subject subject);
  }
}
