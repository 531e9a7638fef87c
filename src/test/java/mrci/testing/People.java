package mrci.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.RuleSet;

/**
 * Simulated subjects who share no code with the mixture's types. Most of the utility maximisers lie
 * outside its list.
 */
public enum People {
  /** Power utility with normal noise on certainty equivalents. */
  PROBIT,
  /** Very risk-averse CARA, with few errors. */
  STRONG_CARA,
  /**
   * Tversky and Kahneman's weights, with loss aversion round 0, the status quo, and logit noise.
   */
  TK92,
  /** Expo-power utility with the ratio noise of Holt and Laury. */
  EXPO_POWER,
  /** A new power for each problem, and no other noise. */
  RANDOM_PREFERENCE,
  /** Mean less variance, with a taste for one side. */
  MEAN_VARIANCE,
  /** Weights that are linear in log-odds, with a lasting shock for each problem. */
  LOG_ODDS,
  /** Loss aversion round the best of a menu's worst payoffs, which is itself close to a rule. */
  MAXMIN,
  /** The same round the worst of a menu's best payoffs. */
  MINMAX,
  /** The same round the menu's likeliest payoff. */
  X_AT_MAX_P,
  /** The same round each lottery's own mean, beside that mean itself. */
  OWN_MEAN,
  /** The same round each lottery itself, outcome by outcome, beside its mean. */
  OWN_LOTTERY,
  /** A fair coin. */
  COIN,
  /** Power utility, with noise of one to three times the usual stake. */
  NOISY,
  /**
   * Weights that bend the other way, with an exponent of 2.5 to 3.5. They come close to the modal
   * payoff.
   */
  S_SHAPED,
  /** Each choice follows a rule drawn by weight, and often repeats the last choice. */
  RULE_MIX,
  /** One rule, with a tenth of the choices at random. */
  ONE_RULE;

  public boolean followsRules() {
    return this == RULE_MIX || this == ONE_RULE;
  }

  /**
   * A study on the menus of some real subjects, who are taken in turn. {@code who} says what each
   * simulated one is.
   */
  public static Dataset study(Dataset hosts, int subjects, IntFunction<People> who, long seed) {
    return study(hosts, subjects, who, -1, seed);
  }

  /** The same, where everyone with one rule has that of the library at {@code rule}. */
  public static Dataset study(
      Dataset hosts, int subjects, IntFunction<People> who, int rule, long seed) {
    Random random = new Random(seed);
    Library library = Library.of(hosts);
    int start = random.nextInt(hosts.subjects().size());
    return hosts.withSubjects(
        IntStream.range(0, subjects)
            .mapToObj(
                i ->
                    who.apply(i)
                        .on(
                            hosts
                                .subjects()
                                .get((int) ((start + 7919L * i) % hosts.subjects().size())),
                            library,
                            rule,
                            random)
                        .withId("sim" + i))
            .toList());
  }

  /**
   * Some real subjects with at most so many of their problems. Those who share problems keep the
   * same ones.
   */
  public static Dataset withFewerProblems(Dataset hosts, int most, long seed) {
    return most == Integer.MAX_VALUE
        ? hosts
        : hosts.withSubjects(
            hosts.subjects().stream()
                .limit(100)
                .map(host -> withFewerProblems(host, most, seed))
                .toList());
  }

  private static Subject withFewerProblems(Subject host, int most, long seed) {
    Function<Menu, String> lotteries = menu -> menu.withProblem("").problemKey();
    List<String> kept =
        host.menus().stream()
            .map(lotteries)
            .distinct()
            .sorted(Comparator.comparingLong(key -> Seeds.derive(seed, key)))
            .limit(most)
            .toList();
    Subject.Builder fewer = Subject.builder(host.id());
    for (int menu = 0; menu < host.menus().size(); menu++) {
      fewer.add(
          host.menus().get(menu),
          0,
          kept.contains(lotteries.apply(host.menus().get(menu))) ? host.trials(menu) : 0);
    }
    return fewer.build();
  }

