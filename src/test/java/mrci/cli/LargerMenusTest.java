package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.inference.Sample;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargerMenusTest {
  private static final String TABLE = "subject,option1,option2,option3,choice\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  @Test
  void menusOfSeveralSizesSurviveAnExport() throws IOException {
    String export =
        Run.ok("export --as=choices", file(TABLE + "a,1,2,3,C\na,4,5,NA,2\na,1,2,3,\n")).out();
    assertThat(export)
        .isEqualTo(
            "subject,problem,option1,option2,option3,choice,count\na,,1,2,3,3,1\na,,4,5,,2,1\n");
    assertThat(Run.ok("export --as=choices", file(export)).out()).isEqualTo(export);
    Run explained = Run.ok("explain --subject=a", file(export));
    assertThat(explained.column("rule:MMx")).containsExactly("3", "2");
    assertThat(explained.err()).contains("floor 0.5000, excess 0.5000");
  }

  @Test
  void aProblemFileGivesTheLotteriesAndTheRowsTheirPositions() throws IOException {
    Path problems = Files.writeString(folder.resolve("problems.csv"), "problem,x,y,z\n1,8,6,2\n");
    Run run =
        Run.ok(
            "export --as=choices --lottery=x --lottery=y@0.5|0@rest --lottery=z"
                + " --options=safe|mid|low --position-columns=px,py,pz --problem-file",
            problems,
            file("subject,problem,px,py,pz,choice\na,1,0,1,2,mid\na,1,300,-300,0,mid\n"));
    assertThat(run.out()).contains("a,1,0@0.5|6@0.5,2,8,1,1\n", "a,1,8,0@0.5|6@0.5,2,2,1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a,1,,3,1;;row 2, column option2;lottery 2 is missing",
        "a,1,2,,3;;column choice, value '3';only 2 lotteries",
        "a,1,2,3,0;;value '0';Expected 1 to 3",
        "a,1,2,3,1;--options=x|y;3 lotteries;--options",
        "a,1,2,3,1;--left-value=1 --right-value=2;3 lotteries;--options",
        "a,1,2,3,1;--lottery=option1;2 to 32;once for each",
        "a,1,2,3,1;--swap-where=subject=a;two options;--position-columns",
        "a,1,2,3,1;--position-columns=option1,option2;2 columns;3 lotteries",
        "a,1,1,3,1;--position-columns=option1,option2,option3;column option2;position of its own"
      })
  void badInputIsRefusedWithItsPlace(String row, String options, String place, String remedy)
      throws IOException {
    Run run = Run.of("index" + (options == null ? "" : " " + options), file(TABLE + row + "\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(place, remedy);
  }

  @Test
  void thirtyTwoOptionsAreTheLimit() throws IOException {
    IntFunction<String> table =
        size ->
            IntStream.rangeClosed(1, size)
                    .mapToObj(i -> "option" + i)
                    .collect(Collectors.joining(",", "subject,choice,", "\n"))
                + IntStream.rangeClosed(1, size)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(",", "a," + size + ",", "\n"));
    assertThat(Run.ok("index", file(table.apply(32))).column("mrci")).containsExactly("1");
    assertThat(Run.ok("test --null=utility --draws=9", file(table.apply(32))).column("p_value"))
        .containsExactly("1");
    assertThat(Run.of("index", file(table.apply(33))).err())
        .contains("2 to 32 lotteries, and this has 33");
  }

  @Test
  void everyAnalysisRunsOrSaysWhyNot() throws IOException {
    Path list =
        file(
            Fixtures.randomProblems(1, 12, 3, 3, 2).stream()
                .map(
                    menus ->
                        menus.get(0).offered().stream()
                                .map(Lottery::toString)
                                .collect(Collectors.joining(","))
                            + (menus.get(0).size() == 2 ? ",\n" : "\n"))
                .collect(Collectors.joining("", "option1,option2,option3\n", "")));
    assertThat(Run.of("design --problems=2", list).err()).contains("pairs of lotteries");
    assertThat(
            Run.ok("power --model=cpt-side --parameter=side_2=1 --subjects=4 --draws=19", list)
                .column("model_recovered"))
        .doesNotContain("");
    Path data =
        file(Run.ok("simulate --model=rrm --subjects=12 --repetitions=4 --menus", list).out());
    List<String> exact = Run.ok("index", data).column("sum_of_squares");
    for (String solver : List.of("cpsat", "scip", "greedy")) {
      assertThat(Run.ok("index --solver=" + solver, data).column("sum_of_squares"))
          .isEqualTo(exact);
    }
    assertThat(Run.of("test --null=beast", data).err()).contains("BEAST is a model of two options");
    Run run = Run.ok("analyze --draws=19 --out", folder.resolve("report"), data);
    assertThat(run.err()).contains("Not run: relabelling");
    double floor =
        Run.ok("index", data).column("floor").stream()
            .mapToDouble(Double::parseDouble)
            .average()
            .orElseThrow();
    assertThat(floor).as("three attention rules").isBetween(1.0 / 3, 0.5);
    assertThat(run.out())
        .contains("9 rules", String.format(Locale.ROOT, "reach %.3f, the floor", floor));
    for (String table :
        List.of(
            "twins",
            "utility",
            "prediction",
            "weights",
            "placebo",
            "reliability",
            "resimulate",
            "frontier-problems",
            "attribution",
            "libraries",
            "size")) {
      assertThat(folder.resolve("report/tables/" + table + ".csv")).exists();
    }
  }

  @Test
  void theDecoyStudyMatchesAnIndependentImplementation() {
    Path study = RealData.file("shapes/decoy");
    Run run =
        Run.ok(
            Stream.concat(
                    Stream.of(
                        "index --join trinary_id --subject-column subject_id --where"
                            + " trinary_group=1 --lottery amountA@probA%|0@rest --lottery"
                            + " amountB@probB%|0@rest --lottery amountC@probC%|0@rest"
                            + " --choice-column actual_choice --options A|B|C --problem-file",
                        study.resolve("stimuli_trinary.csv")),
                    IntStream.rangeClosed(1, 27)
                        .mapToObj(set -> study.resolve("set" + set + "_choices.csv")))
                .toArray());
    Function<Map<String, String>, String> key =
        row -> row.get("subject") + " " + row.get("observations") + " " + row.get("sum_of_squares");
    assertThat(run.rows().stream().map(key))
        .containsExactlyInAnyOrderElementsOf(
            RealData.rows("expected/decoy.csv").stream().map(key).toList());
    assertThat(Sample.of(run.rows(), row -> Csv.number(row, "floor")).mean())
        .isCloseTo(0.4603, within(5e-5));
  }
}
