package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Mappings that once gave a wrong index with no warning, or with advice that hid the fault. Each
 * remedy is judged by the index that it leads to.
 */
class SilentFaultsTest {
  private static final String TOOK = " --choice-column took --left-value 1 --right-value 0";
  private static final String GAMBLE = "--left stake@0.5|0@rest --right sure" + TOOK;
  private static final Pattern OPTION = Pattern.compile("(--[a-z-]+) (?:'([^']*)'|([^ ]*[^ .,]))");

  @TempDir Path folder;

  /** Simulated people who take the higher expected value. {@code marked} is a fair coin. */
  private record Trial(int subject, int stake, int sure, boolean marked) {
    boolean gambles(int sign) {
      return sign * stake > sign * 2 * sure;
    }

    String cells(int sign) {
      return subject + "," + stake + "," + sure + "," + (gambles(sign) ? 1 : 0);
    }

    String plain(int sign, boolean swapped) {
      String gamble = sign * stake + "@0.5|0@rest";
      return subject
          + ","
          + (swapped ? sign * sure + "," + gamble : gamble + "," + sign * sure)
          + (gambles(sign) != swapped ? ",left" : ",right");
    }
  }

  private Path file(int subjects, int each, String header, Function<Trial, String> row)
      throws IOException {
    Random random = new Random(3);
    return text(
        header
            + IntStream.range(0, subjects * each)
                .mapToObj(
                    i ->
                        new Trial(
                            i / each,
                            21 + 2 * random.nextInt(9),
                            10 + 3 * random.nextInt(4),
                            random.nextBoolean()))
                .map(row)
                .collect(Collectors.joining("\n", header.isEmpty() ? "" : "\n", "\n")));
  }

  private Path file(String header, Function<Trial, String> row) throws IOException {
    return file(4, 60, header, row);
  }

  private Path plain(Function<Trial, String> row) throws IOException {
    return file("subject,left,right,choice", row);
  }

