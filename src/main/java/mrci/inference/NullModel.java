package mrci.inference;

import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.model.ChoiceModel;
import mrci.model.LogitModel;
import mrci.model.Model;

/**
 * A hypothesis about how choices arise, which the paper calls a benchmark. Safe for concurrent use.
 */
public interface NullModel {
  /** The name used in options and output. It also labels the model's random stream. */
  String name();

  /** The distribution of a subject's synthetic choices. */
  NullDistribution distribution(Subject subject);

  /**
   * Whether its chances came with the data, so that mrci fitted nothing.
   *
   * @since 0.5.0
   */
  default boolean isGiven() {
    return false;
  }

  /** Whether the model applies only to choices between lotteries. */
  default boolean needsLotteries() {
    return true;
  }

  /**
   * What the model is, as a phrase for a report; or an empty string.
   *
   * @since 0.2.0
   */
  default String description() {
    return "";
  }

  /**
   * The short name that tables and figures show.
   *
   * @since 0.2.0
   */
  default String label() {
    return name();
  }

  /**
   * The model that is fitted to each subject first, if there is one.
   *
   * @since 0.2.0
   */
  default Optional<ChoiceModel> fitted() {
    return Optional.empty();
  }

  /**
   * The model of any kind that is fitted to each subject first, if there is one. It succeeds {@link
   * #fitted}.
   *
   * @since 0.3.0
   */
  default Optional<Model> model() {
    return fitted().map(LogitModel::new);
  }

  /**
   * Every model that is fitted to each subject.
   *
   * @since 0.4.0
   */
  default List<Model> models() {
    return model().stream().toList();
  }

  /**
   * One way in which a null model can hold.
   *
   * @param model the name of its model; empty if it is the only way
   * @param distribution the subject's synthetic choices under it
   * @since 0.4.0
   */
  record Hypothesis(String model, NullDistribution distribution) {}

  /**
   * The ways in which this null model can hold for a subject, best first. The p-value is the
   * largest of theirs.
   *
   * @since 0.4.0
   */
  default List<Hypothesis> hypotheses(Subject subject) {
    return List.of(new Hypothesis("", distribution(subject)));
  }

  /**
   * Why this model in particular cannot take a subject, if it cannot.
   *
   * @since 0.2.0
   */
  default Optional<String> objection(Subject subject) {
    return Optional.empty();
  }

  /**
   * Whether the model is tested on a study without being asked for.
   *
   * @since 0.2.0
   */
  default boolean isRoutineFor(Dataset data) {
    return true;
  }

  /**
   * The name of the null to test beside this one where people repeat themselves, if this one draws
   * each repetition afresh and has such a form.
   *
   * @since 0.2.0
   */
  default Optional<String> safeguard() {
    return Optional.empty();
  }

  /**
   * The publication to cite, or an empty string.
   *
   * @since 0.2.0
   */
  default String source() {
    return model().map(Model::source).orElse("");
  }

  /**
   * What a test of this model compares, when the user asks for a statistic.
   *
   * @since 0.3.0
   */
  default Statistic statistic(Statistic asked) {
    return asked;
  }

  /**
   * This model with one lasting shock for each problem, named {@code NAME-clustered}. Its
   * distributions must be {@link NullDistribution#independent}.
   *
   * @since 0.2.0
   */
  default NullModel clustered() {
    return new ClusteredNull(this);
  }
}
