package mrci.report.topic.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.prediction.Contest;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/** Whether rules or utility predict held-out problems better. */
public record PredictionTopic() implements Topic<Contest> {
  /** A larger study is represented by a random sample of this many subjects. */
  private static final int SUBJECTS = 200;

  private static final String EV = "EV";

  /** The rules with expected value among them. */
  private record WithExpectedValue(Library larger) implements Model {
    @Override
    public String name() {
      return RandomRuleModel.SHRUNK.name() + "+ev";
    }

    @Override
    public String description() {
      return "the same with expected value as one more rule";
    }

    @Override
    public Trainer on(List<Menu> menus, Library library) {
      return RandomRuleModel.SHRUNK.on(menus, larger);
    }
  }

  /** The rules with expected value added, if the library lacked it. */
  public static Optional<Model> withExpectedValue(Contest contest) {
    return contest.prediction().models().stream()
        .filter(WithExpectedValue.class::isInstance)
        .findFirst();
  }

  @Override
  public Optional<Check<Contest>> check(Inquiry inquiry) {
    Study able = PredictionTables.predictable(inquiry.study(), note -> {});
    Study study = able.withSubjects(able.sample(SUBJECTS, "prediction"));
    Library library = study.indexer().library();
    List<Model> models = new ArrayList<>(Prediction.defaultModels(inquiry.study().data()));
    if (study.data().kind() == Dataset.Kind.LOTTERIES
        && library.rules().size() < RuleSet.MAX_RULES
        && !library.rules().names().contains(EV)) {
      models.add(
          new WithExpectedValue(
              library.with(
                  Library.ofLotteries(library.threshold(), List.of(EV), Map.of()).rule(EV))));
    }
    Check<Prediction> scores = Prediction.of(study, models, Prediction.DEFAULT_FOLDS);
    return Optional.of(
        new Check<>(
            scores.name(),
            scores.objection().or(study::excessObjection),
            () -> Contest.of(study, scores.require()),
            contest -> Status.OPTIMAL));
  }

  @Override
  public void describe(Contest contest, Inquiry inquiry, Draft draft) {
    Prediction prediction = contest.prediction();
    Report.Section section = draft.section(Draft.RIVALS);
    int all =
        PredictionTables.predictable(inquiry.study(), section.paragraphs()::add)
            .data()
            .subjects()
            .size();
    String sample =
        all > SUBJECTS
            ? "Prediction used a random sample of "
                + SUBJECTS
                + " of the "
                + Words.count(all, "subject")
                + "."
            : "";
    section
        .paragraphs()
        .add(
            Words.sentences(
                "Each model is fitted to most of a subject's problems, and predicts the rest. The"
                    + " Brier score is the mean squared error. Log loss punishes confident errors"
                    + " more.",
                "The models are "
                    + prediction.models().stream()
                        .map(
                            model ->
                                Glossary.model(model).label() + " (" + model.description() + ")")
                        .collect(Collectors.joining("; "))
                    + ".",
                sample,
                sample.isEmpty() ? "" : "The predict command uses them all."));
    section.paragraphs().addAll(PredictionTables.notes(prediction, Prediction.DEFAULT_FOLDS));
    section.figures().add(figure(contest));
    section
        .tables()
        .add(
            PredictionTables.summary(
                prediction, contest.rival(), inquiry.study().indexer().seed()));
    draft.listings().add(PredictionTables.subjects(prediction));
    draft
        .methods()
        .add(
            Words.sentences(
                "Models were compared by the Brier score and log loss on held-out problems, in up"
                    + " to "
                    + prediction.folds()
                    + " folds for each subject.",
                sample));
  }

  private static Figure figure(Contest contest) {
    Prediction prediction = contest.prediction();
    List<Model> others =
        prediction.models().stream().filter(model -> !model.equals(contest.rival())).toList();
    BiFunction<String, ToDoubleFunction<Score>, Figure.Series> bars =
        (label, score) ->
            Figures.means(
                label,
                others.stream()
                    .map(model -> prediction.differences(model, contest.rival(), score))
                    .toList());
    return Figures.bars(
        "prediction",
        "Prediction, against " + Glossary.model(contest.rival()).label(),
        "Mean differences in score from the reference, paired by subject, with standard errors."
            + " Below 0, a model predicts better than the reference. The reference has a Brier"
            + " score of "
            + Words.number(contest.brier(contest.rival()), 3)
            + " and a log loss of "
            + Words.number(prediction.sample(contest.rival(), Score::logLoss).mean(), 3)
            + ".",
        "Model, with its Brier score",
        others.stream()
            .map(model -> shortName(model) + " " + Words.number(contest.brier(model), 3))
            .toList(),
        "Error beyond the reference",
        List.of(bars.apply("Brier score", Score::brier), bars.apply("Log loss", Score::logLoss)));
  }

  private static String shortName(Model model) {
    return model
        .name()
        .replace(RandomRuleModel.SHRUNK.name(), "rules")
        .replace("-contextual-side", "-ctx-side")
        .toUpperCase(Locale.ROOT);
  }
}