  private Subject on(Subject host, Library library, int rule, Random random) {
    double[] traits = random.doubles(4).toArray();
    double[] weights =
        random.doubles(library.rules().size()).map(uniform -> Math.pow(uniform, 5)).toArray();
    if (this == ONE_RULE) {
      Arrays.fill(weights, 0);
      weights[rule >= 0 ? rule : random.nextInt(Long.bitCount(library.rules().optional()))] = 1;
    }
    double stake =
        host.menus().stream()
            .mapToDouble(People::range)
            .sorted()
            .toArray()[host.menus().size() / 2];
    long[] counts = new long[host.counts().length];
    int[] starts = host.menuStarts();
    for (int index = 0; index < host.menus().size(); index++) {
      Menu menu = host.menus().get(index);
      double[] values = followsRules() ? new double[0] : values(menu, traits, stake, random);
      int choice = -1;
      for (long trial = 0; trial < host.trials(index); trial++) {
        if (!followsRules()) {
          choice = noisyBest(values, traits, random);
        } else if (choice < 0 || random.nextBoolean()) {
          choice = byRule(menu, library, weights, random);
        }
        counts[starts[index] + choice]++;
      }
    }
    return host.withCounts(counts);
  }

  private int byRule(Menu menu, Library library, double[] weights, Random random) {
    double[] backing = new double[menu.size()];
    for (int option = 0; option < backing.length; option++) {
      for (int rule : RuleSet.members(library.activeSet(menu, option))) {
        backing[option] += weights[rule];
      }
    }
    double ticket = random.nextDouble() * Arrays.stream(backing).sum();
    if (ticket == 0 || (this == ONE_RULE && random.nextInt(10) == 0)) {
      return random.nextInt(backing.length);
    }
    int option = 0;
    for (; option + 1 < backing.length && ticket >= backing[option]; option++) {
      ticket -= backing[option];
    }
    return option;
  }

  private int noisyBest(double[] values, double[] traits, Random random) {
    if (random.nextInt(this == STRONG_CARA || this == RANDOM_PREFERENCE ? 20 : 1000) == 0) {
      return random.nextInt(values.length);
    }
    double noise =
        switch (this) {
          case STRONG_CARA -> 0.01;
          case RANDOM_PREFERENCE -> 1e-9;
          case NOISY -> 1 + 2 * traits[3];
          default -> 0.02 + 0.2 * traits[3];
        };
    double[] felt =
        Arrays.stream(values)
            .map(
                value ->
                    value
                        + noise
                            * (this == PROBIT || this == LOG_ODDS
                                ? random.nextGaussian()
                                : -Math.log(-Math.log(random.nextDouble()))))
            .toArray();
    return IntStream.range(0, felt.length)
        .boxed()
        .max(Comparator.comparingDouble(option -> felt[option]))
        .orElseThrow();
  }

  private static double range(Menu menu) {
    return menu.offered().stream()
            .mapToDouble(lottery -> lottery.payoff(lottery.size() - 1))
            .max()
            .orElseThrow()
        - menu.offered().stream().mapToDouble(lottery -> lottery.payoff(0)).min().orElseThrow();
  }

