package mrci.report.topic;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.input.signs.Placement;
import mrci.model.Baseline;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.topic.groups.GroupTopic;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.nulls.TestTopic;
import mrci.report.topic.problems.ProblemTopic;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.report.topic.rules.AgreementTopic;
import mrci.report.topic.rules.FrontierTopic;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.diagnostics.Agreement;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/**
 * The findings, in the paper's order: measure, test, reduce. Then come the comparison with utility,
 * the problems, any groups, and the limits. It judges nothing.
 */
final class Opening {
  private final Inquiry inquiry;
  private final Findings findings;

  Opening(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.findings = inquiry.findings();
  }

  List<Report.Finding> findings() {
    return Stream.of(
            Optional.of(concentration().backedBy(Draft.CONCENTRATION)),
            TestTopic.finding(inquiry).map(finding -> finding.backedBy(Draft.TESTS)),
            FrontierTopic.finding(inquiry).map(finding -> finding.backedBy(Draft.RULES)),
            findings.prediction().map(scores -> prediction(scores).backedBy(Draft.RIVALS)),
            Optional.of(
                findings
                    .mixture()
                    .map(mixture -> MixtureTopic.finding(mixture).backedBy(Draft.RIVALS))
                    .orElseGet(() -> noMixture().backedBy(AnalysisReport.DATA))),
            findings
                .problems()
                .flatMap(ProblemTopic::finding)
                .map(finding -> finding.backedBy(Draft.PROBLEMS)),
            inquiry
                .result(new GroupTopic())
                .map(comparison -> GroupTopic.finding(comparison).backedBy(Draft.GROUPS)),
            Optional.of(
                new Report.Finding(
                        AnalysisReport.LIMITS,
                        "These data cannot show how any one person decided.",
                        limits().get(0),
                        "")
                    .backedBy(AnalysisReport.LIMITS)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Report.Finding concentration() {
    IndexSummary summary = findings.concentration();
    boolean several = inquiry.hasSeveralSubjects();
    String floor =
        summary.excess().size() == 0
            ? ""
            : "Rules that only pick a position, such as the first option, reach "
                + Words.index(summary.floor().mean())
                + ", the floor. "
                + (summary.excess().max() <= 0
                    ? "The other rules add nothing to that: "
                        + (several ? "no subject has any excess." : "there is no excess.")
                    : "What the other rules add, the excess, is "
                        + inquiry.excess().sentence()
                        + ".");
    return new Report.Finding(
        "Concentration",
        (several ? "The mean MRCI is " : "The MRCI is ")
            + Words.index(summary.mrci().mean())
            + ", as if "
            + (several ? "each" : "this")
            + " subject used "
            + Words.number(summary.effectiveRules().mean(), 2)
            + " rules equally often.",
        Words.sentences(
            floor,
            inquiry
                .ofTwins(new IndexTopic())
                .filter(twins -> summary.excess().max() > 0)
                .map(
                    twins ->
                        "Simulated utility maximisers, who follow no rule, have an excess of "
                            + Words.index(twins.excess().mean())
                            + ".")
                .orElse(""),
            inquiry.status() == Status.OPTIMAL
                ? "Every MRCI is proved optimal."
                : "Status: " + inquiry.status().label() + ", not proved optimal."),
        "Each choice is given to one simple rule that would have made it, so as to use as few rules"
            + " as possible. The Maximum Rule Concentration Index (MRCI) is the sum of the squared"
            + " shares of the rules. It is one if a single rule makes every choice, and a half if"
            + " two share them equally.");
  }

  private Report.Finding prediction(Prediction scores) {
    boolean both = scores.models().contains(Averaged.UTILITY);
    Model other = scores.reference();
    Function<Model, String> score =
        model -> Words.number(scores.sample(model, Score::brier).mean(), 3);
    String lead =
        switch (findings.winner()) {
          case UTILITY -> "Our utility models predict new choices better than these rules do.";
          case RULES -> "These rules predict new choices better than our utility models do.";
          case UNCLEAR -> "Prediction does not separate these rules from our utility models.";
          case NEITHER ->
              (both
                      ? "Neither these rules nor our utility models clearly predict"
                      : "These rules do not clearly predict")
                  + " better than a coin and a habit of one position.";
          case RULES_UNOPPOSED ->
              "These rules predict new choices better than a coin or a habit of one position.";
          case TOO_FEW -> "There are too few subjects to say what predicts new choices best.";
        };
    return new Report.Finding(
        "Prediction",
        lead,
        "The Brier score, where lower is better, is "
            + score.apply(Averaged.RULES)
            + " for the rules, "
            + (both ? score.apply(Averaged.UTILITY) + " for utility, " : "")
            + "and "
            + score.apply(Baseline.SIDE)
            + " for position alone.",
        "The rules and the utility models each learn from most of a subject's problems, and predict"
            + " the rest. The rules' score minus that of "
            + other.label().toLowerCase(Locale.ROOT)
            + " is "
            + Quoted.number(scores.difference(Averaged.RULES, other, Score::brier), 3).sentence()
            + ". A coin scores "
            + score.apply(Baseline.COIN)
            + ".");
  }

  private Report.Finding noMixture() {
    boolean lotteries = inquiry.study().data().kind() == Dataset.Kind.LOTTERIES;
    return new Report.Finding(
        Draft.RIVALS,
        lotteries
            ? "These data cannot say whether these rules or our utility models fit better."
            : "These data have no lotteries, so no utility model was compared with the rules.",
        lotteries
            ? "For that, "
                + findings.objection().orElseThrow().replaceFirst("^it", "the analysis")
                + "."
            : "",
        "A few rules can describe someone who follows none. So nothing here is evidence of rules by"
            + " itself.");
  }

  /** What these data cannot show, with the most important first. */
  List<String> limits() {
    return Stream.of(
            Stream.of(
                "Most rules are limits of some utility model, so no list of models can show that"
                    + " people follow rules.",
                "The results say nothing of rules outside this library, or of a rule that is used"
                    + " only part of the time. They hold for problems like these, and may not for"
                    + " others."),
            inquiry
                .result(new AgreementTopic())
                .map(Agreement::identicalSets)
                .orElse(List.of())
                .stream()
                .map(
                    names ->
                        Words.list(names) + " agree on every problem, and cannot be told apart."),
            inquiry.placement().stream().map(Placement::sentence))
        .flatMap(some -> some)
        .toList();
  }
}
