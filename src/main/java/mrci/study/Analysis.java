package mrci.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.inference.Attribution;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.model.Fit;
import mrci.model.UtilityModel;
import mrci.solver.Status;

/**
 * The paper's analyses of a dataset, where they suit it.
 *
 * @param summary the indices
 * @param attributions which rules matter for each subject
 * @param fits the fits of each model that a test needed
 * @param tests a series for each null model
 * @param frontiers the frontier on the whole sample, then with each hold-out
 * @param robustness the robustness checks
 * @param skipped what was not run, and why, in sentences
 */
@SuppressWarnings("deprecation") // Its constructor is released, and holds the earlier kind of fit.
public record Analysis(
    IndexSummary summary,
    List<Attribution> attributions,
    Map<UtilityModel, List<Fit>> fits,
    List<TestSeries> tests,
    List<Frontier> frontiers,
    Robustness robustness,
    List<String> skipped) {

  /**
   * What to run, where it suits the data.
   *
   * @param nullModels the null models to test
   * @param draws the draws in each test
   * @param statistic what the tests compare
   * @param holdOuts the frontiers to compute
   * @param robustness whether to run the robustness checks
   */
  public record Plan(
      List<NullModel> nullModels,
      int draws,
      Statistic statistic,
      List<HoldOut> holdOuts,
      boolean robustness) {}

  /**
   * Runs a plan, and notes whatever does not suit the data.
   *
   * @deprecated Ask a {@link Study} for what you need, or run each analysis as a {@link Check}. The
   *     commands and the replication do so.
   */
  @Deprecated(since = "0.5.0")
  public static Analysis run(Study study, Plan plan) {
    Skips skips = new Skips();
    List<TestSeries> tests =
        skips.suitable(study, plan.nullModels(), plan.statistic()).stream()
            .map(model -> study.test(model, plan.draws(), plan.statistic()))
            .toList();
    Map<UtilityModel, List<Fit>> fits = new EnumMap<>(UtilityModel.class);
    for (UtilityModel model : UtilityModel.values()) {
      if (tests.stream()
          .anyMatch(
              test -> test.model().flatMap(NullModel::fitted).equals(Optional.of(model.model())))) {
        fits.put(model, study.fits(model));
      }
    }
    List<Frontier> frontiers =
        plan.holdOuts().stream()
            .flatMap(
                holdOut ->
                    new FrontierSearch(study)
                        .check(holdOut, holdOut.defaultSplits()).attempt(skips).stream())
            .toList();
    Robustness robustness =
        !plan.robustness()
            ? Robustness.NONE
            : new Robustness(
                RelabelCheck.check(study).attempt(skips).orElse(List.of()),
                ThresholdCheck.check(study, ThresholdCheck.THRESHOLDS)
                    .attempt(skips)
                    .orElse(List.of()),
                RestartCheck.check(study).attempt(skips).orElse(List.of()),
                SizeCheck.check(study, SizeCheck.Design.paper(plan.statistic()))
                    .attempt(skips)
                    .orElse(List.of()));
    return new Analysis(
        IndexSummary.of(study),
        study.attributions(),
        fits,
        tests,
        frontiers,
        robustness,
        skips.sentences());
  }

  /** The worst status among all values. */
  public Status status() {
    return Status.ofAll(
            Stream.of(
                    attributions.stream().map(Attribution::status),
                    tests.stream().map(TestSeries::status),
                    frontiers.stream().map(Frontier::status))
                .flatMap(statuses -> statuses))
        .and(summary.status())
        .and(robustness.status());
  }
}
