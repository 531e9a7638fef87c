package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.input.signs.Placement;
import mrci.report.topic.rules.AgreementTopic;
import mrci.study.Study;
import mrci.study.diagnostics.Agreement;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidesTest extends InputTestBase {
  private static final String GAMBLES =
      "subject,x,c,where,took\na,8,3,left,1\na,8,3,right,1\na,9,3,right,0\n";
  private static final ReadOptions MAPPED =
      options(
          Setting.LEFT,
          "x@0.5|0@rest",
          Setting.RIGHT,
          "c",
          Setting.CHOICE_COLUMN,
          "took",
          Setting.LEFT_VALUE,
          1,
          Setting.RIGHT_VALUE,
          0);
  private static final String NAMED =
      "subject,first,second,left,right,choice\na,A,B,1,2,A\na,B,A,2,1,A\na,B,A,2,1,B\n";

  private static String warnings(Reading reading) {
    return String.join(
        " ", reading.messages().stream().filter(message -> message.contains("Warning")).toList());
  }

  @Test
  void aSwapMovesTheLotteriesAndTheChoiceTogether() throws IOException {
    Reading reading = read(GAMBLES, MAPPED.with(Setting.SWAP_WHERE, "where=right"));
    assertThat(content(reading))
        .isEqualTo(
            "a: 0@0.5|8@0.5 against 3 [1, 0]; a: 3 against 0@0.5|8@0.5 [0, 1]; a: 3 against"
                + " 0@0.5|9@0.5 [1, 0]");
    assertThat(warnings(reading)).isEmpty();
    assertThat(content(read(GAMBLES, MAPPED.with(Setting.SWAP_WHERE, "where=right\nx=9"))))
        .startsWith("a: 0@0.5|8@0.5 against 3 [2, 0]; a: 3 against");
    assertThat(read(GAMBLES, MAPPED.with(Setting.SWAP_WHERE, "where=rihgt")).warnings())
        .anyMatch(note -> note.contains("--swap-where where=rihgt: no row"));
    assertThat(
            warnings(read(GAMBLES + "a,9,3,,1\n", MAPPED.with(Setting.SWAP_WHERE, "where=right"))))
        .contains("empty in 1 of the rows");
  }

  @Test
  void aSwapCombinesWithCountsWideTablesListsAndOwnRules() throws IOException {
    Path problems = file("problems.csv", "problem,left,right,turned\n1,1,2,no\n2,3,4,yes\n");
    ReadOptions joined = options(Setting.PROBLEM_FILE, problems, Setting.SWAP_WHERE, "turned=yes");
    String expected = "a: problem 1 (1 against 2) [1, 0]; a: problem 2 (4 against 3) [1, 0]";
    assertThat(content(read("subject,q1,q2\na,A,B\n", joined.with(Setting.WIDE_PROBLEMS, "q*"))))
        .isEqualTo(expected);
    assertThat(content(read("subject,at\na,2\n", joined.with(Setting.SWITCH_COLUMN, "at"))))
        .isEqualTo(expected);
    assertThat(
            content(
                read(
                    "subject,problem,l,r\na,1,1,0\na,2,0,1\n",
                    joined.with(Setting.LEFT_COUNT, "l").with(Setting.RIGHT_COUNT, "r"))))
        .isEqualTo(expected);
    Subject own =
        read("subject,choice,rule:x,s\na,left,left,1\n", options(Setting.SWAP_WHERE, "s=1"))
            .data()
            .subjects()
            .get(0);
    assertThat(own.count(0, 1)).isOne();
    assertThat(own.menus().get(0).recommendation("x")).hasValue(1);
    refusal("subject,count,active\na,1,A1\n", options(Setting.SWAP_WHERE, "count=1"))
        .hasMessageContaining("no sides");
  }

  @Test
  void namesAreFoundWhereTheyWereShown() throws IOException {
    ReadOptions names = options(Setting.CHOICE_NAMES, "first,second");
    assertThat(content(read(NAMED, names)))
        .isEqualTo("a: 1 against 2 [1, 0]; a: 2 against 1 [1, 1]");
    // Here the lotteries are mapped by name, so a swap puts them in the order shown.
    assertThat(
            content(
                read(
                    NAMED,
                    names
                        .with(Setting.LEFT, "1")
                        .with(Setting.RIGHT, "2")
                        .with(Setting.SWAP_WHERE, "first=B"))))
        .isEqualTo(content(read(NAMED, names)));
    assertThat(
            content(read("subject,first,second,left,right,choice\na,right,left,1,2,left\n", names)))
        .endsWith("[0, 1]");
    refusal(NAMED + "a,A,B,1,2,C\n", names).hasMessageContainingAll("row 5", "'C'", "A|B");
    refusal(NAMED + "a,A,a,1,2,A\n", names)
        .hasMessageContainingAll("row 5, column second", "name of its own");
    refusal(NAMED, options(Setting.CHOICE_NAMES, "first")).hasMessageContaining("for each option");
  }

  @Test
  void signsOfOtherSidesGetAWarning() throws IOException {
    assertThat(warnings(read(GAMBLES, MAPPED)))
        .contains("Column where is not used", "--swap-where where=");
    assertThat(
            warnings(
                read(
                    GAMBLES.replace("where", "flipped").replace("left", "0").replace("right", "1"),
                    MAPPED)))
        .contains("Column flipped");
    assertThat(warnings(read(NAMED))).contains("--choice-names first,second");
    assertThat(warnings(read(GAMBLES.replace("where", "handedness"), MAPPED))).isEmpty();
    assertThat(warnings(read(GAMBLES.replace("left", "red").replace("right", "blue"), MAPPED)))
        .isEmpty();
    assertThat(
            warnings(
                read("subject,x,c,key,took\n" + "a,8,3,left,1\na,8,3,right,0\n".repeat(5), MAPPED)))
        .as("only the choice again")
        .isEmpty();
  }

  @Test
  void screenSidesAreForCpcFiles() {
    refusal(GAMBLES, MAPPED.with(Setting.SCREEN_SIDES, "true"))
        .hasMessageContaining("--swap-where");
  }

  @Test
  void cpc18ByTheScreenMatchesAnIndependentImplementation() {
    Reading reading =
        ChoiceFiles.read(
            List.of(RealData.file("cpc18/raw.csv.gz")), options(Setting.SCREEN_SIDES, true));
    assertThat(
            Fixtures.study(reading.data()).indices().stream()
                .map(index -> index.subject().id() + " " + index.solution().sumOfSquares())
                .toList())
        .containsExactlyInAnyOrderElementsOf(
            RealData.rows("expected/cpc18-screen-sides.csv").stream()
                .map(row -> row.get("subject") + " " + row.get("sum_of_squares"))
                .toList());
    assertThat(Placement.of(reading.data())).isEmpty();
    assertThat(Placement.of(RealData.study("cpc18")).map(Placement::kind))
        .hasValue(Placement.Kind.SAFER);
  }

  @ParameterizedTest
  @CsvSource({"20,15,true", "20,14,false", "4,4,true", "4,3,false", "3,3,false"})
  void aKindHasAUsualPositionOnlyBeyondChance(int problems, int sureOnTheLeft, boolean found)
      throws IOException {
    String rows =
        IntStream.range(0, problems)
            .mapToObj(
                i ->
                    i < sureOnTheLeft
                        ? "a," + i + ",50@0.5|0@0.5,A\n"
                        : "a,50@0.5|0@0.5," + i + ",A\n")
            .collect(Collectors.joining());
    assertThat(Placement.of(read(HEADER + rows).data()))
        .isEqualTo(
            Optional.of(new Placement(Placement.Kind.SURE, (double) sureOnTheLeft / problems, 0, 2))
                .filter(unused -> found));
  }

  @Test
  void aRuleThatOnlyEverRecommendsLeftCannotBeToldFromA1() {
    Study study =
        Fixtures.ownRules(
            2, Fixtures.subject("a", Fixtures.own("1", "LL"), 1, 0, Fixtures.own("2", "-R"), 1, 0));
    assertThat(AgreementTopic.identical(Agreement.of(study.indexer().library(), study.data())))
        .singleElement()
        .asString()
        .startsWith("x only ever recommends what A1 does");
  }
}
