package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import mrci.solver.Solver;
import mrci.testing.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a paper on heuristics needs: families, several runs, bounds, and solvers of one's own. */
class TestBenchTest {
  private static final String TWO =
      "subject,count,active,kind\na,3,X A1,p\na,2,X A2,p\nb,1,X A1,q\nb,1,A2,q\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"menus", "uniform", "sparse", "graph"})
  void aFamilyHasItsSizesAndNoInstanceDependsOnAnother(String family) throws IOException {
    String line = "generate --instances 2 --family " + family;
    Run made = Run.ok(line + " --rules 9,12 --observations 7,33");
    assertThat(Run.ok("index", file("made.csv", made.out())).column("observations"))
        .containsExactly("7", "7", "33", "33", "7", "7", "33", "33");
    assertThat(made.out())
        .endsWith(Run.ok(line + " --rules 12 --observations 33").out().replaceFirst(".*", ""));
    assertThat(Run.of("generate --family graph --rules 9 --observations 37").err())
        .contains("at most 36");
    assertThat(Run.of("generate --family graph --rules 9 --observations 36").status()).isZero();
    assertThat(Run.of("generate --family uniform --rules 3").err()).contains("at least 4");
  }

  @Test
  void aGraphIsCertifiedAndVerified() throws IOException {
    Path graph = file("path.col", "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n");
    Path proof = folder.resolve("proof");
    Run.ok("index", graph, "--certificate", proof);
    assertThat(Run.ok("verify", graph, "--certificate", proof).out()).contains("path,5,5,optimal");
  }

  @Test
  void severalRunsAndFailedOnesOnPaper() throws IOException {
    // On a, the optimum is 25, and A1 and A2 give 13. On b, every order gives 2.
    Path answers =
        file(
            "answers.csv",
"""
My results
solver;subject;run;order;seconds
m;a;1;X;0,25
m;a;2;A1 A2;0,75
m;a;3;NA;
m;b;1;X A2;0,5
m;b;2;;0,5
""");
    Path table = file("two.csv", TWO);
    Run run = Run.ok("accuracy", table, "--answers", answers);
    Map<String, Double> expected =
        Map.of(
            "instances",
            2.0,
            "runs",
            5.0,
            "failed",
            2.0,
            "share_optimal",
            0.4,
            "mean_ratio",
            0.84,
            "mean_abs_error",
            0.16,
            "sd_ratio",
            0.48 / Math.sqrt(2),
            "best_share_optimal",
            1.0,
            "guaranteed_ratio",
            0.52,
            "mean_seconds",
            0.5);
    expected.forEach(
        (column, value) ->
            assertThat(Csv.number(run.rows().get(0), column))
                .as(column)
                .isCloseTo(value, within(1e-9)));
    assertThat(run.err()).contains("more runs on some instances");
    Run grouped =
        Run.ok("accuracy --by kind", table, "--answers", answers, "--out", folder.resolve("out"));
    assertThat(grouped.column("group")).containsExactly("p", "q");
    assertThat(grouped.column("bound")).containsExactly("25", "2");
    assertThat(Run.snapshot(folder.resolve("out")))
        .containsKeys(
            "figures/runs.svg",
            "figures/errors-by-group.svg",
            "tables/by-group.tex",
            "tables/runs.csv");
    assertThat(Run.of("accuracy --by count", table, "--answers", answers).err())
        .contains("has the levels");
    Path none = file("none.csv", "solver,subject,order\nm,a,NA\nm,b,NA\n");
    assertThat(
            Run.ok("accuracy", table, "--answers", none, "--out", folder.resolve("none"))
                .column("mean_ratio"))
        .containsExactly("");
  }

  @Test
  void anUnprovedInstanceKeepsItsBoundWhenAStudyResumes() throws IOException {
    Path hard = Run.hardInstance(folder);
    Map<String, String> index = Run.of("index --node-limit 100", hard).rows().get(0);
    for (int attempt = 0; attempt < 2; attempt++) {
      Map<String, String> row =
          Run.of(
                  "accuracy --node-limit 100 --solvers greedy-widest",
                  hard,
                  "--out",
                  folder.resolve("out"))
              .rows()
              .get(0);
      assertThat(Csv.number(row, "bound") / 3000 / 3000)
          .isCloseTo(Csv.number(index, "upper_bound"), within(1e-12));
      assertThat(Csv.number(row, "guaranteed_ratio"))
          .isLessThan(0.9 * Csv.number(row, "worst_ratio"));
    }
  }

  /** A solver whose body has the instance i, and the assignment in library order as rules. */
  private Path plugin(String body) throws IOException {
    Path source =
        file(
            "Mine.java",
            """
            import mrci.solver.*;
            public class Mine implements Solver {
              static final int[] KEPT = new int[99];
              public String name() { return "mine"; }
              @SuppressWarnings("unchecked") static <T extends Throwable> void raise(Throwable e) throws T { throw (T) e; }
              public Solution solve(Instance i, long seed) {
                var rules = Solution.byPriority(i, RuleSet.members(i.rules().all()));
                long value = Solution.sumOfSquares(Solution.counts(i, rules));
                %s
                return Solution.heuristic(i, rules, value);
              }
            }
            """
                .formatted(body));
    String classes = Solver.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
        .isZero();
    return folder;
  }

  private Run index(String body, String more) throws IOException {
    return Run.of("index --solver Mine --threads 1 " + more, "--plugin", plugin(body));
  }

  @Test
  void anAnswerIsCopiedAndProvesNothing() throws IOException {
    Run plain = index("", Run.STUDY);
    Run reused =
        index(
            "for (int g = 0; g < i.groups(); g++) KEPT[g] = rules.applyAsInt(g); rules = g ->"
                + " KEPT[g];",
            Run.STUDY);
    assertThat(reused.out()).isEqualTo(plain.out());
    String claim = "if (true) return new Solution(i, rules, value, Status.OPTIMAL, value);";
    assertThat(index(claim, Run.TINY).column("status")).containsExactly("heuristic");
    assertThat(index(claim, Run.STUDY).err())
        .contains("Solver mine gave a wrong answer", "is reached");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (true) return null;",
        "Mine.<Error>raise(new java.io.IOException());",
        "Mine.<Error>raise(new AssertionError());",
        "Mine.<Error>raise(new OutOfMemoryError());",
        "Mine.<Error>raise(new java.util.concurrent.CancellationException());",
        "rules = g -> KEPT[-1];"
      })
  void eachFailureIsPutDownToThePlugin(String body) throws IOException {
    Run run = index(body, Run.TINY);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("Your solver mine failed")
        .doesNotContain("\tat ", "fault in mrci");
  }

  @Test
  void anOverrunAndAnExitAreNamed() throws Exception {
    String slow = "try { Thread.sleep(200); } catch (InterruptedException e) {}";
    assertThat(index(slow, Run.TINY + " --time-limit 0.01").err()).contains("mine has run past");
    assertThat(index(slow, Run.TINY + " --time-limit 60").err()).doesNotContain("run past");
    Process exits =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "index",
                Run.TINY,
                "--solver=Mine",
                "--plugin=" + plugin("System.exit(0);"))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(exits.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("mine ended the program");
    assertThat(exits.waitFor()).isEqualTo(1);
  }
}
