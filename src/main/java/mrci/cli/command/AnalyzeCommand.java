package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.cli.option.ComparisonOptions;
import mrci.cli.option.TestOptions;
import mrci.cli.option.TitleOption;
import mrci.cli.process.Version;
import mrci.cli.process.WarmUp;
import mrci.input.Reading;
import mrci.input.layout.Layouts;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.table.FrameText;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.Methods;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.Analysis;
import mrci.study.Check;
import mrci.study.HoldOut;
import mrci.study.Study;
import mrci.study.groups.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Run every analysis that suits the data, and write a report.",
    footer = {"%nExample:", "  mrci analyze choices.csv --out report"})
final class AnalyzeCommand extends SolvingCommand {
  @Option(
      names = "--out",
      order = 0,
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for report.html, the tables and the figures. In R and Python, a temporary one"
              + " by default.")
  private Path out = Path.of("");

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private TitleOption title;

  @Mixin private TestOptions tests;
  @Mixin private ComparisonOptions comparison;

  @Option(names = "--no-robustness", order = 4, description = "Leave out the robustness checks.")
  private boolean noRobustness;

  @Option(
      names = "--brief",
      order = 5,
      description =
          "Compute only the answer and its evidence: the index, the mixture, the problems and any"
              + " groups.")
  private boolean brief;

  @Override
  Status run() throws IOException {
    allowOnly(comparison.isAsked(), "with --by", "--reference", "--strata");
    allowOnly(!brief, "without --brief", "--null", "--draws", "--statistic");
    OutputFolder folder =
        new OutputFolder(
            out,
            inputs(),
            ReportFiles.PAGE,
            "run.json",
            "index.csv",
            "tables/summary.csv",
            "tables/summary.tex",
            "methods.txt",
            "methods.tex",
            "methods.bib");
    WarmUp.start(workers().threads(), files());
    Solver solver = solver();
    Reading reading = read(true);
    Study study = study(reading, solver);
    List<String> notes = new ArrayList<>();
    Optional<Check<Comparison>> groups = comparison.check(study, reading, Comparison.DEFAULT_DRAWS);
    Inquiry inquiry =
        brief
            ? Inquiry.brief(study, groups)
            : new Inquiry(
                study,
                new Analysis.Plan(
                    tests.models(study, reading, notes::add),
                    tests.draws(),
                    tests.statistic(),
                    List.of(HoldOut.values()),
                    !noRobustness),
                groups);
    AnalysisReport report = new AnalysisReport(inquiry);
    Methods methods = new Methods(report, reading, Version.number());
    Report page =
        report.report(
            studyName(reading),
            Provenance.sentence(solver, seed()),
            Stream.of(
                    reading.messages().stream(),
                    ruleOptions().leftOut(reading.data(), study.indexer().library()).stream(),
                    notes.stream())
                .flatMap(said -> said)
                .toList(),
            methods);
    ReportFiles files = new ReportFiles().add(warned(page), report.draft().listings(), workers());

    methods.files().forEach(files::add);
    write(folder, files, solver.name(), reading.files(), inquiry.status());
    Stream.of(notes, inquiry.skips().sentences(), report.draft().notes())
        .flatMap(List::stream)
        .forEach(this::note);
    for (String line : report.brief()) {
      println(line);
    }
    println("Report: " + out.resolve("report.html"));
    if (terminal().hosted()) {
      FrameText.write(report.draft().listings().get(0), terminal().out());
    }
    return inquiry.status();
  }

  /** A published study's name, or else the first file's, without its folder and its endings. */
  private String studyName(Reading reading) {
    String layout = reading.files().get(0).layout();
    if (reading.isCpc() || layout.equals(Layouts.BBS_NAME)) {
      return layout;
    }
    String first = String.valueOf(files().get(0).getFileName());
    return (first.equals("-") || (terminal().hosted() && first.matches("data[0-9]*"))
            ? "these data"
            : first.replaceFirst("(?<=.)(\\.[A-Za-z]{2,4})?(\\.gz)?$", ""))
        + (files().size() > 1 ? " and " + Words.count(files().size() - 1, "more file") : "");
  }
}
