package mrci.cli.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.inference.Indexer;
import mrci.report.figure.FigureFiles;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Progress;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.study.findings.Findings;
import mrci.study.prediction.Mixture;

/** Has Java load and compile an analysis while one thread reads the files and the rest are idle. */
public final class WarmUp {
  /** Smaller files are read before a rehearsal could end, and it would only be in the way. */
  private static final long LONG_READ_BYTES = 2_000_000;

  private WarmUp() {}

  /** A small study, with just enough subjects to reach the mixture too. */
  public static Dataset sample() {
    return new Simulation(Mixture.FEWEST_SUBJECTS, 12, 12, 4, 1)
        .run(Simulation.randomRule(Map.of()));
  }

  /** Starts on a spare thread, if there is one. Nothing waits for it, and no result is used. */
  public static void start(int threads, List<Path> files) {
    List<Runnable> jobs = jobs(threads, files);
    Thread spare = new Thread(() -> jobs.forEach(Runnable::run), "mrci-warm-up");
    spare.setDaemon(true);
    // The analysis itself reports whatever would fail for it too.
    spare.setUncaughtExceptionHandler((thread, failure) -> {});
    spare.start();
  }

  static List<Runnable> jobs(int threads, List<Path> files) {
    if (threads == 1) {
      return List.of();
    }
    return files.stream().mapToLong(file -> file.toFile().length()).sum() < LONG_READ_BYTES
        ? List.of(FigureFiles::prepare)
        : List.of(FigureFiles::prepare, WarmUp::rehearse);
  }

  private static void rehearse() {
    Indexer indexer = new Indexer(Library.standard(), Solvers.exact());
    Findings unused = Findings.of(new Study(sample(), indexer, new Workers(1, Progress.NONE)));
  }
}
