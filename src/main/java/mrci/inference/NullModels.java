package mrci.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Presentation;
import mrci.model.Beast;
import mrci.model.ChoiceModel;
import mrci.model.ChoiceModels;
import mrci.model.Dominance;
import mrci.model.Fits;
import mrci.model.GivenModel;
import mrci.model.LogitModel;
import mrci.model.Model;
import mrci.model.Models;
import mrci.random.Seeds;

/**
 * The built-in null models. They share their fits, and BEAST's prediction for each distinct menu.
 */
public final class NullModels {
  /** The name of the permutation null. */
  public static final String PERMUTATION = "permutation";

  /** The name of the BEAST null. */
  public static final String BEAST = "beast";

  /**
   * The name of the test against four utility models at once.
   *
   * @since 0.3.0
   */
  public static final String UTILITY = "utility";

  private static final List<Model> UTILITY_MODELS =
      Stream.of("cpt-side", "cpt-contextual-side", "tk92-side", "tk92-contextual-side")
          .<Model>map(name -> new Dominance(Models.named(name)))
          .toList();

  private final Fits fits;
  private final long seed;
  private final Map<Presentation, Double> beastPredictions;
  private final List<GivenModel> given;
  private final List<NullModel> all;

  /** With fits of their own and the default seed. */
  public NullModels() {
    this(new Fits(), Seeds.DEFAULT);
  }

  /** Takes the fits to share, and the seed of BEAST's agents. */
  public NullModels(Fits fits, long seed) {
    this(fits, seed, new ConcurrentHashMap<>(), List.of());
  }

  private NullModels(
      Fits fits, long seed, Map<Presentation, Double> beastPredictions, List<GivenModel> given) {
    this.given = given;
    this.fits = fits;
    this.seed = seed;
    this.beastPredictions = beastPredictions;
    Function<String, NullModel> fitted = name -> fitted(ChoiceModels.named(name));
    // The paper's tests come first, in its order.
    List<NullModel> plain =
        List.of(
            new BuiltInNull.Permutation(),
            fitted.apply("ev"),
            fitted.apply("eu"),
            fitted.apply("cpt"),
            new BuiltInNull.Block(fits),
            fitted.apply("rd"),
            new BuiltInNull.BeastRates(this::beastLeftProbability),
            fitted.apply("tk92"),
            new BuiltInNull.ProblemPermutation());
    List<NullModel> models = new ArrayList<>(plain);
    plain.stream()
        .filter(model -> model.needsLotteries() && model.safeguard().isPresent())
        .forEach(model -> models.add(model.clustered()));
    models.add(rivals(UTILITY, UTILITY_MODELS));
    for (GivenModel model : given) {
      Collections.addAll(models, of(model), of(model).clustered());
    }
    this.all = List.copyOf(models);
  }

  /**
   * These null models with fits of their own, for simulated subjects whose fits need not be kept.
   *
   * @since 0.2.0
   */
  public NullModels afresh() {
    return with(new Fits(fits.library()));
  }

  /**
   * These null models with other fits. BEAST's predictions are still shared.
   *
   * @since 0.3.0
   */
  public NullModels with(Fits others) {
    return new NullModels(others, seed, beastPredictions, given);
  }

  /**
   * These null models, and those whose chances came with some data.
   *
   * @since 0.5.0
   */
  public NullModels including(Dataset data) {
    return new NullModels(fits, seed, beastPredictions, GivenModel.of(data));
  }

  /**
   * The built-in and the given null models, without the further forms that {@link #named} knows.
   */
  public List<NullModel> all() {
    return all;
  }

  /**
   * The null model with a name: one of {@link #all}, or any of {@link Models}, plain or with {@code
   * -clustered}.
   */
  public NullModel named(String name) {
    String wanted = name.strip().toLowerCase(Locale.ROOT);
    for (NullModel model : all) {
      if (model.name().equalsIgnoreCase(name.strip())) {
        return model;
      }
    }
    String plain = wanted.replaceFirst(ClusteredNull.SUFFIX + "$", "");
    NullModel model =
        Models.find(plain)
            .map(this::of)
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no null model '"
                            + name
                            + "'. Choose from "
                            + all.stream().map(NullModel::name).collect(Collectors.joining(", "))
                            + ", rrm or rrm-shrunk. A utility model may end in -contextual, -side,"
                            + " -dominance and -clustered, in that order. A model of your own needs"
                            + " a column model:NAME."));
    return plain.equals(wanted) ? model : model.clustered();
  }

  /**
   * The test against {@code cpt} and {@code tk92}, each with a side term and an eye for dominance,
   * and with and without contextual noise.
   *
   * @since 0.3.0
   */
  public Rivals utility() {
    return (Rivals) named(UTILITY);
  }

  /**
   * The same test against any rivals.
   *
   * @since 0.3.0
   */
  public Rivals rivals(String name, List<Model> models) {
    return new Rivals(name, models, fits);
  }

  /** BEAST's chance of left at a menu, from the lotteries as they were shown. */
  public double beastLeftProbability(Menu menu) {
    return beastPredictions.computeIfAbsent(
        menu.presentation().orElseThrow(), shown -> Beast.leftProbability(shown, seed));
  }

  /**
   * The null in which each subject chooses independently by their own fit of a model.
   *
   * @since 0.2.0
   */
  public NullModel fitted(ChoiceModel model) {
    return of(new LogitModel(model));
  }

  /**
   * The same for a model of any kind. {@link NullModel#clustered} gives its clustered form.
   *
   * @since 0.3.0
   */
  public NullModel of(Model model) {
    return model instanceof GivenModel own
        ? new BuiltInNull.GivenChances(own)
        : new BuiltInNull.OwnFit(model, fits);
  }
}
