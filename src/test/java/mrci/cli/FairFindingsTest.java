package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.inference.Sample;
import mrci.testing.Csv;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The opening of {@code analyze} must not take utility maximisers for rule followers, and must know
 * rule followers.
 */
class FairFindingsTest {
  private static final String CLAIMS =
      "(?s).*(a lead and no proof|These rules predict new choices better).*";

  @TempDir Path folder;

  private String menus(String study) throws IOException {
    return switch (study) {
      case "cpc18" -> RealData.file("cpc18/raw.csv.gz") + " --where=Set=2";
      case "bbs" -> RealData.file("bbs/dataset.csv").toString();
      case "taylor" -> "instances/holt-laury.csv";
      case "tom" ->
          Files.writeString(
                  folder.resolve("tom.csv"),
                  IntStream.range(0, 64)
                      .mapToObj(i -> (10 + 4 * (i / 8)) + "@0.5|-" + (5 + i % 8 * 2) + "@0.5,0\n")
                      .collect(Collectors.joining("", "left,right\n", "")))
              .toString();
      default -> Run.STUDY;
    };
  }

  private String findings(String study, String truth) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("data.csv"),
            Run.ok("simulate --subjects=40 --menus=" + menus(study), truth).out());
    Run run =
        Run.ok(
            "analyze",
            data,
            "--null=utility --draws=99 --no-robustness --out",
            folder.resolve("report"));
    // The size, the findings and the path.
    assertThat(run.out().lines()).hasSizeBetween(7, 9);
    assertThat(run.out()).doesNotContainPattern("CPT|cpt|rrm|twin|clustered|placebo");
    return run.out();
  }

  @ParameterizedTest
  @CsvSource({
    "own,--model=tk92 --side=0.5 --repetitions=10",
    "cpc18,--model=tk92 --side=0.5 --precision=0.3 --repetitions=20",
    "cpc18,--model=cpt-contextual --clustering=0.45 --repetitions=20",
    "bbs,--model=cpt-contextual --side=-1.5 --repetitions=1",
    "tom,--model=tk92 --repetitions=1",
    "taylor,--model=eu --precision=4 --repetitions=1",
    "taylor,--model=ev --precision=0 --side=0.5 --repetitions=3"
  })
  void noFindingSuggestsThatUtilityMaximisersFollowRules(String study, String truth)
      throws IOException {
    String said = findings(study, truth);
    assertThat(said).doesNotMatch(CLAIMS);
    // Only the exact frontier names rules, and never without its caution.
    assertThat(said.lines().filter(line -> line.matches(".*(MMn|MAP|SAL).*")))
        .allMatch(line -> line.contains("does not show that anyone uses it"));
  }

  @ParameterizedTest
  @CsvSource({
    "own,--repetitions=10",
    "cpc18,--repetitions=20 --clustering=0.45",
    "bbs,--repetitions=1"
  })
  void theFindingsKnowRuleFollowers(String study, String design) throws IOException {
    assertThat(findings(study, "--model=rrm " + design))
        .matches(CLAIMS)
        .contains(
            "a lead and no proof",
            "These rules predict new choices better than our utility models do.");
  }

  @Test
  void whereTheProblemsCannotTellNoUpperEndIsGiven() throws IOException {
    assertThat(findings("taylor", "--model=eu --precision=4 --repetitions=1"))
        .contains("These problems cannot tell")
        .doesNotContain("at most");
  }

  @Test
  void predictWarnsThatALeadOfTheRulesIsNoFinding() throws IOException {
    String caution = "can lose even to their own subjects";
    assertThat(Run.ok("predict", Run.STUDY, "--model=ev,rrm-shrunk").err()).contains(caution);
    assertThat(Run.ok("predict", Run.STUDY, "--model=coin,rrm-shrunk").err())
        .doesNotContain(caution);
    Path maximisers =
        Files.writeString(
            folder.resolve("data.csv"), Run.ok("simulate --model=ev --subjects=10").out());
    assertThat(Run.ok("predict", maximisers, "--model=ev,rrm-shrunk").err())
        .doesNotContain(caution);
  }

  @Test
  void theReportsTwinsAreThoseThatSimulateGives() throws IOException {
    Path report = folder.resolve("report");
    Run.ok("analyze", Run.STUDY, "--null=permutation --draws=19 --out", report);
    Path twins =
        Files.writeString(
            folder.resolve("twins.csv"), Run.ok("simulate --twins-of", Run.STUDY).out());
    Map<String, String> beside =
        Csv.read(report.resolve("tables/twins.csv")).stream()
            .collect(Collectors.toMap(row -> row.get("statistic"), row -> row.get("twins")));
    assertThat(Run.ok("index --summary", twins).out())
        .contains(
            "excess_mean," + beside.get("excess") + ",", "n_eff_mean," + beside.get("n_eff") + ",");
    assertThat(Run.ok("robustness --check=placebo", twins).column("p_value"))
        .containsExactly(beside.get("placebo"));
    assertThat(Run.ok("test --null=permutation --summary --draws=19", twins).column("reject_05"))
        .containsExactly(beside.get("permutation"));
    assertThat(
            Run.ok("frontier", twins)
                .column("retention")
                .get(Integer.parseInt(beside.get("frontier_k"))))
        .isEqualTo(beside.get("frontier_retention"));
    assertThat(
            Sample.of(Run.ok("fit --model=rrm", twins).rows(), row -> Csv.number(row, "weight_MMn"))
                .mean())
        .isCloseTo(
            Csv.number(Csv.read(report.resolve("tables/weights.csv")).get(0), "twins"),
            within(1e-9));
  }

  @Test
  void tooFewDrawsForADiscoveryAreNoted() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("data.csv"),
            Run.ok("simulate --model=ev --precision=0 --subjects=60 --repetitions=1").out());
    assertThat(Run.ok("test --null=permutation --draws=19", data).err())
        .contains("too few draws for any discovery", "no p-value is below 0.0500", "--draws 1199");
  }
}
