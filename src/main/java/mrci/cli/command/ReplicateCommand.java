package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.SolverChoice;
import mrci.cli.option.TitleOption;
import mrci.inference.Indexer;
import mrci.inference.MonteCarloTest;
import mrci.input.ChoiceFiles;
import mrci.input.FileSummary;
import mrci.input.ReadOptions;
import mrci.input.Reading;
import mrci.report.content.Report;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.replication.ReplicationReport;
import mrci.rule.Library;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.PaperCase;
import mrci.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compute the paper's tables and figures, beside its published values.",
    footer = {"%nExample:", "  mrci replicate --cpc18 raw.csv --bbs dataset.csv --out replication"})
final class ReplicateCommand extends BaseCommand {
  @Option(
      names = "--cpc18",
      order = 0,
      paramLabel = "FILE",
      description = "The CPC18 calibration trials. Its sets 1 to 5 stand for CPC15.")
  private @Nullable Path cpc18;

  @Option(
      names = "--bbs",
      order = 1,
      paramLabel = "FILE",
      description = "The data of Baillon, Bleichrodt and Spinu (2020).")
  private @Nullable Path bbs;

  @Option(
      names = "--out",
      order = 2,
      required = true,
      paramLabel = "DIR",
      description = "The folder for report.html, the tables and the figures.")
  private Path out = Path.of("");

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private TitleOption title;

  @Option(
      names = "--draws",
      order = 3,
      paramLabel = "N",
      description = "Synthetic subjects in each test (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int draws = MonteCarloTest.DEFAULT_DRAWS;

  @Mixin private SolverChoice choice;
  @Mixin private FormatOption format;

  private final Map<PaperCase, Dataset> datasets = new EnumMap<>(PaperCase.class);
  private final List<FileSummary> inputs = new ArrayList<>();
  private final List<String> messages = new ArrayList<>();

  @Override
  Status run() throws IOException {
    if (cpc18 == null && bbs == null) {
      throw new InputException(
          "Give --cpc18 FILE, --bbs FILE or both. docs/input.md says where they are published.");
    }
    OutputFolder folder =
        new OutputFolder(
            out,
            Stream.concat(Stream.ofNullable(cpc18), Stream.ofNullable(bbs)).toList(),
            "report.html",
            "run.json");
    Solver solver = choice.create(this::note, terminal()::warn);
    ReadOptions whole = ReadOptions.defaults().withDigests();
    if (cpc18 != null) {
      ReadOptions cpc15 = whole.where("Set=1,2,3,4,5");
      read(
          cpc18,
          "CPC18",
          whole.ignoringShapes(),
          PaperCase.CPC18_IGNORED,
          PaperCase.CPC18_HEURISTIC);
      read(cpc18, "CPC18", whole, PaperCase.CPC18_FULL);
      read(cpc18, "CPC18", cpc15.ignoringShapes(), PaperCase.CPC15_IGNORED);
      read(cpc18, "CPC18", cpc15, PaperCase.CPC15_FULL);
    }
    if (bbs != null) {
      read(bbs, "BBS", whole, PaperCase.BBS);
    }
    Map<PaperCase, Study> studies = new EnumMap<>(PaperCase.class);
    datasets.forEach(
        (paperCase, data) ->
            studies.put(
                paperCase,
                new Study(data, new Indexer(Library.of(data), solver, seed()), workers())));
    ReplicationReport report = new ReplicationReport(studies, draws);
    Report page = report.report(Provenance.sentence(solver, seed()), messages);
    write(
        folder,
        new ReportFiles().add(warned(page), workers()),
        solver.name(),
        inputs,
        report.status());
    format.print(report.headline(), terminal());
    note("Report: " + out.resolve("report.html"));
    return report.status();
  }

  private void read(Path file, String layout, ReadOptions options, PaperCase... cases) {
    Reading reading = ChoiceFiles.read(List.of(file), options);
    FileSummary summary = reading.files().get(0);
    if (!summary.layout().startsWith(layout)) {
      throw new InputException(
          file
              + " is "
              + summary.layout()
              + ", and --"
              + layout.toLowerCase(Locale.ROOT)
              + " needs the "
              + layout
              + " file.");
    }
    inputs.add(summary);
    messages.addAll(announced(reading).messages());
    for (PaperCase paperCase : cases) {
      datasets.put(paperCase, reading.data());
    }
  }

  @Override
  boolean expectsProof() {
    return choice.isExact();
  }
}
