package mrci.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.input.LotteryNotation;
import mrci.model.LogitModel;
import mrci.model.Models;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.study.planning.Truth;
import org.apache.commons.math3.fraction.BigFraction;

/** Short ways to make menus and studies. */
public final class Fixtures {
  private Fixtures() {}

  public static Menu menu(String left, String right) {
    return Menu.of(LotteryNotation.parse(left), LotteryNotation.parse(right));
  }

  public static Study study(Dataset data) {
    return new Study(data, new Indexer(Library.of(data), Solvers.exact()), Workers.allCores());
  }

  public static Dataset simulated(int subjects, int problems, int repetitions) {
    return new Simulation(subjects, problems, problems, repetitions, 1)
        .run(Simulation.randomRule(Map.of()));
  }

  /** A subject from triples of a menu, its left choices and its right choices. */
  public static Subject subject(String id, Object... cells) {
    Subject.Builder subject = Subject.builder(id);
    for (int i = 0; i < cells.length; i += 3) {
      subject
          .add((Menu) cells[i], 0, (Integer) cells[i + 1])
          .add((Menu) cells[i], 1, (Integer) cells[i + 2]);
    }
    return subject.build();
  }

  /** A named problem at which the rules x, y and z say L, R or nothing, as in "L-R". */
  public static Menu own(String problem, String says) {
    Map<String, Integer> positions = new HashMap<>();
    for (int rule = 0; rule < says.length(); rule++) {
      if (says.charAt(rule) != '-') {
        positions.put("xyz".substring(rule, rule + 1), "LR".indexOf(says.charAt(rule)));
      }
    }
    return Menu.ofOptions(Menu.SIDES).withProblem(problem).withRecommendations(positions);
  }

  /** A study under the first of the rules x, y and z. */
  public static Study ownRules(int rules, Subject... subjects) {
    return study(
        new Dataset(
            Dataset.Kind.OPTIONS, List.of(subjects), List.of("x", "y", "z").subList(0, rules)));
  }

  public static Study lotteries(Subject... subjects) {
    return study(new Dataset(Dataset.Kind.LOTTERIES, List.of(subjects), List.of()));
  }

  /** A null model that takes any menus. */
  public static NullModel nullModel(
      String name, Function<Subject, NullDistribution> distributions) {
    return new NullModel() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public NullDistribution distribution(Subject subject) {
        return distributions.apply(subject);
      }

      @Override
      public boolean needsLotteries() {
        return false;
      }
    };
  }

  /** A menu of any number of lotteries. */
  public static Menu lotteryMenu(String... lotteries) {
    return Menu.of(Stream.of(lotteries).map(LotteryNotation::parse).toList());
  }

  /** Up to three payoffs from a short range, so that ties are common. */
  public static Lottery randomLottery(Random random, int lowest, int highest) {
    int[] weights = random.ints(1 + random.nextInt(3), 1, 4).toArray();
    return new Lottery(
        IntStream.of(weights)
            .mapToObj(
                weight ->
                    new Lottery.Outcome(
                        new BigFraction(random.nextInt(lowest, highest + 1)),
                        new BigFraction(weight, IntStream.of(weights).sum())))
            .toList());
  }

  /** Problems of random lotteries with gains and losses, whose sizes go round a list. */
  public static List<List<Menu>> randomProblems(long seed, int count, int... sizes) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                List.of(
                    Menu.of(
                            Stream.generate(() -> randomLottery(random, -10, 30))
                                .limit(sizes[i % sizes.length])
                                .toList())
                        .withProblem("p" + i)))
        .toList();
  }

  /** Subjects who follow a truth at all of some problems. */
  public static Dataset following(
      Truth truth, int subjects, int repetitions, List<List<Menu>> problems) {
    Simulation simulation =
        new Simulation(subjects, problems.size(), problems.size(), repetitions, 1);
    return new Dataset(
        Dataset.Kind.LOTTERIES,
        IntStream.rangeClosed(1, subjects)
            .mapToObj(
                number -> simulation.subject(number, truth.behaviour(), truth.rho(), problems))
            .toList(),
        List.of());
  }

  /** A built-in utility model as a truth. */
  public static Truth utility(String model, double rho, Map<String, Double> values) {
    return Truth.model((LogitModel) Models.named(model), values, rho);
  }
}
