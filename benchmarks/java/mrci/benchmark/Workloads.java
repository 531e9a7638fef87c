package mrci.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.input.ChoiceFiles;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.solver.plugin.Plugin;
import mrci.study.AccuracyCase;
import mrci.study.Simulation;
import mrci.testing.Fixtures;
import mrci.testing.InstanceLibrary;
import mrci.testing.RandomInstances;

/** The instances that the benchmarks solve. Real CPC18 is used if a file was given. */
public final class Workloads {
  /** The system property that names the CPC18 file. */
  public static final String CPC18 = "mrci.cpc18";

  /** The system property that shrinks every workload, for a smoke run. */
  public static final String QUICK = "mrci.quick";

  /**
   * The system property that names a folder with the study's instances, so that no fork need read
   * the study.
   */
  static final String KEPT = "mrci.kept";

  private static final int GENERATED_INSTANCES = 3;

  /** The system properties that name a user's instances, and the plugin with their solver. */
  static final String INSTANCES = "mrci.instances";

  static final String PLUGIN = "mrci.plugin";

  private static final int CLASSES = 5;

  private Workloads() {}

  static Solver solver(String name, double seconds) {
    SolverOptions options = SolverOptions.defaults().withTimeLimit(seconds);
    String plugin = System.getProperty(PLUGIN);
    return plugin == null || Solvers.names().contains(name)
        ? Solvers.create(name, options)
        : Plugin.load(name, List.of(Path.of(plugin)), options, System.err::println);
  }

  /** A user's instances, each under its own rules if it is from an instance table. */
  static List<AccuracyCase> cases(Path file) {
    Dataset data = ChoiceFiles.read(file);
    return data.subjects().stream()
        .map(
            subject -> {
              Dataset own =
                  data.kind() == Dataset.Kind.ACTIVE_SETS
                      ? data.alone(subject)
                      : data.withSubjects(List.of(subject));
              return new AccuracyCase(
                  subject.id(), AccuracyCase.ALL, Library.of(own).instance(subject));
            })
        .toList();
  }

  /** A user's instances in up to five classes of T or of rules, by each class's median. */
  static Map<Long, List<Instance>> classes(String family) {
    ToLongFunction<Instance> size =
        instance -> family.equals("T") ? instance.observations() : instance.rules().size();
    List<Instance> sorted =
        cases(Path.of(System.getProperty(INSTANCES))).stream()
            .map(AccuracyCase::instance)
            .sorted(Comparator.comparingLong(size))
            .toList();
    TreeSet<Long> starts =
        IntStream.range(0, CLASSES)
            .mapToObj(part -> size.applyAsLong(sorted.get(part * sorted.size() / CLASSES)))
            .collect(Collectors.toCollection(TreeSet::new));
    Map<Long, List<Instance>> classes = new TreeMap<>();
    sorted.stream()
        .collect(Collectors.groupingBy(instance -> starts.floor(size.applyAsLong(instance))))
        .values()
        .forEach(own -> classes.put(size.applyAsLong(own.get(own.size() / 2)), own));
    return classes;
  }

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
    if (System.getProperty(INSTANCES) != null) {
      return classes(workload.substring(0, workload.indexOf('='))).get(Long.valueOf(size));
    }
    List<Instance> instances =
        switch (workload.substring(0, workload.indexOf('='))) {
          case "n" ->
              System.getProperty(KEPT) == null || size.equals(AccuracyCase.ALL)
                  ? subsampled(size)
                  : kept(size);
          case "T" ->
              generated(
                  GENERATED_INSTANCES,
                  seed -> RandomInstances.menus(seed, 8, 25, Integer.parseInt(size) / 25));
          case "rules" ->
              generated(
                  GENERATED_INSTANCES,
                  seed -> RandomInstances.menus(seed, Integer.parseInt(size), 100, 20));
          case "hard" ->
              generated(
                  GENERATED_INSTANCES, seed -> RandomInstances.hard(seed, Integer.parseInt(size)));
          case "library" -> List.copyOf(InstanceLibrary.all().values());
          default -> throw new IllegalArgumentException(workload);
        };
    return isQuick() ? instances.subList(0, 2) : instances;
  }

  /**
   * Writes the accuracy study's instances for the forks: a line for each, of active sets and their
   * counts.
   */
  static void keep(List<AccuracyCase> cases) throws IOException {
    Path folder = Files.createTempDirectory("mrci-instances");
    folder.toFile().deleteOnExit();
    for (var level :
        cases.stream().collect(Collectors.groupingBy(AccuracyCase::repetitions)).entrySet()) {
      Files.write(
              folder.resolve(level.getKey()),
              level.getValue().stream()
                  .map(AccuracyCase::instance)
                  .map(
                      instance ->
                          IntStream.range(0, instance.groups())
                              .mapToObj(
                                  group -> instance.activeSet(group) + " " + instance.count(group))
                              .collect(Collectors.joining(" ")))
                  .toList())
          .toFile()
          .deleteOnExit();
    }
    System.setProperty(KEPT, folder.toString());
  }

  private static List<Instance> kept(String repetitions) {
    RuleSet rules = Library.standard().rules();
    try (Stream<String> lines = Files.lines(Path.of(System.getProperty(KEPT), repetitions))) {
      return lines
          .map(
              line -> {
                long[] numbers =
                    Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
                Instance.Builder instance = Instance.builder(rules);
                IntStream.range(0, numbers.length / 2)
                    .forEach(group -> instance.add(numbers[2 * group], numbers[2 * group + 1]));
                return instance.build();
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The accuracy study's instances at some numbers of repetitions. */
  public static List<Instance> subsampled(String... repetitions) {
    return subsamples(repetitions).stream().map(AccuracyCase::instance).toList();
  }

  static List<AccuracyCase> subsamples(String... repetitions) {
    List<String> levels = List.of(repetitions);
    boolean shipped = System.getProperty(CPC18) == null && !levels.contains(AccuracyCase.ALL);
    Dataset data = shipped ? ChoiceFiles.read(Path.of("instances/simulated-3430.csv.gz")) : study();
    return AccuracyCase.of(Fixtures.study(data).indexer(), data, levels).stream()
        .filter(instance -> levels.contains(instance.repetitions()))
        .toList();
  }

  private static List<Instance> generated(int count, IntFunction<Instance> family) {
    return IntStream.range(0, count).mapToObj(family).toList();
  }
}
