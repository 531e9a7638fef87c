package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.testing.Fixtures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DominanceTest {
  @Test
  void dominatedOptionsShareTheSubjectsOwnRate() {
    Menu easy = Fixtures.lotteryMenu("1", "2@0.5|9@0.5", "0@0.5|1@0.5");
    Menu open = Fixtures.menu("0@0.5|4@0.5", "1");
    Subject subject =
        Subject.builder("a")
            .add(easy, 0, 1)
            .add(easy, 1, 8)
            .add(open, 0, 3)
            .add(open, 1, 1)
            .build();
    Fitted fit = Fixtures.lotteries(subject).fit(subject, Models.named("ev-dominance"));
    assertThat(fit.chances().at(subject.menus().indexOf(easy)))
        .containsExactly(new double[] {0.075, 0.85, 0.075}, within(1e-12));
    // The model is fitted to the open problem alone, whose expected values differ by 1.
    assertThat(fit.parameters().get("precision")).isCloseTo(Math.log(3), within(1e-5));
    assertThat(fit.nll()).isCloseTo(-Math.log(0.075 * Math.pow(0.85, 8) * 27 / 256), within(1e-8));
  }

  @Property(tries = 300, seed = "1")
  void dominanceIsAnOrderOfDistributionFunctions(@ForAll long seed) {
    Random random = new Random(seed);
    List<Lottery> lotteries =
        Stream.generate(() -> Fixtures.randomLottery(random, 0, 3)).limit(3).toList();
    List<double[]> below =
        lotteries.stream()
            .map(
                lottery ->
                    IntStream.range(0, 4)
                        .mapToDouble(
                            x ->
                                Math.rint(
                                    1e9
                                        * IntStream.range(0, lottery.size())
                                            .filter(k -> lottery.payoff(k) <= x)
                                            .mapToDouble(lottery::probability)
                                            .sum()))
                        .toArray())
            .toList();
    for (int option = 0; option < 3; option++) {
      double[] own = below.get(option);
      assertThat((Menu.of(lotteries).dominated() >> option & 1) == 1)
          .isEqualTo(
              below.stream()
                  .anyMatch(
                      other ->
                          !Arrays.equals(other, own)
                              && IntStream.range(0, 4).allMatch(x -> other[x] <= own[x])));
    }
  }
}
