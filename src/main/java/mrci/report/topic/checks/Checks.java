package mrci.report.topic.checks;

import java.util.List;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.study.RelabelCheck;
import mrci.study.RestartCheck;
import mrci.study.SizeCheck;
import mrci.study.ThresholdCheck;
import mrci.study.diagnostics.Verdict;
import mrci.study.validity.Placebo;
import mrci.study.validity.Reliability;
import mrci.study.validity.Resimulation;

/** The robustness checks, as {@code analyze} runs them. */
public final class Checks {
  /**
   * Subjects differ more than their datasets do, so a quarter of the paper's datasets loses little.
   */
  private static final int CLUSTERED_DATASETS = 50;

  public static final Topic<?> RELABEL =
      new CheckTopic<>(inquiry -> RelabelCheck.check(inquiry.study()), RobustnessTables::relabel);
  public static final Topic<?> THRESHOLDS =
      new CheckTopic<>(
          inquiry -> ThresholdCheck.check(inquiry.study(), ThresholdCheck.THRESHOLDS),
          RobustnessTables::thresholds);
  public static final Topic<?> RESTARTS =
      new CheckTopic<>(inquiry -> RestartCheck.check(inquiry.study()), RobustnessTables::restarts);
  public static final Topic<?> SIZE =
      new CheckTopic<>(
          inquiry ->
              TestSizes.check(
                  inquiry.study(),
                  SizeCheck.Design.paper(inquiry.plan().statistic()),
                  CLUSTERED_DATASETS,
                  inquiry.skips()),
          RobustnessTables::size);
  public static final Topic<Placebo> PLACEBO =
      new CheckTopic<>(
          inquiry -> Placebo.of(inquiry.study(), Placebo.DEFAULT_DRAWS),
          ValidityTables::placebo,
          Checks::placebo);
  public static final Topic<List<Reliability>> RELIABILITY =
      new CheckTopic<>(
          inquiry -> Reliability.of(inquiry.study()),
          ValidityTables::reliability,
          Checks::reliability);
  public static final Topic<?> RESIMULATION =
      new CheckTopic<>(
          inquiry -> Resimulation.of(inquiry.study(), Resimulation.DEFAULT_DRAWS),
          ValidityTables::resimulation);

  private Checks() {}

  private static void placebo(Placebo placebo, Inquiry inquiry, Draft draft) {
    String count = Words.count(placebo.placebos().size(), "placebo");
    draft
        .section(CheckTopic.SECTION)
        .paragraphs()
        .add(
            placebo.isTooSmall()
                ? "This design is too small to tell the library from a placebo."
                : "The library %s a placebo of shuffled rules (p = %s). Utility maximisers often beat it too, so that is no evidence of rules."
                        .formatted(
                            placebo.pValue() <= Verdict.LEVEL ? "beats" : "does not beat",
                            Words.number(placebo.pValue(), 3))
                    + inquiry
                        .ofTwins(PLACEBO)
                        .map(
                            twins -> " The twins give p = " + Words.number(twins.pValue(), 3) + ".")
                        .orElse(""));
    draft.method(
        CheckTopic.SECTION,
        "The mean excess was compared with that of "
            + count
            + ", each one shuffle of the rules' recommendations over all problems.");
  }

  private static void reliability(List<Reliability> checks, Inquiry inquiry, Draft draft) {
    checks.stream()
        .filter(
            check ->
                check.split() == Reliability.Split.PROBLEMS && !Double.isNaN(check.corrected()))
        .map(Checks::verdict)
        .forEach(draft.section(CheckTopic.SECTION).paragraphs()::add);
    draft.method(
        CheckTopic.SECTION,
        "Reliability is the mean correlation between %s random halves of the %s, with the Spearman-Brown correction."
            .formatted(
                Reliability.SPLITS,
                Words.list(checks.stream().map(check -> check.split().label()).toList())));
  }

  /** What the halves of the problems show. */
  public static String verdict(Reliability check) {
    String figures =
        " (reliability %s, 95%% interval %s to %s)."
            .formatted(
                Words.number(check.corrected(), 2),
                Words.number(check.low(), 2),
                Words.number(check.high(), 2));
    if (!check.isDecisive()) {
      return "There are too few subjects to say whether one subject's excess is consistent"
          + (check.subjects() < Reliability.FOR_A_VERDICT ? "." : figures);
    }
    return check.corrected() >= Reliability.BAR
        ? "One subject's excess is consistent across halves of these problems"
            + figures
            + " That does not show that it lasts over time, or holds for other problems."
        : "One subject's excess is not consistent across halves of these problems"
            + figures
            + " That matters if you correlate it with other traits, and not for a mean over"
            + " subjects.";
  }
}
