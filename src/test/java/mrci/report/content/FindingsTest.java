package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.report.topic.rivals.PredictionTables;
import mrci.study.HoldOut;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.prediction.Prediction;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** What the opening of a report says about subjects whose true model is known. */
class FindingsTest {
  private static Dataset followers(int subjects, int problems) {
    return new Simulation(subjects, problems, problems, 4, 3)
        .run(Simulation.randomRule(Map.of("MMn", 1.0, "A1", 0.01, "A2", 0.01)));
  }

  private static Dataset maximisers(int subjects, int problems) {
    return new Simulation(subjects, problems, problems, 4, 3).run(Simulation.utility(3, 0.8, 0.65));
  }

  private static Report report(Dataset data) {
    Study study = Fixtures.study(data);
    return Cells.backed(
        Reports.page(
            Reports.analysis(study, Stream.of("permutation", "utility"), 39, false, HoldOut.NONE),
            study));
  }

  private static String said(Report report, String topic) {
    Report.Finding finding =
        report.findings().stream()
            .filter(one -> one.topic().equals(topic))
            .findFirst()
            .orElseThrow();
    return String.join(" / ", finding.topic(), finding.lead(), finding.caveat(), finding.detail());
  }

  @Test
  void followersOfOneRuleGiveALeadAndNoRuleIsNamed() {
    Report report = report(followers(12, 80));
    assertThat(said(report, Draft.RIVALS))
        .contains("these rules fit better than our utility models", "a lead and no proof")
        .doesNotContain("MMn");
    assertThat(said(report, "Prediction"))
        .containsIgnoringCase("these rules")
        .containsIgnoringCase("our utility models");
    assertThat(said(report, "Limits")).contains("cannot show how any one person decided");
    Cells twins = Cells.of(report, "twins");
    twins.where("statistic", "excess_positive").has("study", 1.0);
    twins.where("statistic", "permutation").has("study", 1.0);
    twins.where("statistic", "frontier_k").has("study", 1.0);
    assertThat(twins.where("statistic", "frontier_retention").one("study")).isGreaterThan(0.9);
    assertThat(twins.where("statistic", "excess_positive").one("coin")).isLessThan(0.5);
    assertThat(twins.texts("statistic")).as("no placebo was run").doesNotContain("placebo");
  }

  @Test
  void eachNullModelIsExplainedUnlessItsNameSaysAll() {
    Study study = Fixtures.study(maximisers(2, 6));
    Report report =
        Reports.page(Reports.analysis(study, Stream.of("permutation", "ev"), 19, false), study);
    assertThat(report.sections())
        .filteredOn(section -> section.title().equals(Draft.TESTS))
        .flatMap(Report.Section::paragraphs)
        .contains(
            "The null models. Permutation: the subject's own choices, shuffled across menus;"
                + " Expected value.");
  }

  @Test
  void utilityMaximisersAreNotTakenForRuleFollowers() {
    Report report = report(maximisers(12, 60));
    assertThat(report.findings())
        .map(Report.Finding::topic)
        .containsSubsequence(
            "Concentration", "Tests", Draft.RULES, "Prediction", Draft.RIVALS, "Limits");
    Cells excess = Cells.of(report, "twins").where("statistic", "excess");
    assertThat(said(report, "Concentration"))
        .contains(
            "the excess, is " + Words.number(excess.one("study"), 3),
            "who follow no rule, have an excess of " + Words.number(excess.one("twins"), 3),
            "Every MRCI is proved optimal.");
    assertThat(said(report, Draft.RULES))
        .contains("SAL (pick the winner", "For simulated utility maximisers");
    assertThat(report.opening()).isEqualTo("excess");
    assertThat(Cells.figure(report, "excess").series()).hasSize(2);
    assertThat(said(report, Draft.RIVALS)).contains("for at most");
    assertThat(said(report, "Prediction"))
        .contains("Our utility models predict new choices better");
    assertThat(Cells.figure(report, "twins").title()).isEqualTo("The study, its twins and a coin");
    assertThat(Cells.figure(report, "twins").caption()).contains("A twin is", "95% interval");
    assertThat(Cells.figure(report, "frontier").caption()).contains("The twins maximise utility.");
    assertThat(Cells.of(report, "prediction").texts("model"))
        .containsExactly("coin", "side", "utility-average", "rules-average");
  }

  @Test
  void tooFewSubjectsGetNoVerdict() {
    Report report = report(followers(3, 3));
    assertThat(said(report, Draft.RIVALS))
        .contains("cannot say", "needs 10 subjects, and there are 3");
    assertThat(said(report, "Prediction")).contains("too few subjects");
    assertThat(Cells.prose(report))
        .contains("fewer distinct problems than the model has parameters");
  }

  @Test
  void subjectsWhoCannotBePredictedAreNamed() {
    List<Subject> subjects = new ArrayList<>(followers(2, 3).subjects());
    Study able = Fixtures.lotteries(subjects.toArray(Subject[]::new));
    List<String> notes = new ArrayList<>();
    PredictionTables.predictable(able, notes::add);
    assertThat(notes).isEmpty();
    subjects.add(followers(1, 2).subjects().get(0).withId("short"));
    assertThat(PredictionTables.predictable(able.withSubjects(subjects), notes::add).data())
        .isEqualTo(able.data());
    assertThat(notes)
        .containsExactly("This leaves out 1 subject with fewer than 3 distinct problems: short.");
  }

  @Test
  void onlyALeadOfTheRulesGetsACaution() {
    assertThat(
            PredictionTables.caution(
                prediction(
                    new Simulation(6, 10, 10, 4, 3)
                        .run(Simulation.randomRule(Map.of("MAP", 1.0, "A1", 0.01, "A2", 0.01))))))
        .isPresent();
    Prediction utility = prediction(maximisers(6, 24));
    assertThat(PredictionTables.caution(utility)).isEmpty();
    assertThat(PredictionTables.notes(utility, 24)).isEmpty();
    assertThat(PredictionTables.notes(utility, 25)).hasSize(1);
    assertThat(PredictionTables.notes(utility, Prediction.ALL_FOLDS)).isEmpty();
  }

  private static Prediction prediction(Dataset data) {
    return Prediction.of(Fixtures.study(data), Prediction.defaultModels(data), 10).require();
  }
}
