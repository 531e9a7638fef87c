package mrci.study.prediction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.Baseline;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.RandomRuleModel;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;

/**
 * Each model's scores on each subject's held-out problems, by K-fold cross-validation (Stone,
 * 1974). All models meet the same folds, so their differences are paired by subject.
 *
 * @param subjects the subjects
 * @param models the models
 * @param scores for each subject, a score for each model
 * @param folds the most folds that a subject has
 */
public record Prediction(
    List<Subject> subjects, List<Model> models, List<List<Score>> scores, int folds) {
  /** The number of folds, unless the user gives another. */
  public static final int DEFAULT_FOLDS = 10;

  /** Leaves out one problem at a time. */
  public static final int ALL_FOLDS = Integer.MAX_VALUE;

  private static final int FEWEST_PROBLEMS = 3;

  /**
   * The baselines, the utility models that suit some data, and the Random Rule Model with shrunk
   * weights.
   */
  public static List<Model> defaultModels(Dataset data) {
    List<Model> models = new ArrayList<>(List.of(Baseline.COIN, Baseline.SIDE));
    if (data.kind() == Dataset.Kind.LOTTERIES) {
      Stream.of("ev", "cpt").map(Models::named).forEach(models::add);
    }
    models.addAll(strongestUtility(data));
    models.add(RandomRuleModel.SHRUNK);
    return models;
  }

  /**
   * The utility models that rules must beat: with loss aversion too, where lotteries mix gains and
   * losses.
   */
  public static List<Model> strongestUtility(Dataset data) {
    List<Menu> menus = data.menus();
    return Stream.of("cpt-contextual-side", "tk92-contextual-side")
        .map(Models::named)
        .filter(model -> data.kind() == Dataset.Kind.LOTTERIES && model.isRoutineFor(menus))
        .toList();
  }

  /** The check, with at most some number of folds. It uses the study's library and seed. */
  public static Check<Prediction> of(Study study, List<Model> models, int folds) {
    if (folds < 2 || models.isEmpty()) {
      throw new InputException("Prediction needs a model, and at least 2 folds.");
    }
    List<Subject> subjects = study.data().subjects();
    return new Check<>(
        "prediction",
        models.stream()
            .flatMap(model -> study.objection(model).stream())
            .findFirst()
            .or(
                () ->
                    subjects.stream()
                        .filter(subject -> !canPredict(subject))
                        .findFirst()
                        .map(
                            subject ->
                                "it needs "
                                    + FEWEST_PROBLEMS
                                    + " distinct problems for each subject, and subject "
                                    + subject.id()
                                    + " has "
                                    + Folds.problems(subject))),
        () ->
            new Prediction(
                subjects,
                List.copyOf(models),
                study
                    .workers()
                    .map(
                        "predict",
                        subjects,
                        subject -> {
                          Folds dealt = new Folds(subject, folds, study.indexer().seed());
                          return models.stream()
                              .map(model -> Score.of(subject, dealt.predict(model, study.fits())))
                              .toList();
                        }),
                Math.min(folds, subjects.stream().mapToInt(Folds::problems).max().orElseThrow())),
        prediction -> Status.OPTIMAL);
  }

  /** Whether a subject has enough problems to hold some out. */
  public static boolean canPredict(Subject subject) {
    return Folds.problems(subject) >= FEWEST_PROBLEMS;
  }

  /** One of a model's scores, for each subject. */
  public Sample sample(Model model, ToDoubleFunction<Score> score) {
    int column = column(model);
    return Sample.of(scores, row -> score.applyAsDouble(row.get(column)));
  }

  /**
   * Each subject's score under a model, less that under a reference. Below 0, the model predicts
   * better.
   */
  public Sample differences(Model model, Model reference, ToDoubleFunction<Score> score) {
    int first = column(model);
    int second = column(reference);
    return Sample.of(
        scores, row -> score.applyAsDouble(row.get(first)) - score.applyAsDouble(row.get(second)));
  }

  private int column(Model model) {
    if (!models.contains(model)) {
      throw new IllegalArgumentException("The model " + model.name() + " was not scored");
    }
    return models.indexOf(model);
  }

  /**
   * The utility model with the lowest mean Brier score. Without one, the best baseline; without
   * that, the best model.
   */
  public Model reference() {
    return Collections.min(
        models,
        Comparator.comparing((Model model) -> model.kind() != Model.Kind.UTILITY)
            .thenComparing(model -> model.kind() != Model.Kind.BASELINE)
            .thenComparingDouble(model -> sample(model, Score::brier).mean()));
  }
}
