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
import mrci.report.table.Table;
import mrci.report.topic.nulls.FitTables;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.diagnostics.ModelFits;

/** The mean weight of each rule in the Random Rule Model, beside the twins'. */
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
            "In the Random Rule Model, each choice follows a rule drawn by weight. One subject's"
                + " weights are noisy, so only means are shown, and nobody is called a user of one"
                + " rule."
                + (twins.isPresent()
                    ? " Utility maximisers get weights too. So read each weight beside the twins'."
                    : ""));
    section.paragraphs().addAll(FitTables.notes(fits));
    List<Figure.Series> bars =
        new ArrayList<>(
            List.of(
                Figures.means(
                    "This study",
                    rules.stream().map(rule -> weight(fits, rule, silent)).toList())));
    twins.ifPresent(
        other ->
            bars.add(
                Figures.means(
                    Glossary.TWINS,
                    rules.stream().map(rule -> weight(other, rule, silent)).toList())));
    section
        .figures()
        .add(
            Figures.estimates(
                "weights",
                "Mean rule weights",
                Figures.MEANS
                    + " The dashed line marks equal weights."
                    + (twins.isPresent() ? " The twins maximise utility." : ""),
                rules,
                Figure.Axis.linear("Mean weight"),
                bars,
                1.0 / rules.size()));
    section
        .tables()
        .add(
            Table.of("weights", "Mean rule weights", rules)
                .column("rule", "Rule", rule -> rule)
                .column(
                    "meaning",
                    "What it picks",
                    rule -> inquiry.study().indexer().library().rule(rule).description())
                .column("weight", "This study", 3, rule -> weight(fits, rule, silent).mean())
                .column(
                    "standard_error",
                    "Standard error",
                    3,
                    rule -> weight(fits, rule, silent).standardError())
                .column(
                    "twins",
                    Glossary.TWINS,
                    3,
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
                .build(
                    "The weights are fitted to each subject by maximum likelihood. That optimum is"
                        + " not proved."));
    draft
        .methods()
        .add(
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
