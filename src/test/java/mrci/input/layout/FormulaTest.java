package mrci.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.table.Header;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private static final List<String> NAMES = List.of("x", "loss", "my gain", "p2");
  private static final Header HEADER =
      new Header("file", 1, List.of("x", "loss", "my gain", "p2", "x-y", "y", "app.*.z"));

  private static BigFraction value(String text) {
    return new Formula(text, HEADER, () -> "here")
        .value((column, percent) -> new BigFraction(column + 2, 3));
  }

  /** A text with no more brackets than it needs, and its value worked out from the tree. */
  private record Tree(String text, int precedence, BigFraction value) {
    static Tree random(Random random, int depth) {
      int kind = random.nextInt(depth == 0 ? 2 : 7);
      int pick = random.nextInt(NAMES.size());
      if (kind < 2) {
        return kind == 0
            ? new Tree(NAMES.get(pick), 2, new BigFraction(pick + 2, 3))
            : new Tree(pick + ".1", 2, new BigFraction(10 * pick + 1, 10));
      }
      Tree a = random(random, depth - 1);
      Tree b = random(random, depth - 1);
      String gap = " ".repeat(pick % 2);
      return switch (kind) {
        case 2 -> new Tree(a.text + gap + "+" + gap + b.text, 0, a.value.add(b.value));
        case 3 -> new Tree(a.text + gap + "-" + b.atLeast(1), 0, a.value.subtract(b.value));
        case 4 -> new Tree(a.atLeast(1) + "*" + gap + b.atLeast(1), 1, a.value.multiply(b.value));
        case 5 -> new Tree(a.atLeast(1) + "/" + (pick + 1), 1, a.value.divide(pick + 1));
        default -> new Tree("-" + a.atLeast(2), 2, a.value.negate());
      };
    }

    String atLeast(int needed) {
      return precedence < needed ? "(" + text + ")" : text;
    }
  }

  @Property(tries = 500, seed = "1")
  void anyTreeIsReadBackExactly(@ForAll long seed) {
    Tree tree = Tree.random(new Random(seed), 4);
    assertThat(value(tree.text())).as(tree.text()).isEqualTo(tree.value());
  }

  @Property(tries = 2000, seed = "1")
  void anyTextGivesANumberOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        random
            .ints(random.nextInt(9), 0, 13)
            .mapToObj(i -> "+-*/()%xy1.e ".substring(i, i + 1))
            .collect(Collectors.joining());
    try {
      assertThat(value(text)).isEqualTo(value("(" + text + ")"));
    } catch (InputException | ArithmeticException e) {
      assertThat(
              e instanceof ArithmeticException
                  || e.getMessage().matches("(?s)(here|file, row 1): .*"))
          .as(text)
          .isTrue();
    }
  }

  @Test
  void aColumnOfThatVeryNameWins() {
    assertThat(
            Stream.of("x-y", "2*x-y", "x-(y)", "app.*.z*3", "1-x%", "x/2%", "1e-1*x")
                .map(text -> value(text).toString()))
        .containsExactly("2", "4", "-5 / 3", "8", "149 / 150", "1 / 300", "1 / 15");
  }

  @Test
  void lengthDepthAndSizeAreLimited() {
    assertThat(value("(".repeat(20) + "1" + ")".repeat(20))).isEqualTo(BigFraction.ONE);
    assertThatThrownBy(() -> value("(".repeat(21) + "1" + ")".repeat(21)))
        .hasMessageContaining("limit of 20");
    assertThat(value("1+".repeat(499) + "10")).isEqualTo(new BigFraction(509));
    assertThatThrownBy(() -> value("1+".repeat(500) + "1")).hasMessageContaining("limit of 1000");
    assertThatThrownBy(() -> value("1e30*".repeat(9) + "1"))
        .isInstanceOf(ArithmeticException.class);
  }
}
