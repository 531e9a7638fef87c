package mrci.study.prediction;

import java.util.List;
import java.util.stream.IntStream;
import mrci.inference.Sample;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.study.Study;

/**
 * The rules against the best other model, on held-out problems.
 *
 * <p>Shrunk weights can beat a utility model that overfits, even where utility is true. So the
 * rules win only if they are ahead on both scores, and further ahead than they are for the study's
 * twins.
 *
 * @param prediction the scores of all models
 * @param rival the best utility model; without lotteries, the best baseline
 * @param outcome who wins
 * @deprecated This contest favours the rules, since it shrinks only their estimates. Use {@code
 *     mrci.study.findings.Findings}, or {@link Mixture}.
 */
@Deprecated(since = "0.4.0")
public record Contest(Prediction prediction, Model rival, Outcome outcome) {
  /** With fewer subjects, a bootstrap interval cannot be trusted. */
  public static final int FOR_A_VERDICT = 10;

  /** What the 95% intervals of the paired differences say. */
  public enum Outcome {
    /** The rules predict better. */
    RULES,
    /** The rival does. */
    RIVAL,
    /** The rules are ahead, but no further than for twins who maximise utility. */
    AS_FOR_TWINS,
    /** The two mean scores favour different models. */
    SCORES_DISAGREE,
    /** An interval holds 0. */
    UNCLEAR,
    /** There are too few subjects to say. */
    TOO_FEW
  }

  /** Judges a study's prediction, which must include {@code rrm-shrunk}. */
  public static Contest of(Study study, Prediction prediction) {
    Model rival = prediction.reference();

    Sample brier = prediction.differences(RandomRuleModel.SHRUNK, rival, Score::brier);
    Estimated logLoss = prediction.difference(RandomRuleModel.SHRUNK, rival, Score::logLoss);
    int sign = prediction.difference(RandomRuleModel.SHRUNK, rival, Score::brier).sign();
    Outcome outcome = Outcome.UNCLEAR;
    if (prediction.subjects().size() < FOR_A_VERDICT) {
      outcome = Outcome.TOO_FEW;
    } else if (brier.mean() * logLoss.value() < 0) {
      outcome = Outcome.SCORES_DISAGREE;
    } else if (sign > 0 && logLoss.sign() > 0) {
      outcome = Outcome.RIVAL;
    } else if (sign < 0 && logLoss.sign() < 0) {
      outcome =
          rival.kind() != Model.Kind.UTILITY || beatsTwins(study, prediction, rival, brier)
              ? Outcome.RULES
              : Outcome.AS_FOR_TWINS;
    }
    return new Contest(prediction, rival, outcome);
  }

  private static boolean beatsTwins(Study study, Prediction prediction, Model rival, Sample lead) {
    double[] own = lead.values();
    double[] twins =
        Prediction.of(
                study.withSubjects(prediction.subjects()).twins(),
                List.of(rival, RandomRuleModel.SHRUNK),
                prediction.folds())
            .require()
            .differences(RandomRuleModel.SHRUNK, rival, Score::brier)
            .values();
    return sign(
            Sample.of(IntStream.range(0, own.length).boxed().toList(), i -> own[i] - twins[i]),
            study.indexer().seed())
        < 0;
  }

  /** The side of 0 on which the 95% interval of the mean lies; 0 if it holds 0. */
  private static int sign(Sample differences, long seed) {
    Sample means = differences.bootstrapMeans(seed);
    return (means.percentile(2.5) > 0 ? 1 : 0) - (means.percentile(97.5) < 0 ? 1 : 0);
  }

  /** A model's mean Brier score. */
  public double brier(Model model) {
    return prediction.sample(model, Score::brier).mean();
  }
}
