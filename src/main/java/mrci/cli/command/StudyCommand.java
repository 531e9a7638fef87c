package mrci.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.cli.option.RuleOptions;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.input.Sign;
import mrci.report.content.Words;
import mrci.report.folder.ReportFiles;
import mrci.report.topic.index.MenuTables;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Solver;
import mrci.study.Progress;
import mrci.study.Study;
import mrci.study.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that applies a library of rules to choice files. */
abstract class StudyCommand extends DataCommand {
  @Mixin private RuleOptions rules;

  /**
   * R and Python send the source of {@code own_rules} in this, beside a rule file that is
   * temporary.
   */
  @Option(names = Provenance.RULE_CODE, hidden = true)
  private @Nullable String ruleCode;

  @Override
  final void addInputs(ReportFiles files) throws IOException {
    if (ruleCode != null) {
      files
          .add(MenuTables.rules(Provenance.OWN_RULES, ruleFile()))
          .add(Provenance.OWN_RULES + ".txt", ruleCode);
    }
  }

  final RuleOptions ruleOptions() {
    return rules;
  }

  /** Whether an instance table has more rules in all than one library can hold. */
  final boolean needsSeveralLibraries(Reading reading) {
    return reading.data().kind() == Dataset.Kind.ACTIVE_SETS
        && reading.data().ownRules().size() > RuleSet.MAX_RULES
        && !given().has("--rules");
  }

  /** One study; or where that cannot be, one for each instance, under its own rules. */
  final List<Study> studies(Reading reading, Solver solver) {
    if (!needsSeveralLibraries(reading)) {
      return List.of(study(reading, solver));
    }
    allowOnly(false, "to data with one library", "--threshold", "--family");
    return reading.data().subjects().stream()
        .map(
            subject -> {
              Dataset data = reading.data().alone(subject);
              List<String> own = data.ownRules();
              if (own.size() > RuleSet.MAX_RULES) {
                throw new InputException(
                    "The instance "
                        + subject.id()
                        + " has "
                        + own.size()
                        + " rules, beyond the limit of "
                        + RuleSet.MAX_RULES
                        + ". Choose some with --rules.");
              }

              return new Study(
                  data,
                  new Indexer(Library.of(data), solver, seed()),
                  new Workers(1, Progress.NONE));
            })
        .toList();
  }

  final Study study(Reading reading, Solver solver) {
    if (needsSeveralLibraries(reading)) {
      throw new InputException(
          "These instances have "
              + reading.data().ownRules().size()
              + " rules in all, and this analysis needs one library of up to "
              + RuleSet.MAX_RULES
              + ". Pick instances with --where. Plain index, accuracy and verify take them all.");
    }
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
        .forEach(sign -> note(Words.sentences(sign.finding(), sign.remedy())));
    return new Study(reading.data(), new Indexer(library, solver, seed()), workers());
  }
}