  private Path text(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text);
  }

  private static List<String> index(Run run) {
    return run.rows().stream()
        .map(row -> row.get("sum_of_squares") + " " + row.get("excess"))
        .toList();
  }

  /** Follows the sentence of the warning that begins with some words. */
  private static void assertAdviceGives(Path right, String sentence, Path data, String options) {
    String said = Run.of("index --quiet " + options, data).err();
    assertThat(said).contains(sentence);
    List<Object> line = new ArrayList<>(List.of(options.split(" ", -1)));
    String advice = said.substring(said.indexOf(sentence)).split("\\.( [A-Z]|\n)", 2)[0];
    for (MatchResult option : OPTION.matcher(advice).results().toList()) {
      int earlier = line.indexOf(option.group(1));
      if (earlier >= 0) {
        line.subList(earlier, earlier + 2).clear();
      }
      line.add(
          option.group(1) + "=" + Objects.requireNonNullElse(option.group(2), option.group(3)));
    }
    Run mended = Run.ok(Stream.concat(Stream.of("index --quiet", data), line.stream()).toArray());
    assertThat(mended.err()).isEmpty();
    assertThat(index(mended)).isEqualTo(index(Run.ok("index", right)));
  }

  @Test
  void choicesThatNameLotteriesAreNotTakenForPlacesOrForReversedCodes() throws IOException {
    Path lotteries = text("name,lottery\nA,5\nB,4@0.5|0@rest\n");
    Predicate<Trial> second = trial -> trial.marked() || trial.sure() > 10;
    Path data =
        file(
            "subject,one,two,choice",
            trial -> trial.subject() + (second.test(trial) ? ",B,A,A" : ",A,B,A"));
    String options = "--lottery-names one,two --lottery-file " + lotteries;
    assertAdviceGives(
        plain(
            trial ->
                trial.subject()
                    + (second.test(trial) ? ",4@0.5|0@rest,5,right" : ",5,4@0.5|0@rest,left")),
        "If they are names",
        data,
        options);
    assertThat(Run.ok("index " + options, data).err())
        .contains("worse than another")
        .doesNotContain("likeliest");
    assertThat(Run.ok("index --choice-is position " + options, data).err())
        .doesNotContain("If they are names");
  }

  @ParameterizedTest
  @CsvSource({"200,-200,false", "200,-200,true", "2,1,true"})
  void aColumnOfSidesIsFoundByItsValues(String marked, String other, boolean keys)
      throws IOException {
    assertAdviceGives(
        plain(trial -> trial.plain(1, trial.marked())),
        !keys
            ? "If the choices name a lottery"
            : marked.equals("200") ? "If so" : "If instead the lotteries",
        file(
            "",
            trial ->
                trial.cells(keys && trial.marked() ? -1 : 1)
                    + ","
                    + (trial.marked() ? marked : other)),
        "--no-header --subject-column #1 --left #2@0.5|0@rest --right #3 --choice-column #4"
            + " --left-value 1 --right-value 0");
  }

  @Test
  void otherColumnsOfTwoValuesAreNoSides() throws IOException {
    int[] row = {0};
    Path data =
        file(
            "subject,stake,sure,took,block,odd,large,won,rare",
            trial ->
                trial.cells(1)
                    + ","
                    + row[0] % 60 / 30
                    + ","
                    + row[0]++ % 2
                    + ","
                    + (trial.stake() > 30)
                    + ","
                    + (trial.gambles(1) && trial.marked())
                    + ","
                    + (trial.marked() && row[0] % 5 < 3));
    assertThat(Run.ok("index " + GAMBLE, data).err()).doesNotContain("Warning", "as a side would");
  }

  @ParameterizedTest
  @CsvSource({"40,true", "39,false"})
  void aColumnThatOnlyBehavesAsASideIsNamedInANote(int rows, boolean named) throws IOException {
    String said =
        Run.ok(
                "index " + GAMBLE,
                file(
                    1,
                    rows,
                    "subject,stake,sure,took,cue",
                    trial -> trial.cells(1) + "," + trial.marked()))
            .err();
    assertThat(said).doesNotContain("Warning");
    assertThat(said.contains("If it is one, give --swap-where cue=true")).isEqualTo(named);
  }

  @Test
  void positionsAreFoundByTheirValues() throws IOException {
    assertAdviceGives(
        file(
            "subject,option1,option2,option3,choice",
            trial ->
                trial.subject()
                    + List.of(",9,5,1,1", ",1,9,5,2", ",5,1,9,3").get(trial.stake() % 3)),
        "If the choices name a lottery",
        file(
            "subject,choice,a,b,c",
            trial ->
                trial.subject()
                    + List.of(",1,1,2,3", ",1,2,3,1", ",1,3,1,2").get(trial.stake() % 3)),
        "--lottery 9 --lottery 5 --lottery 1");
  }

  @ParameterizedTest
  @CsvSource({"frame,loss,gain,''", "cond,2,1,''", "sign,-1,1,''", "frame,loss,gain,' --by frame'"})
  void rowsOfLossesAreFound(String column, String loss, String gain, String more)
      throws IOException {
    Path data =
        file(
            "subject,stake,sure,took," + column,
            trial -> trial.cells(trial.marked() ? -1 : 1) + "," + (trial.marked() ? loss : gain));
    assertThat(Run.ok("index " + GAMBLE + more, data).err())
        .contains("--negate-where")
        .doesNotContain("looks like a side");
    assertAdviceGives(
        plain(trial -> trial.plain(trial.marked() ? -1 : 1, false)),
        "If the amounts in those rows",
        data,
        GAMBLE);
  }

  @Test
  void lossesAloneAreNotPutDownToTheCodes() throws IOException {
    Path right = plain(trial -> trial.plain(-1, false));
    Path data = file("subject,stake,sure,took,frame,cond", trial -> trial.cells(-1) + ",loss,2");
    assertAdviceGives(right, "If the amounts in those rows", data, GAMBLE + " --where frame=loss");
    Path unmarked = file("subject,stake,sure,took,cond", trial -> trial.cells(-1) + ",2");
    assertAdviceGives(right, "If the codes are right", unmarked, GAMBLE + " --where cond=2");
    assertAdviceGives(right, "If the codes are right", unmarked, GAMBLE);
    assertAdviceGives(
        right,
        "If they are losses",
        file("subject,loss,sure,took", trial -> trial.cells(-1)),
        GAMBLE.replace("stake", "loss"));
  }

  @Test
  void negatedRowsHaveTheDomainOfLosses() throws IOException {
    Path data =
        text(
"""
subject,left,right,choice,frame
a,4@0.5|0@rest,1,left,loss
a,4@0.5|0@rest,1,left,gain
""");
    assertThat(
            Run.ok("export --as choices --negate-where frame=loss --where domain=loss", data)
                .column("right"))
        .containsExactly("-1");
    assertThat(Run.of("index --negate-where count=1", text("subject,count,active\na,1,X\n")).err())
        .contains("is for mapped lotteries");
  }

  @Test
  void theSideFollowsFromTheKeyAndTheChoice() throws IOException {
    Path right = plain(trial -> trial.plain(1, trial.marked()));
    Path data =
        file(
            "subject,stake,sure,took,pressed_right",
            trial -> trial.cells(1) + (trial.gambles(1) == trial.marked() ? ",1" : ",0"));
    assertAdviceGives(
        right, "To compare the two columns", data, GAMBLE + " --swap-where pressed_right=took");
    assertAdviceGives(right, "If column pressed_right is the key", data, GAMBLE);
  }

  @Test
  void twoColumnsAreComparedInEveryCondition() throws IOException {
    Path data = text("subject,left,right,choice,x,y\na,1,2,B,1.0,1\nb,1,2,B,Up,up\nc,1,2,B,1,2\n");
    assertThat(Run.ok("index --where x==y", data).column("subject")).containsExactly("a", "b");
    assertThat(Run.ok("index --where x!==y", data).column("subject")).containsExactly("c");
    assertThat(Run.of("index --where x==1", data).err()).contains("no column '1'", "a single =");
    assertThat(Run.of("index --where x=y", data).err())
        .contains("No choices are left", "--where 'x==y'");
    assertThat(Run.ok("index --quiet --negate-where x==subject", data).err())
        .contains("Warning", "agree in no row");
    assertThat(Run.ok("index --quiet --where x!=practise", data).err())
        .contains("Warning", "no row has 'practise'");
    assertThat(Run.ok("index --quiet --where x!=up,down", data).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "X,name,lottery/1,3,30/2,1,10/3,2,20; lottery; name; 10",
        ",code,lottery/1,3,30/2,1,10/3,2,20; lottery; code; 10",
        "prize,order/1,3/2,1/3,2; prize; prize; 1",
        "prize,id/1,3/2,1/3,2; prize; id; 2",
        "prize,code/30,3/10,1/20,2; prize; code; 10"
      })
  void theNamesOfLotteriesComeFromTheRightColumn(
      String table, String lottery, String column, String first) throws IOException {
    Run run =
        Run.ok(
            "export --as choices --lottery-names l,r --lottery " + lottery + " --lottery-file",
            text(table.replace('/', '\n')),
            text("subject,l,r,choice\nann,1,2,1\n"));
    assertThat(run.column("left")).containsExactly(first);
    assertThat(run.err()).contains("by column '" + column + "'");
  }

  @Test
  void otherProgramsMissingValuesAreMissingUnlessAnOptionHasThatName() throws IOException {
    assertThat(
            Run.ok(
                    "index",
                    text(
"""
subject,left,right,choice
a,1,2,B
a,1,2,n/a
a,1,2,None
a,1,2,<NA>
a,1,2,[]
"""))
                .err())
        .contains("used 1", "4 with a missing response");
    Run run =
        Run.ok(
            "index",
            text(
"""
subject,options,choice,rule:x
a,bus|None,None,None
a,bus|car,None,
a,bus|car,car,None
"""));
    assertThat(run.err()).contains("used 2", "1 with a missing response");
    assertThat(
            Run.ok(
                    "export --as instances",
                    text("subject,options,choice,rule:x\na,bus|None,None,None\n"))
                .column("active"))
        .containsExactly("x A2");
  }

  @ParameterizedTest
  @CsvSource({
    "q1:q2,To give the columns",
    "q*,To leave it out",
    "q* --join @order,To leave it out"
  })
  void theAdviceOnWideTablesRuns(String columns, String sentence) throws IOException {
    assertAdviceGives(
        text("subject,left,right,choice\na,1,2,B\na,4,3,A\n"),
        sentence,
        text("subject,q1,q2,qtime\na,B,A,6\n"),
        "--problem-file "
            + text("problem,left,right\n1,1,2\n2,4,3\n")
            + " --wide-problems "
            + columns);
  }

  @Test
  void aRemedyIsFoundOnASampleOfALargeStudy() throws IOException {
    for (int subjects : new int[] {1, 300}) {
      assertAdviceGives(
          file(
              subjects,
              12_000 / subjects,
              "subject,left,right,choice",
              trial -> trial.plain(1, false)),
          "The likeliest remedy",
          file(subjects, 12_000 / subjects, "subject,stake,sure,took", trial -> trial.cells(-1)),
          GAMBLE);
    }
  }

  @Test
  void aFixedSideComesWithWhatToDo() throws IOException {
    Path data = plain(trial -> trial.plain(1, false));
    assertThat(Run.ok("index", data).err()).contains("the excess is too low", "give --swap-where");
    assertThat(Run.ok("index --swap-where subject=0,1,2,3", data).err())
        .contains("attention rules")
        .doesNotContain("too low");
  }

  @Test
  void theLimitOnLevelsIsNamed() throws IOException {
    for (int levels : new int[] {100, 101}) {
      Path data =
          file(
              levels,
              4,
              "subject,left,right,choice,site",
              trial -> trial.plain(1, false) + "," + trial.subject());
      assertThat(
              Run.of("index --by site", data)
                  .err()
                  .contains("more than 100 levels, which is the limit"))
          .isEqualTo(levels > 100);
    }
  }

  @Test
  void bbsByTheSidesOnTheScreen() {
    Path file = RealData.file("bbs/dataset.csv");
    Run shown = Run.ok("index --screen-sides", file);
    assertThat(shown.err()).doesNotContain("Warning");
    assertThat(shown.column("sum_of_squares").stream().mapToLong(Long::parseLong).sum())
        .isEqualTo(394_403);
    assertThat(Run.ok("index", file).err())
        .contains("UpDown", "--screen-sides")
        .doesNotContain("Warning");
  }
}
