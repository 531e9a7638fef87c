package mrci.input.signs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.LotteryNotation;
import mrci.testing.Fixtures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponsesTest {
  private static Menu menu(String left, String right) {
    return Menu.of(LotteryNotation.parse(left), LotteryNotation.parse(right));
  }

  private static Responses of(Stream<Subject> subjects) {
    return new Responses(new Dataset(Dataset.Kind.LOTTERIES, subjects.toList(), List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "4,3,true",
    "3,3,false",
    "4@0.8|0@rest,3,false",
    "4@0.8|0@rest,4@0.7|0@rest,true",
    "4@0.8|1@rest,1,true",
    "4,4@0.9|1@rest,true",
    "4,5@0.1|1@rest,false",
    "1@0.1|2@0.2|5@rest,2@0.3|5@rest,false",
    "2@0.3|5@rest,1@0.1|2@0.2|5@rest,true"
  })
  void dominanceByHand(String first, String second, boolean dominates) {
    assertThat(LotteryNotation.parse(first).dominates(LotteryNotation.parse(second)))
        .isEqualTo(dominates);
    assertThat(menu(first, second).dominated() & 2).isEqualTo(dominates ? 2 : 0);
  }

  /**
   * The bar is a third of such choices, from ten on, and beyond chance from a real study's sixth.
   */
  @ParameterizedTest
  @CsvSource({
    "300,101,true",
    "300,99,false",
    "121,42,true",
    "121,40,false",
    "10,10,true",
    "9,9,false",
    "12,7,true",
    "12,6,false"
  })
  void dominatedChoices(int choices, int dominated, boolean suspect) {
    Responses responses =
        of(
            IntStream.range(0, choices)
                .mapToObj(
                    i ->
                        Subject.builder("s" + i)
                            .add(menu("1", "2"), i < dominated ? 0 : 1, 1)
                            .build()));
    assertThat(responses.dominated().value()).isEqualTo((double) dominated / choices);
    assertThat(responses.dominated().coin()).isEqualTo(0.5);
    assertThat(responses.isDominatedSuspect()).isEqualTo(suspect);
  }

  @Test
  void oneSlipThatIsRepeatedIsNoSign() {
    assertThat(of(Stream.of(Subject.builder("a").add(menu("1", "2"), 0, 20).build())).isSuspect())
        .isFalse();
  }

  /** Each subject meets a poor gamble and a good one, and takes one of them. */
  private static Responses gamblers(int subjects, int rising) {
    return of(
        IntStream.range(0, subjects)
            .mapToObj(
                i ->
                    Subject.builder("s" + i)
                        .add(menu("9@0.5|0@rest", "3"), i < rising ? 0 : 1, 1)
                        .add(menu("9@0.5|0@rest", "6"), i < rising ? 1 : 0, 1)
                        .build()));
  }

  @ParameterizedTest
  @CsvSource({"200,119,true", "200,120,false", "10,0,true", "9,0,false", "12,5,true", "12,6,false"})
  void subjectsWhoFollowExpectedValue(int subjects, int rising, boolean suspect) {
    assertThat(gamblers(subjects, rising).rising()).isEqualTo((double) rising / subjects);
    assertThat(gamblers(subjects, rising).isRisingSuspect()).isEqualTo(suspect);
  }

  @Test
  void riskAversionAloneIsNoSign() {
    // Each of n choices moves the covariance by one standard deviation.
    assertThat(gamblers(8, 0).strength()).isCloseTo(-4, within(1e-12));
    assertThat(gamblers(5, 0).isHigherValueSuspect()).isTrue();
    assertThat(gamblers(4, 0).isHigherValueSuspect()).isFalse();
    Responses cautious =
        of(
            IntStream.range(0, 30)
                .mapToObj(
                    i ->
                        Subject.builder("s" + i)
                            .add(menu("9@0.5|0@rest", "4"), 1, 3)
                            .add(menu("9@0.5|0@rest", "1"), i % 2, 1)
                            .build()));
    assertThat(cautious.higherValue().value()).isEqualTo(0.125);
    assertThat(cautious.isSuspect()).isFalse();
  }

  @Property(tries = 100, seed = "1")
  void noOrderOfTheLotteriesChangesASign(@ForAll long seed) {
    Random random = new Random(seed);
    List<Menu> menus = Fixtures.simulated(1, 12, 1).menus();
    List<Subject> mapped = new ArrayList<>();
    List<Subject> shown = new ArrayList<>();
    for (int id = 0; id < 5; id++) {
      Subject.Builder plain = Subject.builder("s" + id);
      Subject.Builder swapped = Subject.builder("s" + id);
      for (int trial = 0; trial < 40; trial++) {
        Menu menu = menus.get(random.nextInt(menus.size()));
        int option = random.nextInt(2);
        boolean swap = random.nextBoolean();
        plain.add(menu, option, 1);
        swapped.add(swap ? menu.reversed() : menu, swap ? 1 - option : option, 1);
      }
      mapped.add(plain.build());
      shown.add(swapped.build());
    }
    Function<Responses, double[]> figures =
        found ->
            new double[] {
              found.strength(),
              found.rising(),
              found.higherValue().value(),
              (double) found.dominated().choices()
            };
    assertThat(figures.apply(of(shown.stream())))
        .containsExactly(figures.apply(of(mapped.stream())), within(1e-9));
  }

  /** The gamble with the higher mean has the worse worst payoff, and these people shun that. */
  @Test
  void aTasteForTheBetterWorstPayoffIsNoSign() {
    Responses cautious =
        of(
            IntStream.range(0, 30)
                .mapToObj(
                    i ->
                        Subject.builder("s" + i)
                            .add(menu("0@0.1|12@rest", "8@0.5|12@rest"), 1, 1)
                            .add(menu("7@0.5|13@rest", "6@0.1|11@rest"), 0, 1)
                            .add(menu("5@0.5|9@rest", "5@0.5|8@rest"), 0, 1)
                            .build()));
    assertThat(cautious.strength()).isNegative();
    assertThat(cautious.rising()).isEqualTo(1);
  }
}
