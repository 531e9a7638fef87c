package mrci.cli.command;

import java.io.IOException;
import java.util.List;
import mrci.choice.InputException;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.cli.option.TestOptions;
import mrci.inference.NullModel;
import mrci.input.Reading;
import mrci.report.table.Table;
import mrci.report.topic.nulls.TestNotes;
import mrci.report.topic.nulls.TestTables;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Test whether each subject is more concentrated than null models allow.",
    footer = {"%nExample:", "  mrci test choices.csv --null permutation,cpt --draws 2000"})
final class TestCommand extends SolvingCommand {
  enum Summary {
    RATES,
    QUARTILES,
    REGIMES,
    JOINT
  }

  @Mixin private TestOptions tests;

  @Option(
      names = "--summary",
      order = 4,
      arity = "0..1",
      fallbackValue = "rates",
      paramLabel = "TABLE",
      description =
          "Give rejection rates instead: rates (overall), quartiles (of the excess), regimes (of"
              + " the CPT fit) or joint (with permutation).")
  private @Nullable Summary summary;

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Solver solver = solver();
    Reading reading = read(false);
    Study study = study(reading, solver);
    List<NullModel> models = tests.models(study, reading, this::note);
    Skips skips = new Skips();
    List<NullModel> suitable = skips.suitable(study, models, tests.statistic());
    if (suitable.isEmpty()) {
      study.requireSuitable(models.get(0), tests.statistic());
    }
    skips.sentences().forEach(this::note);
    return format.print(
        groups.each(
            reading, (data, group) -> test(study.withSubjects(data.subjects()), suitable, group)),
        terminal());
  }

  private GroupOption.Result test(Study study, List<NullModel> suitable, String group) {
    List<Verdict> verdicts =
        Verdict.check(study, suitable, tests.draws(), tests.statistic()).require();
    List<TestSeries> series = verdicts.stream().map(Verdict::series).toList();
    TestNotes.notes(verdicts).forEach(text -> note(group + text));
    return new GroupOption.Result(
        summary == null ? TestTables.subjects(series) : summarise(summary, study, series, verdicts),
        Status.ofAll(series.stream().map(TestSeries::status)));
  }

  private static Table summarise(
      Summary summary, Study study, List<TestSeries> series, List<Verdict> verdicts) {
    return switch (summary) {
      case RATES -> TestTables.rejections(verdicts);
      case QUARTILES -> TestTables.byQuartile(study.indices(), series);
      case REGIMES -> TestTables.byRegime(study, series);
      case JOINT ->
          TestTables.joint(series)
              .orElseThrow(
                  () ->
                      new InputException(
                          "--summary joint needs permutation and another model in --null."));
    };
  }
}
