package mrci.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Menu;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargerMenusTest {
  private static final Library ALL = Library.ofLotteries(BigDecimal.ZERO, List.of("all"), Map.of());

  private static int pick(Library library, String rule, Menu menu) {
    return library.rule(rule).recommend(menu).orElse(-1) + 1;
  }

  @Test
  void thePapersRulesMatchAnIndependentImplementation() {
    List<Map<String, String>> rows = RealData.rows("../cases/menus.csv");
    assertThat(rows)
        .hasSize(200)
        .allSatisfy(
            row -> {
              Menu menu =
                  Fixtures.lotteryMenu(
                      IntStream.rangeClosed(1, 4)
                          .mapToObj(i -> row.get("option" + i))
                          .filter(cell -> !cell.isEmpty())
                          .toArray(String[]::new));
              for (String rule : List.of("MMn", "MMx", "MAP", "SAL", "REG", "DIS")) {
                assertThat(pick(ALL, rule, menu))
                    .as(rule + " at " + menu)
                    .isEqualTo(row.get(rule).isEmpty() ? 0 : Integer.parseInt(row.get(rule)));
              }
            });
  }

  @ParameterizedTest
  @CsvSource({
    "MMn,0,1",
    "MMn,1.5,1",
    "MMn,2,0",
    "MMx,0,3",
    "MAP,0,2",
    "EV,0,2",
    "EQUI,0,3",
    "EQW,0,3",
    "LL,0,2",
    "PROB,0,2", // Only the second lottery's worst payoff is below its most likely one.
    "DIS,0,0",
    // Regrets of 10, 12 and 9.
    "REG,0,3",
    "REG,1,0",
    // 9 against 0 is more salient than 14 against 2, or 4 against 0.
    "SAL,8,2",
    "SAL,9,0",
    // The mean of all five payoffs is 5.8, and the last two lotteries have one above it.
    "BTA,0,0",
    // The sure amount has the best worst payoff, and the highest chance of its best.
    "TALLY,0,1",
    "LEX,0,2",
    "PH,0,1"
  })
  void eachRuleByHand(String rule, BigDecimal threshold, int option) {
    assertThat(
            pick(
                ALL.withThreshold(threshold),
                rule,
                Fixtures.lotteryMenu("4", "2@0.2|9@0.8", "0@0.6|14@0.4")))
        .isEqualTo(option);
  }

  @Property(tries = 500, seed = "1")
  void reorderingAMenuOnlyReordersTheRecommendation(@ForAll long seed) {
    Random random = new Random(seed);
    Menu menu =
        Menu.of(
            Stream.generate(() -> Fixtures.randomLottery(random, -4, 6))
                .limit(2L + random.nextInt(5))
                .toList());
    List<Integer> order = new ArrayList<>(IntStream.range(0, menu.size()).boxed().toList());
    Collections.shuffle(order, random);
    Library library = ALL.withThreshold(BigDecimal.valueOf(random.nextInt(2)));
    for (String rule : library.rules().names(library.rules().optional())) {
      assertThat(pick(library, rule, menu.reordered(order)))
          .as(rule + " at " + menu)
          .isEqualTo(order.indexOf(pick(library, rule, menu) - 1) + 1);
    }
    assertThat(menu.reordered(order).problemKey()).isEqualTo(menu.problemKey());
    for (String rule : List.of("LEX", "PH", "MMn", "EV")) {
      int winner =
          IntStream.range(0, menu.size())
              .filter(
                  own ->
                      IntStream.range(0, menu.size())
                          .allMatch(
                              other ->
                                  other == own
                                      || pick(
                                              ALL,
                                              rule,
                                              Menu.of(
                                                  menu.offered().get(own),
                                                  menu.offered().get(other)))
                                          == 1))
              .findFirst()
              .orElse(-1);
      assertThat(pick(ALL, rule, menu))
          .as(rule + " wins against each of the others at " + menu)
          .isEqualTo(winner + 1);
    }
  }
}
