package mrci.solver.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import mrci.solver.Status;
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
}