  /** In units of the usual stake. */
  private double[] values(Menu menu, double[] traits, double stake, Random random) {
    double power =
        this == RANDOM_PREFERENCE
            ? Math.max(0.05, 0.3 + 0.7 * traits[0] + 0.25 * random.nextGaussian())
            : 0.3 + 0.8 * traits[0];
    double aversion = 1 + 1.5 * traits[1];
    double gamma = 0.45 + 0.55 * traits[2];
    double reference =
        switch (this) {
          case MAXMIN ->
              menu.offered().stream().mapToDouble(lottery -> lottery.payoff(0)).max().orElseThrow();
          case MINMAX ->
              menu.offered().stream()
                  .mapToDouble(lottery -> lottery.payoff(lottery.size() - 1))
                  .min()
                  .orElseThrow();
          case X_AT_MAX_P ->
              menu.offered().stream()
                  .flatMap(lottery -> lottery.outcomes().stream())
                  .max(
                      Comparator.comparing(Lottery.Outcome::probability)
                          .thenComparing(Lottery.Outcome::payoff))
                  .orElseThrow()
                  .payoff()
                  .doubleValue();
          default -> 0;
        };
    DoubleUnaryOperator utility =
        x -> Math.pow(Math.abs(x - reference) / stake, power) * (x < reference ? -aversion : 1);
    DoubleUnaryOperator plain = p -> p;
    DoubleUnaryOperator bent =
        p -> Math.pow(p, gamma) / Math.pow(Math.pow(p, gamma) + Math.pow(1 - p, gamma), 1 / gamma);
    return IntStream.range(0, menu.size())
        .mapToDouble(
            option -> {
              Lottery lottery = menu.offered().get(option);
              double mean = value(lottery, x -> x / stake, plain, 0);
              double worst = lottery.payoff(0);
              return switch (this) {
                case PROBIT -> {
                  double expected = value(lottery, utility, plain, 0);
                  yield Math.signum(expected)
                      * Math.pow(Math.abs(expected) / (expected < 0 ? aversion : 1), 1 / power);
                }
                case STRONG_CARA ->
                    worst / stake
                        - Math.log(
                                value(
                                    lottery,
                                    x -> Math.exp(-(2 + 6 * traits[0]) * (x - worst) / stake),
                                    plain,
                                    0))
                            / (2 + 6 * traits[0]);
                case TK92, MAXMIN, MINMAX, X_AT_MAX_P -> value(lottery, utility, bent, reference);
                case OWN_MEAN ->
                    mean
                        + value(
                            lottery,
                            x -> utility.applyAsDouble(x - mean * stake),
                            bent,
                            mean * stake);
                case OWN_LOTTERY ->
                    mean
                        + value(
                            lottery,
                            own -> value(lottery, x -> utility.applyAsDouble(x - own), bent, own),
                            plain,
                            0);
                case COIN -> 0;
                case S_SHAPED -> {
                  double bend = 2.5 + traits[2];
                  yield value(
                      lottery,
                      utility,
                      p ->
                          Math.pow(p, bend)
                              / (Math.pow(p, bend) + Math.pow(Math.max(0, 1 - p), bend)),
                      0);
                }
                case EXPO_POWER -> {
                  double expected =
                      value(
                          lottery,
                          x ->
                              -Math.expm1(-0.3 * traits[2] * Math.max(-5, utility.applyAsDouble(x)))
                                  / (0.3 * traits[2]),
                          plain,
                          0);
                  yield Math.signum(expected) * Math.log1p(5 * Math.abs(expected)) / 2;
                }
                case MEAN_VARIANCE ->
                    mean
                        - 1.5
                            * traits[0]
                            * value(lottery, x -> Math.pow(x / stake - mean, 2), plain, 0)
                        + (option == 0 ? 0.1 * (traits[1] - 0.5) : 0);
                case LOG_ODDS ->
                    value(
                            lottery,
                            utility,
                            p ->
                                0.8
                                    * Math.pow(p, gamma)
                                    / (0.8 * Math.pow(p, gamma) + Math.pow(1 - p, gamma)),
                            0)
                        + 0.1 * random.nextGaussian();
                default -> value(lottery, utility, plain, 0);
              };
            })
        .toArray();
  }

  /** Gains are weighted from above, and losses from below. */
  private static double value(
      Lottery lottery, DoubleUnaryOperator utility, DoubleUnaryOperator weight, double reference) {
    double value = 0;
    double below = 0;
    for (int k = 0; k < lottery.size(); k++) {
      double upTo = k + 1 == lottery.size() ? 1 : below + lottery.probability(k);
      value +=
          utility.applyAsDouble(lottery.payoff(k))
              * (lottery.payoff(k) < reference
                  ? weight.applyAsDouble(upTo) - weight.applyAsDouble(below)
                  : weight.applyAsDouble(1 - below) - weight.applyAsDouble(1 - upTo));
      below = upTo;
    }
    return value;
  }
}
