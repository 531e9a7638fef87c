package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.testing.BruteForce;
import mrci.testing.Fixtures;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AttributionTest {
  private static Attribution attribute(Instance instance) {
    Subject.Builder subject = Subject.builder("a");
    for (int group = 0; group < instance.groups(); group++) {
      Map<String, Integer> active =
          instance.rules().names(instance.activeSet(group)).stream()
              .collect(Collectors.toMap(name -> name, name -> 0));
      subject.add(
          Menu.ofOptions(List.of("x")).withRecommendations(active), 0, instance.count(group));
    }
    return Fixtures.study(
            new Dataset(
                Dataset.Kind.ACTIVE_SETS, List.of(subject.build()), instance.rules().names()))
        .attributions()
        .get(0);
  }

  @Property(tries = 1000, seed = "1")
  void sharesRangeOverExactlyTheBruteForceOptima(@ForAll long seed) {
    Instance instance = RandomInstances.tiny(seed);
    List<long[]> optima = new BruteForce(instance).optima();
    List<Attribution.RuleShare> shares = attribute(instance).rules();
    for (int rule : RuleSet.members(instance.rules().all())) {
      Sample expected =
          Sample.of(optima, counts -> (double) counts[rule] / (double) instance.observations());
      assertThat(List.of(shares.get(rule).minShare(), shares.get(rule).maxShare()))
          .containsExactly(expected.min(), expected.max());
    }
  }

  @Property(tries = 100, seed = "2")
  void shapleyValuesAverageTheGainsOverAllOrders(@ForAll long seed) {
    Instance instance = RandomInstances.menus(seed, 5, 4, 2);
    double[] expected = new double[3];
    for (int[] order :
        new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}) {
      long library = instance.rules().attention();
      for (int rule : order) {
        expected[rule] +=
            instance.scale(
                    new BruteForce(instance.restrictedTo(library | 1L << rule)).optimum()
                        - new BruteForce(instance.restrictedTo(library)).optimum())
                / 6;
        library |= 1L << rule;
      }
    }
    Attribution attribution = attribute(instance);
    assertThat(
            attribution.rules().stream()
                .limit(3)
                .mapToDouble(Attribution.RuleShare::shapley)
                .toArray())
        .containsExactly(expected, within(1e-12));
    assertThat(Arrays.stream(expected).sum())
        .isCloseTo(attribution.index().excess(), within(1e-12));
  }

  @Test
  void billionsOfTiedOptimaAreNotListedOneByOne() {
    Instance.Builder twins = Instance.builder(RandomInstances.rules(64, false));
    IntStream.range(0, 32).forEach(pair -> twins.add(0b11L << (2 * pair), 1));
    assertThat(attribute(twins.build()).rules())
        .allMatch(
            rule ->
                rule.minShare() == 0
                    && rule.maxShare() == 1.0 / 32
                    && Double.isNaN(rule.shapley()));
  }

  @Test
  void aGainIsWhatIsLostWithoutTheRule() {
    for (int seed = 0; seed < 20; seed++) {
      Instance instance = RandomInstances.menus(seed, 5, 4, 2);
      Attribution attribution = attribute(instance);
      for (int rule = 0; rule < 5; rule++) {
        long others = instance.rules().all() & ~(1L << rule);
        assertThat(attribution.rules().get(rule).gain())
            .isEqualTo(
                instance.structure().isCoveredBy(others)
                    ? Double.valueOf(
                        instance.scale(
                            new BruteForce(instance).optimum()
                                - new BruteForce(instance.restrictedTo(others)).optimum()))
                    : Double.valueOf(Double.NaN));
      }
      assertThat(attribution.isSampled()).isFalse();
      assertThat(attribution.status()).isEqualTo(Status.OPTIMAL);
    }
  }

  /** R0 and R1 each take the index from 1/2 to 1, R2 to 5/8, and the others do nothing. */
  private static Attribution amongIdleRules(int optional) {
    long left = 1L << optional;
    return attribute(
        Instance.builder(RandomInstances.rules(optional + 2, true))
            .add(left | 0b111, 2)
            .add(2 * left | 0b111, 1)
            .add(2 * left | 0b011, 1)
            .build());
  }

  @Test
  void sampledShapleyValuesAreNearTheExactOnesAndSumToTheExcess() {
    // R2 gains 1/8 in the third of the orders in which it is first.
    Attribution exact = amongIdleRules(16);
    assertThat(exact.isSampled()).isFalse();
    assertThat(exact.rules().get(2).shapley()).isCloseTo(1 / 24.0, within(1e-12));
    assertThat(Attribution.shareOfExcess(List.of(exact), 0)).isCloseTo(11 / 24.0, within(1e-12));
    Attribution sampled = amongIdleRules(17);
    assertThat(sampled.isSampled()).isTrue();
    Attribution.RuleShare third = sampled.rules().get(2);
    assertThat(third.shapley()).isCloseTo(1 / 24.0, within(0.018));
    assertThat(third.shapleyError())
        .isCloseTo(Math.sqrt(third.shapley() * (0.125 - third.shapley()) / 99), within(1e-12));
    assertThat(Sample.of(sampled.rules(), Attribution.RuleShare::shapley).mean() * 17)
        .isCloseTo(0.5, within(1e-12));
    assertThat(sampled.rules().get(3).shapley()).isZero();
    assertThat(sampled.index().leaders()).containsExactly("R0", "R1");
    assertThat(sampled.index().coverage()).startsWith(1, 1, 0.75, 0);
  }
}
