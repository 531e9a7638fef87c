package mrci.report.topic.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import mrci.inference.Sample;
import mrci.model.RandomRuleModel;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.figure.Figure;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.report.topic.nulls.FitTables;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.diagnostics.ModelFits;
import mrci.study.prediction.Estimated;

/** The mean usage and weight of each rule in the Random Rule Model, beside the twins'. */
public record WeightTopic() implements Topic<ModelFits> {
  @Override
  public Optional<Check<ModelFits>> check(Inquiry inquiry) {
    Study study = inquiry.study();
    return Optional.of(
        new Check<>(
            "the rule weights",
            study
                .objection(RandomRuleModel.PLAIN)
                .or(
                    () ->
                        Check.when(
                            !inquiry.hasSeveralSubjects(),
                            "one subject's weights are too noisy to report")),
            () -> ModelFits.of(study, List.of(RandomRuleModel.PLAIN)).get(0),
            fits -> Status.OPTIMAL));
  }

  @Override
  public void describe(ModelFits fits, Inquiry inquiry, Draft draft) {
    List<String> rules = inquiry.study().rules().names();
    Library library = inquiry.study().indexer().library();
    long heard =
        inquiry.study().data().subjects().stream()
            .flatMapToLong(subject -> LongStream.of(library.activeSets(subject)))
            .reduce(0, (first, second) -> first | second);
    List<String> silent = library.rules().names(library.rules().all() & ~heard);
    Optional<ModelFits> twins = inquiry.ofTwins(this);
    Report.Section section = draft.section("Rule weights");
    section
        .paragraphs()
        .add(
            "In the Random Rule Model, each choice follows a rule drawn by weight from those that"
                + " speak there. A rule's usage is the share of the choices that the fit gives to"
                + " it. One subject's figures are noisy, so only means are shown, and nobody is"
                + " called a user of one rule."
                + (twins.isPresent()
                    ? " Utility maximisers get a usage too. So read each beside the twins'."
                    : ""));
    section.paragraphs().addAll(FitTables.notes(fits));
    List<Figure.Series> bars =
        new ArrayList<>(
            List.of(Figures.means("This study", rules.stream().map(fits::usage).toList())));
    twins.ifPresent(
        other ->
            bars.add(Figures.means(Glossary.TWINS, rules.stream().map(other::usage).toList())));
    section
        .figures()
        .add(
            Figures.estimates(
                "weights",
                "The usage of each rule",
                Figures.MEANS
                    + " The dashed line marks equal shares."
                    + (twins.isPresent() ? " The twins maximise utility." : ""),
                rules,
                Figure.Axis.linear("Mean share of the choices"),
                bars,
                1.0 / rules.size()));
    section
        .tables()
        .add(
            Table.of("weights", "The usage and the weight of each rule", rules)
                .column("rule", "Rule", rule -> rule)
                .column(
                    "meaning",
                    "What it picks",
                    rule -> inquiry.study().indexer().library().rule(rule).description())
                .shown(
                    "Usage (95% interval)",
                    rule -> Quoted.share(Estimated.meanOf(fits.usage(rule))))
                .shown(
                    "Twins' usage",
                    rule ->
                        Quoted.share(
                            twins.map(other -> other.usage(rule).mean()).orElse(Double.NaN)))
                .column("weight", "Weight", 3, rule -> weight(fits, rule, silent).mean())
                .detail("standard_error", rule -> weight(fits, rule, silent).standardError())
                .detail(
                    "twins",
                    rule ->
                        twins.map(other -> weight(other, rule, silent).mean()).orElse(Double.NaN))
                .column(
                    "unidentified",
                    "Share not identified",
                    3,
                    rule ->
                        Sample.of(
                                fits.rows(),
                                row ->
                                    row.unidentified().contains(RandomRuleModel.weight(rule))
                                        ? 1
                                        : 0)
                            .mean())
                .detail("usage", rule -> fits.usage(rule).mean())
                .detail("usage_standard_error", rule -> fits.usage(rule).standardError())
                .detail(
                    "twins_usage",
                    rule -> twins.map(other -> other.usage(rule).mean()).orElse(Double.NaN))
                .build(
                    "The weights are fitted to each subject by maximum likelihood. That optimum is"
                        + " not proved."));
    draft.method(
        section.title(),
        "Rule weights are maximum-likelihood fits of the Random Rule Model, whose optimum is"
            + " not proved.");
  }

  /** A rule that never recommends has no weight, and the others share all of it. */
  private static Sample weight(ModelFits fits, String rule, List<String> silent) {
    return fits.sample(
        fit ->
            silent.contains(rule)
                ? Double.NaN
                : fit.parameter(RandomRuleModel.weight(rule))
                    / (1
                        - silent.stream()
                            .mapToDouble(other -> fit.parameter(RandomRuleModel.weight(other)))
                            .sum()));
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
