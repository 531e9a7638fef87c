package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.testing.Csv;
import mrci.testing.InstanceLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnSolversTest {
  @TempDir Path folder;

  /**
   * Compiles a solver that takes the rules in library order, and claims some more than that gives.
   */
  static Path plugin(Path folder, int exaggeration) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("plugin" + exaggeration));
    Path source =
        Files.writeString(
            classes.resolve("Mine.java"),
            """
            import mrci.solver.*;
            public class Mine implements Solver {
              public String name() { return "mine"; }
              public boolean isHeuristic() { return true; }
              public Solution solve(Instance instance, long seed) {
                var rules = Solution.byPriority(instance, RuleSet.members(instance.rules().all()));
                return Solution.heuristic(instance, rules, %d + Solution.sumOfSquares(Solution.counts(instance, rules)));
              }
            }
            """
                .formatted(exaggeration));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Solver.class.getProtectionDomain().getCodeSource().getLocation().getPath(),
                    source.toString()))
        .isZero();
    return classes;
  }

  /** In x, P then Q gives 17 and Q alone 25. In y, only Z is active. */
  private Run score(String answers, Object... more) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), "subject,count,active\nx,4,P Q\nx,1,Q\ny,2,Z\n");
    return Run.of(
        Stream.concat(
                Stream.of(
                    "accuracy",
                    table,
                    "--answers",
                    Files.writeString(
                        folder.resolve("answers.csv"),
                        "solver,subject,order,sum_of_squares\n" + answers.replace(';', '\n'))),
                Stream.of(more))
            .toArray());
  }

  @Test
  void ordersAreRecomputedAndBareValuesAreClaims() throws IOException {
    Run run = score("a,x,P Q,;a,y,Z,4;b,x,,25;b,y,,4", "--out", folder.resolve("out"));
    assertThat(run.column("mean_ratio")).containsExactly("0.84", "1");
    assertThat(run.column("worst_ratio")).containsExactly("0.68", "1");
    assertThat(run.column("claims")).containsExactly("0", "2");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("a finds the optimum on 50%", "b claims the optimum");
    assertThat(Run.ok("index", folder.resolve("out/worst.csv")).column("subject"))
        .containsExactly("x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,x,,26;a,y,Z,|above the proved optimum of 25",
        "a,x,W,;a,y,Z,|unknown rule 'W'",
        "a,x,P,;a,y,Z,|leaves observations open",
        "a,x,Q,|lack the instance y",
        "a,w,Q,|no such instance",
        "a,x,Q,;a,x,Q,|is the second",
        "a,x,Q,24;a,y,Z,|its order gives 25",
        "a,x,,0.68|whole number",
        "a,x,,4;a,y,Z,|below what any"
      })
  void aFaultyAnswerIsNamed(String answers, String message) throws IOException {
    Run run = score(answers);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aPluginIsCheckedAndNeverComesFromASpec() throws IOException {
    assertThat(
            Run.ok("test --null permutation --solver Mine --plugin", plugin(folder, 0), Run.TINY)
                .column("status"))
        .containsExactly("heuristic");
    assertThat(Run.of("index --solver Mine --plugin", plugin(folder, 1), Run.TINY).err())
        .contains("mine gave a wrong answer")
        .doesNotContain("fault in mrci");
    assertThat(Run.of("index --solver Other --plugin", folder, Run.TINY).err())
        .contains("no such class");
    assertThat(Run.of("index --plugin", folder, Run.TINY).err())
        .contains("no solver comes from it");
    assertThat(
            Run.of(
                    "index --solver Mine --spec",
                    Files.writeString(folder.resolve("spec"), "--plugin plugin0"),
                    Run.TINY)
                .err())
        .contains("not an input option");
  }

  @Test
  void restartsGetARowEachAndResume() {
    Object[] line = {
      "accuracy --solvers greedy-rules,greedy-widest --restarts 1,100 --sample 8 --decisions cpt",
      Run.STUDY,
      "--out",
      folder
    };
    Run run = Run.ok(line);
    assertThat(run.column("restarts")).containsExactly("1", "100", "");
    assertThat(Csv.number(run.rows().get(0), "mean_ratio"))
        .isLessThan(Csv.number(run.rows().get(1), "mean_ratio"));
    assertThat(Run.ok(line).out()).isEqualTo(run.out());
  }

  @Test
  void decisionsAreThoseOfTheTestCommand() {
    Function<String, List<Boolean>> rejects =
        solver ->
            Run.ok("test --null cpt --restarts 1 --solver " + solver, Run.STUDY)
                .column("p_value")
                .stream()
                .map(p -> Double.parseDouble(p) <= 0.05)
                .toList();
    List<Boolean> exact = rejects.apply("exact");
    List<Boolean> rough = rejects.apply("greedy-rules");
    Map<String, String> row =
        Run.ok("accuracy --solvers greedy-rules --restarts 1 --decisions cpt", Run.STUDY)
            .rows()
            .get(0);
    assertThat(
            Stream.of("rejections", "exact_rejections", "changed")
                .map(column -> Integer.valueOf(row.get(column))))
        .containsExactly(
            Collections.frequency(rough, true),
            Collections.frequency(exact, true),
            (int) IntStream.range(0, 60).filter(i -> !exact.get(i).equals(rough.get(i))).count());
  }

  @Test
  void theLimitOnRulesIsForEachInstance() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            IntStream.range(0, 120)
                .mapToObj(rule -> "s" + rule % 2 + ",2,R" + rule + "\n")
                .collect(Collectors.joining("", "subject,count,active\n", "")));
    assertThat(Run.ok("index", table, "--certificate", folder.resolve("proofs")).column("n_R1"))
        .containsExactly("0", "2");
    assertThat(Run.ok("verify", table, "--certificate", folder.resolve("proofs")).column("value"))
        .containsExactly("240", "240");
    assertThat(Run.ok("accuracy --solvers greedy-widest", table).column("instances"))
        .containsExactly("2");
    assertThat(
            Run.of("index", Files.writeString(table, Files.readString(table).replace("s1,", "s0,")))
                .err())
        .contains("s0 has 120 rules");
  }

  @Test
  void theLibraryIsWhatItsGeneratorsAndItsCatalogueSay() {
    Map<String, Instance> made = InstanceLibrary.all();
    List<Map<String, String>> catalogue = Csv.read(Path.of("instances/library.csv"));
    assertThat(catalogue).map(row -> row.get("name")).containsExactlyElementsOf(made.keySet());
    for (Map<String, String> row : catalogue) {
      String name = row.get("name");
      Instance instance = made.get(name);
      assertThat(Path.of("instances/library", name + ".csv"))
          .hasContent(InstanceLibrary.table(name, instance));
      long best =
          Solution.sumOfSquares(
              Solution.counts(
                  instance,
                  Solution.byPriority(
                      instance,
                      Stream.of(row.get("order").split(" ", -1))
                          .mapToInt(instance.rules().names()::indexOf)
                          .toArray())));
      assertThat(row).containsEntry("best", String.valueOf(best));
      if (row.get("status").equals("easy")) {
        assertThat(Solvers.exact().solve(instance, 0).sumOfSquares()).isEqualTo(best);
      }
      if (name.startsWith("bad-for-")) {
        assertThat(
                Solvers.create(name.substring(8), SolverOptions.defaults())
                    .solve(instance, 0)
                    .sumOfSquares())
            .as(name)
            .isLessThan(best * 9 / 10);
      }
    }
  }
}
