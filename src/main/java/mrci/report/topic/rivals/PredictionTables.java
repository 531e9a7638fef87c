package mrci.report.topic.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.GivenModel;
import mrci.model.Model;
import mrci.report.content.Glossary;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.study.Study;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Folds;
import mrci.study.prediction.HeldOut;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/** Scores on held-out problems, by subject and across subjects. */
public final class PredictionTables {
  /** A difference in Brier scores below this is rounding. */
  private static final double LEAST_GAIN = 1e-6;

  private PredictionTables() {}

  /**
   * A study without the subjects who have too few problems, which is noted. If that is everyone,
   * the check itself will say so.
   */
  public static Study predictable(Study study, Consumer<String> notes) {
    Study able = Findings.predictable(study);
    if (able.equals(study)) {
      return study;
    }
    List<Subject> leftOut =
        study.data().subjects().stream()
            .filter(subject -> !Prediction.canPredict(subject))
            .toList();
    notes.accept(
        "This leaves out "
            + Words.count(leftOut.size(), "subject")
            + " with fewer than 3 distinct problems: "
            + leftOut.stream().limit(5).map(Subject::id).collect(Collectors.joining(", "))
            + (leftOut.size() > 5 ? "..." : "."));
    return able;
  }

  /** What a reader of the scores must know. */
  public static List<String> notes(Prediction prediction, int folds) {
    long few =
        prediction.subjects().stream()
            .filter(subject -> folds != Prediction.ALL_FOLDS && Folds.problems(subject) < folds)
            .count();
    List<String> notes = new ArrayList<>(givenNote(prediction).stream().toList());
    if (few > 0) {
      notes.add(
          "For "
              + Words.count(few, "subject")
              + " with fewer problems than the "
              + folds
              + " folds, one problem was left out at a time. With so few, a model with fewer"
              + " parameters has an advantage.");
    }
    return notes;
  }

  /** What the study's library gains on another. */
  public static String libraries(Prediction prediction, Model reference) {
    Estimated difference = prediction.difference(Averaged.RULES, reference, Score::brier);
    return Words.sentences(
        (difference.high() < -LEAST_GAIN
            ? "Your library predicts held-out problems better than the reference rules do."
            : difference.low() > LEAST_GAIN
                ? "Your library predicts held-out problems worse than the reference rules do."
                : "Neither your library nor the reference rules clearly predict held-out problems"
                    + " better."),
        "Its Brier score minus theirs is %s%s, and lower is better."
            .formatted(
                Words.number(difference.value(), 4),
                Double.isNaN(difference.low())
                    ? ""
                    : " (95%% interval over subjects and problems, %s to %s)"
                        .formatted(
                            Words.number(difference.low(), 4), Words.number(difference.high(), 4))),
        "A rule that was devised after seeing these choices is flattered, since holding out cannot"
            + " undo that.");
  }

