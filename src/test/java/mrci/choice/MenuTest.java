package mrci.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class MenuTest {
  private static final Lottery SURE = Lottery.of(Rational.of(3, 1), Rational.ONE);
  private static final Lottery GAMBLE =
      Lottery.of(Rational.of(4, 1), Rational.of(4, 5), Rational.ZERO, Rational.of(1, 5));

  private static Lottery sure(BigInteger payoff) {
    return new Lottery(List.of(new Lottery.Outcome(new BigFraction(payoff), BigFraction.ONE)));
  }

  @Test
  void equalDistributionsAreOneLotteryHoweverTheyAreWritten() {
    Lottery same =
        Lottery.of(Rational.ZERO, Rational.of(2, 10), Rational.of(40, 10), Rational.of(80, 100));
    assertThat(same).isEqualTo(GAMBLE).hasSameHashCodeAs(GAMBLE).hasToString("0@0.2|4@0.8");
  }

  @Test
  void payoffsThatDifferOnlyBeyond64BitsDiffer() {
    BigInteger large = BigInteger.ONE.shiftLeft(64);
    assertThat(sure(large))
        .isEqualTo(sure(BigInteger.TWO.pow(64)))
        .isNotEqualTo(sure(large.shiftLeft(1)))
        .hasToString("18446744073709551616");
  }

  @Test
  void aPresentationCountsOnlyWhereItSaysMoreThanTheLotteries() {
    LotteryPair pair = new LotteryPair(SURE, GAMBLE);
    Menu plain = Menu.of(SURE, GAMBLE);
    assertThat(Menu.of(pair, new Presentation(pair, 0))).isEqualTo(plain);
    assertThat(plain.reversed().presentation()).contains(new Presentation(pair.swapped(), 0));
    for (Presentation other :
        List.of(new Presentation(pair, 1), new Presentation(new LotteryPair(SURE, SURE), 0))) {
      assertThat(Menu.of(pair, other)).isNotEqualTo(plain);
      assertThat(Menu.of(pair, other).presentation()).contains(other);
    }
  }

  @Test
  void theSameOptionsAreEqualWithoutTheirProblemsNames() {
    Menu plain = Menu.ofOptions(List.of("a", "b"));
    Menu named = plain.withProblem("p");
    assertThat(named).isNotEqualTo(plain);
    assertThat(named.withoutProblem()).isEqualTo(plain).isSameAs(named.withoutProblem());
    assertThat(plain.withoutProblem()).isSameAs(plain);
  }
}
