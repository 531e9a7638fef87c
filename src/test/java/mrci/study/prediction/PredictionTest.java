package mrci.study.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.Baseline;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.RandomRuleModel;
import mrci.rule.Library;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.planning.Truth;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
  @Test
  void theScoresByHand() {
    Subject subject =
        Subject.builder("a")
            .add(Fixtures.lotteryMenu("1", "2"), 0, 3)
            .add(Fixtures.lotteryMenu("1", "2"), 1, 1)
            .add(Fixtures.lotteryMenu("3", "4", "5"), 2, 1)
            .build();
    Score score =
        Score.of(
            subject,
            Chances.of(
                subject.menus(),
                menu -> menu == 0 ? new double[] {0.8, 0.2} : new double[] {1, 0, 0}));
    assertThat(score.brier()).isCloseTo((3 * 0.04 + 0.64 + 1) / 5, within(1e-12));
    assertThat(score.logLoss())
        .isCloseTo(-(3 * Math.log(0.8) + Math.log(0.2) + Math.log(0.01)) / 5, within(1e-12));
  }

  @Test
  void foldsAreEvenAndKeepAProblemTogether() {
    List<List<Menu>> problems =
        new ArrayList<>(
            Fixtures.randomProblems(1, 22, 2, 3).stream()
                .map(menus -> List.of(menus.get(0), menus.get(0).reversed()))
                .toList());
    problems.add(List.of(problems.get(0).get(0).withProblem("again")));
    Subject subject =
        Fixtures.following(Fixtures.utility("ev", 0, Map.of()), 1, 2, problems).subjects().get(0);
    Folds folds = new Folds(subject, 10, 1);
    Map<Set<Lottery>, Set<Integer>> byLotteries =
        IntStream.range(0, subject.menus().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    menu -> Set.copyOf(subject.menus().get(menu).offered()),
                    Collectors.mapping(folds::of, Collectors.toSet())));
    assertThat(byLotteries.values()).hasSize(22).allMatch(own -> own.size() == 1);
    assertThat(
            byLotteries.values().stream()
                .collect(Collectors.groupingBy(own -> own, Collectors.counting()))
                .values())
        .hasSize(10)
        .containsOnly(2L, 3L);
    assertThat(IntStream.range(0, 40).map(new Folds(subject, 10, 2)::of).toArray())
        .isNotEqualTo(IntStream.range(0, 40).map(folds::of).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "side",
        "ev",
        "cpt",
        "rd",
        "cpt-contextual-side",
        "tk92-side",
        "tk92-contextual-side",
        "rrm",
        "rrm-shrunk"
      })
  void aFoldsChoicesNeverReachItsPredictions(String name) {
    for (int options = 2; options <= 3; options++) {
      Study study =
          Fixtures.study(
              Fixtures.following(
                  Fixtures.utility("cpt", 0.3, Map.of("precision", 0.2)),
                  1,
                  5,
                  Fixtures.randomProblems(1, 12, 2, options)));
      Subject subject = study.data().subjects().get(0);
      Folds folds = new Folds(subject, 3, 1);
      long[] counts = subject.counts();
      int[] starts = subject.menuStarts();
      IntStream.range(0, 12)
          .filter(menu -> folds.of(menu) == 1)
          .forEach(
              menu -> {
                Arrays.fill(counts, starts[menu], starts[menu + 1], 0);
                counts[starts[menu]] = 40;
              });
      Chances before = folds.predict(Models.named(name), study.fits());
      Chances after =
          new Folds(subject.withCounts(counts), 3, 1).predict(Models.named(name), study.fits());
      assertThat(IntStream.range(0, 12))
          .allMatch(menu -> folds.of(menu) != 1 || Arrays.equals(before.at(menu), after.at(menu)))
          .anyMatch(menu -> !Arrays.equals(before.at(menu), after.at(menu)));
    }
  }

  @Test
  void aUsersModelIsScoredBesideOurs() {
    Model first =
        new Model() {
          @Override
          public String name() {
            return "first";
          }

          @Override
          public Model.Trainer on(List<Menu> menus, Library library) {
            return subject ->
                Fitted.of(subject, Chances.of(menus, menu -> new double[] {0.9, 0.1}), Map.of());
          }
        };
    Study study =
        Fixtures.study(
            Fixtures.following(
                Truth.randomRule(Library.standard(), Map.of("A1", 1.0), 0),
                2,
                1,
                Fixtures.randomProblems(1, 5, 2)));
    Prediction prediction = Prediction.of(study, List.of(Baseline.COIN, first), 10).require();
    assertThat(prediction.differences(first, Baseline.COIN, Score::brier).values())
        .containsExactly(new double[] {-0.24, -0.24}, within(1e-12));
    assertThat(prediction.folds()).isEqualTo(5);
    assertThat(prediction.reference())
        .as("a user's own utility model counts as one")
        .isSameAs(first);
  }

  @Test
  void theDefaultModelsSuitTheData() {
    Function<Study, List<String>> names =
        study -> Prediction.defaultModels(study.data()).stream().map(Model::name).toList();
    Study gains =
        Fixtures.lotteries(Fixtures.subject("a", Fixtures.menu("3", "4@0.8|0@rest"), 1, 1));
    assertThat(names.apply(gains))
        .containsExactlyInAnyOrder(
            "coin",
            "side",
            "ev",
            "cpt",
            "cpt-contextual-side",
            "rrm-shrunk",
            "utility-average",
            "rules-average");
    assertThat(
            names.apply(
                Fixtures.lotteries(
                    Fixtures.subject("a", Fixtures.menu("0", "4@0.5|-3@rest"), 1, 1))))
        .contains("tk92-contextual-side");
    assertThat(
            names.apply(Fixtures.ownRules(1, Fixtures.subject("a", Fixtures.own("1", "L"), 1, 1))))
        .containsExactly("coin", "side", "rrm-shrunk", "rules-average");
  }

  @Test
  void whatDoesNotSuitGetsAReason() {
    assertThat(
            Prediction.of(Fixtures.study(Fixtures.simulated(1, 2, 9)), List.of(Baseline.SIDE), 10)
                .objection()
                .orElseThrow())
        .contains("needs 3 distinct problems", "has 2");
    assertThat(
            Prediction.of(
                    Fixtures.ownRules(1, Fixtures.subject("a", Fixtures.own("1", "L"), 1, 1)),
                    List.of(Models.named("cpt")),
                    10)
                .objection()
                .orElseThrow())
        .contains("needs lotteries");
  }

  @Test
  @SuppressWarnings("deprecation")
  void theReleasedContestDoesNotTakeNoiseForRules() {
    // With six problems, utility overfits, and shrunk weights predict better though nobody follows
    // a rule.
    Study study =
        Fixtures.study(
            Fixtures.following(
                Fixtures.utility("cpt", 0, Map.of("precision", 0.0)),
                100,
                1,
                Fixtures.randomProblems(1, 6, 2)));
    Prediction prediction =
        Prediction.of(
                study, List.of(Models.named("cpt-contextual-side"), RandomRuleModel.SHRUNK), 10)
            .require();
    assertThat(Contest.of(study, prediction).outcome())
        .isIn(Contest.Outcome.AS_FOR_TWINS, Contest.Outcome.UNCLEAR);
  }

  @ParameterizedTest
  @CsvSource({"bbs,1,0.216 0.246 0.202 0.194 0.205", "cpc18,4,0.254 0.207 0.205 0.192 0.205"})
  void realStudiesAgreeWithAnIndependentImplementation(String name, int every, String scores) {
    Study whole = Fixtures.study(RealData.study(name));
    List<Subject> all = whole.data().subjects();
    List<Model> models =
        Stream.of("side", "ev", "cpt", "cpt-contextual-side", "rrm-shrunk")
            .map(Models::named)
            .toList();
    Prediction prediction =
        Prediction.of(
                whole.withSubjects(
                    IntStream.range(0, all.size())
                        .filter(i -> i % every == 0)
                        .mapToObj(all::get)
                        .toList()),
                models,
                10)
            .require();
    assertThat(
            models.stream()
                .mapToDouble(model -> prediction.sample(model, Score::brier).mean())
                .toArray())
        .containsExactly(
            Stream.of(scores.split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
            within(0.005));
  }

  @Test
  void aUsersModelOfLotteriesCountsAsUtility() {
    Model mine =
        new Model() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public Trainer on(List<Menu> menus, Library library) {
            return Models.named("cpt").on(menus, library);
          }
        };
    Study study =
        Fixtures.study(new Simulation(3, 12, 12, 2, 1).run(Simulation.utility(0.5, 0.8, 0.7)));
    assertThat(
            Prediction.of(study, List.of(Baseline.COIN, RandomRuleModel.SHRUNK, mine), 3)
                .require()
                .reference())
        .isSameAs(mine);
  }
}