  private static Optional<String> givenNote(Prediction prediction) {
    return Optional.of(
            prediction.models().stream()
                .filter(GivenModel.class::isInstance)
                .map(Model::name)
                .toList())
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "The chances of "
                    + Words.list(names)
                    + " were given in the data, so mrci could hold nothing out. The scores flatter"
                    + " such a model, unless each chance was worked out without the choices at its"
                    + " problem.");
  }

  /** Shrunk weights can beat a utility model that overfits, even where utility is true. */
  public static Optional<String> caution(Prediction prediction) {
    Model best = prediction.reference();
    boolean rulesLead =
        best.kind() == Model.Kind.UTILITY
            && prediction.models().stream()
                .filter(model -> model.kind() == Model.Kind.RULES)
                .anyMatch(rules -> prediction.differences(rules, best, Score::brier).mean() < 0);
    return rulesLead
        ? Optional.of(
            "These rules have a lower mean Brier score than the utility models that were scored."
                + " Fitted utility models can lose even to their own subjects. For a fair contest,"
                + " compare rules-average with utility-average, and read the interval.")
        : Optional.empty();
  }

  /** A row for each subject, model and menu. */
  public static Table problems(Prediction prediction) {
    record Row(int number, Subject subject, Model model, int menu) {
      Menu shown() {
        return subject.menus().get(menu);
      }
    }
    HeldOut heldOut = prediction.heldOut().orElseThrow();
    List<Subject> subjects = prediction.subjects();
    Iterable<Row> rows =
        () ->
            IntStream.range(0, subjects.size())
                .boxed()
                .flatMap(
                    i ->
                        IntStream.range(0, subjects.get(i).menus().size())
                            .boxed()
                            .flatMap(
                                menu ->
                                    prediction.models().stream()
                                        .map(model -> new Row(i, subjects.get(i), model, menu))))
                .iterator();
    Table.Builder<Row> table =
        Table.of("predictions-by-problem", "Held-out chances", rows)
            .column("subject", row -> row.subject().id())
            .column("problem", row -> heldOut.problems().name(heldOut.problems().of(row.shown())))
            .column("model", row -> row.model().name())
            .column(
                "fold",
                row -> 1 + heldOut.fold(row.number(), row.subject(), row.model(), row.menu()))
            .column("choices", row -> row.subject().trials(row.menu()));
    int widest = heldOut.problems().menus().stream().mapToInt(Menu::size).max().orElseThrow();
    IntStream.range(0, widest)
        .forEach(
            option ->
                table
                    .column(
                        "option" + (option + 1),
                        row ->
                            option >= row.shown().size()
                                ? ""
                                : row.shown().offered().isEmpty()
                                    ? row.shown().options().get(option)
                                    : row.shown().offered().get(option).toString())
                    .column(
                        "count" + (option + 1),
                        row ->
                            option < row.shown().size()
                                ? row.subject().count(row.menu(), option)
                                : Table.EMPTY)
                    .column(
                        "chance" + (option + 1),
                        row ->
                            option < row.shown().size()
                                ? prediction
                                    .chances(row.number(), row.model())
                                    .of(row.menu(), option)
                                : Table.EMPTY));
    return table.build("");
  }

  /** A row for each subject and model. */
  public static Table subjects(Prediction prediction) {
    int models = prediction.models().size();
    return Table.of(
            "predictions",
            "Scores on held-out problems",
            IntStream.range(0, prediction.subjects().size() * models).boxed().toList())
        .column("subject", row -> prediction.subjects().get(row / models).id())
        .column("model", row -> prediction.models().get(row % models).name())
        .column("brier", row -> prediction.scores().get(row / models).get(row % models).brier())
        .column(
            "log_loss", row -> prediction.scores().get(row / models).get(row % models).logLoss())
        .build("");
  }

  /** A row for each model, with its paired differences from a reference. */
  public static Table summary(Prediction prediction, Model reference) {
    record Row(Model model, Sample brier, Estimated interval, Estimated logInterval) {}
    List<Row> rows =
        prediction.models().stream()
            .map(
                model ->
                    new Row(
                        model,
                        prediction.differences(model, reference, Score::brier),
                        prediction.difference(model, reference, Score::brier),
                        prediction.difference(model, reference, Score::logLoss)))
            .toList();
    return Table.of("prediction", "Prediction of held-out problems", rows)
        .column("model", "Model", row -> Glossary.model(row.model()))
        .column(
            "brier", "Brier score", 3, row -> prediction.sample(row.model(), Score::brier).mean())
        .column(
            "log_loss", "Log loss", 3, row -> prediction.sample(row.model(), Score::logLoss).mean())
        .quoted(
            "Brier score minus the reference's",
            row -> Quoted.number(row.interval(), 3),
            "difference",
            "low",
            "high")
        .column(
            "share_better",
            "Share better",
            2,
            row ->
                row.model().equals(reference)
                    ? Double.NaN
                    : row.brier().share(difference -> difference < 0))
        .quoted(
            "Log loss minus the reference's",
            row -> Quoted.number(row.logInterval(), 3),
            "log_loss_difference",
            "log_loss_low",
            "log_loss_high")
        .detail("reference", row -> Glossary.model(reference))
        .build(
            "Means over "
                + Words.count(prediction.subjects().size(), "subject")
                + ". Lower is better. The reference is \""
                + reference.label()
                + "\". The 95% intervals cover subjects and problems. Share better is the share of"
                + " subjects whom the model predicts better than the reference does."
                + givenNote(prediction).map(note -> " " + note).orElse(""));
  }
}
