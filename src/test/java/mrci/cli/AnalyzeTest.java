package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import mrci.choice.Menu;
import mrci.testing.Csv;
import mrci.testing.RealData;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
  static final List<String> AWKWARD =
      List.of("<b>x</b>", "50%_a&b", "=1+1", "Zoë", "</script>[\\李]");

  @TempDir Path folder;

  /** Awkward text as both subject ids and rule names. */
  static Path awkwardStudy(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder text =
        new StringBuilder(
            "subject,choice"
                + AWKWARD.stream().map(name -> ",rule:" + name).collect(Collectors.joining())
                + "\n");
    for (int row = 0; row < 60; row++) {
      text.append(AWKWARD.get(row % AWKWARD.size()));
      random
          .ints(AWKWARD.size() + 1, 0, 2)
          .forEach(side -> text.append(',').append(Menu.SIDES.get(side)));
      text.append('\n');
    }
    return Files.writeString(folder.resolve("awkward.csv"), text);
  }

  @Test
  @Tag("slow")
  void theRunRecordRepeatsTheRunByteForByte() throws IOException {
    Path first = folder.resolve("first");
    assertThat(
            Run.ok(
                    "analyze --threads 1 --seed 5 --draws 50 --no-robustness --where"
                        + " subject=sim1,sim2,sim3 --rules MAP,SAL,A1,A2",
                    Run.STUDY,
                    "--out",
                    first)
                .out())
        .contains("3 subjects", "report.html");
    assertThat(Run.snapshot(first))
        .containsKeys(
            "report.html",
            "index.csv",
            "tests.csv",
            "fits.csv",
            "frontier.csv",
            "tables/summary.tex",
            "tables/summary.csv",
            "figures/excess.svg",
            "figures/excess.pdf");
    JsonObject record =
        JsonParser.parseString(Files.readString(first.resolve("run.json"))).getAsJsonObject();
    assertThat(record.toString())
        .contains(
            DigestUtils.sha256Hex(Files.readAllBytes(Path.of(Run.STUDY))),
            "\"seed\":5",
            "\"solver\":\"exact\"");
    Run.ok(
        record.getAsJsonArray("arguments").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining(" ")),
        "--threads 2 --out",
        folder.resolve("second"));
    Map<String, String> second = Run.snapshot(folder.resolve("second"));
    assertThat(Run.snapshot(first))
        .hasSameSizeAs(second)
        .allSatisfy((name, bytes) -> assertThat(bytes.equals(second.get(name))).as(name).isTrue());
  }

  @Test
  void usersTextStaysText() throws Exception {
    Path out = folder.resolve("out");
    Path study = awkwardStudy(folder);
    Run.ok("analyze", study, "--out", out);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("&lt;b&gt;x&lt;/b&gt;", "50%_a&amp;b", "Zoë")
        .doesNotContain("<b>x", "</script>[");
    assertThat(Files.readString(out.resolve("tables/coverage.tex")).replace("\\allowbreak{}", ""))
        .contains(
            "\\textless{}b\\textgreater{}x",
            "50\\%\\_a\\&b",
            "Zoë",
            "{[}\\textbackslash{}{[}U+674E{]}{]}");
    assertThat(Csv.read(out.resolve("index.csv")))
        .map(row -> row.get("subject"))
        .contains("'=1+1", "<b>x</b>", "Zoë");
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(out.resolve("figures/coverage.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(AWKWARD);
    Path exported =
        Files.writeString(
            folder.resolve("exported.csv"), Run.ok("export --as instances", study).out());
    assertThat(Run.ok("index --format json", exported).out())
        .isEqualTo(Run.ok("index --format json", study).out());
  }

  @Test
  void anEarlierFolderSurvivesFailureAndOtherFilesAreNeverTouched() throws IOException {
    Path out = folder.resolve("out");
    Run.ok("analyze --null ev --no-robustness", Run.TINY, "--out", out);
    Files.writeString(out.resolve("figures/mine.svg"), "mine");
    Files.writeString(out.resolve("figures/excess.svg"), "also mine");
    Files.writeString(out.resolve("tables/fit-parameters.tex"), "edited");
    Map<String, String> before = Run.snapshot(out);
    assertThat(Run.of("analyze --rules MMn", Run.TINY, "--out", out).status()).isEqualTo(2);
    assertThat(Run.of("analyze", awkwardStudy(folder), "--out", out).err())
        .contains("excess.svg is in the way");
    assertThat(Run.snapshot(out)).isEqualTo(before);
    Run.ok("analyze --null permutation --no-robustness", Run.TINY, "--out", out);
    assertThat(Run.snapshot(out))
        .containsEntry("figures/mine.svg", "mine")
        .containsEntry("tables/fit-parameters.tex", "edited")
        .doesNotContainKeys("fits.csv", "tables/fit-diagnostics.tex");
  }

  @Test
  void anInstanceTableWithoutAFloorStillGetsAReport() throws IOException {
    Run run =
        Run.ok(
            "analyze",
            Files.writeString(
                folder.resolve("bare.csv"), "subject,count,active\na,3,x y\na,2,z\nb,1,x\n"),
            "--out",
            folder.resolve("out"));
    assertThat(run.err()).contains("Not run", "the frontier", "permutation");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("rules equally often")
        .doesNotContain("NaN", "Excess, mean");
  }

  @Test
  void aHeuristicIsLabelledAllTheWayToTheReport() throws IOException {
    Run.ok(
        "analyze --solver greedy-rules --draws 9",
        awkwardStudy(folder),
        "--out",
        folder.resolve("out"));
    Map<String, String> files = Run.snapshot(folder.resolve("out"));
    for (String name :
        List.of(
            "index.csv",
            "tests.csv",
            "frontier.csv",
            "run.json",
            "tables/rejections.tex",
            "tables/summary.tex",
            "figures/excess.svg")) {
      assertThat(files.get(name)).as(name).contains("heuristic");
    }
    assertThat(files.get("report.html")).contains("Not proved optimal");
  }

  @Test
  void theReplicationFillsEveryCell() throws IOException {
    Run run =
        Run.ok(
            "replicate --draws 19 --cpc18",
            RealData.file("cpc18/raw.csv.gz"),
            "--bbs",
            RealData.file("bbs/dataset.csv"),
            "--out",
            folder);
    assertThat(run.rows().get(0)).containsEntry("published", "0.545");
    assertThat(Csv.number(run.rows().get(0), "shapes_ignored")).isCloseTo(0.546167, within(5e-7));
    assertThat(Csv.number(run.rows().get(0), "full_lotteries")).isCloseTo(0.558329, within(5e-7));
    assertThat(run.rows().get(0)).containsEntry("matches", "true");
    assertThat(Csv.number(run.rows().get(4), "greedy_rules_heuristic"))
        .as("the heuristic's smallest excess")
        .isNegative();
    assertThat(
            Run.snapshot(folder).keySet().stream()
                .filter(name -> name.endsWith(".csv") && !name.endsWith("matches.csv"))
                .flatMap(name -> Csv.read(folder.resolve(name)).stream()))
        .hasSizeGreaterThan(250)
        // With 19 draws, nobody rejects at 1%.
        .filteredOn(row -> !row.get("statistic").endsWith("rate if permutation is rejected"))
        .allSatisfy(
            row ->
                assertThat(List.of(row.get("shapes_ignored"), row.get("full_lotteries")))
                    .as(row.get("statistic"))
                    .doesNotContain(""));
  }
}
