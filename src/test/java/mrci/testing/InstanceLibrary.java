package mrci.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.report.table.TableFormat;
import mrci.report.topic.index.ChoiceTables;
import mrci.solver.Instance;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.solver.generate.Generators;
import mrci.study.AccuracyCase;

/** Makes the simulated instances in instances/library. */
public final class InstanceLibrary {
  private InstanceLibrary() {}

  /** By name. A name's family is what stands before its last number. */
  public static Map<String, Instance> all() {
    Map<String, Instance> all = new LinkedHashMap<>();
    IntStream.of(16, 64)
        .forEach(rules -> all.put("menus-" + rules, RandomInstances.menus(1, rules, 100, 20)));
    IntStream.of(32, 48, 64)
        .forEach(rules -> all.put("sparse-" + rules, RandomInstances.hard(1, rules)));
    all.put(
        "rings-12", Generators.graph(60, (a, b) -> a / 5 == b / 5 && (b - a == 1 || b - a == 4)));
    all.put("complete-40", Generators.graph(40, (a, b) -> true));
    all.put("cube-6", Generators.graph(64, (a, b) -> Integer.bitCount(a ^ b) == 1));
    all.put("thin-graph-56", randomGraph(56, 0.12));
    all.put("half-graph-40", randomGraph(40, 0.5));
    all.put("half-graph-64", randomGraph(64, 0.5));
    all.put("full-graph-48", randomGraph(48, 0.9));
    all.put("queens-7", Generators.graph(49, (a, b) -> queensMeet(a / 7 - b / 7, a % 7 - b % 7)));
    all.put("parity-7", parity(7));
    IntStream.of(24, 48, 64)
        .forEach(rules -> all.put("uniform-" + rules, Generators.uniform(rules, rules, 1500, 4)));
    all.put("bad-for-greedy-widest", staircase());
    all.put("bad-for-greedy-rules", planted(4, 0.15));
    all.put("bad-for-greedy", planted(2, 0.42));
    return all;
  }

  public static Instance randomGraph(int corners, double density) {
    Random random = new Random(corners);
    return Generators.graph(corners, (a, b) -> random.nextDouble() < density);
  }

  private static boolean queensMeet(int rows, int columns) {
    return rows == 0 || columns == 0 || Math.abs(rows) == Math.abs(columns);
  }

  /**
   * Each rule is active at the points with odd parity on some bits. Many orders leave the same
   * points open.
   */
  private static Instance parity(int bits) {
    int[] masks = new Random(1).ints(1, 1 << bits).distinct().limit(62).toArray();
    Instance.Builder instance = Instance.builder(RandomInstances.rules(64, true));
    for (int point = 0; point < 1 << bits; point++) {
      long set = 0;
      for (int rule = 0; rule < masks.length; rule++) {
        set |= (long) (Integer.bitCount(masks[rule] & point) & 1) << rule;
      }
      instance.add(set | 1L << 62, 1).add(set | 1L << 63, 1);
    }
    return instance.build();
  }

  /** Ten rules share out everything. Each decoy is just wider than what they have left. */
  private static Instance staircase() {
    Instance.Builder instance = Instance.builder(RandomInstances.rules(64, false));
    for (int row = 0; row < 10; row++) {
      long left = 10_000;
      for (int decoy = 10; decoy < 64; decoy++) {
        instance.add(1L << row | 1L << decoy, left / 10 + 1);
        left -= left / 10 + 1;
      }
      instance.add(1L << row, left);
    }
    return instance.build();
  }

  /** A few rules share out everything, among many decoys. */
  private static Instance planted(int rules, double chance) {
    Random random = new Random(rules);
    Instance.Builder instance = Instance.builder(RandomInstances.rules(64, false));
    for (int observation = 0; observation < 200; observation++) {
      instance.add(
          1L << (observation % rules)
              | IntStream.range(rules, 64)
                  .filter(rule -> random.nextDouble() < chance)
                  .mapToLong(rule -> 1L << rule)
                  .sum(),
          1);
    }
    return instance.build();
  }

  public static String table(String name, Instance instance) {
    return TableFormat.CSV.text(
        ChoiceTables.instances(List.of(new AccuracyCase(name, AccuracyCase.ALL, instance))));
  }

  /** Writes the files and their catalogue into a folder. Each instance has ten seconds. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0], "library"));
    List<String> catalogue =
        new ArrayList<>(List.of("name,family,rules,groups,observations,best,bound,status,order"));
    for (Map.Entry<String, Instance> entry : all().entrySet()) {
      Instance instance = entry.getValue();
      Files.writeString(folder.resolve(entry.getKey() + ".csv"), table(entry.getKey(), instance));
      long start = System.nanoTime();
      Solution best =
          Solvers.create(Solvers.EXACT, SolverOptions.defaults().withTimeLimit(10))
              .solve(instance, 0);
      String status =
          best.status() != Status.OPTIMAL
              ? "open"
              : System.nanoTime() - start < 100_000_000 ? "easy" : "hard";
      catalogue.add(
          Stream.of(
                  entry.getKey(),
                  entry.getKey().replaceFirst("-\\d+$", ""),
                  instance.rules().size(),
                  instance.groups(),
                  instance.observations(),
                  best.sumOfSquares(),
                  best.upperBound(),
                  status,
                  String.join(" ", best.order()))
              .map(String::valueOf)
              .collect(Collectors.joining(",")));
    }
    Files.write(folder.resolveSibling("library.csv"), catalogue);
  }
}
