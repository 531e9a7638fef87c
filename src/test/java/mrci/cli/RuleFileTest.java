package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that another program has applied to each distinct menu. */
class RuleFileTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /**
   * MMx, worked out from the exported outcomes alone; and a rule that always takes the second
   * option.
   */
  private Path rules(Run menus) throws IOException {
    Map<String, double[]> best = new LinkedHashMap<>();
    menus
        .rows()
        .forEach(
            row ->
                best.computeIfAbsent(row.get("menu"), key -> new double[2])[
                        Integer.parseInt(row.get("option")) - 1] =
                    Double.parseDouble(row.get("payoff")));
    StringBuilder text = new StringBuilder("menu,rule:bold,rule:second\n");
    best.forEach(
        (key, top) ->
            text.append(key)
                .append(top[0] == top[1] ? ",NA" : top[0] > top[1] ? ",1" : ",2.0")
                .append(",2\n"));
    return file("rules.csv", text.toString());
  }

  @Test
  void aMenuIsListedOnceUnderAKeyOfItsLotteriesAndTheirOrder() throws IOException {
    Run run =
        Run.ok(
            "export --as menus",
            file(
                "list.csv",
                "problem,left,right\na,4@1/3|0@2/3,1\nb,0@4/6|4@2/6,1.0\nc,1,4@1/3|0@2/3\n"));
    assertThat(run.column("option")).containsExactly("1", "1", "2", "1", "2", "2");
    assertThat(run.column("exact_chance")).startsWith("2/3", "1/3", "1");
    assertThat(run.column("chance")).startsWith("0.666666666666667");
    // Stored rule files rest on this: the first digits of the SHA-256 of "0@2/3|4@1/3 1".
    assertThat(run.column("menu").stream().distinct())
        .hasSize(2)
        .startsWith("m24a54b625b16bc009da5");
  }

  @Test
  void aRuleFromAFileActsAsTheBuiltInOneThatItCopies() throws IOException {
    Path rules = rules(Run.ok("export --as menus", Run.STUDY));
    assertThat(
            Run.ok("index --rules bold,MAP,A1,second --rule-file", rules, Run.STUDY)
                .column("sum_of_squares"))
        .isEqualTo(Run.ok("index --rules MMx,MAP,A1,A2", Run.STUDY).column("sum_of_squares"));
    assertThat(Run.ok("rules --rule-file", rules, Run.STUDY).column("rule"))
        .contains("bold", "second", "MMn");
  }

  @Test
  void aRuleJudgesTheMenuAsItWasShown() throws IOException {
    Path data = file("data.csv", "subject,left,right,choice,flip,rule:kept\na,1,2,A,1,A\n");
    Path rules = rules(Run.ok("export --as menus --swap-where flip=1", data));
    assertThat(
            Run.ok("export --as choices --swap-where flip=1 --rule-file", rules, data)
                .rows()
                .get(0))
        .containsEntry("left", "2")
        .containsEntry("rule:bold", "left")
        .containsEntry("rule:second", "right")
        .containsEntry("rule:kept", "right");
    Run unswapped = Run.of("index --rule-file", rules, data);
    assertThat(unswapped.status()).isEqualTo(2);
    assertThat(unswapped.err())
        .contains("data.csv, row 2", "rules.csv lacks the menu m", "1 against 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "menu,rule:r/KEY,0;row 2",
        "menu,rule:r/KEY,left;from 1",
        "menu,rule:r/KEY,3;from 1 to 2",
        "menu,rule:r/KEY,1/KEY,;says otherwise",
        "menu,r/KEY,1;rule:NAME",
        "key,rule:r/KEY,1;export --as menus",
        "menu,rule:kept/KEY,2;Rename one"
      })
  void aFaultyRuleFileIsRefused(String text, String reason) throws IOException {
    Path data = file("data.csv", "subject,left,right,choice,rule:kept\na,1,2,A,A\n");
    String key = Run.ok("export --as menus", data).column("menu").get(0);
    Run.ok(
        "index --rule-file",
        file("good.csv", "menu,rule:kept,rule:r\nKEY,1,2\nKEY,1,2\n".replace("KEY", key)),
        data);
    Run run =
        Run.of(
            "index --rule-file",
            file("rules.csv", text.replace("KEY", key).replace('/', '\n') + "\n"),
            data);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("rules.csv", reason);
  }

  @Test
  void simulationFollowsAnOwnRuleOnItsRandomProblems() throws IOException {
    String simulate = "simulate --model rrm --subjects 3 --problems 5 --pool 12";
    Path rules = rules(Run.ok(simulate, "--list-menus"));
    Run own = Run.ok(simulate, "--weights bold=1 --rule-file", rules);
    Run builtIn = Run.ok(simulate, "--weights MMx=1");
    for (String column : List.of("problem", "left", "choice", "count")) {
      assertThat(own.column(column)).isEqualTo(builtIn.column(column));
    }
  }

  @Test
  void aDesignHasEachCandidateJudgedBothWaysRound() throws IOException {
    String design = "design --problems 4 --candidates 30";
    Path rules = rules(Run.ok(design, "--list-menus"));
    assertThat(
            Run.ok(design, "--summary --rules bold,MMn,A1,second --rule-file", rules)
                .column("separation"))
        .containsExactlyInAnyOrderElementsOf(
            Run.ok(design, "--summary --rules MMx,MMn,A1,A2").column("separation"));
    assertThat(Run.ok(design, "--rule-file", rules).column("rule:second")).containsOnly("right");
  }
}
