package mrci.report.topic.index;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.inference.Sample;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.study.Check;
import mrci.study.IndexSummary;

/** The index of each subject, and its summaries. */
public record IndexTopic() implements Topic<IndexSummary> {
  /** The summary of an inquiry, which every study has. */
  public static IndexSummary of(Inquiry inquiry) {
    return inquiry.result(new IndexTopic()).orElseThrow();
  }

  @Override
  public Optional<Check<IndexSummary>> check(Inquiry inquiry) {
    return Optional.of(
        new Check<>(
            "the index",
            Optional.empty(),
            () -> IndexSummary.of(inquiry.study()),
            IndexSummary::status));
  }

  @Override
  public void describe(IndexSummary summary, Inquiry inquiry, Draft draft) {
    boolean several = inquiry.hasSeveralSubjects();
    Map<String, IndexSummary> all = Map.of("Subjects", summary);
    boolean spread = several && summary.excess().max() > 0;
    draft.listings().add(IndexTables.subjects(summary.indices(), List.of()));
    Report.Section section = draft.section(Draft.CONCENTRATION);
    section
        .tables()
        .add(several ? IndexTables.summary(summary, inquiry) : IndexTables.alone(summary));
    if (spread) {
      Map<String, IndexSummary> beside = new LinkedHashMap<>(Map.of("This study", summary));
      inquiry.twins().ifPresent(twins -> beside.put(Glossary.TWINS, of(twins)));
      section.figures().add(Figures.excess(beside));
    }
    if (!inquiry.isBrief()) {
      Report.Section detail = draft.section("The index in detail");
      detail
          .paragraphs()
          .add(
              "A rule is active at a choice if it recommends the option that was chosen. A rule"
                  + " with wide coverage can still matter little, if others can stand in for it.");
      detail.figures().add(Figures.coverage(all));
      detail.tables().add(IndexTables.coverage(inquiry.study().indexer().library(), summary));
      if (several && summary.mrci().max() > summary.mrci().min()) {
        detail.figures().add(Figures.effectiveRules(all));
      }
    }
    if (summary.excess().size() > 0) {
      section
          .paragraphs()
          .add(
              "The attention rules always pick the option in one position. The MRCI that they reach"
                  + " alone is the floor, which measures "
                  + Glossary.lean(inquiry.placement())
                  + ". What the other rules add is the excess. An excess above 0 is no test:"
                  + " utility maximisers often have one too.");
      draft.method(
          Draft.CONCENTRATION,
          "The excess is the MRCI minus that of the attention rules alone"
              + (several
                  ? "; the interval for its mean comes from "
                      + Words.count(Sample.RESAMPLES, "bootstrap resample")
                      + " of the subjects"
                      + (inquiry.excessCoversProblems()
                          ? ", widened by a jackknife over the problems."
                          : ".")
                  : "."));
    }
  }

  @Override
  public boolean isEssential() {
    return true;
  }
}
