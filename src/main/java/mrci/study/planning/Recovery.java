package mrci.study.planning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.Score;

/**
 * How well a design finds the truth behind simulated subjects. What is not defined is NaN.
 *
 * @param model the share for whom the lower Brier score on held-out problems names the true kind of
 *     model: the Random Rule Model with shrunk weights, or the best utility model
 * @param weights under the Random Rule Model, the correlation of the shrunk weights with the true
 *     ones, over all subjects and rules
 */
public record Recovery(double model, double weights) {
  /** Ten folds of several models take long, so only this many subjects are used. */
  public static final int SUBJECTS = 200;

  /** Takes some simulated subjects, and the truth about each by id. */
  static Recovery of(Study study, Map<String, Truth.Person> people) {
    boolean followRules = !people.values().iterator().next().weights().isEmpty();
    List<Model> utility = Prediction.strongestUtility(study.data());
    Check<Prediction> prediction =
        Prediction.of(
            study,
            Stream.concat(utility.stream(), Stream.of(RandomRuleModel.SHRUNK)).toList(),
            Prediction.DEFAULT_FOLDS);
    double named = Double.NaN;
    if (!utility.isEmpty() && prediction.objection().isEmpty()) {
      Prediction scores = prediction.require();
      named =
          scores
              .differences(RandomRuleModel.SHRUNK, scores.reference(), Score::brier)
              .share(difference -> followRules ? difference < 0 : difference > 0);
    }
    return new Recovery(named, followRules ? correlation(study, people) : Double.NaN);
  }

  private static double correlation(Study study, Map<String, Truth.Person> people) {
    record Weight(double fitted, double truth) {}
    List<Weight> weights =
        study
            .workers()
            .map(
                "weights",
                study.data().subjects(),
                subject -> {
                  Fitted fit = study.fit(subject, RandomRuleModel.SHRUNK);
                  Truth.Person person = Objects.requireNonNull(people.get(subject.id()));
                  return study.rules().names().stream()
                      .map(
                          rule ->
                              new Weight(
                                  fit.parameter(RandomRuleModel.weight(rule)), person.share(rule)))
                      .toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    return Sample.of(weights, Weight::fitted).correlation(Sample.of(weights, Weight::truth));
  }
}
