package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.cli.command.Commands;
import mrci.cli.process.Terminal;
import mrci.testing.Csv;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The wiring between each option and its result. Every option has a case in one command, every
 * shared group of options has one in each command that takes it, and nothing may lack a case.
 *
 * <p>In the study SURE, problem i offers i against 0, on alternate sides, four times. Subject a
 * takes the larger amount, as five of the six rules do, so has an MRCI of 1 and a floor of 1/2.
 * Subject b always goes left.
 */
class OptionsTest {
  /** A quick run of each command, with {@code %s} for its file. */
  private static final Map<String, String> QUICK =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("analyze", "%s --null=permutation --draws=19 --no-robustness --out=OUT"),
              Map.entry("index", "%s"),
              Map.entry("check", "%s --format=csv"),
              Map.entry("explain", "%s --subject=a"),
              Map.entry("fit", "%s --model=ev"),
              Map.entry("test", "%s --null=permutation --draws=19"),
              Map.entry("predict", "%s --model=rrm"),
              Map.entry("compare", "%s --by=subject"),
              Map.entry("frontier", "%s"),
              Map.entry("problems", "%s"),
              Map.entry("robustness", "%s --check=placebo --draws=19"),
              Map.entry("rules", "%s"),
              Map.entry("design", "%s --problems=2"),
              Map.entry(
                  "power",
                  "%s --model=rrm --weights=MMx=1 --null=permutation --subjects=3 --draws=19"),
              Map.entry("accuracy", "%s --solvers=greedy-rules --repetitions=all --restarts=1"),
              Map.entry("export", "%s --as=instances"),
              Map.entry("simulate", "--menus=%s --model=rrm --subjects=2")));

  private static final List<Map<String, String>> COLUMNS =
      Csv.read(Path.of("src/dist/columns.csv"));

  @TempDir Path folder;
  private final List<DynamicTest> cases = new ArrayList<>();
  private final Set<String> covered = new HashSet<>();

  /** {@code options} is a command, and the options of it that the case checks. */
  private void check(String options, Executable test) {
    List<String> words = List.of(options.split(" ", -1));
    words.stream()
        .skip(1)
        .forEach(option -> covered.add(words.get(0) + " " + option.split("=", 2)[0]));
    cases.add(DynamicTest.dynamicTest(options, test));
  }

  /** The line's options are all under test, and the column holds these values. */
  private void expect(String line, String column, double tolerance, double... values) {
    check(line, () -> assertThat(numbers(line, column)).containsExactly(values, within(tolerance)));
  }

  private void expect(String line, String column, String texts) {
    check(line, () -> assertThat(String.join(" ", ok(line).column(column))).isEqualTo(texts));
  }

  private Run run(String line) {
    return Run.of(
        Stream.of(line.split(" +", -1))
            .map(
                word ->
                    new StringBuilder(
                        word.replaceFirst(
                            "SURE|PROOF|HIDDEN|OUT|LOOKUP|DATA|COIN|PAIR", folder + "/$0")))
            .toArray());
  }

  private Run ok(String line) {
    Run run = run(line);
    assertThat(run.status()).as(run.err()).isZero();
    if (!line.matches("analyze.*|.*(--format|--as=lp).*")) {
      String command = line.split(" ", -1)[0];
      assertThat(run.rows().get(0).keySet())
          .as("the columns that src/dist/columns.csv describes for " + command)
          .allMatch(column -> isDescribed(command, column));
    }
    return run;
  }

  private static boolean isDescribed(String command, String column) {
    return COLUMNS.stream()
        .filter(row -> List.of(row.get("commands").split(" ", -1)).contains(command))
        .anyMatch(
            row ->
                column.matches(
                    row.get("column")
                        .replace(" ", "|")
                        .replace("RULE", "[A-Za-z0-9]+")
                        .replace("NUMBER", "[0-9]+")
                        .replace("NULL", "(permutation|cpt|utility)[a-z-]*")));
  }

  private double[] numbers(String line, String column) {
    return ok(line).column(column).stream()
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private List<String> written(String file, String column) {
    return Csv.read(folder.resolve("OUT").resolve(file)).stream()
        .map(row -> row.get(column))
        .toList();
  }

  /** What a command gives, without its timings. */
  private String result(String command, String file, String more) throws IOException {
    String out =
        ok((command + " " + QUICK.get(command).replace("%s", file) + " " + more).strip()).out();
    if (command.equals("accuracy")) {
      return Csv.parse(out).stream()
          .map(row -> row.get("instances") + " " + row.get("mean_abs_error"))
          .toList()
          .toString();
    }
    return command.equals("analyze") ? Files.readString(folder.resolve("OUT/index.csv")) : out;
  }

  private static boolean takes(String command, String option) {
    return Commands.all(Terminal.standard())
            .getSubcommands()
            .get(command)
            .getCommandSpec()
            .findOption(option)
        != null;
  }

  @TestFactory
  List<DynamicTest> everyOptionChangesAKnownResult() throws IOException {
    String rows =
        IntStream.rangeClosed(1, 6)
            .mapToObj(
                i -> {
                  String menu = i + (i % 2 == 1 ? "," + i + ",0," : ",0," + i + ",");
                  return "a," + menu + (i % 2 == 1 ? "A" : "B") + ",4\nb," + menu + "A,4\n";
                })
            .collect(Collectors.joining("", "subject,problem,left,right,choice,count\n", ""));
    Files.writeString(folder.resolve("SURE"), rows);
    Files.writeString(
        folder.resolve("HIDDEN"), rows.replace("left,right", "x,y") + "c,9,7,8,A,1\n");
    Files.writeString(folder.resolve("COIN"), "left,right\n4@0.25|-1@0.75,0\n");
    Files.writeString(
        folder.resolve("PAIR"),
        "subject,left,right,choice,count\na,1,0,A,3\na,1,0,B,1\nb,1,0,A,9\nb,1,0,B,1\n");
    input();
    shared();
    indices();
    tests();
    checks();
    simulations();
    others();
    answers();
    cases.add(
        DynamicTest.dynamicTest("nothing lacks a case", () -> assertThat(uncovered()).isEmpty()));
    return cases;
  }

  private List<String> uncovered() {
    Map<String, Boolean> found = new TreeMap<>();
    Commands.all(Terminal.standard())
        .getSubcommands()
        .forEach(
            (name, command) -> {
              for (OptionSpec option : command.getCommandSpec().options()) {
                if (option.userObject() instanceof Field field
                    && !option.usageHelp()
                    && !option.versionHelp()) {
                  String group =
                      field
                          .getDeclaringClass()
                          .getSimpleName()
                          .replace("SolverLimits", "SolverChoice")
                          .replace("StudyCommand", "RuleOptions");
                  boolean has = covered.contains(name + " " + option.longestName());
                  found.merge(group + " " + option.longestName(), has, Boolean::logicalOr);
                  found.merge(name + " " + group, has, Boolean::logicalOr);
                }
              }
            });
    return found.keySet().stream().filter(key -> !found.get(key)).toList();
  }

  private void input() {
    for (InputCases.Case input : InputCases.ALL) {
      check(
          "export " + input.options(),
          () -> {
            Files.writeString(folder.resolve("DATA"), input.data(), StandardCharsets.ISO_8859_1);
            Files.writeString(folder.resolve("LOOKUP"), input.lookup());
            if (input.data().equals("BOOK")) {
              InputCases.writeBook(folder.resolve("DATA"));
            }
            String line = "export DATA --as=choices " + input.options();
            String out = ok(line).out();
            assertThat(out.lines().skip(1).collect(Collectors.joining(" ")))
                .isEqualTo(input.plain());
            for (String option : input.options().split(" ", -1)) {
              assertThat(run(line.replace(" " + option, "")).out())
                  .as("without " + option)
                  .isNotEqualTo(out);
            }
          });
    }
  }

  private void shared() {
    String mapping =
        "--left=x --right=y --where=subject!=c --count-column=count --problem-column=problem";
    for (String command : QUICK.keySet()) {
      String line = command + " " + QUICK.get(command).replace("%s", "SURE");
      check(
          command + " " + mapping,
          () ->
              assertThat(result(command, "HIDDEN", mapping))
                  .isEqualTo(result(command, "SURE", "")));
      check(
          command + " --quiet --threads",
          () -> {
            assertThat(ok(line).err()).contains("read 12 rows");
            assertThat(ok(line + " --quiet").err()).isEmpty();
            assertThat(result(command, "SURE", "--threads=1"))
                .isEqualTo(result(command, "SURE", "--threads=3"));
          });
      if (takes(command, "--format")) {
        check(
            command + " --format",
            () ->
                assertThat(ok(line.replace(" --format=csv", "") + " --format=latex").out())
                    .contains("\\toprule"));
      }
      if (takes(command, "--solver")) {
        check(
            command + " --solver",
            () -> assertThat(result(command, "SURE", "--solver=greedy")).contains("heuristic"));
      }
    }
    // Under DIS, which abstains on sure amounts, a's MRCI falls to the floor.
    String dis = " --rules=DIS,A1,A2";
    expect("index SURE" + dis, "mrci", 0, 0.5, 1);
    expect("test SURE --null=permutation" + dis, "p_value", 0, 1, 1);
    expect("compare SURE --by=subject" + dis, "difference", 0, 0);
    expect("frontier SURE" + dis, "mrci", 0, 0.75, 0.75);
    expect("robustness SURE --check=placebo" + dis, "excess", 0, 0);
    expect("rules SURE" + dis, "coverage", 0, 0, 0.75, 0.25);
    expect("explain SURE --subject=a" + dis, "assigned", "A1 A2 A1 A2 A1 A2");
    expect("export SURE --as=instances" + dis, "active", "A1 A2 A1");
    expect("power SURE --model=rrm --subjects=5 --null=permutation" + dis, "mean_excess", 0, 0);
    expect(
        "accuracy SURE --solvers=greedy-rules --restarts=1 --rules=A1,A2", "max_abs_error", 0, 0);
    expect("design SURE --problems=4 --summary --rules=MMx,A1,A2", "separation", "2 2 4");
    expect(
        "simulate --menus=SURE --model=rrm --subjects=1 --rules=A2",
        "choice",
        "right right right right right right");
    check(
        "analyze --rules",
        () -> {
          result("analyze", "SURE", dis);
          assertThat(written("index.csv", "mrci")).containsExactly("0.5", "1");
        });
  }

  private void indices() {
    // Above 1.5 the rules abstain at the first problem, and get 20 of a's 24 choices.
    expect("index SURE --threshold=1.5", "sum_of_squares", "416 576");
    expect("index instances/tiny.csv --family=ends=MMn,MMx", "sum_of_squares", "400");
    expect("index SURE --attribution", "shapley_MMx", 1e-12, 0.1, 0);
    expect("index SURE --coverage --rules=MMx,A1,A2", "coverage", 0, 0.75, 0.75, 0.25);
    check(
        "index --summary",
        () -> assertThat(ok("index SURE --summary").out()).contains("excess_mean,0.25,"));
    expect("index SURE --where=problem=1,2 --by=problem", "group", "1 1 2 2");
    expect("frontier SURE", "retention", 0, 0, 1, 1, 1, 1, 1, 1);
    // One split judges on a or on b, and many on each about equally often.
    check(
        "frontier --hold-out --splits",
        () -> {
          assertThat(numbers("frontier SURE --hold-out=subjects --splits=1", "mrci")[0])
              .isIn(0.5, 1.0);
          assertThat(numbers("frontier SURE --hold-out=subjects --splits=400", "mrci")[0])
              .isCloseTo(0.75, within(0.04));
        });
    check(
        "index --restarts --seed",
        () -> {
          Function<Integer, Set<String>> found =
              restarts ->
                  IntStream.range(0, 12)
                      .mapToObj(
                          seed ->
                              ok("index instances/tiny.csv --solver=greedy-rules --restarts="
                                      + restarts
                                      + " --seed="
                                      + seed)
                                  .column("sum_of_squares")
                                  .get(0))
                      .collect(Collectors.toSet());
          assertThat(found.apply(1)).hasSizeGreaterThan(1);
          assertThat(found.apply(100)).containsExactly("298");
        });
    check(
        "index --node-limit",
        () -> {
          Path hard = Run.hardInstance(folder);
          Run few = Run.of("index --node-limit 3000", hard);
          assertThat(few.column("status")).containsExactly("time-limit");
          assertThat(Run.of("index --node-limit 3000 --threads 1", hard).out())
              .isEqualTo(few.out());
          assertThat(Run.of("index --node-limit 10", hard).out()).isNotEqualTo(few.out());
          assertThat(Run.of("index --node-limit 0", hard).err()).contains("at least 1");
          assertThat(Run.of("index --node-limit 9 --solver greedy", hard).err())
              .contains("only the solver exact");
        });
    check(
        "index --time-limit",
        () ->
            assertThat(Run.of("index --time-limit 0.01", Run.hardInstance(folder)).column("status"))
                .containsExactly("time-limit"));
    expect("compare SURE --by=subject --reference=b", "difference", 0, 0.5);
    check(
        "compare --draws",
        () ->
            assertThat(
                    numbers(
                        "compare instances/simulated-lab.csv --by=arm --subject-column=id"
                            + " --left=prize@chance%|0@rest --right=sure --choice-column=gamble"
                            + " --left-value=1 --right-value=0 --draws=1",
                        "p_value")[0])
                .isIn(0.5, 1.0));
  }

  private void tests() {
    // With a precision of ln 3 or ln 9, a sure 1 is chosen 3 times in 4, or 9 in 10.
    expect("fit PAIR --model=ev", "precision", 1e-6, Math.log(3), Math.log(9));
    expect(
        "fit PAIR --model=ev --summary --by=subject",
        "mean_nll",
        0.05,
        Math.log(256 / 27.0),
        10 * Math.log(10) - 9 * Math.log(9));
    expect("fit SURE --model=rrm --rules=A1,A2", "weight_A1", 1e-6, 0.5, 1);
    // Without one problem, a's share of left is 2/5 or 3/5, and always on the wrong side.
    expect("predict SURE --model=side --folds=all", "brier", 1e-12, 0.36, 0);
    expect("predict SURE --model=rrm --rules=A1,A2 --by=subject", "brier", 1e-6, 0.36, 0);
    expect(
        "predict SURE --model=side --summary --reference=coin",
        "difference",
        1e-12,
        0.18 - 0.25,
        0);
    check(
        "predict --folds",
        () ->
            assertThat(numbers("predict SURE --model=side --folds=2", "brier")[0])
                .isIn(1.0, 0.333333333333333));
    expect("test SURE --null=permutation --draws=99", "p_value", 0, 0.01, 1);
    // Against a coin, b's 24 lefts are extreme, but all of that is floor.
    expect("test SURE --where=subject=b --null=ev --draws=99", "p_value", 0, 0.01);
    expect("test SURE --where=subject=b --null=ev --statistic=excess", "p_value", 0, 1);
    expect("test SURE --null=permutation --summary --by=subject", "reject_05", 0, 1, 0);
    check(
        "explain --subject --out --draws",
        () -> {
          assertThat(ok("explain SURE --subject=b --out=OUT --null=ev --draws=7").column("choice"))
              .containsOnly("left");
          assertThat(folder.resolve("OUT/report.html")).content().contains("\"tests\":[[0.125,");
        });
    check(
        "analyze --out --null --draws --statistic --by --reference --no-robustness",
        () -> {
          String line =
              "analyze SURE --out=OUT --null=ev --draws=7 --statistic=excess --by=subject"
                  + " --reference=b";
          ok(line);
          assertThat(written("tests.csv", "draws")).containsExactly("7", "7");
          assertThat(written("tests.csv", "p_value").get(1)).isEqualTo("1");
          assertThat(written("tables/comparison.csv", "difference")).containsExactly("", "0.5");
          assertThat(folder.resolve("OUT/tables/relabel.csv")).exists();
          ok(line + " --no-robustness");
          assertThat(folder.resolve("OUT/tables/relabel.csv")).doesNotExist();
        });
  }

  private void ownChecks() {
    check("index --certificate", () -> ok("index SURE --certificate=PROOF"));
    expect("verify SURE --certificate=PROOF --quiet --threads=1", "value", "576 576");
    check(
        "verify --rules --where --format",
        () -> {
          assertThat(run("verify SURE --certificate=PROOF --rules=all --format=latex").out())
              .contains("\\toprule", "refused");
          assertThat(run("verify SURE --certificate=PROOF --where=problem=1").column("status"))
              .containsOnly("refused");
        });
    check(
        "accuracy --answers",
        () -> {
          Files.writeString(folder.resolve("DATA"), "solver,subject,order\nme,a,A1 A2\nme,b,A1\n");
          assertThat(numbers("accuracy SURE --repetitions=all --answers=DATA", "mean_ratio"))
              .containsExactly(0.75);
        });
    expect("accuracy SURE --solvers=greedy-widest --decisions=permutation", "rejections", "1");
    check(
        "index --plugin",
        () ->
            assertThat(
                    ok("index SURE --solver=Mine --plugin=" + OwnSolversTest.plugin(folder, 0))
                        .column("status"))
                .containsOnly("heuristic"));
  }

  private void answers() {
    ownChecks();
    String study = "instances/simulated-conditions.csv";
    expect("mixture " + study + " --by=condition --quiet --threads=1", "rules", 0.01, 0, 1);
    expect("mixture " + study + " --where=condition=treatment --rules=MMx,A1,A2", "rules", 0.01, 0);
    check(
        "mixture --format",
        () -> assertThat(ok("mixture " + study + " --format=latex").out()).contains("\\toprule"));
    // Without a problem, a has three on one side and two on the other.
    expect("problems SURE", "excess_without", 1e-12, 0.24, 0.24, 0.24, 0.24, 0.24, 0.24);
    expect(
        "problems SURE --rules=DIS,A1,A2 --where=problem=1,2 --by=subject", "share", 0, 1, 0, 1, 1);
    expect("index SURE --by=dominance", "group", "true true");
    expect(
        "index " + study + " --where=domain=mixed --where=subject=sim1 --by=domain",
        "group",
        "mixed");
    expect(
        "predict SURE --model=side --folds=all --per-problem --where=subject=a",
        "chance1",
        1e-12,
        0.4,
        0.6,
        0.4,
        0.6,
        0.4,
        0.6);
    // The plain difference is 1/2. Within one problem, nobody has an excess.
    expect("compare SURE --by=subject --reference=b --strata=problem", "difference", 0, 0);
    for (String command : List.of("analyze", "explain", "power", "accuracy")) {
      check(
          command + " --title",
          () -> {
            String line = QUICK.get(command).formatted("SURE").replace(" --out=OUT", "");
            assertThat(run(command + " " + line + " --out=OUT --title=<Ours>").status()).isZero();
            assertThat(folder.resolve("OUT/report.html"))
                .content()
                .contains("<title>&lt;Ours&gt;</title>");
          });
    }
    expect(
        "generate --family=graph --rules=3 --observations=3 --instances=1",
        "active",
        "R0 R1 R0 R2 R1 R2");
    expect(
        "generate --family=uniform --rules=3 --active=3 --observations=7 --instances=2",
        "count",
        0,
        7,
        7);
    check(
        "generate --repetitions --seed --format --quiet --threads",
        () -> {
          String line = "generate --family=menus --observations=90 --instances=1 --repetitions=";
          assertThat(numbers(line + 45, "count")).hasSizeLessThan(5);
          assertThat(numbers(line + 2, "count")).hasSizeGreaterThan(40);
          assertThat(ok(line + "2 --seed=1").out()).isNotEqualTo(ok(line + 2).out());
          Run json = ok(line + "2 --format=json --quiet --threads=1");
          assertThat(json.out()).startsWith("[");
          assertThat(json.err()).isEmpty();
        });
    expect("accuracy SURE --solvers=greedy-rules --repetitions=1,2 --by=subject", "group", "a b");
    check(
        "analyze --brief --strata",
        () -> {
          ok("analyze SURE --out=OUT --brief --by=subject --reference=b --strata=problem");
          assertThat(written("tables/comparison.csv", "difference")).containsExactly("", "0");
          assertThat(folder.resolve("OUT/tests.csv")).doesNotExist();
        });
    check(
        "power --share --study-size",
        () -> {
          String line =
              "power "
                  + study
                  + " --model=rrm --null=permutation --subjects=3 --draws=19 --repetitions=4";
          assertThat(numbers(line, "share_found")[0]).isGreaterThan(0.9);
          assertThat(numbers(line + " --share=0.02", "share_found")[0]).isLessThan(0.1);
          assertThat(numbers(line + " --share=0.2 --study-size=10", "share_found")[0])
              .isLessThan(0.5);
        });
  }

  private void checks() {
    expect(
        "robustness SURE --check=threshold --thresholds=1.5,9",
        "mrci",
        1e-12,
        (416 / 576.0 + 1) / 2,
        0.75);
    expect("robustness SURE --check=placebo --draws=7", "draws", "7");
    // With 8 draws no p-value is as low as 0.1.
    expect("robustness SURE --check=size --draws=8 --datasets=30", "size", 0, 0, 0, 0);
    check(
        "robustness --subjects --datasets --statistic",
        () -> {
          String line =
              "robustness instances/simulated-study.csv --check=calibration --subjects=2"
                  + " --datasets=5 --draws=19";
          assertThat(ok(line).column("datasets").get(0)).isEqualTo("10");
          assertThat(numbers(line, "cpt")[1])
              .as("a coin that leans left, by the MRCI")
              .isGreaterThan(0.7);
          assertThat(numbers(line + " --statistic=excess", "cpt")[1])
              .as("by the excess")
              .isLessThan(0.3);
        });
  }

  /**
   * The share of left at the one problem of COIN: 4 with a chance of 1/4, or else -1, against 0.
   */
  private void expectLogOdds(String options, double logOdds) {
    check(
        "simulate " + options,
        () ->
            assertThat(
                    numbers(
                            "simulate --menus=COIN --subjects=1 --repetitions=4000000 " + options,
                            "count")[0]
                        / 4e6)
                .isCloseTo(1 / (1 + Math.exp(-logOdds)), within(1e-3)));
  }

  private void simulations() {
    expectLogOdds("--model=ev --precision=2", 0.5);
    expectLogOdds("--model=eu --curvature=0.5", 0.5 * (0.5 - 0.75));
    double weight = Math.exp(-Math.sqrt(Math.log(4)));
    expectLogOdds("--model=cpt --curvature=1 --gamma=0.5", 0.5 * (4 * weight - (1 - weight)));
    expectLogOdds("--model=tk92 --parameter=alpha=1,gamma=1 --lambda=3", 0.5 * (1 - 2.25));
    expectLogOdds("--model=ev-contextual --side=-1.5", 10 * 0.25 / 5 - 1.5);
    // Both subjects are fitted without error, so their twins choose as they do.
    expect(
        "simulate --twins-of=SURE --where=problem=1,2,3",
        "choice",
        "left right left left left left");
    expectLogOdds("--model=rrm --weights=MMx=3,MMn=1", Math.log(3));
    expect(
        "simulate --model=rrm --weights=A1=1 --subjects=2 --problems=2 --repetitions=3",
        "count",
        "3 3 3 3");
    expect(
        "simulate --menus=COIN --model=rrm --subjects=1 --repetitions=3 --per-trial",
        "subject",
        "sim1 sim1 sim1");
    check(
        "simulate --pool --menus",
        () ->
            assertThat(
                    Set.copyOf(
                        ok("simulate --model=rrm --subjects=60 --problems=2 --pool=5")
                            .column("problem")))
                .hasSize(5));
    // Two tosses of a coin agree with chance (1 + rho) / 2, and then the MRCI is 1 and not 1/2.
    check(
        "simulate --clustering",
        () ->
            assertThat(
                    ok(
                            "simulate --menus=COIN --model=ev --precision=0 --subjects=4000"
                                + " --repetitions=2 --clustering=0.6")
                        .column("count")
                        .stream()
                        .filter("2"::equals)
                        .count())
                .isBetween(3100L, 3300L));
    expect(
        "power COIN --rules=A1,A2 --null=permutation --model=ev --precision=0 --repetitions=2"
            + " --subjects=4000 --clustering=0.6",
        "mean_mrci",
        0.01,
        0.9);

    // Followers of MMx reach an MRCI of 1, which a shuffle of their 24 choices hardly ever does.
    String followers =
        "power SURE --model=rrm --weights=MMx=1 --null=permutation --subjects=10 --repetitions=4";
    expect(followers + " --problems=1,6", "power", 0, 0, 1);
    expect(followers, "low", 1e-4, 10 / (10 + 1.96 * 1.96));
    check(
        "power --level --draws",
        () -> {
          // With one repetition, 1 shuffle in 20 is as concentrated.
          String line = followers.replace("ions=4", "ions=1") + " --draws=1999 --level=";
          assertThat(numbers(line + "0.02", "power")).containsExactly(0);
          assertThat(numbers(line + "0.09", "power")).containsExactly(1);
          assertThat(numbers(line.replace("1999", "1") + "0.5", "power")[0]).isGreaterThan(0.6);
        });
    String lefts = "power SURE --model=rrm --weights=A1=1 --null=ev --subjects=10 --repetitions=4";
    expect(lefts + " --where=problem=1,2,3,4", "power", 0, 1);
    expect(lefts + " --statistic=excess", "power", 0, 0);
    check(
        "power --difference --target --out",
        () -> {
          Map<String, String> row =
              ok("power SURE --model=rrm --null=permutation --subjects=50 --difference=0.01"
                      + " --target=0.975 --out=OUT")
                  .rows()
                  .get(0);
          assertThat(Csv.number(row, "subjects_per_group"))
              .isCloseTo(
                  2 * Math.pow(2 * 1.96 * Csv.number(row, "sd_excess") / 0.01, 2), within(3.0));
          assertThat(written("tables/power.csv", "power")).containsExactly(row.get("power"));
        });
  }

  private void others() {
    check(
        "analyze --rule-code",
        () -> {
          String keys =
              String.join(",2\n", new TreeSet<>(ok("export SURE --as=menus").column("menu")));
          Files.writeString(folder.resolve("LOOKUP"), "menu,rule:second\n" + keys + ",2\n");
          result("analyze", "SURE", "--rule-file=LOOKUP --rule-code=always(2)");
          assertThat(folder.resolve("OUT/own-rules.csv"))
              .hasSameTextualContentAs(folder.resolve("LOOKUP"));
          assertThat(folder.resolve("OUT/own-rules.txt")).hasContent("always(2)");
          assertThat(folder.resolve("OUT/run.json"))
              .content()
              .contains("--rule-file=own-rules.csv", "always(2)");
        });
    check(
        "predict --reference-rules",
        () -> {
          double[] scores =
              numbers(
                  "predict SURE --summary --model=rules-average --where=subject=a"
                      + " --reference-rules=A1,A2",
                  "brier");
          assertThat(scores[0]).isLessThan(0.05);
          assertThat(scores[1]).isGreaterThan(0.25);
        });
    expect("design COIN --problems=1 --list-menus", "payoff", "-1 4 0 0 -1 4");
    expect("simulate --menus=COIN --list-menus", "payoff", "-1 4 0");
    expect("rules SURE --rules=MMx,A1 --agreement", "agreement", 0, 0.5);
    expect(
        "export SURE --as=instances --subject=b --rules=A1,A2 --repetitions=1,3", "count", "6 18");
    check(
        "export --literal",
        () ->
            assertThat(ok("export SURE --as=lp --subject=a --literal").out().length())
                .isGreaterThan(4 * ok("export SURE --as=lp --subject=a").out().length()));
    expect(
        "accuracy SURE --solvers=greedy,exact --sample=1 --repetitions=1,2,3", "instances", "3 3");
    expect(
        "accuracy SURE --solvers=greedy --repetitions=1,3 --by-repetitions", "repetitions", "1 3");
    check(
        "accuracy --out --restarts",
        () -> {
          assertThat(
                  numbers(
                      "accuracy SURE --solvers=greedy-rules --repetitions=2 --out=OUT",
                      "max_abs_error"))
              .containsExactly(0);
          assertThat(written("instances.csv", "sum_of_squares")).containsExactly("144", "144");
          assertThat(
                  numbers(
                      "accuracy instances/simulated-study.csv --solvers=greedy-rules --restarts=1",
                      "share_optimal")[0])
              .isLessThan(0.7);
        });
    check(
        "design --problems --candidates --payoffs",
        () -> {
          Run all = ok("design --problems=9 --candidates=9 --payoffs=10:19");
          assertThat(all.column("problem"))
              .containsExactly("1", "2", "3", "4", "5", "6", "7", "8", "9");
          assertThat(all.column("left"))
              .allMatch(lottery -> lottery.matches("(1[0-9](@[0-9.]+)?\\|?)+"));
        });
    check(
        "design --time-limit",
        () ->
            assertThat(run("design --problems=40 --rules=all --time-limit=0.001").column("status"))
                .containsOnly("time-limit"));
    // A family that backs both sides of the only problem is separated from nothing.
    expect(
        "design COIN --problems=1 --rules=A1,A2 --family=ends=MMn,MMx --summary",
        "separation",
        "0 0 1");
    check(
        "replicate --bbs --cpc18 --out --title --draws --solver --format --quiet",
        () -> {
          Files.writeString(
              folder.resolve("DATA"),
"""
IdSubject,IdQuestion,x1a,p1a,x2a,p2a,x3a,p3a,x4a,p4a,x1b,p1b,x2b,p2b,x3b,p3b,x4b,p4b,Preference
1,1,1,1,,,,,,,0,1,,,,,,,1
2,1,1,1,,,,,,,0,1,,,,,,,2
""");
          Run run =
              ok(
                  "replicate --bbs=DATA --out=OUT --title=Ours --draws=7 --solver=greedy"
                      + " --format=json --quiet");
          assertThat(run.out()).startsWith("[").contains("heuristic");
          assertThat(run.err()).isEmpty();
          assertThat(folder.resolve("OUT/run.json")).content().contains("\"draws\": 7");
          assertThat(folder.resolve("OUT/report.html")).content().contains("<h1>Ours</h1>");
          assertThat(run("replicate --cpc18=DATA --out=OUT").err())
              .contains("needs the CPC18 file");
        });
  }
}
