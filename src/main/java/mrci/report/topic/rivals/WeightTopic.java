package mrci.report.topic.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mrci.inference.Sample;
import mrci.model.RandomRuleModel;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.report.topic.nulls.FitTables;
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
                    "This study", rules.stream().map(rule -> weight(fits, rule)).toList())));
    twins.ifPresent(
        other ->
            bars.add(
                Figures.means("Twins", rules.stream().map(rule -> weight(other, rule)).toList())));
    section
        .figures()
        .add(
            Figures.bars(
                "weights",
                "Mean rule weights",
                "Means over subjects, with standard errors."
                    + (twins.isPresent() ? " The twins maximise utility." : ""),
                "Rule",
                rules,
                "Mean weight",
                bars));
    section
        .tables()
        .add(
            Table.of("weights", "Mean rule weights", rules)
                .column("rule", "Rule", rule -> rule)
                .column(
                    "meaning",
                    "What it picks",
                    rule -> inquiry.study().indexer().library().rule(rule).description())
                .column("weight", "This study", 3, rule -> weight(fits, rule).mean())
                .column(
                    "standard_error",
                    "Standard error",
                    3,
                    rule -> weight(fits, rule).standardError())
                .column(
                    "twins",
                    "Twins (simulated)",
                    3,
                    rule -> twins.map(other -> weight(other, rule).mean()).orElse(Double.NaN))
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

  private static Sample weight(ModelFits fits, String rule) {
    return fits.sample(fit -> fit.parameter(RandomRuleModel.weight(rule)));
  }
}
