package mrci.report.topic;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.inference.Sample;
import mrci.model.Baseline;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.topic.groups.GroupTopic;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.nulls.TestTopic;
import mrci.report.topic.rivals.PredictionTopic;
import mrci.report.topic.rivals.TwinTopic;
import mrci.report.topic.rivals.UtilityTopic;
import mrci.report.topic.rules.AgreementTopic;
import mrci.report.topic.rules.FrontierTopic;
import mrci.rule.Library;
import mrci.study.Frontier;
import mrci.study.IndexSummary;
import mrci.study.diagnostics.Agreement;
import mrci.study.diagnostics.Verdict;
import mrci.study.prediction.Contest;
import mrci.study.prediction.Score;

/**
 * The findings that open a report: at most five, each the answer to one question. None may suggest
 * rules where utility would give the same.
 */
final class Opening {
  /** A test that finds fewer rule followers than this says nothing by failing to find any. */
  private static final double LOW_POWER = 0.10;

  private final Inquiry inquiry;
  private final IndexSummary summary;
  private final boolean several;
  private final Optional<Contest> contest;

  Opening(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.summary = IndexTopic.of(inquiry);
    this.several = inquiry.hasSeveralSubjects();
    this.contest = inquiry.result(new PredictionTopic());
  }

  List<Report.Finding> findings() {
    return Stream.of(
            Optional.of(concentration()),
            UtilityTopic.verdict(inquiry).map(this::beyondUtility).or(this::beyondShuffle),
            contest.map(this::prediction),
            FrontierTopic.whole(inquiry).flatMap(FrontierTopic::enough).map(this::whichRules),
            Optional.of(limits()))
        .flatMap(Optional::stream)
        .toList();
  }

  private Report.Finding concentration() {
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
    int options = inquiry.study().data().largestMenu();
    boolean floored = summary.excess().size() == summary.indices().size();
    return new Report.Finding(
        rules.apply(summary),
        (several ? "On average, it takes " : "It takes ")
            + rules.apply(summary)
            + " rules to describe "
            + (several ? "a" : "this")
            + " subject's choices.",
        Words.sentences(
            others.isEmpty() ? "" : "That alone says little: " + Words.list(others) + ".",
            floored && options > 1
                ? "With " + options + " options, it cannot pass " + options + "."
                : "",
            inquiry
                .result(new GroupTopic())
                .map(comparison -> GroupTopic.finding(comparison).brief())
                .orElse("")),
        Words.sentences(
            "Each choice is given to one simple rule that would have made it, so as to use as few"
                + " rules as possible. The Maximum Rule Concentration Index (MRCI) is the sum of"
                + " the squared shares of the rules. It is 1 if one rule makes every choice, and"
                + " 0.5 if two share them equally.",
            (several ? "Its mean here is " : "Here it is ")
                + Words.number(summary.mrci().mean(), 3)
                + ". The number above is the effective number of rules, 1/MRCI.",
            summary.excess().size() == 0
                ? ""
                : "Rules that always pick one position reach "
                    + Words.number(summary.floor().mean(), 3)
                    + " alone. What the others add is the excess, "
                    + Words.number(summary.excess().mean(), 4)
                    + Interval.of(summary.bootstrapMeans()).text(4)
                    + "."));
  }

  private double power() {
    return inquiry.result(new UtilityTopic()).map(UtilityTopic::power).orElse(0.0);
  }

  private boolean isInformative(Verdict utility) {
    return !utility.isUnidentified() && power() >= LOW_POWER;
  }

