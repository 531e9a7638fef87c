package mrci.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import org.jspecify.annotations.Nullable;

/**
 * A model whose chances came with the data, in a column {@code model:NAME}. Nothing is fitted.
 *
 * @since 0.5.0
 */
public final class GivenModel implements Model {
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "(?i)permutation(-problems)?|cpt-block|beast|utility(-average)?|rules-average(-reference)?|.*-clustered");

  private final String name;
  private final Dataset data;

  /** The chances of each menu; none where the subjects differ in them. */
  private @Nullable Map<Menu, Optional<double[]>> common;

  private GivenModel(String name, Dataset data) {
    if (BUILT_IN.matcher(name).matches() || Models.find(name).isPresent()) {
      throw new InputException(
          "The name of column model:"
              + name
              + " is kept for a built-in model. Rename the column, as in model:mine.");
    }
    this.name = name;
    this.data = data;
  }

  /** The models of some data, in the order of their names. */
  public static List<GivenModel> of(Dataset data) {
    return data.subjects().get(0).givenChances().keySet().stream()
        .map(name -> new GivenModel(name, data))
        .toList();
  }

  /** The model of some data that has a name, if there is one. */
  public static Optional<GivenModel> find(Dataset data, String name) {
    return of(data).stream().filter(model -> model.name.equalsIgnoreCase(name.strip())).findFirst();
  }

  /**
   * A subject's own chances. A simulated subject has none, and gets those of {@link
   * #chances(Menu)}.
   */
  public Chances chances(Subject subject) {
    Chances own = subject.givenChances().get(name);
    return own != null
        ? own
        : Chances.of(subject.menus(), menu -> chances(subject.menus().get(menu)));
  }

  /**
   * The chances that all subjects have at a menu.
   *
   * @throws InputException if they differ there
   */
  public synchronized double[] chances(Menu menu) {
    if (common == null) {
      common = new HashMap<>();
      for (Subject subject : data.subjects()) {
        Chances own = Objects.requireNonNull(subject.givenChances().get(name));
        for (int i = 0; i < subject.menus().size(); i++) {
          // A simulation may rename a problem.
          for (Menu key :
              List.of(subject.menus().get(i), subject.menus().get(i).withoutProblem())) {
            common.merge(
                key,
                Optional.of(own.at(i)),
                (one, other) -> one.filter(chances -> Arrays.equals(chances, other.orElseThrow())));
          }
        }
      }
    }
    return common
        .getOrDefault(menu, common.getOrDefault(menu.withoutProblem(), Optional.empty()))
        .orElseThrow(
            () ->
                new InputException(
                    "The chances of model "
                        + name
                        + " differ between subjects at "
                        + menu
                        + ", so new subjects cannot be drawn from it. Give a list of problems with"
                        + " one chance for each, or draw a twin of each subject with simulate"
                        + " --twins-of."))
        .clone();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String label() {
    return name + " (given)";
  }

  @Override
  public String description() {
    return "the chances that were given in column model:" + name;
  }

  @Override
  public Kind kind() {
    return Kind.BASELINE;
  }

  @Override
  public boolean usesLibrary() {
    return false;
  }

  @Override
  public boolean needsLotteries() {
    return false;
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    return subject -> Fitted.of(subject, chances(subject), Map.of());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GivenModel that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
