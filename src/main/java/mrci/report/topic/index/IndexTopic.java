package mrci.report.topic.index;

import java.util.Map;
import java.util.Optional;
import mrci.inference.Sample;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.diagnostics.Placement;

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
    draft
        .section("Summary")
        .tables()
        .add(several ? IndexTables.summary(summary) : IndexTables.alone(summary));
    Report.Section coverage = draft.section("Coverage");
    coverage
        .paragraphs()
        .add(
            "A rule is active at a choice if it recommends the option that was chosen. A rule with"
                + " wide coverage can still matter little, if others can stand in for it.");
    coverage.figures().add(Figures.coverage(all));
    coverage.tables().add(IndexTables.coverage(inquiry.study().indexer().library(), summary));
    if (several) {
      draft.section("Distributions").figures().add(Figures.effectiveRules(all));
    }
    draft.findings().add(concentration(summary, !several));
    if (summary.excess().size() > 0) {
      if (several) {
        draft.section("Distributions").figures().add(Figures.excess(all));
      }
      draft
          .findings()
          .add(excess(summary, !several, Glossary.lean(Placement.of(inquiry.study().data()))));
      draft
          .methods()
          .add(
              "The excess is the MRCI less that of the attention rules alone"
                  + (several
                      ? "; the interval for its mean comes from "
                          + Words.count(Sample.RESAMPLES, "bootstrap resample")
                          + " of the subjects."
                      : "."));
    }
  }

  private static Report.Finding concentration(IndexSummary summary, boolean single) {
    String rules = Words.number(summary.effectiveRules().mean(), 2);
    return new Report.Finding(
        rules,
        (single ? "This subject's choices take " : "On average, a subject's choices take ")
            + rules
            + " effective rules.",
        "Each choice is given to one simple rule that would have made it, so as to use as few rules"
            + " as possible. The Maximum Rule Concentration Index (MRCI) is the sum of the squared"
            + " shares of the rules: 1 if one rule makes every choice, 0.5 if two share them"
            + " equally. "
            + (single ? "Here it is " : "Its mean here is ")
            + Words.number(summary.mrci().mean(), 3)
            + ". The effective number of rules is 1/MRCI.");
  }

  private static Report.Finding excess(IndexSummary summary, boolean single, String lean) {
    Sample excess = summary.excess();
    String above = Words.percent(excess.share(value -> value > 0));
    String mean = Words.number(excess.mean(), 4);
    return new Report.Finding(
        single ? mean : above,
        single
            ? "The excess is " + mean + "."
            : above + " of subjects have an excess above 0. That is a count, and no test.",
        "The attention rules always pick the option in one position. The MRCI that they reach alone is the floor, %s, which measures %s. What the other rules add is the excess, %s%s."
            .formatted(
                Words.number(summary.floor().mean(), 3),
                lean,
                mean,
                Interval.of(summary.bootstrapMeans()).text(4)));
  }
}
