package mrci.input.signs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.LotteryNotation;
import mrci.input.signs.Placement.Kind;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private static final String GAMBLE = "0@0.5|10@0.5";

  /** Faces one pair as written in some problems, and the other way round in others. */
  private static Subject subject(String id, String one, String other, int written, int swapped) {
    Subject.Builder subject = Subject.builder(id);
    for (int problem = 0; problem < written + swapped; problem++) {
      subject.add(
          (problem < written ? Fixtures.menu(one, other) : Fixtures.menu(other, one))
              .withProblem("p" + problem),
          0,
          2);
    }
    return subject.build();
  }

  private static Optional<Placement> of(Subject... subjects) {
    return Placement.of(Fixtures.lotteries(subjects).data());
  }

  @Test
  void eachKindIsFoundOnItsSide() {
    assertThat(of(subject("a", "4", GAMBLE, 8, 0))).contains(new Placement(Kind.SURE, 1, 0, 2));
    assertThat(of(subject("a", GAMBLE, "20@0.5|22@0.5", 8, 0)))
        .contains(new Placement(Kind.SAFER, 1, 1, 2));
    assertThat(of(subject("a", "1@0.5|11@0.5", GAMBLE, 8, 0)))
        .contains(new Placement(Kind.RICHER, 1, 0, 2));
    assertThat(of(subject("a", GAMBLE, GAMBLE, 8, 0))).isEmpty();
  }

  @Test
  void usuallyIsThreeQuartersAndMoreAmongFewMenus() {
    assertThat(of(subject("a", "4", GAMBLE, 12, 4))).contains(new Placement(Kind.SURE, 0.75, 0, 2));
    assertThat(of(subject("a", "4", GAMBLE, 29, 11))).isEmpty();
    assertThat(of(subject("a", "4", GAMBLE, 6, 2))).isEmpty();
    assertThat(of(subject("a", "4", GAMBLE, 4, 0))).isPresent();
    assertThat(of(subject("a", "4", GAMBLE, 3, 0))).isEmpty();
  }

  @Test
  void mostSubjectsMustShowIt() {
    Subject steady = subject("a", "4", GAMBLE, 8, 0);
    Subject brief = subject("b", "4", GAMBLE, 2, 0);
    assertThat(of(steady, brief)).isEmpty();
    assertThat(of(steady, brief, steady.withId("c"))).contains(new Placement(Kind.SURE, 1, 0, 2));
  }

  @Test
  void thePositionMayDifferBetweenSubjects() {
    assertThat(of(subject("a", "4", GAMBLE, 8, 0), subject("b", "4", GAMBLE, 0, 8)))
        .map(Placement::where)
        .contains("in one position for each subject");
    assertThat(new Placement(Kind.SURE, 1, 0, 2).where()).isEqualTo("on the left");
    assertThat(new Placement(Kind.SURE, 1, 2, 3).where()).isEqualTo("option 3");
  }

  @Test
  void theShareIsOfAllChoices() {
    Subject.Builder subject = Subject.builder("a");
    IntStream.range(1, 9)
        .forEach(
            sure ->
                subject.add(
                    Menu.of(
                        LotteryNotation.parse("" + sure), LotteryNotation.parse("20@0.5|0@rest")),
                    0,
                    1));
    subject.add(Menu.of(LotteryNotation.parse("1"), LotteryNotation.parse("2")), 0, 1);
    subject.add(
        Menu.of(LotteryNotation.parse("9@0.5|0@rest"), LotteryNotation.parse("20@0.2|0@rest")),
        0,
        1);
    assertThat(
            Placement.of(new Dataset(Dataset.Kind.LOTTERIES, List.of(subject.build()), List.of()))
                .orElseThrow()
                .share())
        .isEqualTo(0.9);
  }
}
