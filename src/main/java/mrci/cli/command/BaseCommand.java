package mrci.cli.command;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import mrci.cli.option.AtMost;
import mrci.cli.option.Given;
import mrci.cli.option.Sizes;
import mrci.cli.option.TitleOption;
import mrci.cli.process.ExitStatus;
import mrci.cli.process.Terminal;
import mrci.input.FileSummary;
import mrci.input.Reading;
import mrci.random.Seeds;
import mrci.report.content.Report;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.solver.Status;
import mrci.study.Progress;
import mrci.study.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: the terminal, the seed, threads and quiet. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class BaseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--seed",
      order = 90,
      paramLabel = "N",
      description = "The root of all randomness (default: ${DEFAULT-VALUE}).")
  private long seed = Seeds.DEFAULT;

  @Option(
      names = "--threads",
      order = 91,
      paramLabel = "N",
      description = "Threads to use; results do not depend on it (default: all cores).")
  @AtMost(4096)
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--quiet", order = 92, description = "No notes and no progress bar.")
  private boolean quiet;

  private final Set<String> mappingWarnings = new LinkedHashSet<>();

  /** Does the work, and returns the worst status among the values that it gave. */
  abstract Status run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    spec.commandLine().getParseResult().matchedOptionsSet().forEach(Sizes::check);
    allowOnly(given().has("--out"), "with --out", TitleOption.NAME);
    Status status = run();
    terminal().out().flush();
    // R and Python warn of every value without a proof.
    boolean alarming =
        status == Status.TIME_LIMIT || (status != Status.OPTIMAL && terminal().hosted());
    if (status != Status.OPTIMAL) {
      warnings(status).forEach(alarming ? terminal()::warn : this::note);
    }
    return alarming || (status == Status.HEURISTIC && expectsProof()) ? ExitStatus.UNPROVED : 0;
  }

  /** What the user is told of values that are not proved. */
  List<String> warnings(Status status) {
    return Report.warnings(status);
  }

  /** Whether the solver is one that should prove its values. */
  boolean expectsProof() {
    return false;
  }

  final Terminal terminal() {
    return Commands.terminal(spec);
  }

  final CommandSpec spec() {
    return spec;
  }

  final long seed() {
    return seed;
  }

  final Workers workers() {
    return new Workers(threads, quiet ? Progress.NONE : terminal().progress());
  }

  final void note(String message) {
    if (!quiet) {
      terminal().note(message);
    }
  }

  /** Says what was read. A sign of a wrong mapping is given even with --quiet. */
  final Reading announced(Reading reading) {
    List<String> warnings = reading.warnings();
    for (String message : reading.messages()) {
      if (warnings.contains(message)) {
        terminal().warnOfMapping(message);
      } else {
        note(message);
      }
    }
    mappingWarnings.addAll(warnings);
    return reading;
  }

  /** A report under the user's title, with the signs of a wrong mapping above all else. */
  final Report warned(Report report) {
    String title = spec.commandLine().getParseResult().matchedOptionValue(TitleOption.NAME, "");
    return (title.isBlank() ? report : report.titled(title)).warnedOf(List.copyOf(mappingWarnings));
  }

  final void println(String line) throws IOException {
    if (terminal().hosted()) {
      note(line);
    } else {
      terminal().out().write(line.replaceAll("\\p{Cc}", "?") + "\n");
    }
  }

  final Given given() {
    return new Given(spec);
  }

  final void allowOnly(boolean applies, String when, String... options) {
    given().allowOnly(applies, when, options);
  }

  /** Writes a report's files, and says what the user should know about them. */
  final void write(
      OutputFolder folder,
      ReportFiles files,
      String solver,
      List<FileSummary> inputs,
      Status status)
      throws IOException {
    addInputs(files);
    folder
        .write(files.add("run.json", Provenance.of(this, solver, inputs, status).json()))
        .forEach(this::note);
  }

  /** Adds to a report the inputs that would otherwise be lost with the run. */
  void addInputs(ReportFiles files) throws IOException {}

  /** The names of the options that one of the command's mixins brings. */
  final String[] optionsOf(String mixin) {
    return Objects.requireNonNull(spec.mixins().get(mixin)).options().stream()
        .map(OptionSpec::longestName)
        .toArray(String[]::new);
  }
}
