package mrci.solver.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a triangle, whose three rules tie at every step. Any order gives 2² + 1² = 5. */
class CertificateTest {
  private static final List<String> RULES = List.of("a", "b", "c");
  private static final Instance TRIANGLE =
      Instance.builder(new RuleSet(RULES)).add(3, 1).add(5, 1).add(6, 1).build();
  private static final String LINE =
      "{\"format\": 1, \"subject\": \"s\", \"rules\": [\"a\", \"b\"], \"order\": [1], \"value\": 4,"
          + " \"bound\": 5, \"tree\": [0, -1]}";

  private static int[] indices(String text) {
    return text == null
        ? new int[0]
        : Stream.of(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "a b c, 0 1, 5, 5, 0 -1 1 -1 2 -1, ''",
    "c a b, 2 1, 5, 6,, ''",
    "a b c, 0 1, 5, 5, 0 -1 1 -1, lacks a branch",
    "a b c, 0 1, 5, 5,, lacks a branch",
    "a b c, 0 1, 5, 4,, above its bound",
    "a b c, 0 1, 4, 6,, its order gives 5",
    "a b c, 0, 4, 6,, leaves observations open",
    "a b c, 0 1 2, 5, 6,, ''",
    "a b c, 0 1 2 2, 5, 6,, longer than",
    "a b c, 0 3, 5, 6,, no rule's",
    "a b c, 0 1, 5, 6, -2, no rule's",
    "a b c, 0 1, 5, 6, -1, above the root",
    "a b c, 0 1, 5, 6, 0, does not return",
    "a b c, 0 1, 5, 6, 0 0 -1 -1, takes nothing",
    "a b b, 0 1, 5, 6,, a rule twice",
    "a b d, 0 1, 5, 6,, leaves out the rule c"
  })
  void eachConditionByHand(
      String rules, String order, long value, long bound, String tree, String objection) {
    String found =
        Verifier.objection(
                new Certificate(
                    "s",
                    List.of(rules.split(" ", -1)),
                    indices(order),
                    value,
                    bound,
                    indices(tree)),
                TRIANGLE)
            .orElse("");
    assertThat(found).contains(objection);
    assertThat(found.isEmpty()).isEqualTo(objection.isEmpty());
  }

  /**
   * Rules x and y each take 10 and share out all of the wider z. So the optimum, 200, starts with
   * two steps that tie, and a tree that stops after the first of them proves nothing.
   */
  @Test
  void aStepThatTiesWithTheLastMustBeAccountedFor() {
    List<String> rules = List.of("x", "y", "z");
    Instance instance =
        Instance.builder(new RuleSet(rules)).add(1, 4).add(2, 4).add(5, 6).add(6, 6).build();
    assertThat(
            Verifier.objection(
                new Certificate("s", rules, indices("2 0 1"), 176, 199, indices("0 -1 1 -1 2 -1")),
                instance))
        .hasValueSatisfying(reason -> assertThat(reason).contains("lacks a branch"));
    assertThat(
            Verifier.objection(
                new Certificate(
                    "s", rules, indices("2 0 1"), 176, 199, indices("0 1 -1 -1 1 -1 2 -1")),
                instance))
        .hasValueSatisfying(reason -> assertThat(reason).contains("above its bound"));
  }

  @Property(tries = 1500, seed = "1")
  void aTrueClaimPassesAndNoTreeProvesAFalseOne(@ForAll long seed) {
    Instance instance =
        seed % 2 == 0 ? RandomInstances.tiny(seed) : RandomInstances.dense(seed, 8, 14, 2);
    Solution optimum = Solvers.exact().solve(instance, 0);
    Certificate proof = Certifier.certify("s", optimum, 1000);
    assertThat(proof.bound()).isEqualTo(optimum.sumOfSquares());
    assertThat(Verifier.objection(proof, instance)).isEmpty();

    Certificate small = Certifier.certify("s", optimum, 1);
    assertThat(Verifier.objection(small, instance)).isEmpty();
    assertThat(small.tree().length).isLessThanOrEqualTo(2);
    assertThat(small.bound() == proof.bound()).isEqualTo(proof.tree().length <= 2);

    // The certifier's tree has no node to spare.
    for (int leaf = 0; leaf + 1 < proof.tree().length; leaf++) {
      int at = leaf;
      if (proof.tree()[at] >= 0 && proof.tree()[at + 1] < 0) {
        int[] pruned =
            IntStream.range(0, proof.tree().length)
                .filter(i -> i != at && i != at + 1)
                .map(i -> proof.tree()[i])
                .toArray();
        assertThat(
                Verifier.objection(
                    new Certificate(
                        "s", proof.rules(), proof.order(), proof.value(), proof.bound(), pruned),
                    instance))
            .isPresent();
      }
    }
  }

  @Test
  void aBoundThatMustBeRaisedIsWithinAHundredthOfTheLowestThatFits() {
    Instance instance = RandomInstances.hard(1, 16);
    Solution optimum = Solvers.exact().solve(instance, 0);
    long bound = Certifier.certify("s", optimum, 10).bound();
    Solution lower =
        new Solution(
            instance,
            optimum.assignment(),
            optimum.sumOfSquares(),
            Status.TIME_LIMIT,
            bound * 98 / 100);
    assertThat(lower.upperBound()).isGreaterThan(optimum.sumOfSquares());
    assertThat(Certifier.certify("s", lower, 10).bound()).isGreaterThan(lower.upperBound());
  }

  @Test
  void aLineIsWrittenAsItWasRead() throws IOException {
    StringWriter text = new StringWriter();
    Certificate.parse(LINE).write(text);
    assertThat(text.toString()).isEqualTo(LINE + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\"format\": 1; \"format\": 2; its format",
        "\"format\": 1,; ; needs the fields",
        "\"bound\"; \"value\"; unknown or repeated",
        "\"bound\"; \"other\"; unknown or repeated",
        "\"s\"; 7; where a name belongs",
        ": 4; : \"4\"; where a number belongs",
        ": 4; : 4.5; whole numbers",
        "\"s\"; s; right shape",
        "}; } 1; right shape"
      })
  void aMalformedLineIsRefused(String part, String instead, String reason) {
    assertThatThrownBy(
            () -> Certificate.parse(LINE.replace(part, Objects.requireNonNullElse(instead, ""))))
        .hasMessageContaining(reason);
  }

  @Test
  void theLimitsHaveTwoSides() {
    IntFunction<String> rules = count -> LINE.replace("\"a\", ", "\"a\", ".repeat(count - 1));
    assertThat(Certificate.parse(rules.apply(64)).rules()).hasSize(64);
    assertThatThrownBy(() -> Certificate.parse(rules.apply(65)))
        .hasMessageContaining("more than 64");
    String full =
        LINE.replace("[0, -1]", "[" + "0,-1,".repeat(Certificate.MOST_NODES - 1) + "0,-1]");
    assertThat(Certificate.parse(full).tree()).hasSize(2 * Certificate.MOST_NODES);
    assertThatThrownBy(() -> Certificate.parse(full.replace("-1]", "-1,0]")))
        .hasMessageContaining("nodes");
  }
}
