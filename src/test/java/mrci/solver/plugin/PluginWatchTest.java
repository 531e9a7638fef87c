package mrci.solver.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginWatchTest {
  @ParameterizedTest
  @CsvSource({"0.110, 0.01, false", "0.112, 0.01, true", "110.09, 100, false", "110.11, 100, true"})
  void aSolverMayPassItsLimitByATenthAndATenthOfASecond(
      double seconds, double limit, boolean overrun) {
    assertThat(PluginWatch.isOverrun(seconds, limit)).isEqualTo(overrun);
  }
}