  private Report.Finding beyondUtility(Verdict test) {
    String found =
        "On these problems, the test finds "
            + Words.percent(power())
            + " of simulated rule followers.";
    String outcome =
        several
            ? Words.percent(test.rate()) + " of subjects are too concentrated for it"
            : "the p-value is " + figure(test).substring("p = ".length());
    if (!isInformative(test)) {
      return new Report.Finding(
          "!",
          "Warning: with these problems, concentration cannot tell rule followers from utility"
              + " maximisers.",
          test.isUnidentified()
              ? "There are fewer distinct problems than a utility model has parameters."
              : "The test finds only " + Words.percent(power()) + " of simulated rule followers.",
          UtilityTopic.MEANING
              + " Here "
              + (several ? Words.percent(test.rate()) + " reject" : outcome)
              + ". The power command says what design would do better.");
    }
    if (test.exceedsChance()) {
      return new Report.Finding(
          figure(test),
          (several ? Words.percent(test.rate()) + " of subjects are" : "The choices are")
              + " more concentrated than the utility models explain.",
          "Other kinds of utility maximiser can give this too. " + found,
          UtilityTopic.MEANING + " A utility model outside these four may still explain them.");
    }
    return new Report.Finding(
        figure(test),
        "The choices are not significantly more concentrated than utility explains.",
        (several ? outcome + ", where chance allows 5%. " : "Here " + outcome + ". ") + found,
        UtilityTopic.MEANING + " The test is conservative, so this is no evidence against rules.");
  }

  private String figure(Verdict test) {
    return several
        ? Words.percent(test.rate())
        : "p = " + Words.number(test.series().results().get(0).pValue(), 3);
  }

  /** Where utility was not tested. The problem shuffle, which comes last, is the safer one. */
  private Optional<Report.Finding> beyondShuffle() {
    return TestTopic.of(inquiry).stream()
        .filter(verdict -> Verdict.isShuffle(verdict.model()))
        .reduce((first, last) -> last)
        .map(
            test -> {
              if (test.isTooSmall()) {
                return Report.Finding.warning(
                    "this design is too small to tell the choices from shuffled ones.",
                    "Even the most concentrated outcome would not be significant at 5%. That"
                        + " happens with few choices or few draws. The power command says what"
                        + " design would do.");
              }
              return new Report.Finding(
                  figure(test),
                  (several
                          ? Words.percent(test.rate()) + " of subjects are"
                          : "The choices are" + (test.exceedsChance() ? "" : " not"))
                      + " significantly more concentrated than shuffled choices.",
                  "That is no test of rules: a steady taste can give the same."
                      + (inquiry.twins().isPresent()
                          ? " Add utility to --null for a fair one."
                          : ""),
                  "Each subject is compared with "
                      + Words.count(test.series().results().get(0).draws(), "shuffle")
                      + ", at the 5% level. The null model is "
                      + test.model().description()
                      + ".");
            });
  }

  private Report.Finding prediction(Contest result) {
    boolean utility = result.rival().kind() == Model.Kind.UTILITY;
    String rival = utility ? "utility" : result.rival().description();
    Function<Model, String> error = model -> Words.number(result.brier(model), 3);
    Function<Model, String> logLoss =
        model -> Words.number(result.prediction().sample(model, Score::logLoss).mean(), 3);
    String rules = error.apply(RandomRuleModel.SHRUNK);
    String lead =
        switch (result.outcome()) {
          case RULES -> "Simple rules predict new choices better than " + rival + " does.";
          case RIVAL ->
              "New choices are predicted better by " + rival + " than by the simple rules.";
          case AS_FOR_TWINS ->
              "Prediction does not separate rules from utility: the rules lead no more than they do"
                  + " for utility maximisers.";
          case SCORES_DISAGREE ->
              "The two scores of prediction disagree on whether rules or " + rival + " do better.";
          case UNCLEAR -> "Prediction does not separate rules from " + rival + ".";
          case TOO_FEW ->
              "Warning: there are too few subjects to say whether rules or "
                  + rival
                  + " predict better.";
        };
    Sample differences =
        result.prediction().differences(RandomRuleModel.SHRUNK, result.rival(), Score::brier);
    return new Report.Finding(
        result.outcome() == Contest.Outcome.TOO_FEW
            ? "!"
            : rules + " vs " + error.apply(result.rival()),
        lead,
        Words.sentences(
            "The mean squared error is "
                + rules
                + " for the rules, and "
                + error.apply(result.rival())
                + " for "
                + rival
                + ".",
            result.outcome() == Contest.Outcome.SCORES_DISAGREE
                ? "The log loss is "
                    + logLoss.apply(RandomRuleModel.SHRUNK)
                    + " and "
                    + logLoss.apply(result.rival())
                    + "."
                : "",
            PredictionTopic.withExpectedValue(result)
                .map(
                    model ->
                        "With expected value among the rules, their squared error is "
                            + error.apply(model)
                            + ".")
                .orElse("")),
        Words.sentences(
            "Each model is fitted to most of a subject's problems, and predicts the rest.",
            utility ? "The best utility model here is " + result.rival().description() + "." : "",
            "The rules' Brier score less its own is "
                + Words.number(differences.mean(), 4)
                + Interval.of(differences.bootstrapMeans(inquiry.study().indexer().seed())).text(4)
                + ".",
            "In log loss the difference is "
                + Words.number(
                    result
                        .prediction()
                        .differences(RandomRuleModel.SHRUNK, result.rival(), Score::logLoss)
                        .mean(),
                    4)
                + ".",
            "A taste for position alone has a Brier score of " + error.apply(Baseline.SIDE) + "."));
  }

