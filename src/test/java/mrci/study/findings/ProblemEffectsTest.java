package mrci.study.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.Model;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.topic.problems.ProblemTopic;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Prediction;
import mrci.testing.Fixtures;
import mrci.testing.People;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemEffectsTest {
  private static double excess(Dataset data, Predicate<Menu> kept) {
    List<Subject> subjects =
        data.subjects().stream()
            .map(
                subject -> {
                  Subject.Builder rest = Subject.builder(subject.id());
                  for (int menu = 0; menu < subject.menus().size(); menu++) {
                    for (int option = 0;
                        kept.test(subject.menus().get(menu))
                            && option < subject.menus().get(menu).size();
                        option++) {
                      rest.add(subject.menus().get(menu), option, subject.count(menu, option));
                    }
                  }
                  return rest.build();
                })
            .toList();
    return IndexSummary.of(Fixtures.study(data).withSubjects(subjects)).excess().mean();
  }

  @Property(tries = 10, seed = "1")
  void eachExcessIsThatOfAStudyWithoutTheProblem(@ForAll long seed) {
    Dataset data =
        People.study(
            Fixtures.following(
                Fixtures.utility("ev", 0, Map.of()),
                1,
                3,
                Fixtures.randomProblems(seed, 12, 2, 3, 4)),
            6,
            i -> People.RULE_MIX,
            seed);
    ProblemEffects effects = ProblemEffects.of(Fixtures.study(data), Optional.empty()).require();
    for (ProblemEffects.Row row : effects.rows()) {
      assertThat(row.excessWithout())
          .isCloseTo(excess(data, menu -> !menu.problem().equals(row.name())), within(1e-12));
      int place = data.subjects().get(0).menus().indexOf(row.menu());
      assertThat(row.shares().get(1))
          .isCloseTo(
              data.subjects().stream().mapToLong(subject -> subject.count(place, 1)).sum() / 18.0,
              within(1e-12));
    }
    String heaviest =
        Collections.min(
                effects.rows(), Comparator.comparingDouble(ProblemEffects.Row::excessWithout))
            .name();
    Map.<ProblemEffects.Part, Predicate<Menu>>of(
            ProblemEffects.Part.GAIN, menu -> menu.domain() == Menu.Domain.GAIN,
            ProblemEffects.Part.LOSS, menu -> menu.domain() == Menu.Domain.LOSS,
            ProblemEffects.Part.MIXED, menu -> menu.domain() == Menu.Domain.MIXED,
            ProblemEffects.Part.WITHOUT_DOMINANCE, menu -> menu.dominated() == 0,
            ProblemEffects.Part.WITHOUT_HEAVIEST, menu -> !menu.problem().equals(heaviest))
        .forEach(
            (part, kept) -> {
              long size = data.menus().stream().filter(kept).count();
              assertThat(effects.parts().containsKey(part)).isEqualTo(size > 0 && size < 12);
              if (effects.parts().containsKey(part)) {
                assertThat(effects.parts().get(part).problems()).isEqualTo(size);
                assertThat(effects.parts().get(part).excess().mean())
                    .isCloseTo(excess(data, kept), within(1e-12));
              }
            });
  }

  @Test
  void bothOrdersOfAProblemAddUpAndWhoeverHasNoOtherLeavesWithIt() {
    Menu first = Fixtures.menu("3", "4@0.8|0@rest").withProblem("p");
    Menu second = Fixtures.menu("10@0.1|0@rest", "1").withProblem("q");
    Subject ann = Fixtures.subject("ann", first, 5, 1, second, 0, 4, second.reversed(), 3, 0);
    Study study = Fixtures.lotteries(ann, Fixtures.subject("bob", first.reversed(), 1, 3));
    List<ProblemEffects.Row> rows = ProblemEffects.of(study, Optional.empty()).require().rows();
    assertThat(rows.get(0).shares().get(rows.get(0).menu().equals(first) ? 0 : 1)).isEqualTo(0.8);
    // Only Ann is left. One rule covers her 7 choices of the sure amount, of which 3 were on the
    // left.
    assertThat(rows.get(0).excessWithout()).isCloseTo(1 - 25 / 49.0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"5, 75, 0.49, true", "4, 75, 0.49, false", "5, 74, 0.49, false", "5, 75, 0.5, false"})
  void fewSharedProblemsMustCarryMoreThanHalf(int subjects, int left, double excess, boolean said) {
    ProblemEffects.Row row =
        new ProblemEffects.Row(
            "", Fixtures.menu("1", "0"), subjects, subjects, List.of(), List.of(), List.of(), 0);
    ProblemEffects effects =
        new ProblemEffects(
            Collections.nCopies(100, row),
            Map.of(
                ProblemEffects.Part.ALL,
                new ProblemEffects.PartExcess(100, Sample.of(List.of(1.0), x -> x)),
                ProblemEffects.Part.WITHOUT_DOMINANCE,
                new ProblemEffects.PartExcess(left, Sample.of(List.of(excess), x -> x))),
            Status.OPTIMAL);
    assertThat(effects.withoutCarriers().isPresent()).isEqualTo(said);
  }

  @Test
  void rulesAreNamedAndWinOnlyWhereTheDataSpeakForThem() {
    Dataset hosts = Fixtures.simulated(1, 40, 2);
    Findings followers =
        Findings.of(
            Fixtures.study(
                new Simulation(20, 40, 40, 2, 1)
                    .run(Simulation.randomRule(Map.of("MAP", 0.7, "MMn", 0.3)))));
    assertThat(followers.namedRules()).isEmpty();
    assertThat(followers.winner()).isEqualTo(Findings.Winner.RULES);
    Findings maximisers = Findings.of(Fixtures.study(People.study(hosts, 40, i -> People.TK92, 1)));
    assertThat(maximisers.namedRules()).isEmpty();
    assertThat(maximisers.winner()).isEqualTo(Findings.Winner.UTILITY);
    Findings lefts =
        Findings.of(
            Fixtures.study(
                new Simulation(20, 40, 40, 2, 1).run(Simulation.randomRule(Map.of("A1", 1.0)))));
    assertThat(lefts.winner()).isEqualTo(Findings.Winner.NEITHER);
    assertThat(lefts.mixture().orElseThrow().answer()).isEqualTo(Mixture.Answer.UNRESPONSIVE);
    assertThat(
            Findings.of(Fixtures.study(People.study(hosts, 9, i -> People.STRONG_CARA, 1)))
                .winner())
        .isEqualTo(Findings.Winner.TOO_FEW);
  }

  @Test
  void predictedSharesAreMeansOverTheChoicesAndTheWorstComeFirst() {
    Dataset hosts = Fixtures.simulated(1, 12, 2);
    // Unequal numbers of trials tell a mean over choices from one over subjects.
    List<Subject> subjects =
        People.study(hosts, 12, i -> People.RULE_MIX, 1).subjects().stream()
            .map(
                subject ->
                    subject.withCounts(
                        LongStream.of(subject.counts())
                            .map(count -> count * (1 + Math.floorMod(subject.id().hashCode(), 3)))
                            .toArray()))
            .toList();
    Study study = Fixtures.study(hosts.withSubjects(subjects));
    Prediction prediction =
        Prediction.of(study, List.of(Averaged.UTILITY, Averaged.RULES), 10).require();
    ProblemEffects effects = ProblemEffects.of(study, Optional.of(prediction)).require();
    Map<String, Double> misses = new HashMap<>();
    for (ProblemEffects.Row row : effects.rows()) {
      int menu = subjects.get(0).menus().indexOf(row.menu());
      ToDoubleFunction<Model> mean =
          model ->
              IntStream.range(0, 12)
                      .mapToDouble(
                          i ->
                              (double) prediction.subjects().get(i).trials(menu)
                                  * prediction.chances(i, model).of(menu, 0))
                      .sum()
                  / (double) row.choices();
      assertThat(row.utility().get(0))
          .isCloseTo(mean.applyAsDouble(Averaged.UTILITY), within(1e-9));
      assertThat(row.rules().get(0)).isCloseTo(mean.applyAsDouble(Averaged.RULES), within(1e-9));
      misses.put(row.name(), Math.abs(row.shares().get(0) - mean.applyAsDouble(Averaged.UTILITY)));
    }
    Draft draft = new Draft();
    new ProblemTopic().describe(effects, Inquiry.brief(study, Optional.empty()), draft);
    assertThat(draft.section(Draft.PROBLEMS).tables().get(0).rowList())
        .extracting(row -> row.get(0))
        .containsExactlyElementsOf(
            misses.keySet().stream()
                .sorted(Comparator.comparingDouble(name -> -misses.get(name)))
                .limit(5)
                .toList());
  }
}
