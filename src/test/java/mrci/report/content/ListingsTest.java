package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.model.ChoiceModel;
import mrci.model.ChoiceModels;
import mrci.model.Fitted;
import mrci.model.LogitModel;
import mrci.model.ReferencePoint;
import mrci.model.UtilityModel;
import mrci.report.accuracy.AccuracyTables;
import mrci.report.table.Table;
import mrci.report.topic.checks.ValidityTables;
import mrci.report.topic.index.ChoiceTables;
import mrci.report.topic.nulls.FitTables;
import mrci.report.topic.rules.AgreementTopic;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.Rejections;
import mrci.study.SizeCheck;
import mrci.study.Study;
import mrci.study.diagnostics.Agreement;
import mrci.study.diagnostics.ModelFits;
import mrci.study.diagnostics.RuleUsage;
import mrci.study.validity.Calibration;
import mrci.study.validity.Source;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** Tables whose every cell can be written down from a few choices. */
class ListingsTest {
  private static final Study OWN =
      Fixtures.ownRules(
          2, Fixtures.subject("a", Fixtures.own("10", "R-"), 1, 2, Fixtures.own("9", "LR"), 3, 0));

  @Test
  void explainGivesEachChoiceItsRule() {
    assertThat(Cells.lines(ChoiceTables.explain(OWN.indexer().library(), OWN.indices().get(0))))
        .containsExactly(
            "problem,options,rule:x,rule:y,rule:A1,rule:A2,choice,count,assigned,status",
            "9,left|right,left,right,left,right,left,3,x,optimal",
            "10,left|right,right,,left,right,left,1,A1,optimal",
            "10,left|right,right,,left,right,right,2,x,optimal");
  }

  @Test
  void choicesAreListedWithCountsOrOneByOne() {
    assertThat(Cells.lines(ChoiceTables.choices("", OWN.data(), false)))
        .containsExactly(
            "subject,problem,options,choice,count,rule:x,rule:y",
            "a,9,left|right,left,3,left,right",
            "a,10,left|right,left,1,right,",
            "a,10,left|right,right,2,right,");
    Dataset lotteries =
        Fixtures.lotteries(Fixtures.subject("b", Fixtures.menu("1", "0@0.5|3@0.5"), 0, 2)).data();
    assertThat(Cells.lines(ChoiceTables.choices("", lotteries, true)))
        .containsExactly(
            "subject,problem,left,right,choice",
            "b,,1,0@0.5|3@0.5,right",
            "b,,1,0@0.5|3@0.5,right");
  }

  @Test
  void instancesListTheirActiveSets() {
    Function<List<String>, Instance> under =
        names -> Instance.builder(new RuleSet(names)).add(1, 4).add(3, 2).build();
    Instance instance = under.apply(List.of("my rule", "z"));
    assertThat(Cells.lines(ChoiceTables.instances(List.of(new AccuracyCase("a", "all", instance)))))
        .containsExactly("subject,count,active", "a,4,my_rule", "a,2,my_rule z");
    assertThat(
            Cells.of(ChoiceTables.instances(List.of(new AccuracyCase("a", "2", instance))))
                .texts("repetitions"))
        .containsExactly("2", "2");
    assertThatThrownBy(
            () ->
                ChoiceTables.instances(
                    List.of(new AccuracyCase("a", "all", under.apply(List.of("a b", "a_b"))))))
        .hasMessageContaining("Rename one");
  }

  @Test
  void rulesHaveTheirCoverageAndAgreement() {
    Library library = OWN.indexer().library();
    Cells rules = Cells.of(AgreementTopic.catalogue(library, Optional.of(OWN.data())));
    assertThat(rules.texts("rule")).containsExactly("x", "y", "A1", "A2");
    assertThat(rules.numbers("coverage"))
        .containsExactly(new double[] {5 / 6.0, 0, 4 / 6.0, 2 / 6.0}, within(1e-12));
    assertThat(rules.rows().get(2))
        .containsEntry("description", "always option 1")
        .containsEntry("source", "Seror (2026)");
    assertThat(Cells.lines(AgreementTopic.agreement(Agreement.of(library, OWN.data()))))
        .containsExactly(
            "rule,other,agreement,choices,identical",
            "x,y,0,3,false",
            "x,A1,0.5,6,false",
            "x,A2,0.5,6,false",
            "y,A1,0,3,false",
            "y,A2,1,3,false",
            "A1,A2,0,6,false");
  }

  @Test
  void rulesThatCannotBeToldApartAreNamed() {
    Function<String, List<String>> twins =
        says -> {
          Study study =
              Fixtures.ownRules(
                  3,
                  Fixtures.subject(
                      "a",
                      Fixtures.own("1", says.substring(0, 3)),
                      1,
                      0,
                      Fixtures.own("2", says.substring(4)),
                      1,
                      0));
          return AgreementTopic.identical(Agreement.of(study.indexer().library(), study.data()));
        };
    assertThat(twins.apply("LLL RRR"))
        .singleElement()
        .asString()
        .startsWith("x, y and z cannot be told apart")
        .contains("split one Shapley value");
    assertThat(twins.apply("--R --R"))
        .singleElement()
        .asString()
        .startsWith("z and A2 cannot")
        .contains("adds no excess");
  }

