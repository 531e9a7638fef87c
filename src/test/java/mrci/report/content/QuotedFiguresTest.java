package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.inference.Attribution;
import mrci.inference.SubjectIndex;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.index.AttributionTables;
import mrci.report.topic.rules.FrontierTopic;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.Frontier;
import mrci.study.HoldOut;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.prediction.Estimated;
import mrci.testing.Fixtures;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures that only the report works out, by their formulas. */
class QuotedFiguresTest {
  private static final int PROBLEMS = 12;

  /** Student's 97.5% point on 11 degrees of freedom. */
  private static final double STUDENT = 2.200985;

  private AnalysisReport whole;

  private Report report(String... nulls) {
    Dataset data =
        new Simulation(12, PROBLEMS, PROBLEMS, 6, 3).run(Simulation.randomRule(Map.of()));
    Study study = Fixtures.study(data);
    whole = Reports.analysis(study, Stream.of(nulls), 39, false, HoldOut.NONE);
    return Reports.page(whole, study);
  }

  private Cells listing(String name) {
    return Cells.of(
        whole.draft().listings().stream()
            .filter(table -> table.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void theExcessIsQuotedWithTheBootstrapWidenedByAJackknifeOverProblems() {
    Report report = report();
    Function<String, Double> value =
        name -> Cells.of(report, "summary").where("statistic", name).one("value");
    double mean = value.apply("excess_mean");
    double overProblems =
        STUDENT
            * Math.sqrt(
                (PROBLEMS - 1)
                    * StatUtils.populationVariance(listing("problems").numbers("excess_without")));
    double low = Math.max(0, mean - Math.hypot(mean - value.apply("excess_low"), overProblems));
    double high = mean + Math.hypot(value.apply("excess_high") - mean, overProblems);
    assertThat(value.apply("excess_problems_low")).isCloseTo(low, within(1e-6));
    assertThat(value.apply("excess_problems_high")).isCloseTo(high, within(1e-6));
    assertThat(report.findings().get(0).brief())
        .contains("(95% interval " + Words.index(low) + " to " + Words.index(high) + ")");
  }

  @Test
  void thePapersTestIsQuotedBesideTheRicherOnes() {
    Report report = report("utility", "cpt-clustered", "cpt");
    Function<String, String> rate =
        name ->
            Words.percent(listing("tests").where("null", name).share("p_value", p -> p <= 0.05));
    assertThat(report.findings().get(1).brief())
        .startsWith(
            rate.apply("cpt")
                + " of subjects are more concentrated than the null model \"Prospect theory\"")
        .contains(
            "repeat their earlier answers, it is " + rate.apply("cpt-clustered"),
            "four richer utility models, it is " + rate.apply("utility"));
  }

  @Test
  void theTwinsWeightsAndUsageAreSharesOfOne() {
    Cells weights = Cells.of(report("utility"), "weights");
    for (String column : List.of("weight", "twins", "usage", "twins_usage")) {
      assertThat(StatUtils.sum(weights.numbers(column))).as(column).isCloseTo(1, within(1e-9));
    }
    assertThat(weights.numbers("twins_usage")).isNotEqualTo(weights.numbers("usage"));
  }

  @Test
  void aShareHasWilsonsInterval() {
    double z = 1.959964;
    double middle = (0.3 + z * z / 80) / (1 + z * z / 40);
    double margin = z * Math.sqrt(0.3 * 0.7 / 40 + z * z / 6400) / (1 + z * z / 40);
    Estimated found = Figures.wilson(0.3, 40);
    assertThat(found.low()).isCloseTo(middle - margin, within(1e-6));
    assertThat(found.high()).isCloseTo(middle + margin, within(1e-6));
  }

  @Test
  void theSamplingErrorsOfSubjectsAddInSquares() {
    List<Attribution> attributions = new ArrayList<>();
    List<SubjectIndex> indices = Fixtures.study(Fixtures.simulated(2, 3, 1)).indices();
    for (double error : new double[] {0.03, 0.04}) {
      attributions.add(
          new Attribution(
              indices.get(attributions.size()),
              Collections.nCopies(8, new Attribution.RuleShare(0.1, 0, 1, 0, error)),
              Status.OPTIMAL));
    }
    Cells.of(AttributionTables.means(attributions))
        .where("rule", "MMn")
        .has("shapley_se", 0.05 / 2);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 1", "0.799, 2"})
  void theRulesThatAreNamedKeepFourFifthsOfTheExcess(double retention, int named) {
    Frontier frontier =
        new Frontier(
            Library.standard().rules(),
            HoldOut.NONE,
            1,
            List.of(
                new Frontier.Point(1, 0.6, retention, List.of(1L)),
                new Frontier.Point(2, 0.7, 1, List.of(3L))),
            Status.OPTIMAL);
    assertThat(FrontierTopic.enough(frontier).orElseThrow().size()).isEqualTo(named);
  }
}
