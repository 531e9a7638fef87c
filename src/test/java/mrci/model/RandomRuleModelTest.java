package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.study.Study;
import mrci.study.planning.Truth;
import mrci.testing.Fixtures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RandomRuleModelTest {
  private static double[] weights(Study study, Model model) {
    Fitted fit = study.fit(study.data().subjects().get(0), model);
    return study.rules().names().stream()
        .mapToDouble(rule -> fit.parameter("weight_" + rule))
        .toArray();
  }

  @Test
  void ownRulesWithoutLotteriesByHand() {
    // x abstains at the first problem, so A1 : A2 = 1 : 3. It sides with A1 at the second, so x +
    // A1 = A2.
    Study study =
        Fixtures.ownRules(
            1,
            Fixtures.subject("a", Fixtures.own("1", "-"), 10, 30, Fixtures.own("2", "L"), 20, 20));
    assertThat(weights(study, RandomRuleModel.PLAIN))
        .containsExactly(new double[] {2 / 6.0, 1 / 6.0, 3 / 6.0}, within(1e-6));
    Fitted fit = study.fit(study.data().subjects().get(0), RandomRuleModel.PLAIN);
    assertThat(fit.parameter("concentration")).isCloseTo(14 / 36.0, within(1e-6));
    assertThat(fit.aic())
        .isCloseTo(
            2 * 2 - 2 * (10 * Math.log(0.25) + 30 * Math.log(0.75) + 40 * Math.log(0.5)),
            within(1e-6));
  }

  @Test
  void shrinkageGrowsWithTheDesignEffect() {
    Study once =
        Fixtures.ownRules(
            0,
            Fixtures.subject(
                "a",
                Fixtures.own("1", ""),
                1,
                0,
                Fixtures.own("2", ""),
                1,
                0,
                Fixtures.own("3", ""),
                0,
                1));
    assertThat(weights(once, RandomRuleModel.SHRUNK)[0]).isCloseTo(2.5 / 4, within(1e-6));
    // Repetitions that never differ have the highest ρ.
    Study repeated =
        Fixtures.ownRules(
            0,
            Fixtures.subject(
                "a",
                Fixtures.own("1", ""),
                10,
                0,
                Fixtures.own("2", ""),
                10,
                0,
                Fixtures.own("3", ""),
                0,
                10));
    double effect = 1 + 0.98 * 9;
    assertThat(weights(repeated, RandomRuleModel.SHRUNK)[0])
        .isCloseTo((20 / effect + 0.5) / (30 / effect + 1), within(1e-5));
  }

  @Test
  void aFamilyThatBacksTwoOptionsSharesItsWeight() {
    Library library =
        Library.ofLotteries(
            BigDecimal.ZERO, List.of("A1", "A2"), Map.of("ends", List.of("MMn", "MMx")));
    assertThat(
            RandomRuleModel.chances(
                library,
                new double[] {0.6, 0.3, 0.1},
                Fixtures.lotteryMenu("0@0.5|9@0.5", "1@0.5|2@0.5", "4")))
        .containsExactly(new double[] {0.6, 0.1, 0.3}, within(1e-12));
  }

  @Test
  void weightsThatTheMenusCannotIdentifyAreFlagged() {
    List<Menu> menus =
        List.of(
            Fixtures.own("1", "LLR"),
            Fixtures.own("2", "RRR"),
            Fixtures.own("3", "LLL"),
            Fixtures.own("4", "---"));
    Library library =
        Fixtures.ownRules(3, Fixtures.subject("a", menus.get(0), 1, 1)).indexer().library();
    assertThat(RandomRuleModel.PLAIN.unidentified(menus, library))
        .containsExactly("weight_x", "weight_y");
    assertThat(RandomRuleModel.PLAIN.caveat(menus, library).orElseThrow())
        .contains("weights of x, y");
    assertThat(
            RandomRuleModel.PLAIN.caveat(List.of(Fixtures.own("1", "L-R")), library).orElseThrow())
        .contains("y abstained");
    List<Menu> many = new ArrayList<>(List.of(Fixtures.own("last", "LRR")));
    Collections.nCopies(5, menus).forEach(many::addAll);
    assertThat(RandomRuleModel.PLAIN.unidentified(many, library)).isEmpty();
    assertThat(RandomRuleModel.PLAIN.caveat(many, library).orElseThrow())
        .startsWith("x and y differ at 5%");
  }

  @Property(tries = 25, seed = "1")
  void theFitIsAsGoodAsManyStepsOfEm(@ForAll long seed) {
    Study study =
        Fixtures.study(
            Fixtures.following(
                Truth.randomRule(Library.standard(), Map.of(), 0),
                1,
                10,
                Fixtures.randomProblems(seed, 25, 2)));
    Subject subject = study.data().subjects().get(0);
    Library library = study.indexer().library();
    double[] weights = new double[8];
    Arrays.fill(weights, 1);
    LongToDoubleFunction sum =
        rules -> Arrays.stream(RuleSet.members(rules)).mapToDouble(rule -> weights[rule]).sum();
    double nll = 0;
    for (int step = 0; step < 200; step++) {
      double[] wins = new double[8];
      double[] chances = new double[8];
      nll = 0;
      for (int menu = 0; menu < subject.menus().size(); menu++) {
        long any =
            library.activeSet(subject.menus().get(menu), 0)
                | library.activeSet(subject.menus().get(menu), 1);
        for (int option = 0; option < 2; option++) {
          long active = library.activeSet(subject.menus().get(menu), option);
          double count = (double) subject.count(menu, option);
          nll -=
              count == 0 ? 0 : count * Math.log(sum.applyAsDouble(active) / sum.applyAsDouble(any));
          Arrays.stream(RuleSet.members(active))
              .forEach(rule -> wins[rule] += count == 0 ? 0 : count / sum.applyAsDouble(active));
          Arrays.stream(RuleSet.members(any))
              .forEach(rule -> chances[rule] += count / sum.applyAsDouble(any));
        }
      }
      Arrays.setAll(weights, rule -> weights[rule] * wins[rule] / chances[rule]);
    }
    assertThat(study.fit(subject, RandomRuleModel.PLAIN).nll()).isLessThan(nll + 1e-5);
  }
}