  @Test
  void accuracyIsSummarisedBySolverAndRepetitions() {
    List<AccuracyRun> runs =
        List.of(
            new AccuracyRun("i", "1", "s", 10, 50, Status.OPTIMAL, 50, Status.OPTIMAL, 1),
            new AccuracyRun("j", "2", "s", 10, 49, Status.TIME_LIMIT, 50, Status.OPTIMAL, 2),
            new AccuracyRun("k", "2", "s", 10, 45, Status.HEURISTIC, 50, Status.TIME_LIMIT, 6),
            new AccuracyRun("i", "1", "t", 10, 50, Status.OPTIMAL, 50, Status.OPTIMAL, 1));
    Cells.of(AccuracyTables.overall(runs, List.of()))
        .where("solver", "s")
        .has(
            "instances",
            3,
            "mean_abs_error",
            0.02,
            "max_abs_error",
            0.05,
            "share_within_tolerance",
            2 / 3.0,
            "share_optimal",
            1 / 3.0,
            "mean_seconds",
            3,
            "proved",
            1,
            "time_outs",
            1,
            "exact_unproved",
            1);
    Cells.of(AccuracyTables.byRepetitions(runs))
        .where("repetitions", "2")
        .has("instances", 2, "mean_seconds", 4, "proved", 0);
    assertThat(Cells.lines(AccuracyTables.runColumns(runs).build("")))
        .contains("k,2,s,10,45,heuristic,50,time-limit,0.05,6");
  }

  @Test
  void fitsHaveTheirCaveatsAndTies() {
    Menu gains = Fixtures.menu("1", "0@0.5|3@0.5");
    Subject one = Fixtures.subject("a", gains, 1, 1);
    Subject two = Fixtures.subject("b", gains, 1, 1, gains.withProblem("2"), 1, 1);
    Function<Subject, Chances> even =
        subject -> Chances.of(subject.menus(), menu -> new double[] {0.5, 0.5});
    ModelFits fits =
        new ModelFits(
            new LogitModel(UtilityModel.RD.model()),
            List.of(
                new ModelFits.Row(
                    one,
                    new Fitted(
                        even.apply(one),
                        3,
                        true,
                        Map.of("precision", 0.0, "alpha", 0.5),
                        2,
                        List.of("precision"),
                        List.of(ReferencePoint.MAXMIN, ReferencePoint.MINMAX)),
                    new Clustering(2, 0.1),
                    Optional.empty(),
                    List.of("gamma"),
                    RuleUsage.NONE),
                new ModelFits.Row(
                    two,
                    new Fitted(
                        even.apply(two),
                        5,
                        false,
                        Map.of("precision", 2.0, "alpha", 0.7),
                        2,
                        List.of(),
                        List.of(ReferencePoint.MAXMIN)),
                    new Clustering(4, 0.3),
                    Optional.empty(),
                    List.of(),
                    RuleUsage.NONE)));
    assertThat(FitTables.notes(fits))
        .satisfiesExactly(
            note ->
                assertThat(note)
                    .startsWith(
                        "For 1 subject under the model \"Reference dependence\", several reference"
                            + " points tie"),
            note -> assertThat(note).contains("there are fewer distinct problems"));
    Table points = FitTables.referencePoints(fits);
    Cells.of(points)
        .where("reference_point", ReferencePoint.MAXMIN.label())
        .has("share", 0.5, "share_tied", 0.5);
    Cells.of(points)
        .where("reference_point", ReferencePoint.MINMAX.label())
        .has("share", 0, "share_tied", 0.5);
    Cells.of(points)
        .where("reference_point", ReferencePoint.STATUS_QUO.label())
        .has("share", 0, "share_tied", 0);
    assertThat(points.note()).contains("tie for 1 subject,");
    Cells.of(FitTables.diagnostics(List.of(fits)))
        .has(
            "mean_nll",
            4,
            "mean_aic",
            12,
            "converged",
            0.5,
            "at_bound",
            0.5,
            "zero_precision",
            0.5,
            "dispersion",
            3,
            "rho",
            0.2);
    assertThat(Cells.lines(FitTables.subjects(List.of(fits))))
        .endsWith("b,rd,5,14,false,,2,,0.7,,," + ReferencePoint.MAXMIN.label() + ",4,0.3,,");
    ChoiceModel tk92 = ChoiceModels.named("tk92");
    assertThat(
            FitTables.notes(
                ModelFits.of(Fixtures.lotteries(one, two), List.of(new LogitModel(tk92))).get(0)))
        .anyMatch(note -> note.matches("For 2 subjects .*1992.*, no lottery mixes.*"));
  }

  @Test
  void calibrationSaysWhichNullsHoldAndGivesTheWorstSet() {
    NullModels nulls = new NullModels();
    Function<double[], List<double[]>> hundred =
        first ->
            IntStream.range(0, 100)
                .mapToObj(i -> i < 50 ? first : new double[] {0.01, 0.5})
                .toList();
    Rejections rejections =
        new Rejections(
            List.of(
                Fixtures.subject("a", Fixtures.menu("1", "0"), 1, 1),
                Fixtures.subject("b", Fixtures.menu("2", "0"), 1, 1)),
            List.of(
                hundred.apply(new double[] {0.05, 0.04}), hundred.apply(new double[] {0.5, 0.5})),
            Status.OPTIMAL);
    assertThat(
            Cells.lines(
                ValidityTables.calibration(
                    List.of(
                        new Calibration(
                            new Calibration.Scenario(Source.CPT, true, 0),
                            List.of(nulls.named("cpt"), nulls.utility()),
                            rejections,
                            new SizeCheck.Design(2, 100, 99, Statistic.RAW))))))
        .containsExactly(
            "truth,clustered,side_bias,cpt,true_nulls,datasets,status,side,utility,cpt_worst_set,utility_worst_set",
            "cpt,true,false,0.75,utility,200,optimal,0,0.25,1,0.5");
  }
}
