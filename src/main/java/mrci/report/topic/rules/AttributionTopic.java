package mrci.report.topic.rules;

import java.util.List;
import java.util.Optional;
import mrci.inference.Attribution;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.topic.index.AttributionTables;
import mrci.report.topic.index.IndexTables;
import mrci.report.topic.index.IndexTopic;
import mrci.study.Check;
import mrci.study.IndexSummary;

/** What each rule adds, and who is led by which. */
public record AttributionTopic() implements Topic<List<Attribution>> {
  @Override
  public Optional<Check<List<Attribution>>> check(Inquiry inquiry) {
    return Optional.of(
        Check.ofRows(
            "the attribution",
            Optional.empty(),
            inquiry.study()::attributions,
            Attribution::status));
  }

  @Override
  public void describe(List<Attribution> attributions, Inquiry inquiry, Draft draft) {
    IndexSummary summary = IndexTopic.of(inquiry);
    Report.Section section = draft.section("Attribution");
    section
        .paragraphs()
        .add(
            "Several assignments of choices to rules can reach the same MRCI. Shapley values, gains"
                + " and ranges do not depend on which of them a solver returns.");
    Figures.shapley(summary.rules(), attributions).ifPresent(section.figures()::add);
    section.tables().add(AttributionTables.means(attributions));
    if (inquiry.hasSeveralSubjects()) {
      Leaders leaders = new Leaders(summary, inquiry.placement());
      section.figures().add(leaders.figure());
      section.tables().add(leaders.table());
    }
    draft.listings().set(0, IndexTables.subjects(summary.indices(), attributions));
    if (AttributionTables.isSampled(attributions)) {
      draft.method(
          section.title(), "Shapley values were estimated from sampled orders of the rules.");
    }
  }
}
