package mrci.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.rule.Library;
import mrci.solver.Solver;
import mrci.study.Study;
import picocli.CommandLine.Option;

/** A command that applies a library of rules to choice files. */
abstract class StudyCommand extends DataCommand {
  @Option(
      names = "--rules",
      order = 20,
      split = ",",
      paramLabel = "RULE",
      description =
          "A sublibrary, such as MAP,SAL,A1,A2 (default: every rule that suits the data).")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--threshold",
      order = 21,
      paramLabel = "GAP",
      converter = ThresholdConverter.class,
      description = "A payoff rule recommends only if its gap exceeds this (default: 0).")
  private BigDecimal threshold = BigDecimal.ZERO;

  final Study study(Reading reading, Solver solver) {
    allowOnly(
        reading.data().kind() == Dataset.Kind.LOTTERIES, "to data with lotteries", "--threshold");
    Library library = Library.of(reading.data(), threshold, rules);
    for (Reading.Origin origin : reading.origins()) {
      if (library.activeSet(origin.menu(), origin.option()) == 0) {
        throw new InputException(
            origin.location() + ": " + library.uncovered(origin.menu(), origin.option()));
      }
    }
    return new Study(reading.data(), new Indexer(library, solver, seed()), workers());
  }
}
