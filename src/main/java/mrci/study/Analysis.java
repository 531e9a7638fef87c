package mrci.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.Attribution;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.model.ChoiceModel;
import mrci.model.Fit;
import mrci.model.UtilityModel;
import mrci.solver.Status;

/**
 * Every analysis that suits a dataset.
 *
 * @param summary the indices
 * @param attributions which rules matter for each subject
 * @param fits the fits of each model that a test needed
 * @param tests a series for each null model
 * @param frontiers the frontier on the whole sample, then with each hold-out
 * @param robustness the robustness checks
 * @param skipped what was not run, and why, in sentences
 */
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

  /** Runs a plan, and notes whatever does not suit the data. */
  public static Analysis run(Study study, Plan plan) {
    Skips skips = new Skips();
    IndexSummary summary = IndexSummary.of(study);
    List<NullModel> suitable = skips.suitable(study, plan.nullModels(), plan.statistic());
    fitTogether(study, suitable);
    Map<UtilityModel, List<Fit>> fits = new EnumMap<>(UtilityModel.class);
    for (UtilityModel model : UtilityModel.values()) {
      if (suitable.stream().anyMatch(test -> test.fitted().equals(Optional.of(model.model())))) {
        fits.put(model, study.fits(model));
      }
    }
    List<TestSeries> tests =
        suitable.stream().map(model -> study.test(model, plan.draws(), plan.statistic())).toList();
    FrontierSearch search = new FrontierSearch(study);
    List<Frontier> frontiers =
        plan.holdOuts().stream()
            .filter(
                holdOut ->
                    skips.allows(
                        holdOut == HoldOut.NONE
                            ? "the frontier"
                            : "the frontier with held-out " + holdOut.label(),
                        search.objection(holdOut)))
            .map(holdOut -> search.run(holdOut, holdOut.defaultSplits()))
            .toList();
    Robustness robustness =
        plan.robustness() ? robustness(study, plan.statistic(), skips) : Robustness.NONE;
    return new Analysis(
        summary, study.attributions(), fits, tests, frontiers, robustness, skips.sentences());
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

  private static Robustness robustness(Study study, Statistic statistic, Skips skips) {
    SizeCheck.Design paper = SizeCheck.Design.PAPER;
    return new Robustness(
        skips.allows("relabelling", RelabelCheck.objection(study))
            ? RelabelCheck.run(study)
            : List.of(),
        skips.allows("the threshold check", ThresholdCheck.objection(study))
            ? ThresholdCheck.run(study, ThresholdCheck.THRESHOLDS)
            : List.of(),
        skips.allows("the restart check", RestartCheck.objection(study))
            ? RestartCheck.run(study)
            : List.of(),
        skips.allows("the size check", SizeCheck.objection(study, statistic))
            ? SizeCheck.run(
                study,
                new SizeCheck.Design(paper.subjects(), paper.datasets(), paper.draws(), statistic))
            : List.of());
  }

  /** All models share one queue of jobs, so that a single subject still uses every core. */
  private static void fitTogether(Study study, List<NullModel> tests) {
    List<ChoiceModel> models =
        tests.stream().flatMap(test -> test.fitted().stream()).distinct().toList();
    List<Subject> subjects = study.data().subjects();
    study
        .workers()
        .forEach(
            "fit",
            models.size() * subjects.size(),
            job ->
                study.estimate(
                    subjects.get(job % subjects.size()), models.get(job / subjects.size())));
  }
}
