package mrci.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mrci.choice.Dataset;
import mrci.input.Reading;
import mrci.report.folder.AccuracyJournal;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.replication.AccuracyTables;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.AccuracyStudy;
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
      required = true,
      split = ",",
      paramLabel = "NAME",
      completionCandidates = SolverChoice.Names.class,
      description = "From ${COMPLETION-CANDIDATES}.")
  private List<String> names = new ArrayList<>();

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
      description = "Write each run here as it ends. The same command resumes from it.")
  private @Nullable Path out;

  @Mixin private SolverLimits limits;
  @Mixin private FormatOption format;

  @Mixin private ChoiceFileArguments arguments;

  @Override
  List<Path> files() {
    return arguments.files;
  }

  @Override
  Status run() throws IOException {

    List<Solver> solvers = names.stream().distinct().map(limits::create).toList();
    Reading reading = read(out != null);
    allowOnly(
        reading.data().kind() != Dataset.Kind.ACTIVE_SETS,
        "to choices; an instance table is solved as it is",
        "--repetitions");
    Study study = study(reading, limits.create(Solvers.EXACT));
    List<AccuracyCase> cases =
        AccuracyCase.of(
            study.indexer(),
            study.data().withSubjects(study.sample(sample, "accuracy")),
            repetitions);
    List<AccuracyRun> runs =
        out == null
            ? AccuracyStudy.run(study, cases, solvers, List.of(), run -> {})
            : runInto(out, reading, study, cases, solvers);
    format.print(
        byRepetitions ? AccuracyTables.byRepetitions(runs) : AccuracyTables.overall(runs),
        terminal());
    return status(runs, solvers);
  }

  private List<AccuracyRun> runInto(
      Path path, Reading reading, Study study, List<AccuracyCase> cases, List<Solver> solvers)
      throws IOException {
    OutputFolder folder =
        new OutputFolder(
            path, inputs(), "instances.csv", "accuracy.csv", "by-repetitions.csv", "run.json");
    try (AccuracyJournal journal =
        new AccuracyJournal(
            path,
            cases,
            seed()
                + " "
                + limits.options().restarts()
                + " "
                + limits.options().timeLimitSeconds())) {
      if (!journal.finished().isEmpty()) {
        note("Resuming after " + journal.finished().size() + " finished runs.");
      }
      List<AccuracyRun> runs =
          AccuracyStudy.run(study, cases, solvers, journal.finished(), journal::append);
      folder.write(
          new ReportFiles()
              .add(
                  AccuracyTables.runColumns(runs)
                      .column("best_sum_of_squares", AccuracyRun::best)
                      .build(""))
              .add(AccuracyTables.overall(runs))
              .add(AccuracyTables.byRepetitions(runs))
              .add(
                  "run.json",
                  Provenance.of(
                          this, String.join(",", names), reading.files(), status(runs, solvers))
                      .json()));
      return runs;
    }
  }

  /** Heuristics are expected here, and the table is about their errors. */
  private static Status status(List<AccuracyRun> runs, List<Solver> solvers) {
    List<String> heuristics =
        solvers.stream().filter(Solver::isHeuristic).map(Solver::name).toList();
    return Status.ofAll(
        runs.stream()
            .map(
                run ->
                    heuristics.contains(run.solver())
                        ? run.referenceStatus()
                        : run.referenceStatus().and(run.status())));
  }

  @Override
  boolean expectsProof() {
    return true;
  }
}
