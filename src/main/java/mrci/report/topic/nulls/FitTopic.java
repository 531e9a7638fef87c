package mrci.report.topic.nulls;

import java.util.List;
import java.util.Optional;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.diagnostics.ModelFits;

/** The fits behind the tests. */
public record FitTopic() implements Topic<List<ModelFits>> {
  @Override
  public Optional<Check<List<ModelFits>>> check(Inquiry inquiry) {
    List<Model> models =
        TestTopic.of(inquiry).stream()
            .flatMap(verdict -> verdict.model().models().stream())
            .distinct()
            .toList();
    return models.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Check<>(
                "the fits",
                Optional.empty(),
                () -> ModelFits.of(inquiry.study(), models),
                fits -> Status.OPTIMAL));
  }

  @Override
  public void describe(List<ModelFits> byModel, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section("Fits");
    section.tables().addAll(List.of(FitTables.diagnostics(byModel), FitTables.medians(byModel)));
    byModel.forEach(fits -> section.paragraphs().addAll(FitTables.notes(fits)));
    byModel.stream()
        .filter(fits -> !fits.rows().get(0).fit().referencePoints().isEmpty())
        .findFirst()
        .map(FitTables::referencePoints)
        .ifPresent(section.tables()::add);
    draft.listings().add(FitTables.subjects(byModel));
  }
}
