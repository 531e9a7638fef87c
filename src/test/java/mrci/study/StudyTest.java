package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Statistic;
import mrci.random.Seeds;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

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
}
