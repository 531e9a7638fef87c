package mrci.report.topic.rivals;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/** Whether rules or utility predict held-out problems better. */
public record PredictionTopic() implements Topic<Prediction> {
  @Override
  public Optional<Check<Prediction>> check(Inquiry inquiry) {
    Optional<Prediction> prediction = inquiry.findings().prediction();
    Optional<String> objection =
        prediction.isPresent()
            ? Optional.empty()
            : Prediction.of(inquiry.study(), List.of(Averaged.RULES), Prediction.DEFAULT_FOLDS)
                .objection();
    return Optional.of(
        new Check<>("prediction", objection, prediction::orElseThrow, scores -> Status.OPTIMAL));
  }

  @Override
  public void describe(Prediction prediction, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section(Draft.RIVALS);
    PredictionTables.predictable(inquiry.study(), section.paragraphs()::add);
    section
        .paragraphs()
        .add(
            "The rules and the utility models each learn from most of a subject's problems, and"
                + " predict the rest. The Brier score is the mean squared error of those"
                + " predictions. Log loss punishes confident errors more.");
    section.figures().add(figure(prediction));
    section.tables().add(PredictionTables.summary(prediction, prediction.reference()));
    draft.listings().add(PredictionTables.subjects(prediction));
    draft.method(
        Draft.RIVALS,
        "The rules and utility each predicted held-out problems by the mean of a fixed list of"
            + " types, weighted by their likelihood on the subject's other folds. Intervals on"
            + " differences in the Brier score are clustered by subject and by problem.");
  }

  private static Figure figure(Prediction prediction) {
    Model reference = prediction.reference();
    List<Model> others =
        prediction.models().stream()
            .filter(model -> !model.equals(reference))
            .sorted(Comparator.comparing(Model::kind))
            .toList();
    String name = reference.label().toLowerCase(Locale.ROOT);
    return Figures.estimates(
        "prediction",
        "Prediction of held-out problems",
        "To the right of the dashed line, "
            + name
            + " predicts better. Its own Brier score is "
            + Words.number(prediction.sample(reference, Score::brier).mean(), 3)
            + "."
            + (prediction.subjects().size() > 1
                ? " Lines are 95% intervals over subjects and problems."
                : ""),
        others.stream().map(Model::label).toList(),
        Figure.Axis.linear("Brier score minus that of " + name),
        List.of(
            Figures.intervals(
                "",
                others.stream()
                    .map(model -> prediction.difference(model, reference, Score::brier))
                    .toList())),
        0);
  }

  @Override
  public boolean isEssential() {
    return true;
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
