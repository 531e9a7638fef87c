package mrci.solver.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mrci.solver.Status;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private static BitSet bits(long mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  @Test
  void theCheckerRefusesEveryFalseClaim() {
    Selection selection =
        new Selection(List.of(List.of(bits(1), bits(2)), List.of(bits(3), bits(0))), bits(3), 2);
    Selection.Pick first = new Selection.Pick(0, 0);
    List<Selection.Pick> both = List.of(first, new Selection.Pick(1, 0));
    assertThat(selection.fault(new Selection.Picked(both, 1, 3, Status.OPTIMAL, 1, 3))).isEmpty();
    assertThat(
            List.of(
                new Selection.Picked(
                    List.of(first, new Selection.Pick(0, 1)), 1, 2, Status.OPTIMAL, 1, 2),
                new Selection.Picked(both, 2, 3, Status.OPTIMAL, 2, 3),
                new Selection.Picked(both, 1, 4, Status.OPTIMAL, 1, 4),
                new Selection.Picked(both, 1, 3, Status.OPTIMAL, 2, 3),
                new Selection.Picked(both, 1, 3, Status.TIME_LIMIT, 0, 3)))
        .allMatch(answer -> selection.fault(answer).isPresent());
  }

  @Property(tries = 60, seed = "1")
  void theGreedyAnswerIsLabelledAndItsBoundsHold(@ForAll long seed) {
    Random random = new Random(seed);
    Selection selection =
        new Selection(
            IntStream.range(0, 7)
                .mapToObj(candidate -> List.of(bits(random.nextInt(32)), bits(random.nextInt(32))))
                .toList(),
            bits(31),
            1 + random.nextInt(6));
    Selection.Picked greedy = selection.greedy();
    Selection.Picked best = selection.solve(60);
    assertThat(greedy.status()).isEqualTo(Status.HEURISTIC);
    assertThat(selection.fault(greedy)).isEmpty();
    assertThat(best.smallest()).isBetween(greedy.smallest(), greedy.smallestBound());
    assertThat(best.total()).isLessThanOrEqualTo(greedy.totalBound());
  }
}
