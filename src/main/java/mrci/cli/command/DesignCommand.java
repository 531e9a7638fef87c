package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.input.Reading;
import mrci.input.file.RuleFile;
import mrci.report.planning.DesignTables;
import mrci.report.topic.index.MenuTables;
import mrci.solver.Status;
import mrci.study.planning.ExperimentDesign;
import mrci.study.planning.Problems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Choose the problems, and their sides, that best tell the rules apart.",
    footer = {"%nExample:", "  mrci design candidates.csv --problems 10 > problems.csv"})
final class DesignCommand extends StudyCommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description =
          "The candidates: a study, or a list with the columns left and right (default: random"
              + " ones).")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--problems",
      order = 0,
      required = true,
      paramLabel = "K",
      description = "How many problems to choose.")
  @AtMost(1_000_000)
  private int problems;

  @Option(
      names = "--summary",
      order = 1,
      description =
          "Give instead, for each pair of rules, the number of problems at which they disagree.")
  private boolean summary;

  @Option(
      names = "--candidates",
      order = 2,
      paramLabel = "N",
      description = "Without a file: how many to draw (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int candidates = 2000;

  @Option(
      names = "--payoffs",
      order = 3,
      paramLabel = "LOW:HIGH",
      description = "Without a file: the range of their whole payoffs (default: ${DEFAULT-VALUE}).")
  private String payoffs = "0:100";

  @Option(
      names = "--time-limit",
      order = 24,
      paramLabel = "SECONDS",
      description = "Stop with the best design so far, and its bound (default: no limit).")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--list-menus",
      order = 4,
      description =
          "Give only the candidates, each both ways round, as 'mrci export --as menus' does, to"
              + " write a --rule-file for them.")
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
    return files;
  }

  @Override
  Status run() throws IOException {
    allowOnly(files.isEmpty(), "without a FILE", "--candidates", "--payoffs");
    if (!(seconds > 0)) {
      throw new InputException("--time-limit is " + seconds + ", and must be above 0.");
    }
    Optional<Reading> reading = readIfGiven(false);
    Dataset data = reading.isPresent() ? reading.get().data() : judged(drawCandidates());
    if (data.kind() != Dataset.Kind.LOTTERIES) {
      throw new InputException(
          "A design chooses among pairs of lotteries, and these data have none. Give a list with"
              + " the columns left and right.");
    }
    RuleFile rules = ruleFile();
    List<List<Menu>> sides =
        Problems.of(data).stream()
            .map(menus -> List.of(menus.get(0), reversed(menus.get(0), data, rules)))
            .toList();
    if (listMenus) {
      format.print(
          MenuTables.menus(
              Stream.concat(data.menus().stream(), sides.stream().flatMap(List::stream)).toList()),
          terminal());
      return Status.OPTIMAL;
    }
    ExperimentDesign design =
        ExperimentDesign.ofSides(
            ruleOptions().library(Optional.of(data), List.of()), sides, problems, seconds);
    format.print(
        summary ? DesignTables.separations(design) : DesignTables.problems(design, data.ownRules()),
        terminal());
    DesignTables.notes(design)
        .forEach(design.status() == Status.OPTIMAL ? this::note : terminal()::warn);
    return design.status();
  }

  /** An own rule keeps to its lottery, unless a rule file has judged the other order too. */
  private static Menu reversed(Menu menu, Dataset data, RuleFile rules) {
    Menu reversed = menu.reversed();
    return rules.names().isEmpty() || !rules.has(RuleFile.key(reversed))
        ? reversed
        : rules.judged(
            reversed,
            data.ownRules().stream().filter(rule -> !rules.names().contains(rule)).toList());
  }

  @Override
  boolean expectsProof() {
    return true;
  }

  @Override
  List<String> warnings(Status status) {
    return List.of();
  }

  private List<Menu> drawCandidates() {
    Matcher range = Pattern.compile("(-?[0-9]{1,9})[:,](-?[0-9]{1,9})").matcher(payoffs);
    if (!range.matches() || Integer.parseInt(range.group(1)) >= Integer.parseInt(range.group(2))) {
      throw new InputException(
          "--payoffs must be two rising whole numbers, as in --payoffs=-50:100.");
    }
    note(
        "The candidates are "
            + candidates
            + " random pairs with payoffs from "
            + range.group(1)
            + " to "
            + range.group(2)
            + ", from seed "
            + seed()
            + ".");
    return Problems.random(
        candidates, Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)), seed());
  }
}
