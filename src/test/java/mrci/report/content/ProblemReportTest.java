package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.choice.Menu;
import mrci.inference.Sample;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.report.topic.problems.ProblemTopic;
import mrci.solver.Status;
import mrci.study.findings.ProblemEffects;
import mrci.study.findings.ProblemEffects.Part;
import mrci.study.findings.ProblemEffects.PartExcess;
import mrci.study.findings.ProblemEffects.Row;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables, figure and finding on problems, from rows that are written down here. */
class ProblemReportTest {
  private static final Menu GAINS = Fixtures.menu("3", "4@0.8|0@rest");
  private static final Row PAIR = pair("p", 5, 10, 0.9, 0.62, 0.5);
  private static final Row TRIPLE =
      new Row(
          "t",
          Fixtures.lotteryMenu("-1", "2", "-3@0.5|5@rest"),
          5,
          20,
          List.of(0.1, 0.7, 0.2),
          List.of(0.3, 0.2, 0.5),
          List.of(0.25, 0.45, 0.3),
          0.02);

  private static Row pair(
      String name, int subjects, int choices, double share, double utility, double rules) {
    return new Row(
        name,
        GAINS,
        subjects,
        choices,
        List.of(share, 1 - share),
        List.of(utility, 1 - utility),
        List.of(rules, 1 - rules),
        0.01);
  }

  private static PartExcess part(int problems, double excess) {
    return new PartExcess(problems, Sample.of(List.of(excess), x -> x));
  }

  private static ProblemEffects effects(List<Row> rows) {
    return new ProblemEffects(rows, Map.of(Part.ALL, part(rows.size(), 0.1)), Status.OPTIMAL);
  }

  private static Draft draft(ProblemEffects effects) {
    Draft draft = new Draft();
    new ProblemTopic()
        .describe(
            effects,
            Inquiry.brief(Fixtures.study(Fixtures.simulated(1, 3, 1)), Optional.empty()),
            draft);
    return draft;
  }

  private static Figure figure(List<Row> rows) {
    return draft(effects(rows)).section(Draft.PROBLEMS).figures().get(0);
  }

  @Test
  void theListingHasAShareForEachOptionOfLargerMenus() {
    assertThat(Cells.lines(ProblemTopic.listing(effects(List.of(PAIR)))))
        .containsExactly(
            "problem,left,right,domain,dominance,subjects,choices,share,share_utility,share_rules,excess_without,status",
            "p,3," + GAINS.offered().get(1) + ",gain,false,5,10,0.9,0.62,0.5,0.01,optimal");
    Cells both = Cells.of(ProblemTopic.listing(effects(List.of(PAIR, TRIPLE))));
    both.where("problem", "t")
        .has("option2", 2, "share2", 0.7, "share3_utility", 0.5, "share3_rules", 0.3);
    assertThat(both.texts("dominance")).containsExactly("false", "true");
    assertThat(both.where("problem", "p").rows().get(0))
        .containsEntry("option3", "")
        .containsEntry("share3", "");
    Row own =
        new Row(
            "o",
            Fixtures.own("o", "L"),
            1,
            1,
            List.of(1.0, 0.0),
            List.of(Double.NaN, Double.NaN),
            List.of(0.5, 0.5),
            0);
    assertThat(Cells.lines(ProblemTopic.listing(effects(List.of(own)))).get(1))
        .startsWith("o,left,right,,,1,1,1,,0.5,");
    assertThat(figure(List.of(own)).series()).map(Figure.Series::label).containsExactly("Rules");
  }

  @Test
  void theWorstProblemComesFirstWithTheOptionThatUtilityMissesMost() {
    Draft draft = draft(effects(List.of(PAIR, TRIPLE)));
    assertThat(draft.listings()).hasSize(1);
    List<Table> tables = draft.section(Draft.PROBLEMS).tables();
    assertThat(tables).hasSize(1);
    assertThat(Cells.lines(tables.get(0)))
        .endsWith(
            "t,2 for sure,\"'-1 for sure; 5 (50%), -3 (50%)\",20,0.7,0.2,0.45",
            "p,3 for sure,\"4 (80%), 0 (20%)\",10,0.9,0.62,0.5");
  }

  @Test
  void eachMarkIsAProblemUnlessFewShareThemOrTheyAreMany() {
    Figure single = figure(List.of(PAIR, TRIPLE));
    assertThat(single.caption()).startsWith("Each mark is a problem.");
    assertThat(single.series())
        .map(Figure.Series::x)
        .containsExactly(List.of(0.62, 0.3), List.of(0.5, 0.25));
    assertThat(single.series().get(0).y()).containsExactly(0.9, 0.1);
    assertThat(figure(Collections.nCopies(400, PAIR)).series().get(0).x()).hasSize(400);
    assertThat(figure(Collections.nCopies(401, PAIR)).series().get(0).x()).hasSize(1);

    List<Row> own =
        List.of(
            pair("a", 1, 1, 1, 0.61, 0.5),
            pair("b", 1, 3, 0, 0.69, 0.5),
            pair("c", 1, 2, 0.5, 0.15, 0.5));
    Figure.Series pooled = figure(own).series().get(0);
    assertThat(pooled.x().get(1)).isCloseTo(0.67, within(1e-12));
    assertThat(pooled.y()).containsExactly(0.5, 0.25);
    assertThat(draft(effects(own)).listings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "WITHOUT_DOMINANCE, 'problems, in which one lottery dominates.', better in every way",
    "WITHOUT_HEAVIEST, problems., picked for their effect"
  })
  void aFewProblemsThatCarryTheExcessAreNamed(Part rest, String ending, String detail) {
    ProblemEffects effects =
        new ProblemEffects(
            Collections.nCopies(20, PAIR),
            Map.of(Part.ALL, part(20, 0.1), rest, part(18, 0.03)),
            Status.OPTIMAL);
    Report.Finding finding = ProblemTopic.finding(effects).orElseThrow();
    assertThat(finding.lead()).isEqualTo("Most of the excess comes from a few of the 20 " + ending);
    assertThat(finding.caveat())
        .startsWith("On the other 18, its mean is 0.030 in place of 0.100.");
    assertThat(finding.detail()).contains(detail);
    Cells.of(draft(effects).section(Draft.PROBLEMS).tables().get(1))
        .where("problems", "18")
        .has("subjects", 1, "excess", 0.03);
  }
}
