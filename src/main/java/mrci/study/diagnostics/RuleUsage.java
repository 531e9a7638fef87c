package mrci.study.diagnostics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Subject;
import mrci.model.Fitted;
import mrci.model.RandomRuleModel;
import mrci.model.weights.Recommendations;
import mrci.rule.Library;

/**
 * What a fit of the Random Rule Model says about each rule. A weight counts only where its rule
 * speaks, so a rule that seldom does can get nearly all the weight and make almost no choice.
 *
 * @param usage the share of the subject's choices that the fit gives to each rule
 * @param speaking the share of them at which each rule recommends anything
 */
public record RuleUsage(Map<String, Double> usage, Map<String, Double> speaking) {
  /** For a model without rules. */
  public static final RuleUsage NONE = new RuleUsage(Map.of(), Map.of());

  /** On a usual 20 to 40 problems, a rule below this share is weighed by three or fewer. */
  public static final double SELDOM = 0.1;

  static RuleUsage of(Subject subject, Fitted fit, Library library) {
    List<String> rules = library.rules().names();
    Recommendations recommendations = new Recommendations(subject.menus(), library);
    double[] usage =
        recommendations.usage(
            subject,
            rules.stream()
                .mapToDouble(rule -> fit.parameter(RandomRuleModel.weight(rule)))
                .toArray());
    double[] speaking = recommendations.speaking(subject);
    RuleUsage found = new RuleUsage(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int rule = 0; rule < usage.length; rule++) {
      found.usage.put(rules.get(rule), usage[rule]);
      found.speaking.put(rules.get(rule), speaking[rule]);
    }
    return found;
  }
}
