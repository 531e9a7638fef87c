package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.report.figure.Figure;
import mrci.report.planning.DesignTables;
import mrci.report.planning.PowerReport;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.planning.ExperimentDesign;
import mrci.study.planning.Power;
import mrci.study.planning.Recovery;
import mrci.study.planning.Truth;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** The reports of power and design, from outcomes that are written down here. */
class PlanningReportTest {
  private static final NullModels NULLS = new NullModels();
  private static final List<NullModel> TESTS =
      List.of(NULLS.named("permutation"), NULLS.named("cpt"));

  /** Ten subjects with an excess of 0 or 0.2, of whom some reject each test. */
  private static Power size(int problems, int repetitions, int first, int second) {
    return new Power(
        problems,
        repetitions,
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    new Power.Outcome(
                        0.7,
                        i % 2 * 0.2,
                        0.4,
                        i < 3 ? 1 : 0,
                        List.of(i < first ? 0.05 : 0.06, i < second ? 0.01 : 0.9)))
            .toList(),
        new Recovery(0.9, 0.6),
        Status.OPTIMAL);
  }

  private static final List<Power> GRID =
      List.of(size(2, 1, 0, 1), size(2, 9, 10, 5), size(10, 1, 8, 3), size(10, 9, 9, 4));

  private static Truth truth(double rho) {
    return Truth.model("a coin", menu -> new double[] {0.5, 0.5}, rho);
  }

  private static PowerReport report(List<Power> grid, OptionalDouble difference) {
    return new PowerReport(grid, new Power.Studies(0.25, 80), TESTS, 0.05, 0.8, difference);
  }

  private static String onStudies(double... found) {
    List<Power> grid =
        IntStream.range(0, found.length)
            .mapToObj(
                i ->
                    new Power(
                        GRID.get(i).problems(),
                        GRID.get(i).repetitions(),
                        GRID.get(i).subjects(),
                        new Recovery(0.9, 0.6, 0.7, found[i]),
                        Status.OPTIMAL))
            .toList();
    return Cells.prose(report(grid, OptionalDouble.empty()).report(truth(0.3), "", List.of()));
  }

  @Test
  void theMixtureNamesTheDesignWithTheFewestChoicesThatIsEnoughOrElseTheBest() {
    assertThat(onStudies(0.79, 0.9, 0.8, 1))
        .contains(
            "With 10 problems and 1 repetition, 80% of simulated studies find that the rules fit"
                + " better than our utility models",
            "This is the smallest design here that reaches 80%.");
    assertThat(onStudies(0.1, 0.7, 0.3, Double.NaN))
        .contains("With 2 problems and 9 repetitions, 70% of", "No design here reaches 80%.");
    assertThat(onStudies(Double.NaN)).doesNotContain("speak for rules.");
  }

  @Test
  void aRowForEachTestAndSize() {
    Table table = report(GRID, OptionalDouble.of(0.1)).table();
    assertThat(Cells.of(table).numbers("power"))
        .containsExactly(0, 1, 0.8, 0.9, 0.1, 0.5, 0.3, 0.4);
    Cells row =
        Cells.of(table).where("null", "cpt").where("problems", "2").where("repetitions", "9");
    // n = 2 (1.96 + 0.8416)² · (0.1 / 9) / 0.1² + 1.96² / 4 = 18.4.
    row.has(
        "mean_excess",
        0.1,
        "sd_excess",
        Math.sqrt(0.1 / 9),
        "mean_mrci",
        0.7,
        "true_concentration",
        0.4,
        "leader_recovered",
        0.3,
        "subjects_per_group",
        19);
    assertThat(row.one("low")).isCloseTo(0.2366, within(1e-4));
    assertThat(row.one("high")).isCloseTo(0.7634, within(1e-4));
    assertThat(row.texts("status")).containsExactly("optimal");
    assertThat(table.note())
        .contains("10 simulated subjects", "a power of 80% for a difference of 0.1 in");
    Table plain = report(GRID, OptionalDouble.empty()).table();
    assertThat(Cells.of(plain).texts("subjects_per_group")).containsOnly("");
    assertThat(plain.note()).doesNotContain("for a difference of");
  }

  @Test
  void theFindingIsTheSmallestDesignThatIsEnoughOrElseTheBest() {
    Report report =
        report(GRID, OptionalDouble.empty()).report(truth(0.3), "Seed 1.", List.of("Read."));
    assertThat(Cells.prose(report))
        .contains(
            "[Power] Against Permutation, the smallest design here with a power of 80% is 10"
                + " problems with 1 repetition.",
            "[Power] Against Prospect theory, no design here has a power of 80%; the best is 2"
                + " problems with 9 repetitions.",
            "50% (95% interval 23% to 77%) of subjects",
            "Read.");
    assertThat(report.subtitle())
        .isEqualTo(
            "Simulated subjects, who follow a coin, with a correlation of 0.3 between repetitions."
                + " Seed 1.");
    assertThat(Cells.figure(report, "power-cpt").series())
        .containsExactly(
            new Figure.Series("1 repetition", List.of(2.0, 10.0), List.of(0.1, 0.3)),
            new Figure.Series("9 repetitions", List.of(2.0, 10.0), List.of(0.5, 0.4)));
    assertThat(report.warnings())
        .satisfiesExactly(
            note ->
                assertThat(note).contains("permutation also rejects", "Use permutation-problems."),
            note -> assertThat(note).contains("Use cpt-clustered."),
            note -> assertThat(note).contains("With 2 problems, cpt has more parameters"));
  }

  @Test
  void aSoundPlanHasNoWarning() {
    assertThat(report(List.of(size(3, 1, 0, 0)), OptionalDouble.empty()).notes(truth(0.3)))
        .isEmpty();
    Report independent =
        report(List.of(size(3, 9, 0, 0)), OptionalDouble.empty()).report(truth(0), "", List.of());
    assertThat(independent.warnings()).isEmpty();
    assertThat(independent.subtitle()).doesNotContain("correlation");
  }

  @Test
  void aDesignGivesItsProblemsAndItsBounds() {
    Menu menu = Fixtures.menu("1", "0@0.5|3@0.5").withRecommendations(Map.of("x", 1));
    List<ExperimentDesign.Pair> pairs =
        List.of(
            new ExperimentDesign.Pair("a", "b", 2, true),
            new ExperimentDesign.Pair("a", "c", 0, false));
    ExperimentDesign hasty =
        new ExperimentDesign(
            List.of(menu, menu.reversed().withProblem("p")), pairs, 2, 3, 5, 7, Status.TIME_LIMIT);
    assertThat(Cells.lines(DesignTables.problems(hasty, List.of("x"))))
        .containsExactly(
            "problem,left,right,status,smallest_separation,upper_bound,rule:x",
            "1,1,0@0.5|3@0.5,time-limit,2,3,right",
            "2,0@0.5|3@0.5,1,time-limit,2,3,left");
    assertThat(Cells.lines(DesignTables.separations(hasty)))
        .endsWith("a,b,2,true,time-limit,2,3", "a,c,0,false,time-limit,2,3");
    assertThat(DesignTables.notes(hasty))
        .satisfiesExactly(
            note -> assertThat(note).endsWith("left out: a and c."),
            note ->
                assertThat(note)
                    .contains(
                        "disagrees at 2 or more",
                        "disagree 5 times. Time ran out",
                        "at most 3 and 7."));
    ExperimentDesign proved =
        new ExperimentDesign(
            List.of(menu.withProblem("p")), pairs.subList(0, 1), 2, 2, 5, 5, Status.OPTIMAL);
    assertThat(Cells.of(DesignTables.problems(proved, List.of())).texts("problem"))
        .containsExactly("p");
    assertThat(DesignTables.notes(proved))
        .singleElement()
        .asString()
        .endsWith("Both figures are proved optimal.");
  }
}
