package mrci.cli.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mrci.cli.option.AtMost;
import mrci.cli.option.FormatOption;
import mrci.cli.option.Sizes;
import mrci.cli.option.ThresholdConverter;
import mrci.inference.Statistic;
import mrci.report.table.Table;
import mrci.report.topic.checks.RobustnessTables;
import mrci.report.topic.checks.TestSizes;
import mrci.report.topic.checks.ValidityTables;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.RelabelCheck;
import mrci.study.RestartCheck;
import mrci.study.SizeCheck;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.ThresholdCheck;
import mrci.study.validity.Calibration;
import mrci.study.validity.Placebo;
import mrci.study.validity.Reliability;
import mrci.study.validity.Resimulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Run one robustness check.",
    footer = {"%nExample:", "  mrci robustness choices.csv --check relabel"})
final class RobustnessCommand extends SolvingCommand {
  enum Kind {
    RELABEL,
    THRESHOLD,
    RESTARTS,
    SIZE,
    CALIBRATION,
    PLACEBO,
    RELIABILITY,
    RESIMULATE
  }

  @Option(
      names = "--check",
      order = 0,
      required = true,
      paramLabel = "CHECK",
      description =
          "relabel, threshold, restarts, size, calibration (the size and power of six tests),"
              + " placebo, reliability or resimulate.")
  private Kind check = Kind.RELABEL;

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
      description = "For size and calibration: subjects to sample (default: ${DEFAULT-VALUE}).")
  @AtMost(1_000_000)
  private int subjects = SizeCheck.Design.PAPER.subjects();

  @Option(
      names = "--datasets",
      order = 3,
      paramLabel = "N",
      description =
          "For size and calibration: datasets for each subject (default: 200 and "
              + Calibration.DEFAULT_DATASETS
              + ").")
  @AtMost(100_000)
  private @Nullable Integer datasetsEach;

  @Option(
      names = "--draws",
      order = 4,
      paramLabel = "N",
      description = "Draws in each test, placebos or redraws (default: 199 placebos, else 100).")
  @AtMost(1_000_000)
  private @Nullable Integer draws;

  @Option(
      names = "--statistic",
      order = 5,
      paramLabel = "raw|excess",
      description = "For size and calibration: what each test compares (default: raw).")
  private Statistic statistic = Statistic.RAW;

  @Mixin private FormatOption format;
  private final Skips skips = new Skips();

  @Override
  Status run() throws IOException {
    boolean simulates = check == Kind.SIZE || check == Kind.CALIBRATION;
    allowOnly(
        simulates, "to --check size and calibration", "--subjects", "--datasets", "--statistic");
    allowOnly(
        simulates || check == Kind.PLACEBO || check == Kind.RESIMULATE,
        "to --check size, calibration, placebo and resimulate",
        "--draws");
    allowOnly(check == Kind.THRESHOLD, "to --check threshold", "--thresholds");
    allowOnly(
        check != Kind.THRESHOLD, "to the other checks; give this one --thresholds", "--threshold");
    int datasets =
        Objects.requireNonNullElse(
            datasetsEach,
            check == Kind.CALIBRATION
                ? Calibration.DEFAULT_DATASETS
                : SizeCheck.Design.PAPER.datasets());
    SizeCheck.Design design =
        new SizeCheck.Design(
            subjects,
            datasets,
            Objects.requireNonNullElse(draws, SizeCheck.Design.PAPER.draws()),
            statistic);
    Study study = study();
    if (simulates) {
      int sampled = Math.min(subjects, study.data().subjects().size());
      Sizes.require("--subjects times --datasets", 10_000_000, sampled, datasets);
      Sizes.require(
          "--draws times all simulated subjects",
          10_000_000_000L,
          design.draws(),
          sampled,
          datasets);
    }
    return switch (check) {
      case RELABEL -> print(RelabelCheck.check(study), RobustnessTables::relabel);
      case THRESHOLD ->
          print(ThresholdCheck.check(study, thresholds), RobustnessTables::thresholds);
      case RESTARTS -> print(RestartCheck.check(study), RobustnessTables::restarts);
      case SIZE -> print(TestSizes.check(study, design, datasets, skips), RobustnessTables::size);
      case CALIBRATION -> print(Calibration.table(study, design), ValidityTables::calibration);
      case PLACEBO ->
          print(
              Placebo.of(study, Objects.requireNonNullElse(draws, Placebo.DEFAULT_DRAWS)),
              this::placebo);
      case RELIABILITY -> print(Reliability.of(study), ValidityTables::reliability);
      case RESIMULATE ->
          print(
              Resimulation.of(study, Objects.requireNonNullElse(draws, Resimulation.DEFAULT_DRAWS)),
              ValidityTables::resimulation);
    };
  }

  private Table placebo(Placebo placebo) {
    if (placebo.isTooSmall()) {
      note(
          "The design, or the number of draws, is too small for any library to beat the placebo at"
              + " 5%.");
    }
    return ValidityTables.placebo(placebo);
  }

  private <R> Status print(Check<R> analysis, Function<R, Table> table) throws IOException {
    R result = analysis.require();
    skips.sentences().forEach(this::note);
    format.print(table.apply(result), terminal());
    return analysis.status().apply(result);
  }
}
