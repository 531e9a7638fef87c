package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mrci.cli.option.FormatOption;
import mrci.cli.option.TestOptions;
import mrci.cli.option.TitleOption;
import mrci.inference.SubjectIndex;
import mrci.input.Reading;
import mrci.report.content.Report;
import mrci.report.folder.OutputFolder;
import mrci.report.folder.ReportFiles;
import mrci.report.topic.SubjectViews;
import mrci.report.topic.index.ChoiceTables;
import mrci.report.topic.index.IndexTables;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show one subject's menus, what each rule says, and the rule that got each choice.",
    footer = {"%nExample:", "  mrci explain choices.csv --subject sim1"})
final class ExplainCommand extends SolvingCommand {
  @Option(
      names = "--subject",
      order = 0,
      required = true,
      paramLabel = "ID",
      description = "The subject's id.")
  private String subject = "";

  @Option(
      names = "--out",
      order = 31,
      paramLabel = "DIR",
      description = "Also write the subject's page, with their place in each null distribution.")
  private @Nullable Path out;

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private TitleOption title;

  @Mixin private TestOptions tests;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(out != null, "with --out", "--null", "--draws", "--statistic");
    OutputFolder folder =
        out == null ? null : new OutputFolder(out, inputs(), ReportFiles.PAGE, "run.json");
    Solver solver = solver();
    Reading reading = read(out != null);
    Study study = study(reading, solver);
    SubjectIndex index = study.indexer().index(study.data().subject(subject));
    Status status = folder == null ? index.status() : writePage(folder, reading, study, index);
    format.print(ChoiceTables.explain(study.indexer().library(), index), terminal());
    terminal().out().flush();
    note(IndexTables.arithmetic(index));
    return status;
  }

  private Status writePage(OutputFolder folder, Reading reading, Study whole, SubjectIndex index)
      throws IOException {
    Study alone = whole.withSubjects(List.of(index.subject()));
    List<String> messages = new ArrayList<>(reading.messages());
    Skips skips = new Skips();
    List<Verdict> verdicts =
        Verdict.check(
                alone,
                skips.suitable(
                    alone, tests.models(whole, reading, messages::add), tests.statistic()),
                tests.draws(),
                tests.statistic())
            .require();
    messages.addAll(skips.sentences());
    Solver solver = whole.indexer().solver();
    Status status =
        index
            .status()
            .and(Status.ofAll(verdicts.stream().map(verdict -> verdict.series().status())));
    Report page =
        SubjectViews.report(
            whole.indexer().library(),
            index,
            verdicts,
            Provenance.sentence(solver, seed()),
            messages);
    write(
        folder,
        new ReportFiles().add(warned(page), workers()),
        solver.name(),
        reading.files(),
        status);
    return status;
  }
}
