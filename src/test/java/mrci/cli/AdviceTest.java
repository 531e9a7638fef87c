package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.testing.StataWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each wrong mapping draws its warning, and the advice in it, followed to the letter, gives the
 * right reading.
 */
class AdviceTest {
  private static final String GAMBLE =
      "--left prize@chance|0@rest --right sure --choice-column took --left-value 1 --right-value 0";
  private static final Pattern ADVISED = Pattern.compile("(--[a-z-]+) (?:'([^']*)'|([^ ]*[^ .,]))");

  @TempDir Path folder;

  /**
   * A simulated choice of the higher expected value. The sure amount is sometimes above the prize,
   * and sometimes 0.
   */
  private record Trial(int subject, int prize, int percent, int sure, boolean swapped) {
    int took() {
      return prize * percent > 100 * sure ? 1 : 0;
    }

    String gamble() {
      return prize + "@" + percent + "%|0@rest";
    }

    String cells() {
      return subject + "," + prize + "," + percent / 100.0 + "," + sure;
    }

    String plain() {
      return subject + "," + gamble() + "," + sure + "," + (took() == 1 ? "A" : "B");
    }

    String shown() {
      return !swapped
          ? plain()
          : subject + "," + sure + "," + gamble() + "," + (took() == 1 ? "B" : "A");
    }

    String key() {
      return (took() == 1) != swapped ? "1" : "0";
    }
  }

  private static final List<Trial> TRIALS = trials();

  private static List<Trial> trials() {
    Random random = new Random(4);
    return IntStream.range(0, 720)
        .mapToObj(
            i ->
                new Trial(
                    i / 60,
                    5 + random.nextInt(30),
                    10 + 20 * random.nextInt(5),
                    random.nextInt(20),
                    i >= 600 ? random.nextBoolean() : i % 3 == 0))
        .toList();
  }

