package mrci.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.input.ChoiceFiles;
import mrci.random.Seeds;
import mrci.solver.Instance;
import mrci.study.AccuracyCase;
import mrci.study.Simulation;
import mrci.testing.Fixtures;
import mrci.testing.RandomInstances;

/** The instances that the benchmarks solve. Real CPC18 is used if a file was given. */
public final class Workloads {
  /** The system property that names the CPC18 file. */
  public static final String CPC18 = "mrci.cpc18";

  /** The system property that shrinks every workload, for a smoke run. */
  public static final String QUICK = "mrci.quick";

  private static final int GENERATED_INSTANCES = 10;
  private static final int HARD_INSTANCES = 3;

  private Workloads() {}

  public static boolean isQuick() {
    return Boolean.getBoolean(QUICK);
  }

  /** CPC18, or else the simulated study behind the shipped instances. */
  public static Dataset study() {
    String file = System.getProperty(CPC18);
    return file != null
        ? ChoiceFiles.read(Path.of(file))
        : new Simulation(isQuick() ? 10 : 686, 26, 182, 20, Seeds.DEFAULT)
            .run(Simulation.utility(0.5, 0.8, 0.65));
  }

  /** A family and a size, such as n=3, n=all, T=1000, rules=64 or hard=32. */
  public static List<Instance> instances(String workload) {
    String size = workload.substring(workload.indexOf('=') + 1);
    List<Instance> instances =
        switch (workload.substring(0, workload.indexOf('='))) {
          case "n" -> subsampled(size);
          case "T" ->
              generated(
                  GENERATED_INSTANCES,
                  seed -> RandomInstances.menus(seed, 8, 25, Integer.parseInt(size) / 25));
          case "rules" ->
              generated(
                  GENERATED_INSTANCES,
                  seed -> RandomInstances.menus(seed, Integer.parseInt(size), 100, 20));
          case "hard" ->
              generated(HARD_INSTANCES, seed -> RandomInstances.hard(seed, Integer.parseInt(size)));
          default -> throw new IllegalArgumentException(workload);
        };
    return isQuick() ? instances.subList(0, 2) : instances;
  }

  /** The accuracy study's instances at some numbers of repetitions. */
  public static List<Instance> subsampled(String... repetitions) {
    List<String> levels = List.of(repetitions);
    boolean shipped = System.getProperty(CPC18) == null && !levels.contains(AccuracyCase.ALL);
    Dataset data = shipped ? ChoiceFiles.read(Path.of("instances/simulated-3430.csv.gz")) : study();
    return AccuracyCase.of(Fixtures.study(data).indexer(), data, levels).stream()
        .filter(instance -> levels.contains(instance.repetitions()))
        .map(AccuracyCase::instance)
        .toList();
  }

  private static List<Instance> generated(int count, IntFunction<Instance> family) {
    return IntStream.range(0, count).mapToObj(family).toList();
  }
}
