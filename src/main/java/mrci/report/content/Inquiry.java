package mrci.report.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.input.signs.Placement;
import mrci.report.table.Quoted;
import mrci.solver.Status;
import mrci.study.Analysis;
import mrci.study.Check;
import mrci.study.HoldOut;
import mrci.study.IndexSummary;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.diagnostics.Verdict;
import mrci.study.findings.Findings;
import mrci.study.findings.ProblemEffects;
import mrci.study.groups.Comparison;
import mrci.study.prediction.Estimated;
import org.jspecify.annotations.Nullable;

/**
 * A study and what is asked of it. Each analysis runs once, when a topic first needs it. For one
 * thread.
 */
public final class Inquiry {
  private enum Scope {
    WITH_TWINS,
    ALONE,
    BRIEF
  }

  private final Study study;
  private final Analysis.Plan plan;
  private final Optional<Check<Comparison>> comparison;

  /** The twins' shuffles only give a share of subjects, for which this many draws are enough. */
  private static final int TWIN_DRAWS = 199;

  private final Skips skips = new Skips();
  private final Map<Topic<?>, Optional<?>> results = new HashMap<>();
  private Status status = Status.OPTIMAL;
  private final Optional<Placement> placement;
  private final Scope scope;
  private @Nullable Inquiry twins;
  private @Nullable Findings findings;

  /** Starts with nothing run. */
  public Inquiry(Study study, Analysis.Plan plan, Optional<Check<Comparison>> comparison) {
    this(
        study,
        plan,
        comparison,
        study.objection(study.nullModels().utility(), Statistic.EXCESS).isEmpty()
            ? Scope.WITH_TWINS
            : Scope.ALONE);
  }

  private Inquiry(
      Study study, Analysis.Plan plan, Optional<Check<Comparison>> comparison, Scope scope) {
    this.scope = scope;
    this.study = study;
    this.plan = plan;
    this.comparison = comparison;
    this.placement = Placement.of(study.data());
  }

  /** An inquiry into the answer and its evidence alone. */
  public static Inquiry brief(Study study, Optional<Check<Comparison>> comparison) {
    return new Inquiry(
        study,
        new Analysis.Plan(List.of(), 1, Statistic.RAW, List.of(), false),
        comparison,
        Scope.BRIEF);
  }

  public boolean isBrief() {
    return scope == Scope.BRIEF;
  }

  /** An inquiry that sets nothing beside its study. */
  public static Inquiry alone(Study study, Analysis.Plan plan) {
    return new Inquiry(study, plan, Optional.empty(), Scope.ALONE);
  }

  /**
   * The same questions of the study's twins, where it has lotteries. Of the tests, they get only
   * the shuffles.
   */
  public Optional<Inquiry> twins() {
    if (scope == Scope.WITH_TWINS && twins == null) {
      List<NullModel> shuffles = plan.nullModels().stream().filter(Verdict::isShuffle).toList();
      twins =
          alone(
              study.twins(),
              new Analysis.Plan(
                  shuffles,
                  Math.min(TWIN_DRAWS, plan.draws()),
                  plan.statistic(),
                  List.of(HoldOut.NONE),
                  plan.robustness()));
    }
    return Optional.ofNullable(twins);
  }

  /** A topic's result for the twins. */
  public <R> Optional<R> ofTwins(Topic<R> topic) {
    return twins().flatMap(other -> other.result(topic));
  }

  /** The kind of lottery that is usually in one position, if any is. */
  public Optional<Placement> placement() {
    return placement;
  }

  /** The answer, with its evidence. */
  public Findings findings() {
    if (findings == null) {
      findings = Findings.of(study);
    }
    return findings;
  }

  /**
   * The mean excess, with the one interval that a report gives for it. That is a bootstrap over the
   * subjects, widened by a jackknife over the problems where the data have any.
   */
  public Quoted excess() {
    IndexSummary summary = findings().concentration();
    Estimated mean = Interval.of(summary.bootstrapMeans()).round(summary.excess().mean());
    Estimated wide = excessCoversProblems() ? mean.overProblems(withoutEachProblem()) : mean;
    return Words.index(
        new Estimated(wide.value(), Math.max(Math.min(0, mean.low()), wide.low()), wide.high()));
  }

  /** Whether that interval covers the problems too. */
  public boolean excessCoversProblems() {
    return withoutEachProblem().length > 1;
  }

  private double[] withoutEachProblem() {
    return findings().problems().stream()
        .flatMap(effects -> effects.rows().stream())
        .mapToDouble(ProblemEffects.Row::excessWithout)
        .filter(Double::isFinite)
        .toArray();
  }

  public Study study() {
    return study;
  }

  public Analysis.Plan plan() {
    return plan;
  }

  public Optional<Check<Comparison>> comparison() {
    return comparison;
  }

  /** What did not suit the data so far. */
  public Skips skips() {
    return skips;
  }

  /** The worst status among the values so far. */
  public Status status() {
    return twins == null ? status : status.and(twins.status());
  }

  /** Distributions and rates across subjects say nothing about one subject. */
  public boolean hasSeveralSubjects() {
    return study.data().subjects().size() > 1;
  }

  /** A topic's result, unless it was not asked for or does not suit the data. */
  @SuppressWarnings("unchecked") // Each topic is the key of its own result.
  public <R> Optional<R> result(Topic<R> topic) {
    if (!results.containsKey(topic)) {
      results.put(
          topic,
          isBrief() && !topic.isEssential()
              ? Optional.empty()
              : topic.check(this).flatMap(this::attempt));
    }
    return (Optional<R>) Objects.requireNonNull(results.get(topic));
  }

  /** Runs an analysis if it suits the data, and keeps its status. */
  public <R> Optional<R> attempt(Check<R> check) {
    Optional<R> result = check.attempt(skips);
    result.map(check.status()).ifPresent(own -> status = status.and(own));
    return result;
  }
}