  private boolean suggestsRules() {
    return UtilityTopic.verdict(inquiry)
            .filter(test -> isInformative(test) && test.exceedsChance())
            .isPresent()
        || contest.filter(result -> result.outcome() == Contest.Outcome.RULES).isPresent();
  }

  private Report.Finding whichRules(Frontier.Point point) {
    Library library = inquiry.study().indexer().library();
    List<String> names = library.rules().names(point.mostSelected());
    String best =
        names.stream()
            .map(
                name ->
                    library.rule(name).source().isEmpty() ? name : library.rule(name).description())
            .collect(Collectors.joining("; "));
    String rules = Words.count(names.size(), "rule");
    String twins =
        inquiry
            .twins()
            .flatMap(FrontierTopic::whole)
            .flatMap(FrontierTopic::enough)
            .map(
                own ->
                    "Simulated utility maximisers are also fitted by "
                        + Words.count(own.size(), "rule")
                        + ".")
            .orElse("");
    String detail =
        "%s%s %s %s of the excess, beside the rules that pick by position. This says which rules fit the choices, and not which ones people used."
            .formatted(
                Words.list(
                    names.stream().map(name -> Glossary.explainedRule(library, name)).toList()),
                point.tied() ? ", or others that tie," : "",
                names.size() == 1 ? "keeps" : "keep",
                Words.percent(point.retention()));
    return suggestsRules()
        ? new Report.Finding(
            rules,
            (names.size() == 1 ? "One rule fits best: " : rules + " fit best: ") + best + ".",
            Words.sentences("To fit is not to be used.", twins),
            detail)
        : new Report.Finding(
            "None",
            "No rule can be named as one that " + (several ? "people use." : "this subject uses."),
            Words.sentences("The closest fit comes from " + rules + ": " + best + ".", twins),
            detail);
  }

  private Report.Finding limits() {
    Dataset data = inquiry.study().data();
    List<List<String>> identical =
        inquiry.result(new AgreementTopic()).map(Agreement::identicalSets).orElse(List.of());
    return new Report.Finding(
        "Limits",
        "These data cannot show how any one person decided, or that the results hold for other"
            + " problems.",
        Words.sentences(
            data.kind() == Dataset.Kind.LOTTERIES
                ? ""
                : "Without lotteries, rules cannot be compared with utility.",
            identical.isEmpty()
                ? ""
                : "Some of the rules agree on every problem, and cannot be told apart.",
            inquiry
                .placement()
                .map(
                    usual ->
                        "A taste for one position cannot be told from one for "
                            + usual.kind().phrase()
                            + ".")
                .orElse("")),
        Words.sentences(
            "Every result depends on the rules in the library, and on the problems that were shown."
                + " Intervals over subjects treat those problems as fixed.",
            identical.stream()
                .map(names -> Words.list(names) + " are identical here.")
                .collect(Collectors.joining(" "))));
  }
}
