package mrci.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.noise.ProblemCells;
import mrci.model.weights.Identification;
import mrci.model.weights.Recommendations;
import mrci.model.weights.WeightSearch;
import mrci.rule.Library;
import mrci.study.mixture.Kind;

/**
 * The Random Rule Model of Seror (2026). An option's chance is the weight of the rules that
 * recommend it, over the weight of those that recommend anything. A family that backs several
 * options shares its weight among them. Where every rule abstains, the chances are even.
 *
 * <p>The likelihood L is not concave, so its optimum is not proved.
 *
 * @since 0.3.0
 */
public final class RandomRuleModel implements Model {
  /** The maximum-likelihood weights. */
  public static final Model PLAIN = new RandomRuleModel(false);

  /**
   * The weights that maximise ln L / d + 0.5 Σ ln w, which predict better. The design effect d is 1
   * + ρ (mean repetitions - 1), at the ρ of the plain fit.
   */
  public static final Model SHRUNK = new RandomRuleModel(true);

  /** The name of Σw² among the parameters. */
  public static final String CONCENTRATION = "concentration";

  /**
   * Each search for ln L + a Σ ln w starts where the last ended. This path avoids the local optima.
   */
  private static final double[] PATH = {1, 0.1, 0.01, 1e-4, 1e-6, 1e-8};

  private static final double SHRINKAGE = 0.5;
  private static final double AT_ZERO = 1e-5;

  private final boolean shrunk;

  private RandomRuleModel(boolean shrunk) {
    this.shrunk = shrunk;
  }

  /** The name of a rule's weight among the parameters. */
  public static String weight(String rule) {
    return "weight_" + rule;
  }

  /** The chance of each option of a menu, given a weight for each rule in library order. */
  public static double[] chances(Library library, double[] weights, Menu menu) {
    return new Recommendations(List.of(menu), library).chances(weights).at(0);
  }

  @Override
  public String name() {
    return shrunk ? "rrm-shrunk" : "rrm";
  }

  @Override
  public String description() {
    return "the Random Rule Model" + (shrunk ? ", with weights shrunk towards equal ones" : "");
  }

  @Override
  public String source() {
    return "Seror (2026)";
  }

  @Override
  public Kind kind() {
    return Kind.RULES;
  }

  @Override
  public boolean needsLotteries() {
    return false;
  }

  @Override
  public Optional<String> objection(List<Menu> menus) {
    return menus.stream().anyMatch(menu -> menu.size() > 1)
        ? Optional.empty()
        : Optional.of(
            "a model needs menus of two or more options, and an instance table holds no menus");
  }

  @Override
  public List<String> unidentified(List<Menu> menus, Library library) {
    return library
        .rules()
        .names(new Identification(new Recommendations(menus, library)).unidentified())
        .stream()
        .map(RandomRuleModel::weight)
        .toList();
  }

  @Override
  public Optional<String> caveat(List<Menu> menus, Library library) {
    return new Identification(new Recommendations(menus, library)).caveat(library.rules());
  }

  @Override
  public Trainer on(List<Menu> menus, Library library) {
    Recommendations recommendations = new Recommendations(menus, library);
    List<String> names = library.rules().names().stream().map(RandomRuleModel::weight).toList();
    int free = new Identification(recommendations).rank();
    return subject -> {
      WeightSearch search = new WeightSearch(recommendations, subject);
      double designEffect = 1;
      double repetitions = shrunk ? meanRepetitions(subject) : Double.NaN;
      if (repetitions != 1) {
        for (double pull : PATH) {
          search.maximise(pull, pull / 20);
        }
      }
      if (shrunk) {
        if (repetitions > 1) {
          designEffect +=
              new ProblemCells(subject, recommendations.chances(search.weights())).rho()
                  * (repetitions - 1);
        }
        search = new WeightSearch(recommendations, subject);
        search.maximise(SHRINKAGE * designEffect, 1e-10 * designEffect);
      }
      double[] weights = search.weights();
      Map<String, Double> parameters = new LinkedHashMap<>();
      List<String> atBound = new ArrayList<>();
      double concentration = 0;
      for (int rule = 0; rule < weights.length; rule++) {
        parameters.put(names.get(rule), weights[rule]);
        concentration += weights[rule] * weights[rule];
        if (weights[rule] < AT_ZERO) {
          atBound.add(names.get(rule));
        }
      }
      parameters.put(CONCENTRATION, concentration);
      Chances chances = recommendations.chances(weights);
      return new Fitted(
          chances,
          Fitted.of(subject, chances, Map.of()).nll(),
          search.converged(),
          Collections.unmodifiableMap(parameters),
          free,
          List.copyOf(atBound),
          List.of());
    };
  }

  /** Over the problems that have any choices. */
  private static double meanRepetitions(Subject subject) {
    int[] starts = subject.problemStarts();
    int faced = 0;
    for (int problem = 0; problem < subject.problems(); problem++) {
      long trials = 0;
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        trials += subject.trials(menu);
      }
      faced += trials > 0 ? 1 : 0;
    }
    return (double) subject.observations() / faced;
  }

  @Override
  public String label() {
    return "Random Rule Model" + (shrunk ? ", shrunk" : "");
  }
}
