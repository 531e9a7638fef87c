package mrci.study.planning;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.model.Dominance;
import mrci.model.LogitModel;
import mrci.rule.Library;
import mrci.study.Simulation;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How simulated subjects choose.
 *
 * @param description a phrase for a report
 * @param people makes one subject's behaviour
 * @param rho the correlation between repetitions of a problem
 */
public record Truth(
    String description, Function<UniformRandomProvider, Person> people, double rho) {
  /**
   * One subject.
   *
   * @param behaviour their chances
   * @param weights under the Random Rule Model, their weight on each rule; otherwise none
   */
  public record Person(Simulation.Behaviour behaviour, Map<String, Double> weights) {
    /** The Random Rule Model's own concentration, Σw²; NaN for other models. */
    double concentration() {
      double total = weights.values().stream().mapToDouble(weight -> weight).sum();
      return weights.values().stream().mapToDouble(weight -> weight * weight).sum()
          / (total * total);
    }

    /** A rule's share of all the weight. */
    double share(String rule) {
      return weights.getOrDefault(rule, 0.0)
          / weights.values().stream().mapToDouble(weight -> weight).sum();
    }

    /** The rule with the highest weight, unless there is none or a tie. */
    Optional<String> leader() {
      return weights.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .filter(top -> Collections.frequency(weights.values(), top.getValue()) == 1)
          .map(Map.Entry::getKey);
    }
  }

  /** The Random Rule Model, with given weights or else random ones for each subject. */
  public static Truth randomRule(Library library, Map<String, Double> weights, double rho) {
    Map<String, Double> named = new TreeMap<>();
    weights.forEach((name, weight) -> named.merge(library.rule(name).name(), weight, Double::sum));
    Person everyone = new Person(Simulation.randomRule(library, weights), named);
    return new Truth(
        "the Random Rule Model with "
            + (weights.isEmpty()
                ? "random weights for each subject"
                : "the weights " + named.toString().replaceAll("[{}]", "")),
        random -> {
          if (!weights.isEmpty()) {
            return everyone;
          }
          Map<String, Double> own = Simulation.randomWeights(library, random);
          return new Person(Simulation.randomRule(library, own), own);
        },
        rho);
  }

  /**
   * A logit model with the same parameters for everyone, as {@link LogitModel#chances} takes them.
   */
  public static Truth model(LogitModel model, Map<String, Double> values, double rho) {
    String description =
        model.description() + " (" + values.toString().replaceAll("[{}]", "") + ")";
    return model(
        description,
        menu -> {
          if (menu.offered().isEmpty()) {
            throw new InputException(
                "The truth is "
                    + description
                    + ", which needs lotteries, and these problems have none. Use --model rrm.");
          }
          // A smaller menu lacks the later positions, and their terms.
          Map<String, Double> own = new HashMap<>(values);
          IntStream.range(menu.size(), Menu.MAX_LOTTERIES)
              .forEach(position -> own.remove(LogitModel.SIDE + "_" + position));
          return model.chances(List.of(menu), own).at(0);
        },
        rho);
  }

  /** The same chances for everyone, worked out once for each menu. */
  public static Truth model(String description, Function<Menu, double[]> chances, double rho) {
    Map<Menu, double[]> known = new ConcurrentHashMap<>();
    Person everyone =
        new Person(
            Simulation.Behaviour.of(random -> menu -> known.computeIfAbsent(menu, chances)),
            Map.of());
    return new Truth(description, random -> everyone, rho);
  }

  /** For a simulation, which gives each subject a random stream. */
  public Simulation.Behaviour behaviour() {
    return Simulation.Behaviour.of(random -> people.apply(random).behaviour().chances(random));
  }

  /**
   * The same subjects, who leave only a given chance to the dominated options of a menu.
   *
   * @since 0.4.0
   */
  public Truth noticingDominance(double rate) {
    if (!(rate >= 0 && rate <= 1)) {
      throw new InputException(
          "The rate of dominated choices is " + rate + ", and must be from 0 to 1.");
    }
    return new Truth(
        description + ", with a chance of " + rate + " for dominated lotteries",
        traits -> {
          Person person = people.apply(traits);
          return new Person(
              Simulation.Behaviour.of(
                  random -> {
                    Function<Menu, double[]> plain = person.behaviour().chances(random);
                    return menu -> Dominance.chances(menu, rate, plain);
                  }),
              person.weights());
        },
        rho);
  }
}
