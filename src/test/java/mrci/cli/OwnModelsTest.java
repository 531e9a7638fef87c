package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.testing.Csv;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chances that come with the data, in a column model:NAME. */
class OwnModelsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> chances(Object... arguments) {
    return Run.ok(Stream.concat(Stream.of("export --as choices"), Stream.of(arguments)).toArray())
        .column("model:mine");
  }

  @Test
  void everyLayoutGivesTheChanceOfTheLotteryMappedAsLeft() throws IOException {
    assertThat(chances(file("plain.csv", "subject,left,right,choice,model:mine\na,1,2,A,0.25\n")))
        .containsExactly("0.25");
    assertThat(
            chances(
                file("mapped.csv", "id;x;y;c;model:mine\na;1;2;A;0,25\na;1;3;A;30%\na;1;4;A;1/8\n"),
                "--subject-column id --left x --right y --choice-column c"))
        .containsExactly("0.25", "0.3", "0.125");
    assertThat(
            chances(
                file(
                    "options.csv",
"""
subject,options,choice,rule:r,model:mine
a,bus|car|bike,car,bus,0.2|0.3|0.5
""")))
        .containsExactly("0.2|0.3|0.5");
    Path problems = file("problems.csv", "problem,left,right,model:mine\nq1,1,2,0.1\nq2,1,3,0.2\n");
    assertThat(
            chances(
                file("long.csv", "subject,problem,choice\na,q2,A\na,q1,B\n"),
                "--problem-file",
                problems))
        .containsExactly("0.1", "0.2");
    assertThat(
            chances(
                file("wide.csv", "subject,q1,q2\na,A,B\n"),
                "--wide-problems q* --join @order --problem-file",
                problems))
        .containsExactly("0.1", "0.2");
    assertThat(
            chances(
                file("list.csv", "subject,switch\na,2\n"),
                "--switch-column switch --problem-file",
                problems))
        .containsExactly("0.1", "0.2");
    assertThat(
            chances(
                file("counts.csv", "subject,left,right,l,r,model:mine\na,1,2,3,4,0.7\n"),
                "--left-count l --right-count r"))
        .containsExactly("0.7", "0.7");
  }

  @Test
  void theChancesFollowTheirLotteriesToTheScreen() throws IOException {
    Path pairs = file("pairs.csv", "subject,left,right,choice,flip,model:mine\na,1,2,A,1,0.25\n");
    for (String choice : List.of("lottery", "position")) {
      assertThat(
              Run.ok("export --as choices", pairs, "--swap-where flip=1 --choice-is", choice)
                  .rows()
                  .get(0))
          .containsEntry("left", "2")
          .containsEntry("model:mine", "0.75");
    }
    Path three =
        file(
            "three.csv",
"""
subject,option1,option2,option3,choice,p,q,r,model:mine
a,1,2,3,1,3,1,2,0.1|0.2|0.7
a,4,5,,1,1,2,,0.4|0.6|
""");
    Run shown = Run.ok("export --as choices", three, "--position-columns p,q,r");
    assertThat(shown.column("option1")).containsExactly("2", "4");
    assertThat(shown.column("model:mine")).containsExactly("0.2|0.7|0.1", "0.4|0.6");
    assertThat(Run.ok("export --as choices", file("again.csv", shown.out())).out())
        .isEqualTo(shown.out());
  }

  @Test
  void rowsOfOneSubjectAndMenuAreAveragedByTheirCounts() throws IOException {
    String header = "subject,left,right,choice,count,model:mine\n";
    Run run =
        Run.ok(
            "export --as choices",
            file("differ.csv", header + "a,1,2,A,3,0.25\nb,1,2,A,1,0.9\na,1,2,A,1,0.75\n"));
    assertThat(run.column("model:mine")).containsExactly("0.375", "0.9");
    assertThat(run.err()).contains("differ between rows of one subject and menu", "row 4");
    assertThat(
            Run.ok(
                    "export --as choices",
                    file("same.csv", header + "a,1,2,A,3,0.3\nb,1,2,A,1,0.9\na,1,2,B,1,0.3\n"))
                .err())
        .doesNotContain("differ");
  }

  @ParameterizedTest
  @CsvSource({
    "'',missing",
    "NA,missing",
    "1.0001,from 0 to 1",
    "-0.1,from 0 to 1",
    "likely,likely",
    "0.5|0.489,sum to",
    "0.2|0.3|0.5,has 2 options"
  })
  void aBadChanceIsAnErrorWithItsPlace(String chance, String reason) throws IOException {
    Run run =
        Run.of(
            "index",
            file(
                "bad.csv",
                "subject,left,right,choice,model:mine\na,1,2,A,0.5|0.491\na,1,3,A,"
                    + chance
                    + "\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("bad.csv", "row 3", "model:mine", reason);
  }

  @Test
  void aBuiltInNameIsRefusedRatherThanShadowed() throws IOException {
    Run run =
        Run.of(
            "test --null cpt",
            file("cpt.csv", "subject,left,right,choice,model:CPT\na,1,2,A,0.5\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("model:CPT", "Rename");
  }

  /** With one menu and the attention rules, the MRCI is 1 just where all five choices are alike. */
  @Test
  void theNullHasTheGivenChances() throws IOException {
    Path data =
        file(
            "five.csv",
"""
subject,left,right,choice,count,model:mine
a,1,2,A,5,0.8
b,1,2,A,5,0.5
c,1,2,A,5,0
""");
    Run run = Run.ok("test --null mine --rules A1,A2 --draws 20000", data);
    assertThat(run.column("p_value").stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {Math.pow(0.8, 5) + Math.pow(0.2, 5), 1 / 16.0, 1}, within(0.01));
    assertThat(run.err()).contains("were given in the data");
  }

  @Test
  void predictionScoresTheChancesAsTheyAreAndSaysThatThisMayFlatter() throws IOException {
    Path data =
        file(
            "three.csv",
            "subject,left,right,choice,model:mine\na,1,2,A,0.9\na,1,3,B,0.4\na,1,4,A,0.5\n");
    Run run = Run.ok("predict --model mine,coin", data);
    assertThat(run.column("brier")).containsExactly("0.14", "0.25");
    assertThat(run.err()).contains("flatter");
    assertThat(Run.ok("predict --model coin", data).err()).doesNotContain("flatter");
  }

  private Path study(double chance) throws IOException {
    return file(
        "study.csv",
        IntStream.range(0, 300 * 8)
            .mapToObj(
                row ->
                    "s%d,%d,%d@0.5|0@0.5,%d,%s,6,%s\n"
                        .formatted(
                            row / 8,
                            row % 8,
                            9 + row % 8,
                            3 + row % 8 / 2,
                            row % 3 == 0 ? "B" : "A",
                            row % 2 == 0 ? chance : 0.5))
            .collect(
                Collectors.joining(
                    "", "subject,problem,left,right,choice,count,model:mine\n", "")));
  }

  private static double rejected(Path data, String model) {
    return Csv.number(
        Run.ok("test --summary --draws 99 --null", model, data).rows().get(0), "reject_05");
  }

  @Test
  void twinsFollowTheChancesAndTheTestsKeepTheirSize() throws IOException {
    Path study = study(0.8);
    Run twins = Run.ok("simulate --model mine --twins-of", study);
    assertThat(twins.err()).contains("given in column model:mine");
    double left =
        twins.rows().stream()
            .filter(row -> row.get("model:mine").equals("0.8") && row.get("choice").equals("left"))
            .mapToDouble(row -> Csv.number(row, "count"))
            .sum();
    assertThat(left / (300 * 4 * 6)).isCloseTo(0.8, within(0.015));
    assertThat(rejected(file("twins.csv", twins.out()), "mine")).isBetween(0.01, 0.08);

    // People who repeat themselves are outside the plain null, and within the clustered one.
    Path lasting =
        file(
            "lasting.csv",
            Run.ok(
                    "simulate --model mine --clustering 0.5 --subjects 300 --repetitions 6 --menus",
                    study)
                .out());
    Path chances =
        file(
            "chances.csv",
            IntStream.range(0, 8)
                .mapToObj(problem -> problem + (problem % 2 == 0 ? ",0.8\n" : ",0.5\n"))
                .collect(Collectors.joining("", "problem,model:mine\n", "")));
    Path joined =
        file("joined.csv", Run.ok("export --as choices", lasting, "--problem-file", chances).out());
    assertThat(rejected(joined, "mine")).isGreaterThan(0.12);
    assertThat(rejected(joined, "mine-clustered")).isLessThan(0.08);
  }

  @Test
  void analyzeTestsTheModelEvenWhereItCallsAChoiceImpossible() throws IOException {
    Path out = folder.resolve("out");
    Run run =
        Run.ok(
            "analyze --draws 99 --where subject=s1,s2,s3,s4,s5,s6,s7,s8,s9,s10,s11,s12",
            study(0),
            "--out",
            out);
    assertThat(Csv.read(out.resolve("tests.csv")))
        .extracting(row -> row.get("null"))
        .contains("mine", "mine-clustered");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("mine (given)", "were given in the data")
        .doesNotContainPattern("[ >:](NaN|Infinity)[ <,]");
    assertThat(run.out()).contains("mine (given)");
  }

  @Test
  void theOrganisersBeastIsRejectedAboutAsOftenAsOurs() throws IOException {
    Path chances =
        file(
            "beast.csv",
            RealData.rows("cpc18/beast.csv").stream()
                .map(
                    row ->
                        row.get("GameID")
                            + ","
                            + (1
                                - Stream.of("B2", "B3", "B4", "B5")
                                    .mapToDouble(block -> Csv.number(row, block))
                                    .average()
                                    .orElseThrow())
                            + "\n")
                .collect(Collectors.joining("", "GameID,model:theirs\n", "")));
    List<Map<String, String>> rows =
        Run.ok(
                "test --summary --draws 99 --null theirs,beast --join GameID --problem-file",
                chances,
                RealData.file("cpc18/raw.csv.gz"))
            .rows();
    assertThat(Csv.number(rows.get(0), "reject_05"))
        .isCloseTo(Csv.number(rows.get(1), "reject_05"), within(0.05));
  }
}
