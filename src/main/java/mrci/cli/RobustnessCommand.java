package mrci.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import mrci.inference.Statistic;
import mrci.report.content.RobustnessTables;
import mrci.solver.Status;
import mrci.study.RelabelCheck;
import mrci.study.RestartCheck;
import mrci.study.Robustness;
import mrci.study.SizeCheck;
import mrci.study.Study;
import mrci.study.ThresholdCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Run one of the paper's robustness checks.",
    footer = {"%nExample:", "  mrci robustness choices.csv --check relabel"})
final class RobustnessCommand extends SolvingCommand {
  enum Check {
    RELABEL,
    THRESHOLD,
    RESTARTS,
    SIZE
  }

  @Option(
      names = "--check",
      order = 0,
      required = true,
      paramLabel = "CHECK",
      description = "relabel, threshold, restarts or size.")
  private Check check = Check.RELABEL;

  @Option(
      names = "--thresholds",
      order = 1,
      split = ",",
      paramLabel = "GAP",
      converter = ThresholdConverter.class,
      description = "For threshold: the values to try (default: 0,0.1,0.2,0.3).")
  private List<BigDecimal> thresholds = ThresholdCheck.THRESHOLDS;

  @Option(
      names = "--subjects",
      order = 2,
      paramLabel = "N",
      description = "For size: subjects to sample (default: ${DEFAULT-VALUE}).")
  private int subjects = SizeCheck.Design.PAPER.subjects();

  @Option(
      names = "--datasets",
      order = 3,
      paramLabel = "N",
      description = "For size: datasets for each subject (default: ${DEFAULT-VALUE}).")
  private int datasets = SizeCheck.Design.PAPER.datasets();

  @Option(
      names = "--draws",
      order = 4,
      paramLabel = "N",
      description = "For size: draws in each test (default: ${DEFAULT-VALUE}).")
  private int draws = SizeCheck.Design.PAPER.draws();

  @Option(
      names = "--statistic",
      order = 5,
      paramLabel = "raw|excess",
      description = "For size: what each test compares (default: raw).")
  private Statistic statistic = Statistic.RAW;

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(
        check == Check.SIZE,
        "to --check size",
        "--subjects",
        "--datasets",
        "--draws",
        "--statistic");
    allowOnly(check == Check.THRESHOLD, "to --check threshold", "--thresholds");
    allowOnly(
        check != Check.THRESHOLD, "to the other checks; give this one --thresholds", "--threshold");
    SizeCheck.Design design = new SizeCheck.Design(subjects, datasets, draws, statistic);
    Study study = study();
    Robustness result =
        new Robustness(
            check == Check.RELABEL ? RelabelCheck.run(study) : List.of(),
            check == Check.THRESHOLD ? ThresholdCheck.run(study, thresholds) : List.of(),
            check == Check.RESTARTS ? RestartCheck.run(study) : List.of(),
            check == Check.SIZE ? SizeCheck.run(study, design) : List.of());
    format.print(RobustnessTables.of(result).get(0), terminal());
    return result.status();
  }
}
