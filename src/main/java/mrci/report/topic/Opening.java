package mrci.report.topic;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.model.Baseline;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.topic.groups.GroupTopic;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.problems.ProblemTopic;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.report.topic.rivals.TwinTopic;
import mrci.report.topic.rules.AgreementTopic;
import mrci.study.IndexSummary;
import mrci.study.diagnostics.Agreement;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/**
 * Puts the {@link Findings} into words: the answer, prediction, concentration, any difference
 * between groups, and the limits. It judges nothing.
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
            Optional.of(
                findings
                    .mixture()
                    .map(MixtureTopic::finding)
                    .orElseGet(this::noAnswer)
                    .backedBy(
                        findings.prediction().isPresent() ? Draft.ANSWER : AnalysisReport.DATA)),
            findings.prediction().map(scores -> prediction(scores).backedBy(Draft.ANSWER)),
            Optional.of(concentration().backedBy(Draft.CONCENTRATION)),
            findings
                .problems()
                .flatMap(ProblemTopic::finding)
                .map(finding -> finding.backedBy(Draft.PROBLEMS)),
            inquiry
                .result(new GroupTopic())
                .map(comparison -> GroupTopic.finding(comparison).backedBy(Draft.GROUPS)),
            Optional.of(limits().backedBy(AnalysisReport.METHODS)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Report.Finding noAnswer() {
    return new Report.Finding(
        "Rules or utility",
        inquiry.study().data().kind() != Dataset.Kind.LOTTERIES
            ? "These data have no lotteries, so no utility model was compared with the rules."
            : "These data cannot say whether these rules or our utility models fit better.",
        inquiry.study().data().kind() != Dataset.Kind.LOTTERIES
            ? ""
            : "For that, "
                + findings.objection().orElseThrow().replaceFirst("^it", "the analysis")
                + ".",
        "A few rules can describe someone who follows none. So nothing below is evidence of rules"
            + " by itself.");
  }

  private Report.Finding prediction(Prediction scores) {
    ToDoubleFunction<Model> brier = model -> scores.sample(model, Score::brier).mean();
    boolean both = scores.models().contains(Averaged.UTILITY);
    Model other = both ? Averaged.UTILITY : scores.reference();
    int decimals =
        Words.decimalsApart(brier.applyAsDouble(other), brier.applyAsDouble(Averaged.RULES));
    Function<Model, String> score = model -> Words.number(brier.applyAsDouble(model), decimals);
    Estimated gap = scores.difference(Averaged.RULES, other, Score::brier);
    String lead =
        switch (findings.winner()) {
          case UTILITY -> "Our utility models predict new choices better than these rules do.";
          case RULES -> "These rules predict new choices better than our utility models do.";
          case UNCLEAR -> "Prediction does not separate these rules from our utility models.";
          case NEITHER ->
              (both
                      ? "Neither these rules nor our utility models clearly predict"
                      : "The rules do not clearly predict")
                  + " better than a coin and a habit of one position.";
          case RULES_UNOPPOSED ->
              "The rules predict new choices better than a coin or a habit of one position.";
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
        "Each kind learns from most of a subject's problems, and predicts the rest. The rules'"
            + " score less that of "
            + other.label().toLowerCase(Locale.ROOT)
            + " is "
            + Words.number(gap.value(), decimals)
            + new Interval(gap.low(), gap.high()).text(decimals)
            + ". A coin scores "
            + score.apply(Baseline.COIN)
            + ".");
  }

  private Report.Finding concentration() {
    IndexSummary summary = findings.concentration();
    boolean several = inquiry.hasSeveralSubjects();
    Function<IndexSummary, String> rules = own -> Words.number(own.effectiveRules().mean(), 2);
    List<String> others =
        Stream.concat(
                inquiry
                    .twins()
                    .map(
                        twins ->
                            "simulated utility maximisers take "
                                + rules.apply(IndexTopic.of(twins)))
                    .stream(),
                inquiry
                    .result(new TwinTopic())
                    .map(coin -> "a coin takes " + rules.apply(coin))
                    .stream())
            .toList();
    boolean floored = summary.excess().size() == summary.indices().size();
    boolean none = floored && summary.excess().max() <= 0;
    int options = inquiry.study().data().largestMenu();
    return new Report.Finding(
        "Concentration",
        none
            ? (several ? "No subject has any excess" : "There is no excess")
                + ": the rules add nothing to a habit of choosing one position."
            : (several ? "On average, it takes " : "It takes ")
                + rules.apply(summary)
                + " rules to describe "
                + (several ? "a" : "this")
                + " subject's choices.",
        none
            ? ""
            : Words.sentences(
                "That is no evidence of rules"
                    + (others.isEmpty() ? "." : ": " + Words.list(others) + "."),
                floored && options > 1
                    ? "With " + options + " options, it cannot pass " + options + "."
                    : ""),
        Words.sentences(
            "Each choice is given to one simple rule that would have made it, so as to use as few"
                + " rules as possible. The Maximum Rule Concentration Index (MRCI) is the sum of"
                + " the squared shares of the rules. It is 1 if one rule makes every choice, and"
                + " 0.5 if two share them equally.",
            (several ? "Its mean here is " : "Here it is ")
                + Words.number(summary.mrci().mean(), 3)
                + ". The effective number of rules is 1/MRCI.",
            summary.excess().size() == 0
                ? ""
                : "Rules that always pick one position reach "
                    + Words.number(summary.floor().mean(), 3)
                    + " alone. What the others add is the excess, "
                    + Words.number(summary.excess().mean(), 4)
                    + "."));
  }

  private Report.Finding limits() {
    List<List<String>> identical =
        inquiry.result(new AgreementTopic()).map(Agreement::identicalSets).orElse(List.of());
    return new Report.Finding(
        "Limits",
        "These data cannot show how any one person decided.",
        Words.sentences(
            "They say nothing of rules outside this library, or of a rule that is used only part of"
                + " the time.",
            identical.isEmpty()
                ? ""
                : "Some of the rules agree on every problem, and cannot be told apart.",
            inquiry
                .placement()
                .map(
                    usual ->
                        "One position usually holds "
                            + usual.kind().phrase()
                            + ", so a taste for it cannot be told from a taste for that position.")
                .orElse("")),
        Words.sentences(
            "Most rules are limits of some utility model, so no list of models can show that people"
                + " follow rules. The results hold for problems like these, and may not for"
                + " others.",
            identical.stream()
                .map(names -> Words.list(names) + " are identical here.")
                .collect(Collectors.joining(" "))));
  }
}
