package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.random.Seeds;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.topic.AnalysisReport;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.diagnostics.LibraryDependence;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class StudyTest {
  @Test
  void aSubjectWhoFollowsOneRuleIsFoundByTheFrontier() {
    Study study =
        Fixtures.study(
            new Simulation(10, 30, 60, 4, 1).run(Simulation.randomRule(Map.of("sal", 1.0))));
    for (HoldOut holdOut : HoldOut.values()) {
      List<Frontier.Point> points = new FrontierSearch(study).run(holdOut, 10).points();
      assertThat(points.get(0).retention()).isZero();
      assertThat(study.rules().names(points.get(1).mostSelected())).containsExactly("SAL");
      assertThat(points.get(1).retention()).isGreaterThan(0.95);
    }
  }

  @Test
  void heldOutSubjectsDoNotSelectTheirOwnRule() {
    BiFunction<String, String, Subject> follower =
        (id, rule) ->
            Subject.builder(id)
                .add(Menu.ofOptions(Menu.SIDES).withRecommendations(Map.of(rule, 0)), 0, 1)
                .add(Menu.ofOptions(Menu.SIDES).withRecommendations(Map.of(rule, 1)), 1, 1)
                .build();
    FrontierSearch search =
        new FrontierSearch(
            Fixtures.study(
                new Dataset(
                    Dataset.Kind.OPTIONS,
                    List.of(follower.apply("a", "x"), follower.apply("b", "y")),
                    List.of("x", "y"))));
    assertThat(search.run(HoldOut.NONE, 1).points())
        .map(Frontier.Point::retention)
        .containsExactly(0.0, 0.5, 1.0);
    assertThat(search.run(HoldOut.SUBJECTS, 20).points())
        .map(Frontier.Point::retention)
        .containsExactly(0.0, 0.0, 1.0);
  }

  @Test
  void anAbstainingRuleIsDrawnAgain() {
    Menu withoutDisappointment = Fixtures.menu("1", "2");
    assertThat(
            Simulation.randomRule(Map.of("DIS", 9.0, "A1", 1.0))
                .leftProbability(Seeds.stream(1))
                .applyAsDouble(withoutDisappointment))
        .isEqualTo(1);
    assertThat(
            Simulation.randomRule(Map.of("DIS", 1.0))
                .leftProbability(Seeds.stream(1))
                .applyAsDouble(withoutDisappointment))
        .isEqualTo(0.5);
  }

  @Test
  void subsamplesAreDrawnWithoutReplacement() {
    Study study = Fixtures.study(Fixtures.simulated(1, 6, 5));
    List<AccuracyCase> cases =
        AccuracyCase.of(study.indexer(), study.data(), List.of("2", "5", "9", "all"));
    assertThat(cases)
        .map(instance -> instance.instance().observations())
        .containsExactly(12L, 30L, 30L, 30L);
    assertThat(cases.get(1).instance().coverage()).isEqualTo(cases.get(3).instance().coverage());
  }

  @Test
  void tiedSubjectsShareAQuartile() {
    Study study =
        Fixtures.study(new Simulation(80, 20, 20, 5, 1).run(Simulation.utility(0.1, 1, 1)));
    List<SubjectGroup> groups = SubjectGroup.excessQuartiles(study.indices());
    long atFloor = study.indices().stream().filter(index -> index.excess() == 0).count();
    assertThat(atFloor).isGreaterThan(20);
    assertThat(groups.get(groups.size() - 1).size()).isEqualTo(atFloor);
    assertThat(groups.stream().mapToInt(SubjectGroup::size).sum()).isEqualTo(80);
  }

  @Test
  void theBootstrapAgreesWithTheStandardError() {
    IndexSummary summary = IndexSummary.of(Fixtures.study(Fixtures.simulated(200, 20, 5)));
    assertThat(summary.bootstrapMeans().deviation())
        .isCloseTo(summary.excess().standardError(), withinPercentage(6));
  }

  @Test
  void theRefittedTestIsNotOversized() {
    List<SizeCheck> sizes =
        SizeCheck.run(
            Fixtures.study(
                new Simulation(10, 20, 20, 20, 1).run(Simulation.utility(0.4, 0.8, 0.6))),
            new SizeCheck.Design(10, 100, 100, Statistic.RAW));
    assertThat(sizes.get(2).rates().mean()).isBetween(0.005, 0.12);
  }

  @Test
  void theFirstFailureIsReportedWhateverTheThreads() {
    assertThatThrownBy(
            () ->
                new Workers(4, Progress.NONE)
                    .map(
                        "",
                        IntStream.range(0, 1000).boxed().toList(),
                        item -> {
                          if (item >= 500) {
                            throw new InputException("item " + item);
                          }
                          return item;
                        }))
        .hasMessage("item 500");
  }

  @Test
  void workersReportEachStepAndUseTheirThreads() {
    List<String> events = Collections.synchronizedList(new ArrayList<>());
    Progress progress =
        (label, steps) -> {
          events.add(label + steps);
          return () -> events.add("step");
        };
    CyclicBarrier together = new CyclicBarrier(3);
    assertThat(
            new Workers(3, progress)
                .map(
                    "job",
                    List.of(1, 2, 3),
                    item -> {
                      assertThatCode(() -> together.await(1, TimeUnit.MINUTES))
                          .doesNotThrowAnyException();
                      return 2 * item;
                    }))
        .containsExactly(2, 4, 6);
    assertThat(events).containsExactly("job3", "step", "step", "step");
    assertThat(new Workers(1, Progress.NONE).map("", List.of(1, 2), item -> Thread.currentThread()))
        .containsOnly(Thread.currentThread());
    assertThatThrownBy(() -> new Workers(0, Progress.NONE)).hasMessageContaining("at least 1");
  }

  @Test
  void anAccuracyStudyRepeatsNothingThatIsFinished() {
    Study study = Fixtures.study(Fixtures.simulated(2, 6, 3));
    List<AccuracyCase> cases = AccuracyCase.of(study.indexer(), study.data(), List.of("all"));
    List<Solver> solvers = List.of(Solvers.create("greedy-rules", SolverOptions.defaults()));
    AccuracyRun earlier =
        new AccuracyRun(
            "sim1", "all", "greedy-rules", 18, 1, Status.HEURISTIC, 1, Status.OPTIMAL, 0);
    List<AccuracyRun> heard = new ArrayList<>();
    assertThat(AccuracyStudy.run(study, cases, solvers, List.of(earlier), heard::add))
        .containsExactly(earlier.withRestarts(100), heard.get(0));
    assertThat(heard.get(0).reference())
        .isEqualTo(study.indices().get(1).solution().sumOfSquares());
    assertThat(heard.get(0).seconds()).isBetween(0.0, 60.0);
    assertThatThrownBy(
            () ->
                AccuracyStudy.run(
                    study, List.of(cases.get(0), cases.get(0)), solvers, List.of(), run -> {}))
        .hasMessageContaining("distinct names");
    assertThatThrownBy(() -> AccuracyCase.of(study.indexer(), study.data(), List.of("0")))
        .hasMessageContaining("--repetitions has '0'");
  }

  @Test
  void aSubsampleTakesEachChoiceWithTheSameChance() {
    Study study =
        Fixtures.ownRules(
            1,
            IntStream.range(0, 300)
                .mapToObj(
                    id ->
                        Fixtures.subject(
                            "s" + id, Fixtures.own("1", "L"), 1, 1, Fixtures.own("1", "R"), 0, 2))
                .toArray(Subject[]::new));
    assertThat(
            Sample.of(
                    AccuracyCase.of(study.indexer(), study.data(), List.of("2")),
                    kept -> (double) kept.instance().coverage()[0])
                .mean())
        .isCloseTo(1.5, within(0.09));
  }

  @Test
  void whatDoesNotSuitTheDataIsSkippedWithItsReason() {
    Subject three = Subject.builder("a").add(Menu.ofOptions(List.of("x", "y", "z")), 0, 2).build();
    Study study = Fixtures.ownRules(1, three);
    Inquiry whole =
        new Inquiry(
            study,
            new Analysis.Plan(
                List.of(study.nullModels().named("cpt")),
                9,
                Statistic.RAW,
                List.of(HoldOut.values()),
                true),
            Optional.empty());
    AnalysisReport report = new AnalysisReport(whole);
    assertThat(String.join(" ", whole.skips().sentences()))
        .contains(
            "Not run: the cpt test, the size check. Reason: it is a model of lottery choice",
            "held-out subjects. Reason: holding out subjects needs at least two.",
            "held-out problems. Reason: holding out problems needs at least two.",
            "relabelling. Reason: it needs menus of two options.",
            "the threshold check. Reason: a threshold",
            "the reliability check. Reason: it needs 3 subjects",
            "the comparison of libraries. Reason: the catalogue");
    assertThat(report.draft().section(Draft.RULES).tables()).hasSize(1);
    Analysis papers = Analysis.run(study, whole.plan());
    assertThat(papers.frontiers()).hasSize(1);
    assertThat(papers.robustness().restarts()).hasSize(2);
    assertThatThrownBy(() -> study.requireSuitable(study.nullModels().named("cpt"), Statistic.RAW))
        .hasMessageContaining("no lotteries");
    assertThatThrownBy(() -> new SizeCheck.Design(1, 0, 1, Statistic.RAW))
        .hasMessageContaining("--datasets");
  }

  @Test
  void aLibraryOfTheUsersIsComparedBesideTheOthers() {
    Study study = Fixtures.study(Fixtures.simulated(2, 4, 1));
    Function<Study, List<String>> rows =
        of ->
            LibraryDependence.of(of).require().stream()
                .map(row -> row.which() + " " + row.summary().rules().size())
                .toList();
    assertThat(rows.apply(study)).containsExactly("EV 3", "PAPER 8", "ALL 17");
    assertThat(
            rows.apply(
                study.with(study.indexer().library().only(List.of("A1", "A2")), Solvers.exact())))
        .endsWith("ALL 17", "USED 2");
  }

  @Test
  void traitsAreReadWhereTheyCanBe() {
    BiFunction<String, String, Subject> person =
        (age, gender) ->
            Subject.builder(age)
                .add(Fixtures.own("1", "L"), 0, 1)
                .trait("age", age)
                .trait("gender", gender)
                .build();
    IndexSummary summary =
        IndexSummary.of(
            Fixtures.ownRules(
                1,
                person.apply("20", "f"),
                person.apply("30.5", "M"),
                person.apply("old", "x"),
                person.apply("young", "m")));
    assertThat(summary.ages().values()).containsExactly(20, 30.5);
    assertThat(summary.female().values()).containsExactly(1, 0, 0);
  }
}
