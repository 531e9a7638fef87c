package mrci.study.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class TypeEvidenceTest {
  /**
   * Three choices at one problem count as 3 / (1 + 0.5 × 2), whichever way round each was shown.
   */
  @Test
  void repetitionsAreDiscountedByProblem() {
    List<Menu> menus = Fixtures.simulated(1, 2, 1).menus();
    Subject subject =
        Subject.builder("a")
            .add(menus.get(0), 0, 2)
            .add(menus.get(0).reversed(), 0, 1)
            .add(menus.get(1), 0, 1)
            .build();
    float[] worth = TypeEvidence.Weigher.worth(subject, new int[] {0, 0, 1});
    assertThat(subject.problemStarts()).containsExactly(0, 2, 3);
    assertThat(worth).containsExactly(0.5f, 0.5f, 1);
  }
}
