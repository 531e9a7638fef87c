package mrci.study.prediction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.Baseline;
import mrci.model.Fits;
import mrci.model.GivenModel;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.RandomRuleModel;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.mixture.Kind;
import mrci.study.mixture.TypePass;

/**
 * Each model's scores on each subject's held-out problems, by K-fold cross-validation (Stone,
 * 1974). The fitted models meet each subject's own {@link Folds}, and the {@link Averaged} ones
 * those of the whole study. All predict the same choices, so their differences are paired.
 *
 * @param subjects the subjects
 * @param models the models
 * @param scores for each subject, a score for each model
 * @param folds the most folds that a subject has
 * @param heldOut the chances behind the scores, unless these were given by hand
 */
public record Prediction(
    List<Subject> subjects,
    List<Model> models,
    List<List<Score>> scores,
    int folds,
    Optional<HeldOut> heldOut) {
  /** Scores without their chances. Their intervals then cover only the subjects. */
  public Prediction(
      List<Subject> subjects, List<Model> models, List<List<Score>> scores, int folds) {
    this(subjects, models, scores, folds, Optional.empty());
  }

  /** The number of folds, unless the user gives another. */
  public static final int DEFAULT_FOLDS = 10;

  /** Leaves out one problem at a time. */
  public static final int ALL_FOLDS = Integer.MAX_VALUE;

  private static final int FEWEST_PROBLEMS = 3;

  /**
   * The baselines, the utility models that suit some data, the Random Rule Model with shrunk
   * weights, the {@link Averaged} models, and any whose chances were given.
   */
  public static List<Model> defaultModels(Dataset data) {
    List<Model> models = new ArrayList<>(List.of(Baseline.COIN, Baseline.SIDE));
    if (data.kind() == Dataset.Kind.LOTTERIES) {
      Stream.of("ev", "cpt").map(Models::named).forEach(models::add);
    }
    models.addAll(strongestUtility(data));
    models.add(RandomRuleModel.SHRUNK);
    Averaged.BOTH.stream()
        .filter(model -> data.kind() == Dataset.Kind.LOTTERIES || !model.needsLotteries())
        .forEach(models::add);
    models.addAll(GivenModel.of(data));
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
            .or(() -> objection(subjects)),
        () -> run(study, models, folds, new ProblemIndex(study.data()), Optional.empty()),
        prediction -> Status.OPTIMAL);
  }

  static Optional<String> objection(List<Subject> subjects) {
    return subjects.stream()
        .filter(subject -> !canPredict(subject))
        .findFirst()
        .map(
            subject ->
                "it needs "
                    + FEWEST_PROBLEMS
                    + " distinct problems for each subject, and subject "
                    + subject.id()
                    + " has "
                    + Folds.problems(subject));
  }

  /** {@code made} is a pass over these problems, if there has been one already. */
  static Prediction run(
      Study study, List<Model> models, int folds, ProblemIndex problems, Optional<TypePass> made) {
    Optional<TypePass> pass =
        Collections.disjoint(models, Averaged.BOTH)
            ? made
            : made.or(() -> Optional.of(TypePass.of(study, problems, TypePass.STANDARD, false)));
    List<Subject> subjects = study.data().subjects();
    boolean fits = !models.stream().allMatch(Averaged.class::isInstance);
    Map<Model, List<Chances>> references = new HashMap<>();
    for (Model model : models) {
      if (model instanceof Averaged averaged && !Averaged.BOTH.contains(model)) {
        references.put(
            model,
            TypePass.heldOut(study, problems, averaged.ruleTypes(study.indexer().library())));
      }
    }
    List<Folds> dealt =
        fits
            ? subjects.stream()
                .map(subject -> new Folds(subject, folds, study.indexer().seed()))
                .toList()
            : List.of();
    record Row(List<Chances> chances, List<Score> scores) {}
    IntFunction<Row> predict =
        i -> {
          List<Chances> chances = new ArrayList<>();
          for (Model model : models) {
            if (Averaged.BOTH.contains(model)) {
              chances.add(pass.orElseThrow().of(i, Kind.valueOf(model.kind().name())).heldOut());
            } else {
              List<Chances> known = references.get(model);
              chances.add(known != null ? known.get(i) : dealt.get(i).predict(model, study.fits()));
            }
          }
          return new Row(
              List.copyOf(chances),
              chances.stream().map(own -> Score.of(subjects.get(i), own)).toList());
        };
    List<Row> rows = study.workers().map("predict", subjects.size(), predict);
    return new Prediction(
        subjects,
        List.copyOf(models),
        rows.stream().map(Row::scores).toList(),
        fits
            ? Math.min(folds, subjects.stream().mapToInt(Folds::problems).max().orElseThrow())
            : problems.folds(),
        Optional.of(new HeldOut(problems, rows.stream().map(Row::chances).toList(), dealt)));
  }

  /**
   * These scores after those of the two baselines, which are taken on the folds of the {@link
   * Averaged} models.
   *
   * @since 0.4.0
   */
  public Prediction afterBaselines() {
    HeldOut own = heldOut.orElseThrow();
    Fits fits = new Fits();
    List<Folds> dealt =
        subjects.stream().map(subject -> new Folds(subject, own.problems())).toList();
    List<Model> baselines = List.of(Baseline.COIN, Baseline.SIDE);
    List<List<Chances>> allChances = new ArrayList<>();
    List<List<Score>> allScores = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      List<Chances> chances = new ArrayList<>();
      List<Score> row = new ArrayList<>();
      for (Model baseline : baselines) {
        Chances predicted = dealt.get(i).predict(baseline, fits);
        chances.add(predicted);
        row.add(Score.of(subjects.get(i), predicted));
      }
      chances.addAll(own.chances().get(i));
      row.addAll(scores.get(i));
      allChances.add(List.copyOf(chances));
      allScores.add(List.copyOf(row));
    }
    return new Prediction(
        subjects,
        Stream.concat(baselines.stream(), models.stream()).toList(),
        List.copyOf(allScores),
        folds,
        Optional.of(new HeldOut(own.problems(), List.copyOf(allChances), dealt)));
  }

  /**
   * The mean score under a model less that under a reference, with an interval over subjects and
   * problems. The score is {@link Score#brier}, {@link Score#logLoss} or a weighted sum of them.
   * One that is seen to bend, such as a root, gets no interval.
   *
   * @since 0.4.0
   */
  public Estimated difference(Model model, Model reference, ToDoubleFunction<Score> score) {
    Sample differences = differences(model, reference, score);
    return heldOut
        // A table compares its reference with itself too, which needs no pass over the menus.
        .filter(own -> !model.equals(reference))
        .map(
            own ->
                own.difference(
                    subjects, column(model), column(reference), score, differences.mean()))
        .orElseGet(() -> Estimated.meanOf(differences));
  }

  /**
   * The chances that a model gave to a subject's menus while they were held out.
   *
   * @param subject the subject's place among {@link #subjects}
   * @since 0.4.0
   */
  public Chances chances(int subject, Model model) {
    return heldOut.orElseThrow().chances().get(subject).get(column(model));
  }

  /** Whether a subject has enough problems to hold some out. */
  public static boolean canPredict(Subject subject) {
    return subject.menus().stream().map(ProblemIndex::key).distinct().limit(FEWEST_PROBLEMS).count()
        == FEWEST_PROBLEMS;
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
