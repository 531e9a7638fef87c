package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.Sizes;
import mrci.cli.option.TestOptions;
import mrci.cli.option.TitleOption;
import mrci.cli.option.TruthOptions;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.input.Reading;
import mrci.report.content.Report;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.planning.PowerReport;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.Study;
import mrci.study.diagnostics.Verdict;
import mrci.study.planning.Power;
import mrci.study.planning.Problems;
import mrci.study.planning.Truth;
import mrci.study.prediction.Mixture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Find by simulation how many problems and repetitions the tests need.",
    footer = {
      "%nExample:",
      "  mrci power problems.csv --model rrm --null cpt-clustered --problems 10,20 --repetitions 5"
          + " --subjects 50"
    })
final class PowerCommand extends SolvingCommand {
  @Mixin private TruthOptions truthOptions;

  @Option(
      names = "--null",
      order = 1,
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = TestOptions.Names.class,
      description =
          "From ${COMPLETION-CANDIDATES} (default: permutation-problems, and with lotteries"
              + " cpt-clustered).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--problems",
      order = 2,
      split = ",",
      paramLabel = "N",
      description =
          "The numbers of problems, drawn afresh for each subject (default: all in the file).")
  @AtMost(1_000_000)
  private List<Integer> problems = new ArrayList<>();

  @Option(
      names = "--repetitions",
      order = 3,
      split = ",",
      paramLabel = "N",
      description = "The numbers of repetitions of each (default: 1).")
  @AtMost(1_000_000_000)
  private List<Integer> repetitions = List.of(1);

  @Option(
      names = "--subjects",
      order = 4,
      paramLabel = "N",
      description = "Simulated subjects for each size (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int subjects = 500;

  @Option(
      names = "--level",
      order = 12,
      paramLabel = "X",
      description = "The level of the tests (default: ${DEFAULT-VALUE}).")
  private double level = Verdict.LEVEL;

  @Option(
      names = "--draws",
      order = 13,
      paramLabel = "N",
      description = "Draws in each test (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int draws = Power.DEFAULT_DRAWS;

  @Option(
      names = "--statistic",
      order = 14,
      paramLabel = "raw|excess",
      description = "What each test compares (default: raw).")
  private Statistic statistic = Statistic.RAW;

  @Option(
      names = "--difference",
      order = 15,
      paramLabel = "D",
      description =
          "Also give the subjects per group that a comparison needs to find this difference in mean"
              + " excess.")
  private @Nullable Double difference;

  @Option(
      names = "--target",
      order = 16,
      paramLabel = "X",
      description = "The power that is wanted (default: ${DEFAULT-VALUE}).")
  private double target = 0.8;

  @Option(
      names = "--share",
      order = 17,
      paramLabel = "X",
      description = "The share of rule followers that a study should find (default: a third).")
  private double share = Power.Studies.DEFAULT.share();

  @Option(
      names = "--study-size",
      order = 18,
      paramLabel = "N",
      description = "The subjects in the planned study, from 10 (default: ${DEFAULT-VALUE}).")
  @AtMost(5000)
  private int studySize = Power.Studies.DEFAULT.size();

  @Option(
      names = "--out",
      order = 31,
      paramLabel = "DIR",
      description = "Also write a short report with power curves.")
  private @Nullable Path out;

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private TitleOption title;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    requireSensible();
    OutputFolder folder =
        out == null
            ? null
            : new OutputFolder(
                out,
                inputs(),
                ReportFiles.PAGE,
                "run.json",
                "tables/power.csv",
                "tables/power.tex");
    Solver solver = solver();
    Reading reading = readIfGiven(out != null).orElseThrow();
    List<List<Menu>> available = Problems.of(reading.data());
    Sizes.require(
        "--problems times --repetitions",
        Integer.MAX_VALUE,
        problems.isEmpty() ? available.size() : Collections.max(problems),
        Collections.max(repetitions));
    Study study = study(reading, solver);
    List<String> wanted =
        !names.isEmpty()
            ? names
            : reading.data().kind() == Dataset.Kind.LOTTERIES
                ? List.of("permutation-problems", "cpt-clustered")
                : List.of("permutation-problems");
    List<NullModel> tests = wanted.stream().map(study.nullModels()::named).distinct().toList();
    Truth truth =
        truthOptions.truth(given(), study.indexer().library(), Optional.of(reading.data()));
    Power.Plan plan =
        new Power.Plan(
            truth,
            available,
            problems.isEmpty() ? List.of(available.size()) : problems,
            repetitions,
            subjects);
    Power.Studies studies = new Power.Studies(share, studySize);
    PowerReport report =
        new PowerReport(
            Power.grid(
                plan,
                new MonteCarloTest(study.indexer(), draws, statistic),
                tests,
                studies,
                workers()),
            studies,
            tests,
            level,
            target,
            difference == null ? OptionalDouble.empty() : OptionalDouble.of(difference));
    if (folder != null) {
      Report page = report.report(truth, Provenance.sentence(solver, seed()), reading.messages());
      write(
          folder,
          new ReportFiles().add(warned(page), workers()),
          solver.name(),
          reading.files(),
          report.status());
    }
    report.notes(truth).forEach(this::note);
    format.print(report.table(), terminal());
    return report.status();
  }

  private void requireSensible() {
    if (!(level > 0 && level < 1 && target >= 0.5 && target < 1)
        || (difference != null && !(difference > 0 && difference < 1))) {
      throw new InputException(
          "--level and --difference must be between 0 and 1, and --target from 0.5 to below 1.");
    }
    if (!(share >= 0 && share <= 1) || studySize < Mixture.FEWEST_SUBJECTS) {
      throw new InputException(
          "--share must be from 0 to 1, and --study-size at least "
              + Mixture.FEWEST_SUBJECTS
              + ".");
    }
    if (1 / (1.0 + draws) > level) {
      throw new InputException(
          "With --draws "
              + draws
              + ", no p-value can be as low as --level "
              + level
              + ". Give more draws.");
    }
    long sizes = (long) Math.max(1, problems.size()) * repetitions.size();
    Sizes.require("--subjects times the number of designs", 10_000_000, subjects, sizes);
    Sizes.require("--draws times all simulated subjects", 10_000_000_000L, draws, subjects, sizes);
  }
}
