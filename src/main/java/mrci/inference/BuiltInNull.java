package mrci.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.draw.BlockSampler;
import mrci.model.ChoiceModel;
import mrci.model.Fits;
import mrci.model.GivenModel;
import mrci.model.LogitModel;
import mrci.model.Model;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import org.apache.commons.rng.sampling.ListSampler;
import org.jspecify.annotations.Nullable;

/** What the built-in null models share. Each overrides the rest of what it has to say. */
abstract class BuiltInNull implements NullModel {
  private final String name;
  private final String label;
  private final String description;

  BuiltInNull(String name, String label, String description) {
    this.name = name;
    this.label = label;
    this.description = description;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String label() {
    return label;
  }

  @Override
  public final String description() {
    return description;
  }

  /** Shuffles choices among menus. */
  static final class Permutation extends BuiltInNull {
    Permutation() {
      super(
          NullModels.PERMUTATION,
          "Permutation",
          "the subject's own choices, shuffled across menus");
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      return NullDistribution.permutation(subject);
    }

    @Override
    public boolean needsLotteries() {
      return false;
    }

    @Override
    public Optional<String> safeguard() {
      return Optional.of(ProblemPermutation.NAME);
    }
  }

  /** Shuffles recommendations among problems. */
  static final class ProblemPermutation extends BuiltInNull {
    static final String NAME = "permutation-problems";

    ProblemPermutation() {
      super(NAME, "Problem shuffle", "the rules' recommendations, shuffled across problems");
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      return NullDistribution.problemPermutation(subject);
    }

    @Override
    public boolean needsLotteries() {
      return false;
    }

    @Override
    public boolean isRoutineFor(Dataset data) {
      return data.repeatsProblems();
    }
  }

  /** Independent choices by the subject's own fit. */
  static final class OwnFit extends BuiltInNull {
    private final Model model;
    private final Fits fits;

    OwnFit(Model model, Fits fits) {
      super(model.name(), model.label(), model.description());
      this.model = model;
      this.fits = fits;
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      return NullDistribution.of(subject, fits.fit(subject, model).chances());
    }

    @Override
    public Optional<Model> model() {
      return Optional.of(model);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OwnFit same && model.equals(same.model) && fits.equals(same.fits);
    }

    @Override
    public int hashCode() {
      return model.hashCode();
    }

    @Override
    public Optional<ChoiceModel> fitted() {
      return model.asChoiceModel();
    }

    @Override
    public boolean needsLotteries() {
      return model.needsLotteries();
    }

    @Override
    public Optional<String> objection(Subject subject) {
      return model.objection(subject.menus());
    }

    @Override
    public Optional<String> safeguard() {
      return Optional.of(name() + ClusteredNull.SUFFIX);
    }

    @Override
    public boolean isRoutineFor(Dataset data) {
      return model.isRoutineFor(data.menus());
    }
  }

  /** Independent choices at the chances that came with the data. */
  static final class GivenChances extends BuiltInNull {
    private final GivenModel model;

    GivenChances(GivenModel model) {
      super(model.name(), model.label(), model.description());
      this.model = model;
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      return NullDistribution.of(subject, model.chances(subject));
    }

    @Override
    public boolean isGiven() {
      return true;
    }

    @Override
    public boolean needsLotteries() {
      return false;
    }

    @Override
    public Optional<String> safeguard() {
      return Optional.of(name() + ClusteredNull.SUFFIX);
    }
  }

  /** The block bootstrap. */
  static final class Block extends BuiltInNull {
    private final Fits fits;

    Block(Fits fits) {
      super("cpt-block", "Prospect theory, block", "prospect theory on resampled problems");
      this.fits = fits;
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      return NullDistribution.resampled(
          subject, fits.fit(subject, new LogitModel(UtilityModel.CPT.model())).chances());
    }

    @Override
    public Optional<ChoiceModel> fitted() {
      return Optional.of(UtilityModel.CPT.model());
    }

    @Override
    public Optional<String> objection(Subject subject) {
      return BlockSampler.objection(subject);
    }
  }

  /** Independent choices at BEAST's rates. */
  static final class BeastRates extends BuiltInNull {
    private final Function<Menu, Double> leftProbability;

    BeastRates(Function<Menu, Double> leftProbability) {
      super(NullModels.BEAST, "BEAST", "the baseline model of the choice prediction competitions");
      this.leftProbability = leftProbability;
    }

    @Override
    public NullDistribution distribution(Subject subject) {
      // In an order of the subject's own, so that threads seldom wait for the same prediction.
      List<Menu> shuffled = new ArrayList<>(subject.menus());
      ListSampler.shuffle(Seeds.stream(0, subject.id()), shuffled);
      Map<Menu, Double> chances =
          shuffled.stream().collect(Collectors.toMap(menu -> menu, leftProbability));
      return NullDistribution.independent(
          subject, subject.menus().stream().map(chances::get).toList());
    }

    @Override
    public Optional<String> safeguard() {
      return Optional.of(name() + ClusteredNull.SUFFIX);
    }

    @Override
    public Optional<String> objection(Subject subject) {
      return subject.menus().stream().allMatch(menu -> menu.size() == 2)
          ? Optional.empty()
          : Optional.of("BEAST is a model of two options, and these menus have more");
    }

    @Override
    public String source() {
      return "Erev, Ert, Plonsky, Cohen and Cohen (2017)";
    }
  }
}
