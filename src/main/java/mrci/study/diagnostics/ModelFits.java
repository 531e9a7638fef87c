package mrci.study.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.inference.Sample;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.study.Study;

/**
 * One model's fit to each subject, and how far their choices cluster round it.
 *
 * @param model the model
 * @param rows one for each subject
 */
public record ModelFits(Model model, List<Row> rows) {
  /** One subject's fit, with its dispersion and ρ, and the model's caveat on their menus. */
  public record Row(
      Subject subject,
      Fitted fit,
      Clustering clustering,
      Optional<String> caveat,
      List<String> unidentified,
      RuleUsage rules) {}

  /**
   * Fits each model. All share one queue of jobs, so that a single subject still uses every core.
   */
  public static List<ModelFits> of(Study study, List<Model> models) {
    List<Subject> subjects = study.data().subjects();
    int size = subjects.size();
    List<Row> all =
        study
            .workers()
            .map(
                "fit",
                models.size() * size,
                job -> {
                  Subject subject = subjects.get(job % size);
                  Model model = models.get(job / size);
                  Fitted fit = study.fit(subject, model);
                  return new Row(
                      subject,
                      fit,
                      Clustering.of(subject, fit.chances(), fit.freeParameters()),
                      model.caveat(subject.menus(), study.indexer().library()),
                      model.unidentified(subject.menus(), study.indexer().library()),
                      model instanceof RandomRuleModel
                          ? RuleUsage.of(subject, fit, study.indexer().library())
                          : RuleUsage.NONE);
                });
    return IntStream.range(0, models.size())
        .mapToObj(
            model ->
                new ModelFits(models.get(model), all.subList(model * size, (model + 1) * size)))
        .toList();
  }

  /** A figure of each subject's fit. */
  public Sample sample(ToDoubleFunction<Fitted> value) {
    return Sample.of(rows, row -> value.applyAsDouble(row.fit()));
  }

  /** Each subject's share of choices that go to a rule. */
  public Sample usage(String rule) {
    return Sample.of(rows, row -> row.rules().usage().getOrDefault(rule, Double.NaN));
  }

  /** The rules that speak at too few choices for their weight to mean anything. */
  public List<String> seldomHeard() {
    return rows.get(0).rules().speaking().keySet().stream()
        .filter(
            rule ->
                Sample.of(rows, row -> row.rules().speaking().getOrDefault(rule, 0.0)).mean()
                    < RuleUsage.SELDOM - 1e-9)
        .toList();
  }

  /** The share of subjects whose fit meets a condition. */
  public double share(Predicate<Fitted> condition) {
    return sample(fit -> condition.test(fit) ? 1 : 0).mean();
  }
}
