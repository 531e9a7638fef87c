package mrci.cli.command;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.choice.InputException;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.Sizes;
import mrci.random.Seeds;
import mrci.report.table.Table;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.solver.generate.Generators;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Generate simulated instances of growing size, as an instance table.",
    footer = {
      "%nExample:",
      "  mrci generate --family uniform --rules 8,16 --observations 100,1000 > family.csv"
    })
final class GenerateCommand extends BaseCommand {
  private enum Family {
    MENUS,
    UNIFORM,
    SPARSE,
    GRAPH;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Made(String id, int rules, Instance instance) {}

  private record Row(Made made, int group) {}

  @Option(
      names = "--family",
      order = 0,
      required = true,
      paramLabel = "NAME",
      description =
          "menus: binary menus with two attention rules, as in real studies. uniform: a few random"
              + " rules at each observation. sparse: the same, in groups of 1 to 20 observations."
              + " graph: a random graph, whose corners are rules and whose edges are observations.")
  private Family family = Family.MENUS;

  @Option(
      names = "--rules",
      order = 1,
      split = ",",
      paramLabel = "N",
      description = "Numbers of rules (default: 16).")
  @AtMost(RuleSet.MAX_RULES)
  private List<Integer> rules = List.of(16);

  @Option(
      names = "--observations",
      order = 2,
      split = ",",
      paramLabel = "N",
      description = "Numbers of observations (default: 100).")
  @AtMost(10_000_000)
  private List<Integer> observations = List.of(100);

  @Option(
      names = "--instances",
      order = 3,
      paramLabel = "N",
      description = "Instances for each pair of sizes (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int instances = 10;

  @Option(
      names = "--active",
      order = 4,
      paramLabel = "N",
      description =
          "The rules that are active at an observation (default: 4 for uniform, 3 for sparse).")
  @AtMost(RuleSet.MAX_RULES)
  private @Nullable Integer active;

  @Option(
      names = "--repetitions",
      order = 5,
      paramLabel = "N",
      description = "For menus: the observations at each menu (default: ${DEFAULT-VALUE}).")
  @AtMost(10_000_000)
  private int repetitions = 20;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(family == Family.MENUS, "to --family menus", "--repetitions");
    allowOnly(
        family == Family.UNIFORM || family == Family.SPARSE,
        "to the families uniform and sparse",
        "--active");
    rules = rules.stream().distinct().toList();
    observations = observations.stream().distinct().toList();
    requirePossible(Collections.min(rules), Collections.max(observations));
    Sizes.require(
        "The number of observations in all",
        10_000_000_000L,
        rules.size(),
        observations.stream().mapToLong(count -> count).sum(),
        instances);
    // One instance at a time is in memory.
    Iterable<Row> rows =
        () ->
            LongStream.range(0, (long) rules.size() * observations.size() * instances)
                .mapToObj(this::make)
                .flatMap(
                    made ->
                        IntStream.range(0, made.instance().groups())
                            .mapToObj(group -> new Row(made, group)))
                .iterator();
    format.print(
        Table.of("instances", "Simulated instances", rows)
            .column("subject", row -> row.made().id())
            .column("count", row -> row.made().instance().count(row.group()))
            .column("active", row -> names(row.made().instance(), row.group()))
            .column("family", row -> family.toString())
            .column("rules", row -> row.made().rules())
            .column("observations", row -> row.made().instance().observations())
            .build(""),
        terminal());
    note("These instances are simulated, with seed " + seed() + ".");
    return Status.OPTIMAL;
  }

  private static String names(Instance instance, int group) {
    return String.join(" ", instance.rules().names(instance.activeSet(group)));
  }

  private int active() {
    return Objects.requireNonNullElse(
        active, family == Family.UNIFORM ? 4 : family == Family.SPARSE ? 3 : 2);
  }

  private void requirePossible(int fewestRules, int mostObservations) {
    if (fewestRules < active()) {
      throw new InputException(
          "--rules has %d, and this family needs at least %d. Give more rules."
              .formatted(fewestRules, active()));
    }
    if (family == Family.GRAPH && mostObservations > Generators.pairs(fewestRules)) {
      throw new InputException(
          "A graph on %d rules has at most %d edges, and --observations has %d. Give more rules, or fewer observations."
              .formatted(fewestRules, Generators.pairs(fewestRules), mostObservations));
    }
  }

  /** An instance depends only on its name, its family's parameters and the seed. */
  private Made make(long number) {
    int size = rules.get((int) (number / instances / observations.size()));
    int count = observations.get((int) (number / instances % observations.size()));
    String id = family + "-" + size + "-" + count + "-" + (number % instances + 1);
    long seed = Seeds.derive(seed(), id);
    return new Made(
        id,
        size,
        switch (family) {
          case MENUS -> Generators.menus(seed, size, count, repetitions);
          case UNIFORM -> Generators.uniform(seed, size, count, active());
          case SPARSE -> Generators.sparse(seed, size, count, active(), count);
          case GRAPH -> Generators.graph(seed, size, count);
        });
  }
}
