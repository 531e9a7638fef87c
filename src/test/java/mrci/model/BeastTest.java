package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Presentation;
import mrci.inference.Sample;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;

class BeastTest {
  @Test
  void agreesWithTheOrganisersWithinMonteCarloError() {
    Map<String, Menu> menus =
        RealData.study("cpc18").subjects().stream()
            .flatMap(subject -> subject.menus().stream())
            .distinct()
            .collect(Collectors.toMap(Menu::problem, menu -> menu));
    List<Double> errors =
        RealData.rows("cpc18/beast.csv").parallelStream()
            .flatMap(
                row -> {
                  double[] rates =
                      Beast.rightRates(
                          menus.get(row.get("GameID")).presentation().orElseThrow(), 4000, 1);
                  return IntStream.range(0, 5)
                      .mapToObj(block -> rates[block] - Csv.number(row, "B" + (block + 1)));
                })
            .toList();
    // One rate from 4,000 agents has a standard error of about 0.005.
    assertThat(errors)
        .hasSize(182 * 5)
        .allSatisfy(error -> assertThat(error).isCloseTo(0, within(0.025)));
    assertThat(Sample.of(errors, error -> error).deviation()).isLessThan(0.006);
    assertThat(Sample.of(errors, error -> error).mean()).isCloseTo(0, within(0.001));
  }

  @Test
  void predictsCertaintyWhereOneOptionAlwaysPaysMore() {
    Presentation shown = Fixtures.menu("1@0.5|2@0.5", "3").presentation().orElseThrow();
    assertThat(Beast.leftProbability(shown, 1)).isZero();
    assertThat(Beast.leftProbability(new Presentation(shown.lotteries().swapped(), 0), 1))
        .isEqualTo(1);
  }

  @Test
  void isSymmetric() {
    LotteryPair pair = Fixtures.menu("1", "100@0.01|0@rest").lotteries().orElseThrow();
    assertThat(
            Beast.leftProbability(new Presentation(pair, -1), 1)
                + Beast.leftProbability(new Presentation(pair.swapped(), -1), 1))
        .isCloseTo(1, within(0.03));
  }
}
