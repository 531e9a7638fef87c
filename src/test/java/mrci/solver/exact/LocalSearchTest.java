package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.heuristic.WidestGreedy;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalSearchTest {
  private static long value(Instance instance, List<Integer> order) {
    int[] rules = order.stream().mapToInt(rule -> rule).toArray();
    return Solution.sumOfSquares(Solution.counts(instance, Solution.byPriority(instance, rules)));
  }

  @Property(tries = 40, seed = "1")
  void noMoveOfOneRuleGainsAndNoShakeLoses(@ForAll long seed) {
    Instance instance = RandomInstances.hard(seed, 14);
    LocalSearch search = new LocalSearch(instance);
    long before = new WidestGreedy().solve(instance, 0).sumOfSquares();
    for (int shakes = 0; shakes < 3; shakes++, search.shake()) {
      List<Integer> order = IntStream.of(search.order()).boxed().toList();
      assertThat(search.value()).isEqualTo(value(instance, order)).isGreaterThanOrEqualTo(before);
      before = search.value();
      for (int from = 0; from < order.size(); from++) {
        for (int to = 0; to < order.size(); to++) {
          List<Integer> moved = new ArrayList<>(order);
          moved.add(to, moved.remove(from));
          assertThat(value(instance, moved)).isLessThanOrEqualTo(before);
        }
      }
    }
  }

  @Test
  void shakingReachesOptimaThatMovingMisses() {
    int missed = 0;
    for (int seed = 0; seed < 20; seed++) {
      Instance instance = RandomInstances.hard(seed, 16);
      long optimum = SubsetTable.of(instance)[(int) instance.rules().all()];
      LocalSearch search = new LocalSearch(instance);
      missed += search.value() < optimum ? 1 : 0;
      for (int shakes = 0; shakes < 300; shakes++) {
        search.shake();
      }
      assertThat(search.value()).isEqualTo(optimum);
    }
    assertThat(missed).isPositive();
  }

  @Test
  void theFirstRoundOfALongSolveShakes() {
    int gains = 0;
    for (int seed = 0; seed < 10; seed++) {
      Instance instance = RandomInstances.hard(seed, 32);
      FallingBound round = new FallingBound(instance);
      long before = value(instance, IntStream.of(round.order()).boxed().toList());
      round.advance(() -> false);
      assertThat(round.isProved()).isFalse();
      gains += value(instance, IntStream.of(round.order()).boxed().toList()) > before ? 1 : 0;
    }
    assertThat(gains).isPositive();
  }
}
