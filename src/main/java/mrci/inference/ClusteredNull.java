package mrci.inference;

import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.model.ChoiceModel;
import mrci.model.Model;
import mrci.model.UtilityModel;

/** The clustered form of any null model that has choice probabilities. */
record ClusteredNull(NullModel plain) implements NullModel {
  static final String SUFFIX = "-clustered";

  @Override
  public String name() {
    return plain.name() + SUFFIX;
  }

  @Override
  public String label() {
    return plain.label() + ", clustered";
  }

  @Override
  public String description() {
    return plain.description() + ", with a lasting shock for each problem";
  }

  @Override
  public NullDistribution distribution(Subject subject) {
    return plain.distribution(subject).clustered();
  }

  @Override
  public boolean needsLotteries() {
    return plain.needsLotteries();
  }

  @Override
  public Optional<ChoiceModel> fitted() {
    return plain.fitted();
  }

  @Override
  public Optional<Model> model() {
    return plain.model();
  }

  @Override
  public Optional<String> objection(Subject subject) {
    return plain.objection(subject);
  }

  @Override
  public String source() {
    return plain.source();
  }

  @Override
  public boolean isGiven() {
    return plain.isGiven();
  }

  /** The paper's headline test, and the user's own, get their safeguard by default. */
  @Override
  public boolean isRoutineFor(Dataset data) {
    return data.repeatsProblems()
        && (isGiven() || fitted().equals(Optional.of(UtilityModel.CPT.model())));
  }

  @Override
  public NullModel clustered() {
    return this;
  }
}