  private Path file(String header, Function<Trial, String> row) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "data", ".csv"),
        header + "\n" + TRIALS.stream().map(row).collect(Collectors.joining("\n")) + "\n");
  }

  private Path plain(Function<Trial, String> row) throws IOException {
    return file("subject,left,right,choice", row);
  }

  private static void assertMended(String check, Path data, String options, Path right) {
    List<Object> line = new ArrayList<>(List.of(data));
    line.addAll(options.isEmpty() ? List.of() : List.of(options.split(" ", -1)));
    Run warned =
        Run.ok(Stream.concat(Stream.of("check --format csv --quiet"), line.stream()).toArray());
    Map<String, String> sign =
        warned.rows().stream()
            .filter(row -> row.get("check").equals(check))
            .findFirst()
            .orElseThrow();
    assertThat(sign).containsEntry("warning", "true");
    assertThat(warned.err()).contains(sign.get("remedy"));
    String[] parts =
        sign.get("remedy").split("\\. If (they record|the codes)", -1)[0].split("and drop", -1);
    for (MatchResult option :
        Pattern.compile("--[a-z-]+").matcher(String.join(" ", parts)).results().toList()) {
      while (!option.group().equals("--where") && line.contains(option.group())) {
        line.subList(line.indexOf(option.group()), line.indexOf(option.group()) + 2).clear();
      }
    }
    ADVISED
        .matcher(parts[0])
        .results()
        .forEach(
            option ->
                line.add(
                    option.group(1)
                        + "="
                        + Objects.requireNonNullElse(option.group(2), option.group(3))));
    Run mended =
        Run.ok(Stream.concat(Stream.of("export --as choices --quiet"), line.stream()).toArray());
    assertThat(mended.err()).isEmpty();
    assertThat(mended.out()).isEqualTo(Run.ok("export --as choices", right).out());
  }

  @Test
  void reversedCodes() throws IOException {
    Path right = plain(Trial::plain);
    assertMended(
        "dominated",
        file("subject,prize,chance,sure,took", trial -> trial.cells() + "," + (1 - trial.took())),
        GAMBLE,
        right);
    assertMended(
        "higher_ev", plain(trial -> trial.plain().replace('A', 'b').replace('B', 'a')), "", right);
    assertMended(
        "follows_ev",
        file(
            "subject,left,right,x,y",
            trial -> trial.plain().replace("A", "0,1").replace("B", "1,0")),
        "--left-count x --right-count y",
        right);
  }

  @Test
  void theKeyThatWasPressed() throws IOException {
    Path right = plain(Trial::shown);
    Path keys =
        file(
            "subject,prize,chance,sure,took,gamble_side",
            trial -> trial.cells() + "," + trial.key() + (trial.swapped() ? ",right" : ",left"));
    assertMended("side_column", keys, GAMBLE, right);
    assertThat(Run.ok("index " + GAMBLE + " --swap-where gamble_side=right", keys).err())
        .contains("Warning", "give --choice-is position");
    assertMended(
        "side_column",
        file(
            "subject,loc,prize,chance,sure,loc,took,check,easy",
            trial ->
                trial.cells().replaceFirst(",", trial.swapped() ? ",2," : ",1,")
                    + (trial.swapped() ? ",2," : ",1,")
                    + trial.took()
                    + (trial.prize() % 2 == 0 ? ",0,1" : ",1,0")),
        GAMBLE,
        right);
  }

  @Test
  void aSideThatChangesOnlyLateIsSeen() throws IOException {
    Predicate<Trial> late = trial -> trial.subject() > 10 && trial.swapped();
    assertMended(
        "side_column",
        file(
            "subject,prize,chance,sure,took,flip",
            trial -> trial.cells() + "," + trial.took() + (late.test(trial) ? ",1" : ",0")),
        GAMBLE,
        plain(trial -> late.test(trial) ? trial.shown() : trial.plain()));
  }

  @Test
  void namesAndPositions() throws IOException {
    assertMended(
        "names",
        file(
            "subject,left,right,choice,first,second",
            trial ->
                trial.shown().replaceFirst(".$", trial.took() == 1 ? "x" : "y")
                    + (trial.swapped() ? ",y,x" : ",x,y")),
        "--left-value x --right-value y",
        plain(Trial::shown));
    assertMended(
        "position_columns",
        file(
            "subject,option1,option2,option3,choice,pos_a,pos_b,pos_c",
            trial ->
                trial.plain().replaceFirst(",(.)$", ",-1,$1")
                    + (trial.swapped() ? ",3,1,2" : ",1,2,3")),
        "",
        file(
            "subject,option1,option2,option3,choice",
            trial ->
                trial.swapped()
                    ? trial.subject()
                        + ","
                        + trial.sure()
                        + ",-1,"
                        + trial.gamble()
                        + (trial.took() == 1 ? ",C" : ",A")
                    : trial.plain().replaceFirst(",(.)$", ",-1,$1")));
  }

  @Test
  void amountsAndChances() throws IOException {
    Path gambles =
        file("subject,prize,chance,sure,took", trial -> trial.cells() + "," + trial.took());
    assertMended("tiny_chances", gambles, GAMBLE.replace("chance", "chance%"), plain(Trial::plain));

    Function<Trial, String> mixed =
        trial ->
            trial.subject()
                + ","
                + trial.prize()
                + ","
                + trial.sure()
                + ","
                + (trial.prize() > 2 * trial.sure() ? "A" : "B");
    Path right =
        plain(trial -> mixed.apply(trial).replaceFirst(",(\\d+),(\\d+),", ",$1@0.5|-$2@0.5,0,"));
    assertMended(
        "unsigned_loss",
        file("subject,gain,loss,choice", mixed),
        "--left gain@0.5|loss@0.5 --right 0",
        right);
    assertMended(
        "dominated", file("subject,x,y,choice", mixed), "--left x@0.5|y@0.5 --right 0", right);
  }

  @Test
  void cellsThatAreNoChoices() throws IOException {
    Path one = Files.writeString(folder.resolve("one.csv"), "subject,left,right,choice\n1,9,5,A\n");
    assertMended(
        "labelled_amount",
        Files.write(
            folder.resolve("a.dta"),
            new StataWriter()
                .column("subject", Map.of(), 1, 1)
                .column("left", Map.of(-9, "no answer", 9, "jackpot"), 9, -9)
                .column("choice", Map.of(), 1, 1)
                .bytes()),
        "--right 5 --left-value 1 --right-value 2",
        one);
    assertMended(
        "padding",
        Files.writeString(folder.resolve("p.csv"), "subject,x,y,z,p,choice\n1,9,5,0,0,1\n"),
        "--lottery x --lottery y --lottery z@p|0@rest",
        one);
    String period = "s\t1\tsubjects\tPeriod\tSubject\tchoice\ns\t1\tsubjects\t%d\t1\t%s\n";
    assertMended(
        "carried_over",
        Files.writeString(
            folder.resolve("z.xls"), period.formatted(2, "A") + period.formatted(3, "A")),
        "--left 9 --right 5",
        one);
    assertThat(
            Run.ok(
                    "index --left 9 --right 5",
                    Files.writeString(
                        folder.resolve("z.xls"),
                        period.formatted(2, "A") + period.formatted(3, "B")))
                .err())
        .doesNotContain("Warning");
  }

  @Test
  void theWarningStandsAboveAReportsFindings() throws IOException {
    Path out = folder.resolve("report");
    Run.ok(
        "analyze --null permutation --draws 19 --no-robustness",
        plain(trial -> trial.plain().replace('A', 'b').replace('B', 'a')),
        "--out",
        out);
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence("role=\"alert\"", "the mapping may be wrong", "id=\"findings\"");
  }

  @Test
  void checkSaysWhatWasRead() throws IOException {
    assertThat(
            Run.ok(
                    "check",
                    Files.writeString(
                        folder.resolve("t.csv"),
                        "subject,left,right,choice\nann,3,4@0.8|0@rest,right\nbob,-2,7,left\n"))
                .out())
        .contains(
            "2 subjects made 2 choices at 2 problems",
            "ann took 4 with chance 0.8 or 0 with chance 0.2, shown on the right, over 3 for sure",
            "row 3",
            "payoffs are -2 to 7",
            "chances are 0.2 to 0.8",
            "100% of the 1 choices");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Run.TINY,
        Run.STUDY,
        "instances/simulated-conditions.csv",
        "instances/simulated-3430.csv.gz",
        "instances/simulated-lab.csv --subject-column id --left prize@chance%|0@rest --right sure"
            + " --choice-column gamble --left-value 1 --right-value 0"
      })
  void theExamplesDrawNoWarning(String example) {
    assertThat(Run.ok("check --quiet " + example).err()).isEmpty();
  }

  @Test
  void lotteriesAreLookedUpByName() throws IOException {
    Path lotteries =
        Files.writeString(folder.resolve("l.csv"), "name,x,p\na,9,0.5\nb,4,1\nc,20,0.1\nnone,,\n");
    Path menus =
        Files.writeString(
            folder.resolve("m.csv"),
            "subject,s1,s2,s3,choice,picked\n1,a,none,b,3,b\n2,c,b,a,2,b\n3,,b,c,2,b\n");
    String options = "export --as choices --lottery x@p|0@rest --lottery-names s1,s2,s3";
    Run run = Run.ok(options + " --no-lottery none", menus, "--lottery-file", lotteries);
    assertThat(run.column("choice")).containsExactly("2", "2", "1");
    assertThat(run.column("option1")).containsExactly("0@0.5|9@0.5", "0@0.9|20@0.1", "4");
    assertThat(
            Run.ok(
                    options + " --no-lottery none --choice-column picked --choice-names s1,s2,s3",
                    menus,
                    "--lottery-file",
                    lotteries)
                .out())
        .isEqualTo(run.out());
    assertThat(Run.of(options + " --no-lottery none,b", menus, "--lottery-file", lotteries).err())
        .contains("row 2", "needs two lotteries");
    assertThat(
            Run.of(
                    options,
                    menus,
                    "--lottery-file",
                    Files.writeString(lotteries, "name,x,p\na,9,0.5\n"))
                .err())
        .contains("row 2, column s2", "--no-lottery 'none'");
  }

  @ParameterizedTest
  @CsvSource({"0.3505,0", "35%,0", "0.3506,2", "1.05,2"})
  void aComputedCountIsNearlyWhole(String rate, int status) throws IOException {
    Run run =
        Run.of(
            "export --as choices --left-count n*(1-rate) --right-count n*rate",
            Files.writeString(
                folder.resolve("r.csv"), "subject,left,right,n,rate\na,3,4,20," + rate + "\n"));
    assertThat(run.status()).isEqualTo(status);
    assertThat(status == 0 ? String.join(" ", run.column("count")) : run.err())
        .contains(status == 0 ? "13 7" : "within 0.01");
  }

  @Test
  void quotedNumbersAndErrorCellsAreRead() throws IOException {
    assertThat(
            Run.ok(
                    "index",
                    Files.writeString(
                        folder.resolve("q.csv"),
                        "subject,left,right,choice\na,'-3','0.5',B\na,1,2,#N/A\n"))
                .err())
        .contains("1 with a missing response");
  }
}
