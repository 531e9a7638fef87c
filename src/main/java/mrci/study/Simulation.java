package mrci.study;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.model.ChoiceModel;
import mrci.model.LogitModel;
import mrci.model.RandomRuleModel;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.rule.Library;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;

/**
 * Simulated subjects on random lottery problems. Their ids start with {@code sim}.
 *
 * @param subjects the number of subjects
 * @param problems the number of problems that each faces
 * @param pool the number of problems from which each subject's are drawn
 * @param repetitions how often each problem is faced
 * @param seed the seed
 */
public record Simulation(int subjects, int problems, int pool, int repetitions, long seed) {
  private static final int[] PERCENTAGES = {1, 5, 10, 20, 25, 40, 50, 60, 75, 80, 90, 95, 99};

  /** Below 1, so that most subjects lean on a few rules. */
  private static final double WEIGHT_CONCENTRATION = 0.3;

  /** How a simulated subject chooses. */
  public interface Behaviour {
    /**
     * One subject's chance of choosing left at a menu. {@code random} is for that subject's traits.
     */
    ToDoubleFunction<Menu> leftProbability(UniformRandomProvider random);

    /**
     * The same for each option. A behaviour that is to face menus of more than two must give these.
     *
     * @since 0.3.0
     */
    default Function<Menu, double[]> chances(UniformRandomProvider random) {
      ToDoubleFunction<Menu> left = leftProbability(random);
      return menu -> {
        double chance = left.applyAsDouble(menu);
        return new double[] {chance, 1 - chance};
      };
    }

    /**
     * The behaviour with these chances, for menus of any size.
     *
     * @since 0.3.0
     */
    static Behaviour of(Function<UniformRandomProvider, Function<Menu, double[]>> people) {
      return new Behaviour() {
        @Override
        public ToDoubleFunction<Menu> leftProbability(UniformRandomProvider random) {
          Function<Menu, double[]> own = chances(random);
          return menu -> own.apply(menu)[0];
        }

        @Override
        public Function<Menu, double[]> chances(UniformRandomProvider random) {
          return people.apply(random);
        }
      };
    }
  }

  /** All numbers must be positive, and the pool must hold a subject's problems. */
  public Simulation {
    if (subjects < 1 || problems < 1 || repetitions < 1 || pool < problems) {
      throw new InputException(
          "--subjects, --problems and --repetitions must be at least 1, and --pool at least"
              + " --problems.");
    }
  }

  /**
   * The Random Rule Model: each choice follows a rule drawn by weight. A rule that abstains is
   * drawn again, and if every rule with any weight abstains, a coin decides.
   *
   * @param weights by rule name; if empty, each subject draws their own from a Dirichlet(0.3)
   */
  public static Behaviour randomRule(Map<String, Double> weights) {
    return randomRule(Library.standard(), weights);
  }

  /**
   * The Random Rule Model over any library.
   *
   * @since 0.2.0
   */
  public static Behaviour randomRule(Library library, Map<String, Double> weights) {
    if (!weights.values().stream().allMatch(weight -> weight >= 0 && weight < 1e30)
        || (!weights.isEmpty() && Collections.max(weights.values()) == 0)) {
      throw new InputException("--weights must be 0 or more, and not all 0.");
    }

    List<String> names = library.rules().names();
    double[] given = new double[names.size()];
    weights.forEach((name, weight) -> given[names.indexOf(library.rule(name).name())] += weight);
    return Behaviour.of(
        random -> {
          double[] own =
              weights.isEmpty()
                  ? randomWeights(library, random).values().stream()
                      .mapToDouble(weight -> weight)
                      .toArray()
                  : given;
          return menu -> RandomRuleModel.chances(library, own, menu);
        });
  }

  /**
   * One subject's weight on each rule, in library order, from a symmetric Dirichlet(0.3).
   *
   * @since 0.2.0
   */
  public static Map<String, Double> randomWeights(Library library, UniformRandomProvider random) {
    List<String> names = library.rules().names();
    double[] drawn =
        names.size() == 1
            ? new double[] {1}
            : DirichletSampler.symmetric(random, names.size(), WEIGHT_CONCENTRATION).sample();
    Map<String, Double> weights = new LinkedHashMap<>();
    names.forEach(name -> weights.put(name, drawn[weights.size()]));
    return weights;
  }

