package mrci.report.topic.rivals;

import java.util.List;
import java.util.Optional;
import mrci.inference.NullModels;
import mrci.inference.Sample;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.report.topic.nulls.TestTopic;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.diagnostics.Verdict;
import mrci.study.validity.Calibration;

/** The {@code utility} test beside its power against rule followers. The result is that power. */
public record UtilityTopic() implements Topic<Calibration> {

  /** What the test is, for a reader. */
  public static final String MEANING =
      "Four versions of prospect theory are fitted to each subject. They notice dominance, and"
          + " allow for a taste for position and for repeating oneself. Two allow for loss"
          + " aversion, where there are losses. Two let noise grow with the stakes. A subject"
          + " rejects utility only if their excess is too high for all four, at the 5% level.";

  /** The test itself, if it was run. */
  public static Optional<Verdict> verdict(Inquiry inquiry) {
    return Verdict.find(TestTopic.of(inquiry), NullModels.UTILITY);
  }

  /** The share of simulated rule followers who reject. */
  public static double power(Calibration followers) {
    return followers.rejections().rates(0, Verdict.LEVEL).mean();
  }

  @Override
  public Optional<Check<Calibration>> check(Inquiry inquiry) {
    return verdict(inquiry).map(verdict -> Calibration.utilityPower(inquiry.study()));
  }

  @Override
  public void describe(Calibration followers, Inquiry inquiry, Draft draft) {
    Verdict verdict = verdict(inquiry).orElseThrow();
    Report.Section section = draft.section("The utility test");
    section
        .paragraphs()
        .add(
            MEANING
                + " This tests those four models, and nothing more. Other utility maximisers can"
                + " reject it, and most rule followers do not.");
    record Row(Table.Term who, int subjects, double rate, Status status) {}
    section
        .tables()
        .add(
            Table.of(
                    "utility",
                    "The utility test and its power",
                    List.of(
                        new Row(
                            new Table.Term("study", "This study"),
                            verdict.subjects(),
                            verdict.rate(),
                            verdict.series().status()),
                        new Row(
                            new Table.Term("rule_followers", "Rule followers (simulated)"),
                            followers.datasets(),
                            power(followers),
                            followers.status())))
                .column("who", "Who", Row::who)
                .column("subjects", "Subjects", Row::subjects)
                .quoted("Share who reject at 5%", row -> Quoted.share(row.rate()), "reject_05")
                .status(Row::status)
                .build(
                    "A rule follower draws a rule for each choice, by weights from a"
                        + " Dirichlet(0.3). Each has the problems of a real subject, and that"
                        + " subject's correlation between repetitions."));
    section
        .tables()
        .add(
            Table.of(
                    "rivals",
                    "The utility model that fits best",
                    inquiry.study().nullModels().utility().models())
                .column("rival", "Model", Glossary::model)
                .column(
                    "share",
                    "Share of subjects",
                    2,
                    model ->
                        Sample.of(
                                verdict.series().results(),
                                result -> result.shape().rival().equals(model.name()) ? 1 : 0)
                            .mean())
                .column("description", "What it is", Model::description)
                .build(
                    "The best model has the lowest AIC, with a lasting shock for each problem. It"
                        + " gives the subject's twin."));
    draft.method(
        Draft.TESTS,
        "The utility test takes the largest p-value of its four rivals, which follow Tversky"
            + " and Kahneman (1992) and Wilcox (2011). Its power was measured on "
            + Words.count(followers.datasets(), "simulated rule follower")
            + ".");
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
