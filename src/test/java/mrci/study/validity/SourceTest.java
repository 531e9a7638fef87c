package mrci.study.validity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.random.Seeds;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** The truths of the calibration, on even bets between 2 and 12 against a sure amount. */
class SourceTest {
  private static final List<Integer> SURE = List.of(3, 4, 9);

  private static void assertGaps(Source source, ToDoubleFunction<Integer> sureLessBet) {
    Subject.Builder builder = Subject.builder("a");
    SURE.forEach(sure -> builder.add(Fixtures.menu(sure.toString(), "2@0.5|12@rest"), 0, 1));
    Subject subject = builder.build();
    Chances chances = source.chances(Fixtures.lotteries(subject), subject).apply(Seeds.stream(1));
    double median = SURE.stream().mapToDouble(sureLessBet).map(Math::abs).sorted().toArray()[1];
    for (int sure : SURE) {
      int menu = subject.menus().indexOf(Fixtures.menu(String.valueOf(sure), "2@0.5|12@rest"));
      assertThat(Math.log(chances.of(menu, 0) / chances.of(menu, 1)))
          .isCloseTo(1.5 * sureLessBet.applyAsDouble(sure) / median, within(1e-9));
    }
  }

  @Test
  void theLogOddsFollowTheStatedValues() {
    assertGaps(Source.MEAN_SD, sure -> sure - (7 - 0.3 * 5));
    assertGaps(Source.CARA, sure -> (Math.exp(-0.2) + Math.exp(-1.2)) / 2 - Math.exp(-sure / 10.0));
    assertGaps(
        Source.STRONG_CARA, sure -> sure + 2.5 * Math.log((Math.exp(-0.8) + Math.exp(-4.8)) / 2));
  }
}
