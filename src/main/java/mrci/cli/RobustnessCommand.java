package mrci.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mrci.inference.Statistic;
import mrci.report.content.RobustnessTables;
import mrci.report.content.ValidityTables;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.RelabelCheck;
import mrci.study.RestartCheck;
import mrci.study.Robustness;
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
          "relabel, threshold, restarts, size, calibration (the size and power of five tests),"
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
          "For size and calibration: datasets for each subject (default: ${DEFAULT-VALUE}).")
  @AtMost(100_000)
  private int datasets = SizeCheck.Design.PAPER.datasets();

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
    switch (check) {
      case CALIBRATION -> {
        List<Calibration> rows = Calibration.table(study, design).require();
        return print(
            ValidityTables.calibration(rows),
            Status.ofAll(rows.stream().map(row -> row.rejections().status())));
      }
      case PLACEBO -> {
        Placebo placebo =
            Placebo.of(study, Objects.requireNonNullElse(draws, Placebo.DEFAULT_DRAWS)).require();
        if (placebo.isTooSmall()) {
          note(
              "The design, or the number of draws, is too small for any library to beat the placebo"
                  + " at 5%.");
        }
        return print(ValidityTables.placebo(placebo), placebo.status());
      }
      case RELIABILITY -> {
        List<Reliability> rows = Reliability.of(study).require();
        return print(
            ValidityTables.reliability(rows), Status.ofAll(rows.stream().map(Reliability::status)));
      }
      case RESIMULATE -> {
        Resimulation redrawn =
            Resimulation.of(study, Objects.requireNonNullElse(draws, Resimulation.DEFAULT_DRAWS))
                .require();
        return print(ValidityTables.resimulation(redrawn), redrawn.status());
      }
      default -> {
        return runThePapers(study, design);
      }
    }
  }

  private Status runThePapers(Study study, SizeCheck.Design design) throws IOException {
    Robustness result =
        new Robustness(
            check == Kind.RELABEL ? RelabelCheck.run(study) : List.of(),
            check == Kind.THRESHOLD ? ThresholdCheck.run(study, thresholds) : List.of(),
            check == Kind.RESTARTS ? RestartCheck.run(study) : List.of(),
            check == Kind.SIZE ? SizeCheck.run(study, design) : List.of());
    Skips skips = new Skips();
    Optional<Calibration> clustered =
        check == Kind.SIZE
            ? Calibration.clusteredSize(study, design).attempt(skips::allows)
            : Optional.empty();
    skips.sentences().forEach(this::note);
    return print(
        RobustnessTables.of(result, clustered).get(0),
        result
            .status()
            .and(Status.ofAll(clustered.stream().map(size -> size.rejections().status()))));
  }

  private Status print(Table table, Status status) throws IOException {
    format.print(table, terminal());
    return status;
  }
}
