package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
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
    LocalSearch search = new LocalSearch(new Overlaps(instance));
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
      LocalSearch search = new LocalSearch(new Overlaps(instance));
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
      FallingBound round = new FallingBound(instance, Effort.unlimited());
      long before = value(instance, IntStream.of(round.order()).boxed().toList());
      round.advance();
      assertThat(round.isProved()).isFalse();
      gains += value(instance, IntStream.of(round.order()).boxed().toList()) > before ? 1 : 0;
    }
    assertThat(gains).isPositive();
  }

  @Property(tries = 60, seed = "2")
  void aWideBeamFindsTheOptimumThatANarrowOneMayMiss(@ForAll long seed) {
    Instance instance = RandomInstances.hard(seed, 14);
    Solution beam = Checker.solve(Solvers.create("beam", SolverOptions.defaults()), instance, 0);
    assertThat(beam.status()).isEqualTo(Status.HEURISTIC);
    assertThat(beam.sumOfSquares())
        .isEqualTo(SubsetTable.of(instance)[(int) instance.rules().all()]);
  }

  @Test
  void theBeamAloneReachesWhatMovingSingleRulesMisses() {
    Instance instance = RandomInstances.hard(1, 48);
    Overlaps overlaps = new Overlaps(instance);
    long[] values =
        IntStream.of(1, BeamSearch.WIDTH)
            .mapToObj(width -> BeamSearch.order(overlaps, width, Effort.unlimited()))
            .mapToLong(order -> value(instance, IntStream.of(order).boxed().toList()))
            .toArray();
    assertThat(values[1])
        .isEqualTo(Solvers.exact().solve(instance, 0).sumOfSquares())
        .isGreaterThan(Math.max(values[0], new LocalSearch(overlaps).value()));
  }
}
