package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.solver.Status;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class RejectionsTest {
  private static Subject facing(String id, String problem) {
    return Subject.builder(id).add(Fixtures.own(problem, "L"), 0, 1).build();
  }

  private static List<double[]> pValues(int rejections, int datasets) {
    return IntStream.range(0, datasets)
        .mapToObj(dataset -> new double[] {dataset < rejections ? 0.05 : 0.06})
        .toList();
  }

  @Test
  void theWorstSetPoolsItsSubjectsAndNeedsAHundredDatasets() {
    Rejections rejections =
        new Rejections(
            List.of(facing("a", "p"), facing("b", "p"), facing("c", "q"), facing("d", "r")),
            List.of(pValues(5, 50), pValues(25, 50), pValues(10, 100), pValues(99, 99)),
            Status.OPTIMAL);
    assertThat(rejections.worstRate(0, 0.05)).isEqualTo(0.3);
  }
}
