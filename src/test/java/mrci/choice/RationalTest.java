package mrci.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RationalTest {
  private static BigFraction number(Random random) {
    return new BigFraction(
        new BigInteger(random.nextInt(70), random)
            .multiply(BigInteger.valueOf(random.nextInt(3) - 1L)),
        new BigInteger(random.nextInt(70), random).add(BigInteger.ONE));
  }

  @Property(tries = 5000, seed = "1")
  void arithmeticIsThatOfBigFractionsAtEverySize(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction a = number(random);
    BigFraction b = number(random);
    Rational x = Rational.of(a);
    Rational y = Rational.of(b);
    assertThat(x.add(y).multiply(x).subtract(y).toBigFraction())
        .isEqualTo(a.add(b).multiply(a).subtract(b));
    assertThat(Integer.signum(x.compareTo(y))).isEqualTo(Integer.signum(a.compareTo(b)));
    assertThat(x.abs().toBigFraction()).isEqualTo(a.abs());
    if (y.signum() != 0) {
      assertThat(x.divide(y).multiply(y)).isEqualTo(x).hasSameHashCodeAs(x);
    }
  }

  @Property(tries = 5000, seed = "1")
  void aLotteryHoldsAndWritesItsNumbersInLowestTerms(@ForAll long seed) {
    Random random = new Random(seed);
    long top = random.nextInt() >> random.nextInt(32);
    long bottom =
        (1L << random.nextInt(14))
            * (long) Math.pow(5, random.nextInt(11))
            * (1 + random.nextInt(3));
    BigFraction number = new BigFraction(top, bottom);
    Lottery sure = Lottery.of(Rational.of(top, bottom), Rational.of(6, 6));
    assertThat(sure).hasToString(Lottery.format(number));
    assertThat(sure.outcomes()).containsExactly(new Lottery.Outcome(number, BigFraction.ONE));
  }

  @Test
  void theExtremesOfALongDoNotOverflow() {
    assertThat(Rational.of(Long.MAX_VALUE, 1).add(Rational.ONE).toBigFraction())
        .isEqualTo(new BigFraction(BigInteger.TWO.pow(63)));
    Rational edge = Rational.of(Integer.MAX_VALUE, Integer.MAX_VALUE - 1);
    assertThat(edge.add(Rational.of(Integer.MAX_VALUE, Integer.MAX_VALUE - 2)).subtract(edge))
        .isEqualTo(Rational.of(Integer.MAX_VALUE, Integer.MAX_VALUE - 2));
  }
}
