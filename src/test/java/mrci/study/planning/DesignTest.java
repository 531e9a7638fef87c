package mrci.study.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Menu;
import mrci.rule.Library;
import mrci.solver.Status;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final Library LIBRARY = Library.standard();

  /** The separation of each pair, from the rules' recommendations alone. */
  private static int[] separations(List<Menu> menus) {
    List<String> names = LIBRARY.rules().names();
    return IntStream.range(0, names.size())
        .flatMap(
            first ->
                IntStream.range(first + 1, names.size())
                    .map(
                        second ->
                            (int)
                                menus.stream()
                                    .filter(
                                        menu ->
                                            LIBRARY.rule(names.get(first)).recommend(menu).orElse(9)
                                                    + LIBRARY
                                                        .rule(names.get(second))
                                                        .recommend(menu)
                                                        .orElse(9)
                                                == 1)
                                    .count()))
        .toArray();
  }

  @Property(tries = 6, seed = "1")
  void equalsBruteForce(@ForAll long seed) {
    List<Menu> pool = Problems.random(6, -20, 40, seed);
    int size = 2 + new Random(seed).nextInt(4);
    int[] possible =
        separations(pool.stream().flatMap(menu -> Stream.of(menu, menu.reversed())).toList());
    ToIntFunction<List<Menu>> score =
        menus -> {
          int[] counts = separations(menus);
          return 1000
                  * IntStream.range(0, counts.length)
                      .filter(pair -> possible[pair] > 0)
                      .map(pair -> counts[pair])
                      .min()
                      .orElseThrow()
              + IntStream.of(counts).sum();
        };
    int best = 0;
    for (int code = 0; code < Math.pow(3, pool.size()); code++) {
      List<Menu> menus = new ArrayList<>();
      for (int i = 0, rest = code; i < pool.size(); i++, rest /= 3) {
        if (rest % 3 > 0) {
          menus.add(rest % 3 == 1 ? pool.get(i) : pool.get(i).reversed());
        }
      }
      best = menus.size() == size ? Math.max(best, score.applyAsInt(menus)) : best;
    }
    ExperimentDesign design = ExperimentDesign.of(LIBRARY, pool, size, Double.POSITIVE_INFINITY);
    assertThat(design.status()).isEqualTo(Status.OPTIMAL);
    assertThat(design.menus()).hasSize(size);
    assertThat(score.applyAsInt(design.menus())).isEqualTo(best);
    assertThat(design.pairs().stream().mapToInt(ExperimentDesign.Pair::separation).toArray())
        .isEqualTo(separations(design.menus()));
    assertThat(design.pairs())
        .map(ExperimentDesign.Pair::separable)
        .isEqualTo(IntStream.of(possible).mapToObj(count -> count > 0).toList());
  }

  @Test
  void aTimeOutStillGivesADesignAndAValidBound() {
    List<Menu> pool = Problems.random(40, 0, 100, 1);
    ExperimentDesign hasty = ExperimentDesign.of(LIBRARY, pool, 8, 1e-9);
    assertThat(hasty.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(ExperimentDesign.of(LIBRARY, pool, 8, 60).smallest())
        .isBetween(hasty.smallest(), hasty.smallestBound());
  }

  @Test
  void candidatesAreDistinctAndWithinTheirRange() {
    List<Menu> pool = Problems.random(300, -5, 15, 1);
    assertThat(pool.stream().map(menu -> menu.withProblem("").problemKey()))
        .hasSize(300)
        .doesNotHaveDuplicates();
    assertThat(pool)
        .map(menu -> menu.lotteries().orElseThrow())
        .allSatisfy(
            pair -> {
              assertThat(pair.left().mean().subtract(pair.right().mean()).doubleValue())
                  .isBetween(-2.0, 2.0);
              assertThat(Math.max(pair.left().size(), pair.right().size())).isBetween(2, 3);
            });
    DoubleSummaryStatistics payoffs =
        pool.stream()
            .flatMap(menu -> menu.lotteries().orElseThrow().left().outcomes().stream())
            .mapToDouble(outcome -> outcome.payoff().doubleValue())
            .summaryStatistics();
    assertThat(List.of(payoffs.getMin(), payoffs.getMax())).containsExactly(-5.0, 15.0);
    assertThatThrownBy(() -> Problems.random(5, 1, 1, 1)).hasMessageContaining("--payoffs");
    assertThatThrownBy(() -> ExperimentDesign.of(LIBRARY, pool, 301, 1))
        .hasMessageContaining("300");
  }
}
