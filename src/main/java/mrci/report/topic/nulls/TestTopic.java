package mrci.report.topic.nulls;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.model.UtilityModel;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.topic.index.IndexTopic;
import mrci.study.Analysis;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;

/** Each subject against each null model. */
public record TestTopic() implements Topic<List<Verdict>> {
  /** The tests of an inquiry; none if no null model suits its data. */
  public static List<Verdict> of(Inquiry inquiry) {
    return inquiry.result(new TestTopic()).orElse(List.of());
  }

  @Override
  public Optional<Check<List<Verdict>>> check(Inquiry inquiry) {
    Analysis.Plan plan = inquiry.plan();
    List<NullModel> suitable =
        inquiry.skips().suitable(inquiry.study(), plan.nullModels(), plan.statistic());
    return suitable.isEmpty()
        ? Optional.empty()
        : Optional.of(Verdict.check(inquiry.study(), suitable, plan.draws(), plan.statistic()));
  }

  @Override
  public void describe(List<Verdict> verdicts, Inquiry inquiry, Draft draft) {
    List<TestSeries> tests = verdicts.stream().map(Verdict::series).toList();
    boolean fitted = verdicts.stream().anyMatch(verdict -> !verdict.model().models().isEmpty());
    Report.Section section = draft.section(Draft.TESTS);
    Report.Section detail = draft.section("The tests in detail");
    section
        .paragraphs()
        .add(
            "A small p-value means that the null model seldom produces choices as concentrated as"
                + " the subject's."
                + (fitted
                    ? " mrci's own models are fitted to each subject first. A rejection says that"
                        + " one model misfits, and not that the subject follows rules: utility"
                        + " maximisers reject most of these tests too often."
                    : ""));
    section.paragraphs().add(Glossary.nullModels(verdicts.stream().map(Verdict::model).toList()));
    section.paragraphs().addAll(TestNotes.notes(verdicts));
    if (inquiry.hasSeveralSubjects()) {
      IndexSummary summary = IndexTopic.of(inquiry);
      section.figures().add(Figures.rejections(tests));
      detail.figures().add(Figures.pValues(tests));
      section.tables().add(TestTables.rejections(verdicts));
      if (summary.excess().size() > 0) {
        detail
            .tables()
            .addAll(
                List.of(
                    TestTables.quartiles(summary),
                    TestTables.byQuartile(summary.indices(), tests)));
      }
      if (verdicts.stream()
          .anyMatch(
              verdict -> verdict.model().fitted().equals(Optional.of(UtilityModel.CPT.model())))) {
        detail.tables().add(TestTables.byRegime(inquiry.study(), tests));
      }
      TestTables.joint(tests).ifPresent(detail.tables()::add);
    } else {
      section.tables().add(TestTables.alone(tests));
    }
    draft.listings().add(TestTables.subjects(tests));
    (inquiry.hasSeveralSubjects() ? detail : section)
        .paragraphs()
        .addAll(TestNotes.remarks(verdicts));
    draft.method(Draft.TESTS, method(verdicts, fitted));
  }

  /** The paper's main test, and beside it the richer ones. */
  public static Optional<Report.Finding> finding(Inquiry inquiry) {
    List<Verdict> verdicts = of(inquiry);
    return Verdict.find(verdicts, UtilityModel.CPT.label())
        .or(
            () ->
                verdicts.stream()
                    .min(
                        Comparator.comparing(
                            verdict -> verdict.model().name().equals(NullModels.UTILITY))))
        .map(main -> finding(main, verdicts, inquiry.hasSeveralSubjects()));
  }

  private static Report.Finding finding(Verdict main, List<Verdict> verdicts, boolean several) {
    Function<Verdict, String> result =
        verdict ->
            several
                ? Words.percent(verdict.rate())
                : "p = " + Words.number(verdict.series().results().get(0).pValue(), 3);
    String model = "the null model \"" + main.model().label() + "\"";
    String meaning =
        "Each test draws simulated subjects from a null model, on a real subject's own problems."
            + " That subject rejects the model if at most 5% of the draws are as concentrated.";
    if (!main.isSound()) {
      return new Report.Finding(
          "Tests", "This design has too few problems to test " + model + ".", meaning);
    }
    Optional<Verdict> repeating =
        main.model()
            .safeguard()
            .flatMap(name -> Verdict.find(verdicts, name))
            .filter(Verdict::isSound);
    Optional<Verdict> richer =
        Verdict.find(verdicts, NullModels.UTILITY)
            .filter(verdict -> !verdict.equals(main) && verdict.isSound());
    return new Report.Finding(
        "Tests",
        several
            ? result.apply(main)
                + " of subjects are more concentrated than "
                + model
                + " allows, at the 5% level."
            : "Against " + model + ", this subject has " + result.apply(main) + ".",
        Words.sentences(
            repeating
                .map(
                    verdict ->
                        "If that model lets people repeat their earlier answers, it is "
                            + result.apply(verdict)
                            + ".")
                .orElse(""),
            richer
                .map(
                    verdict ->
                        "Against four richer utility models, it is " + result.apply(verdict) + ".")
                .orElse(""),
            verdicts.stream()
                .filter(
                    verdict ->
                        verdict.model().isGiven()
                            && verdict.isSound()
                            && !verdict.equals(main)
                            && !repeating.equals(Optional.of(verdict)))
                .map(
                    verdict ->
                        "Against \""
                            + verdict.model().label()
                            + "\", it is "
                            + result.apply(verdict)
                            + ".")
                .collect(Collectors.joining(" ")),
            "A rejection says that one model misfits, and not that anyone follows rules."),
        meaning);
  }

  private static String method(List<Verdict> verdicts, boolean fitted) {
    TestSeries first = verdicts.get(0).series();
    return Words.sentences(
        "For each subject, we compared %s with %s on their own menus from each of these null models: %s."
            .formatted(
                TestTables.compared(verdicts),
                Words.count(first.results().get(0).draws(), "Monte Carlo draw"),
                verdicts.stream()
                    .map(Verdict::model)
                    .map(
                        model ->
                            Glossary.explained(model)
                                + (model.source().isEmpty() ? "" : ", after " + model.source()))
                    .collect(Collectors.joining("; "))),
        fitted
            ? "Utility models had logit noise. The built-in models were fitted to each subject by"
                + " maximum likelihood."
            : "",
        verdicts.stream()
                .allMatch(verdict -> Double.isNaN(verdict.series().results().get(0).shape().rho()))
            ? ""
            : "A clustered null drew each problem's chances from a beta or Dirichlet distribution"
                + " round the model's, at the subject's maximum-likelihood correlation between"
                + " repetitions.",
        first.results().size() > 1
            ? "False discovery rates follow Benjamini and Hochberg (1995)."
            : "");
  }
}
