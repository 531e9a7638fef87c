package mrci.inference;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Presentation;
import mrci.choice.Subject;
import mrci.model.Beast;
import mrci.model.Fits;
import mrci.model.UtilityModel;
import mrci.random.Seeds;

/**
 * The built-in null models. They share their fits, and BEAST's prediction for each distinct menu.
 */
public final class NullModels {
  /** The name of the permutation null. */
  public static final String PERMUTATION = "permutation";

  /** The name of the BEAST null. */
  public static final String BEAST = "beast";

  private record Named(
      String name, boolean needsLotteries, Function<Subject, NullDistribution> factory)
      implements NullModel {
    @Override
    public NullDistribution distribution(Subject subject) {
      return factory.apply(subject);
    }
  }

  private final Fits fits;
  private final long seed;
  private final Map<Presentation, Double> beastPredictions = new ConcurrentHashMap<>();
  private final List<NullModel> all;

  /** With fits of their own and the default seed. */
  public NullModels() {
    this(new Fits(), Seeds.DEFAULT);
  }

  /** Takes the fits to share, and the seed of BEAST's agents. */
  public NullModels(Fits fits, long seed) {
    this.fits = fits;
    this.seed = seed;
    this.all =
        List.of(
            new Named(PERMUTATION, false, NullDistribution::permutation),
            fitted(UtilityModel.EV),
            fitted(UtilityModel.EU),
            fitted(UtilityModel.CPT),
            new Named(
                "cpt-block",
                true,
                subject ->
                    NullDistribution.resampledProblems(
                        subject, fits.of(subject, UtilityModel.CPT).leftProbabilities())),
            fitted(UtilityModel.RD),
            new Named(
                BEAST,
                true,
                subject ->
                    NullDistribution.independent(
                        subject,
                        subject.menus().stream().map(this::beastLeftProbability).toList())));
  }

  /** Every built-in null model. */
  public List<NullModel> all() {
    return all;
  }

  /** The null model with a name. */
  public NullModel named(String name) {
    return all.stream()
        .filter(model -> model.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no null model '"
                        + name
                        + "'. Choose from "
                        + all.stream().map(NullModel::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /** BEAST's chance of left at a menu, from the lotteries as they were shown. */
  public double beastLeftProbability(Menu menu) {
    return beastPredictions.computeIfAbsent(
        menu.presentation().orElseThrow(), shown -> Beast.leftProbability(shown, seed));
  }

  private NullModel fitted(UtilityModel model) {
    return new Named(
        model.label(),
        true,
        subject ->
            NullDistribution.independent(subject, fits.of(subject, model).leftProbabilities()));
  }
}
