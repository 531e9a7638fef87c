package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.Sizes;
import mrci.cli.option.TruthOptions;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Rivals;
import mrci.inference.Statistic;
import mrci.input.Reading;
import mrci.input.Setting;
import mrci.report.topic.index.ChoiceTables;
import mrci.report.topic.index.MenuTables;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.planning.Problems;
import mrci.study.planning.Truth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Simulate a study, as a lottery table.",
      "In the Random Rule Model (rrm) each choice follows a rule drawn by weight. A rule that"
          + " abstains is drawn again; if all abstain, a coin decides."
    },
    footer = {
      "%nExample:",
      "  mrci simulate --model rrm --subjects 50 --problems 26 --repetitions 20 > simulated.csv"
    })
final class SimulateCommand extends StudyCommand {
  private static final int RANDOM_PROBLEMS = 26;

  @Mixin private TruthOptions truthOptions;

  @Option(
      names = "--subjects",
      order = 1,
      paramLabel = "N",
      description = "Subjects (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int subjects = 50;

  @Option(
      names = "--problems",
      order = 2,
      paramLabel = "N",
      description =
          "Problems for each subject (default: " + RANDOM_PROBLEMS + ", or all in --menus).")
  @AtMost(1_000_000)
  private @Nullable Integer problems;

  @Option(
      names = "--repetitions",
      order = 3,
      paramLabel = "N",
      description = "Repetitions of each problem (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000_000)
  private int repetitions = 20;

  @Option(
      names = "--pool",
      order = 4,
      paramLabel = "N",
      description = "Draw each subject's problems from this many (default: all face the same).")
  @AtMost(10_000_000)
  private @Nullable Integer pool;

  @Option(
      names = "--menus",
      order = 12,
      paramLabel = "FILE",
      description =
          "Your own problems: a study, or a list with the columns left and right, or option1,"
              + " option2, option3...")
  private List<Path> menus = new ArrayList<>();

  @Option(
      names = "--twins-of",
      order = 12,
      paramLabel = "FILE",
      description =
          "Draw a twin of each subject of this study, on the same menus. The twin follows the"
              + " utility model that fits best; or with --model, any null model of 'mrci test' that"
              + " has chances, such as NAME-clustered for a column model:NAME.")
  private List<Path> twinsOf = new ArrayList<>();

  @Option(
      names = "--per-trial",
      order = 13,
      description = "A row for each choice, instead of counts.")
  private boolean perTrial;

  @Option(
      names = "--list-menus",
      order = 14,
      description =
          "Give only the menus that subjects may face, as 'mrci export --as menus' does, to write a"
              + " --rule-file for them.")
  private boolean listMenus;

  @Mixin private FormatOption format;

  @Override
  boolean drawsMenus() {
    return true;
  }

  @Override
  boolean needsFiles() {
    return false;
  }

  @Override
  List<Path> files() {
    return twinsOf.isEmpty() ? menus : twinsOf;
  }

  @Override
  Status run() throws IOException {
    if (!twinsOf.isEmpty()) {
      return twins();
    }
    allowOnly(menus.isEmpty(), "without --menus", "--pool");
    allowOnly(truthOptions.isRandomRule(), "to --model rrm", "--rules", "--family", "--threshold");
    Optional<Dataset> read = readIfGiven(false).map(Reading::data);
    List<List<Menu>> listed = read.map(Problems::of).orElse(List.of());
    int each =
        Objects.requireNonNullElse(problems, read.isEmpty() ? RANDOM_PROBLEMS : listed.size());
    Sizes.require("--subjects times --problems", 100_000_000, subjects, each);
    Sizes.require("--problems times --repetitions", 3_000_000_000L, each, repetitions);
    Sizes.require("The number of rows", 1_000_000_000, subjects, each, perTrial ? repetitions : 1);
    Simulation simulation =
        new Simulation(subjects, each, Objects.requireNonNullElse(pool, each), repetitions, seed());
    // A large pool is made in full only where it must be judged.
    boolean judgesPool = read.isEmpty() && (listMenus || given().has(Setting.RULE_FILE.option()));
    Optional<Dataset> own =
        !judgesPool
            ? read
            : Optional.of(
                judged(
                    IntStream.rangeClosed(1, simulation.pool())
                        .mapToObj(simulation::randomProblem)
                        .toList()));
    List<List<Menu>> available = judgesPool ? Problems.of(own.orElseThrow()) : listed;
    if (listMenus) {
      format.print(MenuTables.menus(available.stream().flatMap(List::stream).toList()), terminal());
      return Status.OPTIMAL;
    }
    Truth truth = truthOptions.truth(given(), ruleOptions().library(own, List.of()), own);
    Dataset data =
        own.isEmpty()
            ? simulation.run(truth.behaviour(), truth.rho())
            : own.get()
                .withSubjects(
                    workers()
                        .map(
                            "simulate",
                            IntStream.rangeClosed(1, subjects).boxed().toList(),
                            number ->
                                simulation.subject(
                                    number, truth.behaviour(), truth.rho(), available)));
    format.print(ChoiceTables.choices("Simulated choices", data, perTrial), terminal());
    note("These data are simulated, from " + truth.description() + ", with seed " + seed() + ".");
    return Status.OPTIMAL;
  }

  private Status twins() throws IOException {
    allowOnly(
        false,
        "without --twins-of",
        "--menus",
        "--subjects",
        "--problems",
        "--repetitions",
        "--pool",
        "--rules",
        "--family",
        "--threshold");
    allowOnly(
        false,
        "without --twins-of",
        Stream.of(optionsOf("truthOptions"))
            .filter(option -> !option.equals("--model"))
            .toArray(String[]::new));
    Study study = study(read(false), Solvers.exact());
    if (listMenus) {
      format.print(MenuTables.menus(study.data().menus()), terminal());
      return Status.OPTIMAL;
    }
    NullModel model = study.nullModels().named(truthOptions.name().orElse(NullModels.UTILITY));
    study.requireSuitable(model, Statistic.RAW);
    Sizes.require(
        "The number of rows",
        1_000_000_000,
        perTrial ? study.data().subjects().stream().mapToLong(Subject::observations).sum() : 1);
    format.print(
        ChoiceTables.choices("Simulated twins", study.twins(model).data(), perTrial), terminal());
    note(
        "These data are simulated, with seed "
            + seed()
            + ". Each twin has a real subject's id and menus, and follows "
            + (model instanceof Rivals
                ? "the utility model that fits that subject best"
                : model.description()
                    + (model.models().isEmpty() ? "" : ", as fitted to that subject"))
            + ".");
    return Status.OPTIMAL;
  }
}