  /**
   * CPT with logit noise, the same for all subjects. It is EU if {@code gamma} is 1, and EV if
   * {@code alpha} is 1 too.
   */
  public static Behaviour utility(double precision, double alpha, double gamma) {
    if (!(precision >= 0
        && precision <= 1e6
        && alpha > 0
        && alpha <= 5
        && gamma > 0
        && gamma <= 5)) {
      throw new InputException(
          "--precision must be from 0 to 1e6, and --curvature and --gamma above 0 and at most 5.");
    }
    Map<String, Double> values =
        Map.of(ChoiceModel.PRECISION, precision, "alpha", alpha, "gamma", gamma);
    return Behaviour.of(
        random ->
            menu -> new LogitModel(UtilityModel.CPT.model()).chances(List.of(menu), values).at(0));
  }

  /** Simulates the study. */
  public Dataset run(Behaviour behaviour) {
    return run(behaviour, 0);
  }

  /**
   * The same with a lasting shock for each problem, of correlation {@code rho}.
   *
   * @since 0.2.0
   */
  public Dataset run(Behaviour behaviour, double rho) {
    // Only the problems that someone draws are made.
    Map<Integer, List<Menu>> made = new HashMap<>();
    List<List<Menu>> random =
        new AbstractList<>() {
          @Override
          public List<Menu> get(int index) {
            return made.computeIfAbsent(index, unused -> List.of(randomProblem(index + 1)));
          }

          @Override
          public int size() {
            return pool;
          }
        };
    return new Dataset(
        Dataset.Kind.LOTTERIES,
        IntStream.rangeClosed(1, subjects)
            .mapToObj(number -> subject(number, behaviour, rho, random))
            .toList(),
        List.of());
  }

  /**
   * One of the pool's random problems.
   *
   * @param number which, from 1
   * @since 0.5.0
   */
  public Menu randomProblem(int number) {
    String name = String.valueOf(number);
    return problem(Seeds.stream(seed, "problem", name)).withProblem(name);
  }

  /**
   * One simulated subject, on problems drawn from the user's own.
   *
   * @param number which subject, from 1
   * @param available the menus of each problem, among which its repetitions are shared
   * @since 0.2.0
   */
  public Subject subject(int number, Behaviour behaviour, double rho, List<List<Menu>> available) {
    if (problems > available.size()) {
      throw new InputException(
          "--problems is "
              + problems
              + ", and the file has only "
              + available.size()
              + " distinct problems. Ask for fewer, or give more.");
    }
    String id = "sim" + number;
    UniformRandomProvider random = Seeds.stream(seed, id, "simulate");
    Function<Menu, double[]> chances = behaviour.chances(random);
    Subject.Builder design = Subject.builder(id);
    for (List<Menu> menus : drawn(random, available)) {
      int first = menus.size() == 1 ? 0 : random.nextInt(menus.size());
      for (int i = 0; i < menus.size(); i++) {
        design.add(
            menus.get((first + i) % menus.size()),
            0,
            ((long) repetitions + menus.size() - 1 - i) / menus.size());
      }
    }
    Subject faced = design.build();
    return NullDistribution.of(
            faced, Chances.of(faced.menus(), menu -> chances.apply(faced.menus().get(menu))))
        .clustered(rho)
        .subjects()
        .apply(random);
  }

  /**
   * The last steps of a shuffle, which keeps only what it has moved, so that a large pool costs
   * nothing.
   */
  private List<List<Menu>> drawn(UniformRandomProvider random, List<List<Menu>> available) {
    Map<Integer, Integer> moved = new HashMap<>();
    List<List<Menu>> drawn = new ArrayList<>();
    for (int last = available.size() - 1; drawn.size() < problems; last--) {
      int place = last == 0 ? 0 : random.nextInt(last + 1);
      drawn.add(available.get(moved.getOrDefault(place, place)));
      moved.put(place, moved.getOrDefault(last, last));
    }
    Collections.reverse(drawn);
    return drawn;
  }

  /** A safer and a riskier lottery with similar means, on random sides. */
  private static Menu problem(UniformRandomProvider random) {
    int mean = random.nextInt(-10, 31);
    Lottery safer = gamble(random, mean, random.nextBoolean() ? 0 : random.nextInt(2, 30));
    Lottery riskier = gamble(random, mean + random.nextInt(-5, 6), random.nextInt(10, 90));
    return random.nextBoolean() ? Menu.of(safer, riskier) : Menu.of(riskier, safer);
  }

  private static Lottery gamble(UniformRandomProvider random, int mean, int spread) {
    int percent = PERCENTAGES[random.nextInt(PERCENTAGES.length)];
    int low = mean - Math.round(spread * percent / 100f);
    return new Lottery(
        List.of(
            new Lottery.Outcome(new BigFraction(low + spread), new BigFraction(percent, 100)),
            new Lottery.Outcome(new BigFraction(low), new BigFraction(100 - percent, 100))));
  }
}
