package mrci.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.rule.Library;
import mrci.solver.Status;

/**
 * The MRCI when payoff rules need a gap above a threshold ε.
 *
 * @param threshold ε
 * @param mrci the MRCI of each subject whose choices all stay covered
 * @param activeRules those subjects' mean number of active rules for a choice
 * @param status the worst status among the values
 */
public record ThresholdCheck(BigDecimal threshold, Sample mrci, Sample activeRules, Status status) {
  /** The paper's thresholds. */
  public static final List<BigDecimal> THRESHOLDS =
      Stream.of("0", "0.1", "0.2", "0.3").map(BigDecimal::new).toList();

  /** Why the check does not suit a study, if it does not. */
  public static Optional<String> objection(Study study) {
    return study.data().kind() == Dataset.Kind.LOTTERIES
        ? Optional.empty()
        : Optional.of("a threshold applies to payoff rules, and these data have no lotteries");
  }

  /** One result for each threshold. */
  public static List<ThresholdCheck> run(Study study, List<BigDecimal> thresholds) {
    return check(study, thresholds).require();
  }

  /**
   * The same as a check.
   *
   * @since 0.3.0
   */
  public static Check<List<ThresholdCheck>> check(Study study, List<BigDecimal> thresholds) {
    return Check.ofRows(
        "the threshold check",
        objection(study),
        () -> compute(study, thresholds),
        ThresholdCheck::status);
  }

  private static List<ThresholdCheck> compute(Study study, List<BigDecimal> thresholds) {
    // Judging the menus anew is most of the work, so each threshold is one job.
    return study
        .workers()
        .map(
            "thresholds",
            thresholds,
            threshold -> {
              Library library = study.indexer().library().withThreshold(threshold);
              Indexer indexer =
                  new Indexer(library, study.indexer().solver(), study.indexer().seed());
              List<SubjectIndex> indices =
                  new Workers(
                          Math.max(1, study.workers().threads() / thresholds.size()), Progress.NONE)
                      .map(
                          "",
                          study.data().subjects().stream().filter(library::covers).toList(),
                          indexer::index);
              return new ThresholdCheck(
                  threshold,
                  Sample.of(indices, SubjectIndex::mrci),
                  IndexSummary.activeRules(indices),
                  Status.ofAll(indices.stream().map(SubjectIndex::status)));
            });
  }
}
