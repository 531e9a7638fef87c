package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.report.table.TableFormat;
import mrci.report.topic.index.ChoiceTables;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.solver.certificate.Certificate;
import mrci.solver.certificate.Certifier;
import mrci.solver.certificate.Verifier;
import mrci.solver.generate.Generators;
import mrci.study.AccuracyCase;
import mrci.testing.InstanceLibrary;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertificatesTest {
  @TempDir Path folder;

  private static int[] tampered(int[] values, Random random) {
    List<Integer> list = new ArrayList<>(IntStream.of(values).boxed().toList());
    int place = random.nextInt(values.length + 1);
    switch (random.nextInt(4)) {
      case 0 -> list.addAll(place, List.of(random.nextInt(9), -1));
      case 1 -> list.subList(place, Math.min(values.length, place + 2)).clear();
      case 2 -> list.replaceAll(value -> random.nextInt(9) == 0 ? random.nextInt(12) - 2 : value);
      default -> {}
    }
    return list.stream().mapToInt(value -> value).toArray();
  }

  @Test
  void noFalseClaimPassesEitherChecker() throws Exception {
    Random random = new Random(1);
    StringWriter lines = new StringWriter();
    List<AccuracyCase> cases = new ArrayList<>();
    List<String> verdicts = new ArrayList<>();
    for (int seed = 0; seed < 1500; seed++) {
      Instance instance =
          seed % 2 == 0 ? RandomInstances.tiny(seed) : RandomInstances.dense(seed, 9, 14, 3);
      Solution optimum = Solvers.exact().solve(instance, 0);
      Certificate proof = Certifier.certify("s" + seed, optimum, seed % 5 == 0 ? 1 : 1000);
      assertThat(Verifier.objection(proof, instance)).isEmpty();
      assertThat(proof.tree().length).isLessThanOrEqualTo(seed % 5 == 0 ? 2 : 2000);
      assertThat(proof.bound() == proof.value() || seed % 5 == 0).isTrue();
      // A poor order with a bound that is just too low is the likeliest lie.
      Certificate poor =
          Certifier.certify(
              "",
              Solvers.create("greedy-rules", SolverOptions.defaults().withRestarts(1))
                  .solve(instance, seed),
              1000);
      Certificate claim =
          new Certificate(
              proof.subject(),
              proof.rules(),
              random.nextInt(4) == 0 ? tampered(poor.order(), random) : poor.order(),
              poor.value() + (random.nextInt(9) == 0 ? 1 : 0),
              proof.value() - random.nextInt(3),
              tampered(proof.tree(), random));
      boolean passes = Verifier.objection(claim, instance).isEmpty();
      assertThat(
              !passes
                  || (claim.value() <= optimum.sumOfSquares()
                      && optimum.sumOfSquares() <= claim.bound()))
          .isTrue();
      claim.write(lines);
      cases.add(new AccuracyCase(proof.subject(), AccuracyCase.ALL, instance));
      verdicts.add(passes ? "1" : "0");
    }
    assertThat(Collections.frequency(verdicts, "1")).isBetween(100, 750);
    Files.writeString(
        folder.resolve("table.csv"), TableFormat.CSV.text(ChoiceTables.instances(cases)));
    Files.writeString(folder.resolve("proofs"), lines.toString());
    assertThat(
            python(
                    "-c",
                    """
                    import csv, json, runpy
                    check, rows = runpy.run_path(%s)['check'], {}
                    for row in csv.DictReader(open('table.csv')):
                        rows.setdefault(row['subject'], []).append((int(row['count']), row['active'].split()))
                    for claim in map(json.loads, open('proofs')):
                        try:
                            print(int(bool(check(rows[claim['subject']], claim))))
                        except ValueError:
                            print(0)
                    """
                        .formatted("r'" + Path.of("bin/verify.py").toAbsolutePath() + "'"))
                .out()
                .lines())
        .containsExactlyElementsOf(verdicts);
  }

  private Run python(Object... words) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of("python3"), Stream.of(words).map(String::valueOf)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, "");
  }

  @Test
  void faultyFilesAreRefusedWithAReason() throws Exception {
    Path file = folder.resolve("proofs");
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), Run.ok("export --as instances", Run.TINY).out());
    Path checker = Path.of("bin/verify.py").toAbsolutePath();
    Run.ok("index", Run.TINY, "--certificate", file);
    String good = Files.readString(file);
    assertThat(good).contains("\"order\": [0, 1], \"value\": 298, \"bound\": 298");
    assertThat(python(checker, table, file).out()).isEqualTo("ann: from 298 to 298: optimal\n");
    for (String bad :
        List.of(
            "",
            good + good,
            good.replace("298,", "297,"),
            good.replace("\"MMx\"", "\"Other\""),
            good.replace("ann", "bob"),
            good.replace("t\": 1", "t\": 2"),
            good.replace("d\": 298", "d\": 298.5"),
            good.substring(0, 50),
            "[".repeat(100_000),
            " ".repeat(5_000_000) + good)) {
      Files.writeString(file, bad);
      Run run = Run.of("verify", table, "--certificate", file);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).containsIgnoringCase("refused").doesNotContain("\tat ");
      assertThat(python(checker, table, file).status()).isEqualTo(2);
    }
    Files.writeString(file, good.replace("d\": 298", "d\": 400"));
    assertThat(Run.ok("verify", table, "--certificate", file).column("status"))
        .containsExactly("bounded");
    assertThat(Run.of("index", Run.TINY, "--certificate", table).err()).contains("is in the way");
  }

  @Test
  void whatDoesNotFitIsSaid() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            InstanceLibrary.table("triangles", Generators.graph(63, (a, b) -> a / 3 == b / 3)));
    assertThat(Run.ok("index", table, "--certificate", folder.resolve("proofs")).err())
        .contains("the bound 105 would pass the limit");
    assertThat(Run.ok("verify", table, "--certificate", folder.resolve("proofs")).column("status"))
        .containsExactly("bounded");
  }

  @Test
  void theTwoCheckersReadFilesAlike() throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            "subject,count,active\n't Hart,2,X\n2.0,1,X\n2,3.0,Y X\n'=x,1,'-Y\n1e+02,1,X\n");
    Path file = folder.resolve("proofs");
    Path checker = Path.of("bin/verify.py").toAbsolutePath();
    Run.ok("index", table, "--certificate", file);
    Files.writeString(file, Files.readString(file) + " \r\n\n");
    assertThat(Run.ok("verify", table, "--certificate", file).column("status"))
        .hasSize(4)
        .containsOnly("optimal");
    assertThat(python(checker, table, file).out().lines())
        .hasSize(4)
        .allMatch(line -> line.endsWith("optimal"));

    Files.writeString(table, "");
    Files.writeString(file, "");
    assertThat(Run.of("verify", table, "--certificate", file).status()).isEqualTo(2);
    assertThat(python(checker, table, file).status()).isEqualTo(2);
  }

  @Test
  void onlyCertificatesAreOverwritten() throws IOException {
    Path file =
        Files.writeString(folder.resolve("settings.json"), "{\"format\": 1, \"mine\": true}\n");
    assertThat(Run.of("index", Run.TINY, "--certificate", file).err()).contains("is in the way");
    assertThat(file).content().contains("mine");
    Files.delete(file);
    Run.ok("index", Run.TINY, "--certificate", file);
    Run.ok("index", Run.STUDY, "--certificate", file);
    assertThat(Run.snapshot(folder)).containsOnlyKeys("settings.json");
  }
}
