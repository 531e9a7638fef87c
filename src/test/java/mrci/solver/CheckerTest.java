package mrci.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private final Instance instance =
      Instance.builder(RandomInstances.rules(2, false)).add(0b01, 2).add(0b11, 3).build();

  @Test
  void acceptsATrueClaim() {
    assertThat(Checker.fault(instance, new Solution(instance, group -> 0, 25, Status.OPTIMAL, 25)))
        .isEmpty();
  }

  @Test
  void findsEachKindOfFalseClaim() {
    assertThat(
            Checker.fault(instance, new Solution(instance, group -> 1, 25, Status.OPTIMAL, 25))
                .orElseThrow())
        .contains("not active");
    assertThat(
            Checker.fault(instance, new Solution(instance, group -> group, 25, Status.OPTIMAL, 25))
                .orElseThrow())
        .contains("worth 13");
    assertThat(
            Checker.fault(instance, new Solution(instance, group -> group, 13, Status.OPTIMAL, 25))
                .orElseThrow())
        .contains("claims optimality");
    assertThat(
            Checker.fault(instance, new Solution(instance, group -> 0, 25, Status.HEURISTIC, 24))
                .orElseThrow())
        .contains("impossible");
    assertThat(
            Checker.fault(
                    RandomInstances.tiny(0),
                    new Solution(instance, group -> 0, 25, Status.OPTIMAL, 25))
                .orElseThrow())
        .contains("another instance");
  }

  @Test
  void anInstanceRefusesWhatItCannotHold() {
    assertThatThrownBy(
            () -> Instance.builder(instance.rules()).add(1, Instance.MAX_OBSERVATIONS).add(2, 1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Instance.builder(instance.rules()).add(0, 1).build())
        .isInstanceOf(IllegalArgumentException.class);
  }
}
