package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.cli.option.SolverChoice;
import mrci.cli.option.SolverLimits;
import mrci.cli.option.TitleOption;
import mrci.input.Reading;
import mrci.report.accuracy.AccuracyGroups;
import mrci.report.accuracy.AccuracyJournal;
import mrci.report.accuracy.AccuracyReport;
import mrci.report.accuracy.AccuracyTables;
import mrci.report.accuracy.AnswerFile;
import mrci.report.content.Report;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.AccuracyStudy;
import mrci.study.AccuracySummary;
import mrci.study.Answer;
import mrci.study.Decisions;
import mrci.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compare solvers with the exact one, on subsampled instances.",
    footer = {
      "%nExample:",
      "  mrci accuracy choices.csv --solvers greedy,greedy-rules --out study"
    })
final class AccuracyCommand extends StudyCommand {
  @Option(
      names = "--solvers",
      order = 0,
      split = ",",
      paramLabel = "NAME",
      completionCandidates = SolverChoice.Names.class,
      description = "From ${COMPLETION-CANDIDATES}, or classes from --plugin.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--answers",
      order = 5,
      paramLabel = "FILE",
      description =
          "Results of your own program: the columns solver, subject, and order or sum_of_squares;"
              + " optionally seconds, and run for several answers to an instance. An empty or NA"
              + " answer is a failed run.")
  private @Nullable Path answers;

  @Option(
      names = "--decisions",
      order = 6,
      paramLabel = "NULL",
      description =
          "Also count the subjects whose test of this null model at 5%% each solver changes.")
  private @Nullable String decisions;

  @Option(
      names = "--repetitions",
      order = 1,
      split = ",",
      paramLabel = "N",
      description = "Repetitions of each problem to keep, or all (default: 1,2,3,4,5).")
  private List<String> repetitions = AccuracyCase.PAPER_REPETITIONS;

  @Option(
      names = "--sample",
      order = 2,
      paramLabel = "N",
      description = "Use a seeded sample of this many subjects.")
  @AtMost(100_000_000)
  private int sample = Integer.MAX_VALUE;

  @Option(
      names = "--by-repetitions",
      order = 3,
      description = "Print a row for each solver and number of repetitions.")
  private boolean byRepetitions;

  @Option(
      names = "--out",
      order = 4,
      paramLabel = "DIR",
      description =
          "Write a report here, and each run as it ends. The same command resumes from it.")
  private @Nullable Path out;

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private TitleOption title;

  @Mixin private GroupOption by;
  @Mixin private SolverLimits limits;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {

    if (names.isEmpty() && answers == null) {
      throw new InputException(
          "Name the solvers to compare with --solvers, or give your own results with --answers.");
    }
    allowOnly(
        !names.isEmpty(),
        "with --solvers, since answers cannot solve the simulated draws",
        "--decisions");
    allowOnly(answers == null, "without --answers", "--sample");
    allowOnly(by.column().isEmpty(), "without --by", "--by-repetitions");
    List<SolverOptions> options = limits.each(this::note);
    List<Solver> solvers = solvers(options);
    Reading reading = read(out != null);
    allowOnly(
        reading.data().kind() != Dataset.Kind.ACTIVE_SETS,
        "to choices; an instance table is solved as it is",
        "--repetitions",
        "--decisions");
    List<Answer> given = answers == null ? List.of() : AnswerFile.read(answers);
    List<Study> studies = studies(reading, Solvers.create(Solvers.EXACT, options.get(0)));
    Study whole = new Study(reading.data(), studies.get(0).indexer(), workers());
    Study study = whole.withSubjects(whole.sample(sample, "accuracy"));
    List<AccuracyCase> cases = cases(study, studies);
    Optional<AccuracyGroups> groups =
        by.column().map(column -> AccuracyGroups.of(column, reading.groups(), cases));
    Optional<OutputFolder> folder =
        out == null
            ? Optional.empty()
            : Optional.of(
                new OutputFolder(
                    out,
                    Stream.concat(inputs().stream(), Stream.ofNullable(answers)).toList(),
                    "instances.csv",
                    "accuracy.csv",
                    "by-repetitions.csv",
                    "run.json",
                    ReportFiles.PAGE));
    List<Decisions> changes =
        decisions == null
            ? List.of()
            : Decisions.of(study, solvers, study.nullModels().named(decisions));
    List<AccuracyRun> runs = runs(study, cases, solvers, given, options);
    Status status =
        status(runs, solvers).and(Status.ofAll(changes.stream().map(Decisions::exactStatus)));
    if (runs.stream().anyMatch(AccuracyRun::claimed)) {
      note(AccuracyTables.CLAIMS);
    }
    for (AccuracySummary solver : AccuracySummary.overall(runs)) {
      if (solver.byInstance().stream().map(own -> own.runs().size()).distinct().count() > 1) {
        note(
            solver.solver()
                + " has more runs on some instances, which then weigh more. If runs failed, list"
                + " them with the answer NA.");
      }
    }
    if (folder.isPresent()) {
      AccuracyReport report = new AccuracyReport(cases, runs, changes, groups);
      Report page = report.report(Provenance.sentence(study.indexer().solver(), seed()));
      write(
          folder.get(),
          report.addListings(new ReportFiles().add(warned(page), workers())),
          String.join(",", names),
          reading.files(),
          status);
    }
    format.print(
        groups.isPresent()
            ? AccuracyTables.byGroup(groups.get(), runs)
            : byRepetitions
                ? AccuracyTables.byRepetitions(runs)
                : AccuracyTables.overall(runs, changes),
        terminal());
    return status;
  }

