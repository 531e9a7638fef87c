package mrci.study.findings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.model.Baseline;
import mrci.model.Model;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/**
 * How a library's rules compare with our utility models, with the evidence.
 *
 * @param concentration the index of each subject
 * @param mixture the share of subjects for whom the rules fit better, unless the data cannot give
 *     one
 * @param objection why they cannot, in that case
 * @param prediction the scores of the baselines and of both kinds, on every subject with three
 *     problems or more
 * @param winner which kind predicts better
 * @param namedRules always empty, since the mixture's weights are no evidence for any one rule
 * @param problems what each problem does to the result, unless the data have no problems
 * @since 0.4.0
 */
public record Findings(
    IndexSummary concentration,
    Optional<Mixture> mixture,
    Optional<String> objection,
    Optional<Prediction> prediction,
    Winner winner,
    List<String> namedRules,
    Optional<ProblemEffects> problems) {

  /** What the Brier scores on held-out problems say. */
  public enum Winner {
    /** Utility beats the rules and both baselines. */
    UTILITY,
    /** The rules beat utility and both baselines. */
    RULES,
    /** A kind beats the baselines, and the two do not differ clearly. */
    UNCLEAR,
    /** The better kind does not beat both baselines. */
    NEITHER,
    /** There are no lotteries, and the rules beat both baselines. */
    RULES_UNOPPOSED,
    /** There are too few subjects or problems to say. */
    TOO_FEW;

    /** Judges a prediction that has the baselines and the averaged models. */
    public static Winner of(Prediction scores) {
      if (scores.subjects().size() < Mixture.FEWEST_SUBJECTS) {
        return TOO_FEW;
      }
      Optional<Estimated> gap =
          Optional.of(Averaged.UTILITY)
              .filter(scores.models()::contains)
              .map(utility -> scores.difference(Averaged.RULES, utility, Score::brier));
      Model better = gap.isPresent() && gap.get().value() > 0 ? Averaged.UTILITY : Averaged.RULES;
      if (Stream.of(Baseline.COIN, Baseline.SIDE)
          .anyMatch(baseline -> scores.difference(better, baseline, Score::brier).sign() >= 0)) {
        return NEITHER;
      }
      return gap.map(
              difference ->
                  difference.sign() > 0 ? UTILITY : difference.sign() < 0 ? RULES : UNCLEAR)
          .orElse(RULES_UNOPPOSED);
    }
  }

  /**
   * The findings of a study, on all of its subjects. They depend on no seed, but for the interval
   * of the mean excess.
   */
  public static Findings of(Study study) {
    Study able = predictable(study);
    Check<Mixture> check = Mixture.of(able);
    Optional<Mixture> mixture = check.attempt(new Skips());
    Optional<Prediction> prediction =
        mixture.map(Mixture::prediction).or(() -> averages(able)).map(Prediction::afterBaselines);
    return new Findings(
        IndexSummary.of(study),
        mixture,
        check.objection(),
        prediction,
        prediction.map(Winner::of).orElse(Winner.TOO_FEW),
        List.of(),
        ProblemEffects.of(study, prediction).attempt(new Skips()));
  }

  /**
   * What the {@link Averaged} models that suit a study predict for its subjects with three problems
   * or more, if it has any.
   */
  public static Optional<Prediction> averages(Study study) {
    List<Model> kinds =
        study.data().kind() == Dataset.Kind.LOTTERIES
            ? List.of(Averaged.UTILITY, Averaged.RULES)
            : List.of(Averaged.RULES);
    return Prediction.of(predictable(study), kinds, Prediction.DEFAULT_FOLDS).attempt(new Skips());
  }

  /**
   * A study without the subjects who have too few problems to hold one out, unless that is
   * everyone.
   */
  public static Study predictable(Study study) {
    List<Subject> able = study.data().subjects().stream().filter(Prediction::canPredict).toList();
    return able.isEmpty() || able.size() == study.data().subjects().size()
        ? study
        : study.withSubjects(able);
  }
}
