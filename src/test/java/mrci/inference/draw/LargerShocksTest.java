package mrci.inference.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.model.Baseline;
import mrci.model.Fits;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.testing.Fixtures;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargerShocksTest {
  private static final int DRAWS = 20_000;

  /** One problem in two orders, with chances in the order of its first menu. */
  @ParameterizedTest
  @CsvSource({"2,6,0.4", "2,2000,0.4", "3,6,0.4", "3,6,0", "3,2000,0.1", "4,2000,0"})
  void countsHaveTheMomentsOfOneDirichletProcess(int options, int trials, double rho) {
    Menu menu =
        Fixtures.lotteryMenu(
            IntStream.range(0, options).mapToObj(String::valueOf).toArray(String[]::new));
    Menu turned =
        menu.reordered(
            IntStream.range(0, options).map(option -> (option + 1) % options).boxed().toList());
    Subject subject = Subject.builder("a").add(menu, 0, trials).add(turned, 0, trials).build();
    assertThat(subject.problems()).isEqualTo(1);
    double[][] ordered = {
      MathArrays.normalizeArray(IntStream.rangeClosed(1, options).asDoubleStream().toArray(), 1),
      MathArrays.normalizeArray(IntStream.rangeClosed(4, options + 3).asDoubleStream().toArray(), 1)
    };
    Chances chances =
        Chances.of(
            subject.menus(),
            index ->
                IntStream.range(0, options)
                    .mapToDouble(option -> ordered[index][subject.position(index, option)])
                    .toArray());
    LastingShocks shocks = new LastingShocks(subject, chances, rho);
    UniformRandomProvider random = Seeds.stream(1);
    double[][] shares = new double[2 * options][DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      Subject drawn = shocks.draw(random);
      for (int cell = 0; cell < 2 * options; cell++) {
        // The lotteries are the sure amounts 0, 1, 2..., whatever their order.
        int lottery =
            (int) subject.menus().get(cell / options).offered().get(cell % options).payoff(0);
        shares[cell / options * options + lottery][draw] =
            (double) drawn.count(cell / options, cell % options) / trials;
      }
    }
    for (int cell = 0; cell < 2 * options; cell++) {
      double chance = ordered[cell / options][cell % options];
      assertThat(StatUtils.mean(shares[cell])).isCloseTo(chance, within(0.01));
      assertThat(StatUtils.variance(shares[cell]))
          .isCloseTo(chance * (1 - chance) * (rho + (1 - rho) / trials), withinPercentage(6));
    }
    assertThat(new Covariance().covariance(shares[0], shares[options]))
        .isCloseTo(rho * ordered[0][0] * (1 - ordered[1][0]), within(0.003));
  }

  @Test
  void rhoIsRecoveredOnThreeOptions() {
    Subject subject =
        Fixtures.following(
                Fixtures.utility("ev", 0.3, Map.of("precision", 0.0)),
                1,
                10,
                Fixtures.randomProblems(1, 1500, 3))
            .subjects()
            .get(0);
    Clustering clustering =
        Clustering.of(subject, new Fits().fit(subject, Baseline.COIN).chances(), 0);
    assertThat(clustering.rho()).isCloseTo(0.3, within(0.02));
    assertThat(clustering.dispersion()).isCloseTo(1 + 9 * 0.3, within(0.15));
  }

  @Test
  void aProblemInSeveralOrdersTakesEachOrderOfItsDonorEquallyOften() {
    Menu menu = Fixtures.lotteryMenu("1", "2", "3");
    Subject subject =
        Subject.builder("a")
            .add(menu, 2, 4)
            .add(menu.reordered(List.of(1, 2, 0)), 1, 2)
            .add(Fixtures.lotteryMenu("9", "5", "6"), 0, 3)
            .build();
    Library library =
        Library.of(
            new Dataset(Dataset.Kind.LOTTERIES, List.of(subject), List.of()),
            BigDecimal.ZERO,
            List.of("MMx", "A1", "A2", "A3"));
    ProblemShuffle shuffle = new ProblemShuffle(library, subject);
    UniformRandomProvider random = Seeds.stream(1);
    double covered = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      shuffle.shuffle(random);
      assertThat(shuffle.activeSet(0, 2) & 1)
          .as("the same lottery in both orders")
          .isEqualTo(shuffle.activeSet(1, 1) & 1);
      covered += 6.0 * (shuffle.activeSet(0, 2) & 1) + 3.0 * (shuffle.activeSet(2, 0) & 1);
    }
    // A third of the first problem; the second keeps its own pattern half of the time.
    assertThat(shuffle.expectedCoverage(4)[0])
        .isCloseTo(6 / 3.0 + 3 * (0.5 + 0.5 / 3), within(1e-12))
        .isCloseTo(covered / DRAWS, within(0.1));
  }
}
