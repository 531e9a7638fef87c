package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.testing.Csv;
import mrci.testing.RealData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupsTest {
  @TempDir Path folder;

  /** Early, everyone follows x, for an excess of 0.5; late, nobody does. */
  private Path study() throws IOException {
    StringBuilder text = new StringBuilder("subject,arm,phase,problem,choice,count,rule:x\n");
    for (int subject = 0; subject < 8; subject++) {
      String who = "s" + subject + (subject < 4 ? ",control" : ",treated");
      int count = subject < 4 ? 1 : 3;
      for (String row :
          List.of(
              "early,1,left,%d,left",
              "early,2,right,%d,right", "late,1,right,%d,left", "late,2,left,%d,right")) {
        text.append(who).append(',').append(row.replace("%d", "" + count)).append('\n');
      }
    }
    return Files.writeString(folder.resolve("study.csv"), text + "s0,control,NA,1,left,1,left\n");
  }

  @Test
  void aColumnWithinSubjectsGivesACellForEachLevel() throws IOException {
    Run index = Run.ok("index --by phase", study());
    assertThat(index.rows())
        .hasSize(16)
        .allMatch(row -> row.get("excess").equals(row.get("group").equals("early") ? "0.5" : "0"));
    assertThat(index.err()).contains("the level is missing in 1 row");
    assertThat(Run.ok("test --by phase --null permutation --draws 9", study()).column("group"))
        .hasSize(16)
        .containsOnly("early", "late");

    Run compare = Run.ok("compare --by phase --reference LATE", study());
    assertThat(compare.column("group")).containsExactly("late", "early");
    Map<String, String> row = compare.rows().get(1);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "design",
                "within",
                "subjects",
                "8",
                "mrci",
                "1",
                "floor",
                "0.5",
                "excess",
                "0.5",
                "difference",
                "0.5",
                "low",
                "0.5",
                "high",
                "0.5",
                "observations",
                "4"));
    assertThat(Csv.number(row, "p_value")).isCloseTo(2 / 256.0, within(0.003));
    assertThat(compare.err()).doesNotContain("levels differ");
  }

  @Test
  void levelsThatDifferInSizeGetAWarning() throws IOException {
    Run compare = Run.ok("compare --by arm --where phase=early", study());
    assertThat(compare.rows().get(1))
        .containsAllEntriesOf(
            Map.of("design", "between", "difference", "0", "p_value", "1", "p_holm", "1"));
    assertThat(compare.err())
        .contains("treated against control: the number of choices, T, differs")
        .doesNotContain("their menus");
    assertThat(Run.ok("compare --by problem --where phase=early", study()).err())
        .contains("2 against 1: the menus differ");
  }

  @Test
  void impossibleComparisonsAreRefused() throws IOException {
    for (String options :
        List.of(
            "--by nothing",
            "--by arm --reference other",
            "--by arm --where arm=control",
            "--by arm --draws 0")) {
      assertThat(Run.of("compare " + options, study()).status()).as(options).isEqualTo(2);
    }
    Path trials =
        Files.writeString(
            folder.resolve("trials.csv"),
            IntStream.range(0, 300)
                .mapToObj(i -> "a,1,2,L," + i + "\n")
                .collect(Collectors.joining("", "subject,left,right,choice,time\n", "")));
    assertThat(Run.of("compare --by time", trials).err()).contains("time", "levels");
  }

  @Test
  void theReportHasTheComparison() throws IOException {
    Run run =
        Run.ok(
            "analyze --by phase --draws 19 --no-robustness",
            study(),
            "--out",
            folder.resolve("out"));
    assertThat(run.out())
        .contains(
            "By phase, the excess differs. Its mean at phase = late minus that at phase = early is"
                + " -0.500");
    assertThat(Csv.read(folder.resolve("out/tables/comparison.csv")).get(1))
        .containsEntry("difference", "-0.5");
    assertThat(folder.resolve("out/figures/comparison.svg")).exists();
    assertThat(folder.resolve("out/methods.txt")).content().contains("phase", "Holm");
  }

  @Tag("slow")
  @Test
  void cpc18HasTheReferenceMeans() {
    Path file = RealData.file("cpc18/raw.csv.gz");
    Map.of(
            "Condition",
            new double[] {0.031312, 0.045941},
            "block --keep-no-feedback",
            new double[] {0.046877, 0.045319, 0.044098, 0.047217, 0.049403})
        .forEach(
            (by, means) ->
                assertThat(
                        Run.ok("index --by " + by, file).rows().stream()
                            .collect(
                                Collectors.groupingBy(
                                    row -> row.get("group"),
                                    TreeMap::new,
                                    Collectors.averagingDouble(row -> Csv.number(row, "excess"))))
                            .values()
                            .stream()
                            .mapToDouble(mean -> mean)
                            .toArray())
                    .containsExactly(means, within(1e-6)));
  }
}