  /** In a table with too many rules for one library, each instance is a study of its own. */
  private List<AccuracyCase> cases(Study sampled, List<Study> studies) {
    Set<Subject> kept = Set.copyOf(sampled.data().subjects());
    return (studies.size() == 1
            ? Stream.of(sampled)
            : studies.stream().filter(own -> kept.contains(own.data().subjects().get(0))))
        .flatMap(own -> AccuracyCase.of(own.indexer(), own.data(), repetitions).stream())
        .toList();
  }

  /** A solver with restarts comes once for each number of them. */
  private List<Solver> solvers(List<SolverOptions> options) {
    limits.requirePluginUsed(names);
    Map<String, Solver> solvers = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names)) {
      List<Solver> own =
          options.stream().map(each -> limits.create(name, each, terminal()::warn)).toList();
      if (solvers.values().stream().anyMatch(other -> other.name().equals(own.get(0).name()))) {
        throw new InputException(
            "Two solvers call themselves " + own.get(0).name() + ". Give each its own name.");
      }
      own.forEach(solver -> solvers.putIfAbsent(name + " " + solver.restarts(), solver));
    }
    return List.copyOf(solvers.values());
  }

  private List<AccuracyRun> runs(
      Study study,
      List<AccuracyCase> cases,
      List<Solver> solvers,
      List<Answer> given,
      List<SolverOptions> options)
      throws IOException {
    if (out == null) {
      return AccuracyStudy.run(study, cases, solvers, given, List.of(), run -> {});
    }
    try (AccuracyJournal journal =
        new AccuracyJournal(
            out,
            cases,
            options.stream().map(SolverOptions::restarts).toList(),
            restarts -> seed() + " " + restarts + " " + limitsOf(options.get(0)))) {
      // A user's solver may have changed since its runs, so only ours are resumed.
      Predicate<AccuracyRun> ours = run -> Solvers.names().contains(run.solver());
      if (!journal.finished().isEmpty()) {
        note("Resuming after " + journal.finished().size() + " finished runs.");
      } else {
        solvers.stream().filter(Solver::isHeuristic).forEach(solver -> warmUp(solver, cases));
      }
      return AccuracyStudy.run(
          study,
          cases,
          solvers,
          given,
          journal.finished(),
          run -> Optional.of(run).filter(ours).ifPresent(journal::append));
    }
  }

  /** The report draws times, and the solver that ran first would pay for Java's compiling. */
  private static void warmUp(Solver solver, List<AccuracyCase> cases) {
    long end = System.nanoTime() + 500_000_000;
    for (int solves = 0; solves < 20_000 && System.nanoTime() < end; solves++) {
      solver.solve(cases.get(solves % cases.size()).instance(), solves);
    }
  }

  /** Heuristics are expected here, and the table is about their errors. */
  private static Status status(List<AccuracyRun> runs, List<Solver> solvers) {
    List<String> exact =
        solvers.stream()
            .filter(solver -> !solver.isHeuristic() && Solvers.names().contains(solver.name()))
            .map(Solver::name)
            .toList();
    return Status.ofAll(
        runs.stream()
            .map(
                run ->
                    !exact.contains(run.solver())
                        ? run.referenceStatus()
                        : run.referenceStatus().and(run.status())));
  }

  @Override
  boolean expectsProof() {
    return true;
  }

  /** Runs are resumed only under the same limits. Without one on nodes, this is as in 0.1.0. */
  private static String limitsOf(SolverOptions options) {
    return options.timeLimitSeconds()
        + (options.nodeLimit() == Long.MAX_VALUE ? "" : " " + options.nodeLimit());
  }
}
