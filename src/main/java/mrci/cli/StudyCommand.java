package mrci.cli;

import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.input.Sign;
import mrci.rule.Library;
import mrci.solver.Solver;
import mrci.study.Study;
import picocli.CommandLine.Mixin;

/** A command that applies a library of rules to choice files. */
abstract class StudyCommand extends DataCommand {
  @Mixin private RuleOptions rules;

  final RuleOptions ruleOptions() {
    return rules;
  }

  final Study study(Reading reading, Solver solver) {
    allowOnly(
        reading.data().kind() == Dataset.Kind.LOTTERIES, "to data with lotteries", "--threshold");
    Library library = rules.library(Optional.of(reading.data()), List.of());
    rules.leftOut(reading.data(), library).ifPresent(this::note);
    // This judges each menu, and with many menus it is worth sharing among the threads.
    if (workers().map("rules", reading.data().subjects(), library::covers).contains(false)) {
      for (Reading.Origin origin : reading.origins()) {
        if (library.activeSet(origin.menu(), origin.option()) == 0) {
          throw new InputException(
              origin.location() + ": " + library.uncovered(origin.menu(), origin.option()));
        }
      }
    }
    reading.signs().stream()
        .filter(sign -> sign.check().equals(Sign.PLACEMENT))
        .forEach(sign -> note(sign.finding()));
    return new Study(reading.data(), new Indexer(library, solver, seed()), workers());
  }
}
