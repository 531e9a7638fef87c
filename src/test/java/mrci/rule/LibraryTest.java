package mrci.rule;

import static mrci.testing.Fixtures.menu;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Rational;
import mrci.choice.Subject;
import mrci.solver.Structure;
import mrci.testing.Fixtures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private final Library library = Library.standard();

  private String says(Library rules, Menu menu, int option) {
    return String.join(" ", rules.rules().names(rules.activeSet(menu, option)));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 4@0.8|0@rest, MMn SAL REG DIS A1, MMx MAP A2",
    "0, 50@0.5|-50@0.5, MMn DIS A1, MMx MAP A2",
    "5, 5@0.5|5@0.5|9@0, A1, A2",
    "1@0.1|1@0.2|2@0.3|0@0.2|-1@0.2, 1.5, MMx MAP A1, MMn SAL REG DIS A2"
  })
  void decidesExactly(String left, String right, String forLeft, String forRight) {
    assertThat(says(library, menu(left, right), 0)).isEqualTo(forLeft);
    assertThat(says(library, menu(left, right), 1)).isEqualTo(forRight);
  }

  @Test
  void manyMenusAndOneSubjectAfterAnotherGetTheirOwnSets() {
    for (int problems : new int[] {400, 3, 400}) {
      Subject subject = Fixtures.simulated(1, problems, 1).subjects().get(0);
      long[] expected =
          subject.menus().stream()
              .flatMapToLong(
                  menu -> LongStream.of(library.activeSet(menu, 0), library.activeSet(menu, 1)))
              .toArray();
      Arrays.fill(library.activeSets(subject), 0);
      assertThat(library.activeSets(subject)).isEqualTo(expected);
      Structure structure = new Structure(library.rules(), expected);
      assertThat(IntStream.range(0, structure.groups()).mapToLong(structure::activeSet).toArray())
          .isEqualTo(LongStream.of(expected).distinct().sorted().toArray());
    }
  }

  @Test
  void theGapMustExceedTheThreshold() {
    Menu menu = menu("0.4", "0.1");
    assertThat(says(library.withThreshold(new BigDecimal("0.29")), menu, 0))
        .isEqualTo("MMn MMx MAP SAL REG A1");
    assertThat(says(library.withThreshold(new BigDecimal("0.3")), menu, 0)).isEqualTo("A1");
  }

  @Test
  void anotherThresholdLeavesAUsersRuleAlone() {
    Rule own = new AttentionRule(1);
    Rule impostor =
        new Rule() {
          @Override
          public String name() {
            return "SAL";
          }

          @Override
          public OptionalInt recommend(Menu menu) {
            return own.recommend(menu);
          }
        };
    assertThat(
            says(
                library.only(List.of("A1")).with(impostor).withThreshold(BigDecimal.ONE),
                menu("9", "1"),
                1))
        .isEqualTo("SAL");
  }

  @Property(tries = 1000, seed = "1")
  void swappingSidesMirrorsEveryPayoffRule(@ForAll long seed) {
    Random random = new Random(seed);
    Menu menu = Menu.of(lottery(random), lottery(random));
    long payoffRules = library.rules().optional();
    for (int option = 0; option < 2; option++) {
      assertThat(library.activeSet(menu.reversed(), option) & payoffRules)
          .isEqualTo(library.activeSet(menu, 1 - option) & payoffRules);
    }
  }

  @Property(tries = 300, seed = "2")
  void theOrderOfOutcomesDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    List<Lottery.Outcome> outcomes = outcomes(random);
    Lottery original = new Lottery(outcomes);
    Collections.shuffle(outcomes, random);
    assertThat(new Lottery(outcomes).outcomes()).isEqualTo(original.outcomes());
  }

  /** The rules look at the extremes only; the paper defines them over all states. */
  @Property(tries = 2000, seed = "3")
  void theShortCutsEqualThePapersDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    Lottery left = lottery(random);
    Lottery right = lottery(random);
    record State(int left, int right) {
      int gap() {
        return left - right;
      }

      BigFraction salience() {
        return new BigFraction(Math.abs(gap()), Math.abs(left) + Math.abs(right) + 1);
      }
    }
    List<State> states =
        payoffs(left).flatMap(a -> payoffs(right).map(b -> new State(a, b))).toList();
    Comparator<State> bySalience =
        Comparator.comparing(State::salience).thenComparing(state -> Math.abs(state.gap()));
    State top = Collections.max(states, bySalience);
    boolean split =
        states.stream()
            .anyMatch(state -> bySalience.compare(state, top) == 0 && state.gap() != top.gap());
    int threshold = random.nextInt(3);
    assertThat(PaperRules.salient(List.of(left, right), Rational.of(threshold, 1)))
        .isEqualTo(
            split || Math.abs(top.gap()) <= threshold
                ? OptionalInt.empty()
                : OptionalInt.of(top.gap() > 0 ? 0 : 1));
    int leftRegret =
        states.stream().mapToInt(state -> Math.max(-state.gap(), 0)).max().orElseThrow();
    int rightRegret =
        states.stream().mapToInt(state -> Math.max(state.gap(), 0)).max().orElseThrow();
    assertThat(PaperRules.regret(List.of(left, right), 0)).isEqualTo(Rational.of(leftRegret, 1));
    assertThat(PaperRules.regret(List.of(left, right), 1)).isEqualTo(Rational.of(rightRegret, 1));
    Function<Lottery, BigFraction> disappointment =
        lottery -> {
          int mode = lottery.mode().payoff().intValue();
          return payoffs(lottery)
              .filter(payoff -> payoff <= mode)
              .map(payoff -> new State(mode, payoff).salience())
              .max(Comparator.naturalOrder())
              .orElseThrow();
        };
    assertThat(
            PaperRules.disappointment(right)
                .toBigFraction()
                .subtract(PaperRules.disappointment(left).toBigFraction()))
        .isEqualTo(disappointment.apply(right).subtract(disappointment.apply(left)));
  }

  private static Stream<Integer> payoffs(Lottery lottery) {
    return lottery.outcomes().stream().map(outcome -> outcome.payoff().intValue());
  }

  private static Lottery lottery(Random random) {
    return new Lottery(outcomes(random));
  }

  private static List<Lottery.Outcome> outcomes(Random random) {
    int size = 1 + random.nextInt(5);
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new Lottery.Outcome(
                    new BigFraction(random.nextInt(13) - 6), new BigFraction(1, size)))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
