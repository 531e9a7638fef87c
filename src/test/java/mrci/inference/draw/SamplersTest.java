package mrci.inference.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.model.noise.ProblemCells;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.Batch;
import mrci.solver.Instance;
import mrci.testing.Fixtures;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplers' counts themselves, before any solver sees them. */
class SamplersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void halvesAreDrawnWithoutReplacement(int scale) {
    Subject subject =
        Fixtures.subject(
            "a",
            Fixtures.own("1", "L"),
            4 * scale,
            6 * scale,
            Fixtures.own("2", "R"),
            3,
            0,
            Fixtures.own("3", "-"),
            1,
            0);
    CellGroups groups = new CellGroups(Fixtures.ownRules(1, subject).indexer().library(), subject);
    Batch batch = new Batch(groups.structure());
    batch.reset(1000);
    new HalfSampler(subject, groups).draw(Seeds.stream(1), batch, false);
    int[] lefts = batch.counts(groups.of(0, 0));
    long[] sizes = new long[1000];
    batch.total(7, sizes);
    List<Integer> splits = IntStream.range(0, 500).mapToObj(i -> 2 * i).toList();
    assertThat(splits)
        .allMatch(
            i -> lefts[i] + lefts[i + 1] == 4 * scale && Math.abs(sizes[i] - sizes[i + 1]) <= 2);
    assertThat(Sample.of(splits, i -> (double) (sizes[i] - sizes[i + 1])).mean())
        .isCloseTo(0, within(0.2));
    assertThat(Sample.of(splits, i -> lefts[i]).deviation())
        .isCloseTo(
            Math.sqrt(5 * scale * 0.24 * 5 * scale / (10 * scale - 1)), withinPercentage(10));
    batch.reset(1000);
    new HalfSampler(subject, groups).draw(Seeds.stream(1), batch, true);
    batch.total(7, sizes);
    assertThat(LongStream.of(sizes).distinct().sorted())
        .containsExactly(1L, 3L, 4L, 10L * scale, 10L * scale + 1, 10L * scale + 3);
  }

  private static Batch drawn(Sampler sampler) {
    Batch batch = new Batch(sampler.structure());
    batch.reset(Batch.CAPACITY);
    sampler.draw(Seeds.stream(1), batch);
    return batch;
  }

  private static Sample sample(int[] counts) {
    return Sample.of(IntStream.of(counts).boxed().toList(), count -> count);
  }

  private static Menu three(String problem, int pick) {
    return Menu.ofOptions(List.of("a", "b", "c"))
        .withProblem(problem)
        .withRecommendations(Map.of("x", pick));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void aPermutationIsMultivariateHypergeometric(int scale) {
    // Both are drawn, since they share their tables and differ only in a few counts.
    for (int extra : new int[] {0, 256}) {
      Subject subject =
          Subject.builder("a")
              .add(three("1", 0), 0, 20L * scale)
              .add(three("2", 1), 1, 30L * scale)
              .add(three("3", 2), 2, 10L * scale + extra)
              .build();
      CellGroups groups =
          new CellGroups(Fixtures.ownRules(1, subject).indexer().library(), subject);
      Batch batch = drawn(new PermutationSampler(subject, groups));
      double all = (double) subject.observations();
      for (int menu = 0; menu < 3; menu++) {
        double share = (double) subject.trials(menu) / all;
        double deviation = all * share * (1 - share) / Math.sqrt(all - 1);
        Sample kept = sample(batch.counts(groups.of(menu, menu)));
        assertThat(kept.mean()).isCloseTo(all * share * share, within(deviation / 8));
        assertThat(kept.deviation()).isCloseTo(deviation, withinPercentage(9));
      }
    }
  }

  @Test
  void aShuffleHasTheSameCoverageOneByOneInBatchesAndInExpectation() {
    Menu both = Fixtures.own("1", "L-");
    Subject subject =
        Subject.builder("a")
            .add(both, 0, 5)
            .add(both.reversed(), 0, 2)
            .add(Fixtures.own("2", "LR"), 0, 9)
            .add(Fixtures.own("3", "-R"), 1, 1)
            .add(Fixtures.own("3", "-R"), 0, 3)
            .add(three("4", 2), 2, 4)
            .add(three("5", 0), 1, 1)
            .build();
    Library library = Fixtures.ownRules(2, subject).indexer().library();
    ProblemShuffle shuffle = new ProblemShuffle(library, subject);
    Batch batch = drawn(shuffle.sampler(library.rules()));
    UniformRandomProvider random = Seeds.stream(1);
    double[] mean = new double[library.rules().size()];
    for (int draw = 0; draw < batch.size(); draw++) {
      shuffle.shuffle(random);
      Instance.Builder instance = Instance.builder(library.rules());
      for (int menu = 0; menu < subject.menus().size(); menu++) {
        for (int option = 0; option < subject.menus().get(menu).size(); option++) {
          instance.add(shuffle.activeSet(menu, option), subject.count(menu, option));
        }
      }
      assertThat(instance.build()).isEqualTo(batch.instance(draw));
      long[] coverage = batch.instance(draw).coverage();
      Arrays.setAll(mean, rule -> mean[rule] + (double) coverage[rule] / batch.size());
    }
    // Rule x: the problem shown both ways gets 2/3 · 7/2, the next 9 · (1/2 + 1) / 3, the third (2
    // + 3) / 3, and the large menus 4/2.
    assertThat(shuffle.expectedCoverage(5)[0])
        .isCloseTo(7 / 3.0 + 4.5 + 5 / 3.0 + 2, within(1e-12));
    assertThat(shuffle.expectedCoverage(5)).containsExactly(mean, within(0.4));
  }

  @Test
  void swappingSidesKeepsEveryChoiceWithItsRule() {
    Subject subject = Fixtures.subject("a", Fixtures.own("1", "L"), 3, 1);
    Batch batch =
        drawn(
            new SwapSampler(
                Fixtures.ownRules(1, subject).indexer().library(), subject, Menu::reversed));
    assertThat(
            IntStream.range(0, 20)
                .mapToObj(draw -> Arrays.toString(batch.instance(draw).coverage()))
                .distinct())
        .containsExactlyInAnyOrder("[3, 3, 1]", "[3, 1, 3]");
  }

  @Test
  void aPartOfTheChoicesIsAnInstance() {
    Subject subject =
        Fixtures.subject("a", Fixtures.own("1", "L"), 3, 1, Fixtures.own("2", "R"), 0, 2);
    Library library = Fixtures.ownRules(1, subject).indexer().library();
    assertThat(
            new CellGroups(library, subject)
                .instance(subject, menu -> menu == 0)
                .orElseThrow()
                .coverage())
        .containsExactly(3, 3, 1);
    assertThat(
            new CellGroups(library, subject)
                .instance(subject, menu -> menu == 1)
                .orElseThrow()
                .coverage())
        .containsExactly(2, 0, 2);
  }

  @Test
  void manyTrialsWithATinyShockAreStillBinomial() {
    Subject subject = Fixtures.subject("a", Fixtures.own("1", "L"), 2000, 0);
    LastingShocks shocks =
        new LastingShocks(subject, Chances.ofLeft(subject.menus(), List.of(0.3)), 1e-9);
    UniformRandomProvider random = Seeds.stream(1);
    Sample lefts =
        sample(
            IntStream.range(0, 20_000)
                .map(draw -> (int) shocks.draw(random).count(0, 0))
                .toArray());
    assertThat(lefts.mean()).isCloseTo(600, within(0.45));
    assertThat(lefts.deviation()).isCloseTo(Math.sqrt(420), withinPercentage(2));
  }

  @Test
  void rhoMaximisesTheBetaBinomialLikelihood() {
    int[] lefts = {10, 45, 80, 99};
    Menu first = Fixtures.own("0", "L");
    Subject subject =
        Fixtures.subject(
            "a",
            first,
            4,
            46,
            first.reversed(),
            44,
            6,
            Fixtures.own("1", "L"),
            45,
            55,
            Fixtures.own("2", "L"),
            80,
            20,
            Fixtures.own("3", "L"),
            99,
            1);
    double rho =
        new ProblemCells(subject, Chances.ofLeft(subject.menus(), Collections.nCopies(5, 0.5)))
            .rho();
    DoubleUnaryOperator likelihood =
        at -> {
          double half = (1 - at) / at / 2;
          return IntStream.of(lefts)
              .mapToDouble(k -> Beta.logBeta(k + half, 100 - k + half) - Beta.logBeta(half, half))
              .sum();
        };
    assertThat(likelihood.applyAsDouble(rho))
        .isGreaterThan(likelihood.applyAsDouble(rho - 0.001))
        .isGreaterThan(likelihood.applyAsDouble(rho + 0.001));
  }
}
