package mrci.report.topic.rivals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.Model;
import mrci.report.content.Glossary;
import mrci.report.content.Interval;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.study.Study;
import mrci.study.prediction.Folds;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/** Scores on held-out problems, by subject and across subjects. */
public final class PredictionTables {
  private PredictionTables() {}

  /**
   * A study without the subjects who have too few problems, which is noted. If that is everyone,
   * the check itself will say so.
   */
  public static Study predictable(Study study, Consumer<String> notes) {
    Map<Boolean, List<Subject>> able =
        study.data().subjects().stream().collect(Collectors.partitioningBy(Prediction::canPredict));
    List<Subject> kept = able.getOrDefault(true, List.of());
    List<Subject> leftOut = able.getOrDefault(false, List.of());
    if (kept.isEmpty() || leftOut.isEmpty()) {
      return study;
    }
    notes.accept(
        "Prediction leaves out "
            + Words.count(leftOut.size(), "subject")
            + " with fewer than 3 distinct problems: "
            + leftOut.stream().limit(5).map(Subject::id).collect(Collectors.joining(", "))
            + (leftOut.size() > 5 ? "..." : "."));
    return study.withSubjects(kept);
  }

  /** What a reader of the scores must know. */
  public static List<String> notes(Prediction prediction, int folds) {
    long few =
        prediction.subjects().stream()
            .filter(subject -> folds != Prediction.ALL_FOLDS && Folds.problems(subject) < folds)
            .count();
    return few == 0
        ? List.of()
        : List.of(
            "For "
                + Words.count(few, "subject")
                + " with fewer problems than the "
                + folds
                + " folds, one problem was left out at a time. With so few, a model with fewer"
                + " parameters has an advantage.");
  }

  /** For scores that come without twins: a lead of the rules over utility is not yet a finding. */
  public static Optional<String> caution(Prediction prediction) {
    Model best = prediction.reference();
    boolean rulesLead =
        best.kind() == Model.Kind.UTILITY
            && prediction.models().stream()
                .filter(model -> model.kind() == Model.Kind.RULES)
                .anyMatch(rules -> prediction.differences(rules, best, Score::brier).mean() < 0);
    return rulesLead
        ? Optional.of(
            "The rules have a lower mean Brier score than utility. With few problems, that also"
                + " happens for utility maximisers. The analyze command checks the lead against"
                + " simulated ones.")
        : Optional.empty();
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
  public static Table summary(Prediction prediction, Model reference, long seed) {
    record Row(
        Model model, Sample brier, Interval interval, Sample logLoss, Interval logInterval) {}
    List<Row> rows =
        prediction.models().stream()
            .map(
                model -> {
                  Sample brier = prediction.differences(model, reference, Score::brier);
                  Sample logLoss = prediction.differences(model, reference, Score::logLoss);
                  return new Row(
                      model,
                      brier,
                      Interval.of(brier.bootstrapMeans(seed)),
                      logLoss,
                      Interval.of(logLoss.bootstrapMeans(seed)));
                })
            .toList();
    return Table.of("prediction", "Prediction of held-out problems", rows)
        .column("model", "Model", row -> Glossary.model(row.model()))
        .column("brier", "Brier score", row -> prediction.sample(row.model(), Score::brier).mean())
        .column(
            "log_loss", "Log loss", row -> prediction.sample(row.model(), Score::logLoss).mean())
        .column("difference", "Brier difference", row -> row.brier().mean())
        .column("low", "95% interval from", row -> row.interval().low())
        .column("high", "95% interval to", row -> row.interval().high())
        .column(
            "share_better",
            "Share better",
            2,
            row ->
                row.model().equals(reference)
                    ? Double.NaN
                    : row.brier().share(difference -> difference < 0))
        .column("log_loss_difference", "Log loss difference", row -> row.logLoss().mean())
        .column("log_loss_low", "95% interval from", row -> row.logInterval().low())
        .column("log_loss_high", "95% interval to", row -> row.logInterval().high())
        .column("reference", "Reference", row -> Glossary.model(reference))
        .build(
            "Means over "
                + Words.count(prediction.subjects().size(), "subject")
                + ", in up to "
                + prediction.folds()
                + " folds. Lower is better. Differences are from the reference, paired by subject."
                + " The share better has a lower Brier score than under the reference. Intervals"
                + " are bootstraps over subjects, and hold for these problems only.");
  }
}
