package mrci.model.beast;

import java.util.Arrays;
import java.util.stream.IntStream;
import mrci.choice.Presentation;
import mrci.math.PortableMath;
import mrci.random.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The agents of BEAST at one problem, which each faces 25 times. */
public final class Agents {

  private static final int TRIALS = 25;
  private static final int BLOCKS = 5;
  private static final int TRIALS_BEFORE_FEEDBACK = 5;

  // Upper bounds of the traits that each agent draws.
  private static final double MAX_NOISE = 7;
  private static final int MAX_MENTAL_DRAWS = 3;
  private static final double MAX_BIAS = 2.6;
  private static final double MAX_PESSIMISM = 0.5;

  private static final double TIE = 1e-9;
  private static final double[] LOGS =
      IntStream.range(0, TRIALS).mapToDouble(StrictMath::log).toArray();

  private final BeastProblem problem;
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final Memory left;
  private final Memory right;

  /** What each tool of a mental draw picks from, with equal chances, for one option. */
  private static final class Memory {
    static final int PESSIMISM = 0;
    static final int UNIFORM = 1;
    static final int SIGN = 2;
    static final int UNBIASED = 3;

    final BeastProblem.Payoffs payoffs;
    final double range;
    final double[][] values;
    final int[] sizes = new int[UNBIASED + 1];

    Memory(BeastProblem.Payoffs payoffs, double range) {
      this.payoffs = payoffs;
      this.range = range;
      this.values =
          new double[][] {payoffs.all(), payoffs.all(), new double[TRIALS], new double[TRIALS]};
      sizes[UNIFORM] = values[UNIFORM].length;
    }

    /** A pessimist picks the first payoff, which is the worst. */
    void restart(boolean pessimist) {
      sizes[PESSIMISM] = pessimist ? 1 : sizes[UNIFORM];
      sizes[SIGN] = 0;
      sizes[UNBIASED] = 0;
    }

    void observe(double luck) {
      double payoff = payoffs.weighted(luck);
      values[SIGN][sizes[SIGN]++] = range * Math.signum(payoff);
      values[UNBIASED][sizes[UNBIASED]++] = payoff;
    }

    /** Until there is feedback, the description stands in for experience. */
    double pick(int tool, double luck) {
      if (sizes[tool] > 0) {
        return values[tool][(int) (luck * sizes[tool])];
      }
      return tool == SIGN ? range * Math.signum(payoffs.weighted(luck)) : payoffs.weighted(luck);
    }
  }

  private Agents(Presentation presentation, long seed) {
    this.problem = new BeastProblem(presentation);
    this.random = Seeds.stream(seed, presentation.key(), "beast");
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.left = new Memory(problem.left(), problem.range());
    this.right = new Memory(problem.right(), problem.range());
  }

  /** The share of right (B) choices in each block of five trials. It can be exactly 0 or 1. */
  public static double[] rightRates(Presentation presentation, int agents, long seed) {
    if (agents < 1) {
      throw new IllegalArgumentException("BEAST needs at least one agent, not " + agents);
    }
    Agents beast = new Agents(presentation, seed);
    double[] choices = new double[BLOCKS];
    for (int agent = 0; agent < agents; agent++) {
      beast.simulateAgent(choices);
    }
    return Arrays.stream(choices).map(count -> count * BLOCKS / TRIALS / agents).toArray();
  }

  private void simulateAgent(double[] rightChoices) {
    double noise = random.nextDouble() * (problem.isTrivial() ? 0 : MAX_NOISE);
    int mentalDraws = 1 + random.nextInt(MAX_MENTAL_DRAWS);
    double bias = random.nextDouble() * MAX_BIAS;
    boolean pessimist = problem.invitesPessimism(random.nextDouble() * MAX_PESSIMISM);
    double learning = random.nextDouble();
    left.restart(pessimist);
    right.restart(pessimist);
    for (int trial = 0; trial < TRIALS; trial++) {
      int seen = trial - TRIALS_BEFORE_FEEDBACK;
      // The three biased tools share the chance of a bias.
      double tools =
          3 * (bias + 1 + (seen <= 0 ? 0 : PortableMath.exp(learning * LOGS[seen]))) / bias;
      double sampled = 0;
      for (int draw = 0; draw < mentalDraws; draw++) {
        sampled += mentalDraw(tools);
      }
      double advantage = problem.meanAdvantage() + sampled / mentalDraws + noise * normal.sample();
      rightChoices[trial * BLOCKS / TRIALS] +=
          Math.abs(advantage) < TIE
              ? random.nextInt(2)
              : (int) (Double.doubleToRawLongBits(-advantage) >>> 63);
      if (seen >= 0) {
        observePayoffs();
      }
    }
  }

  /** The right option's advantage in one mental draw. Both options share its luck. */
  private double mentalDraw(double tools) {
    long bits = random.nextLong();
    int tool = Math.min(Memory.UNBIASED, (int) (tools * uniform(bits)));
    double luck = uniform(bits << Integer.SIZE);
    return right.pick(tool, luck) - left.pick(tool, luck);
  }

  private void observePayoffs() {
    long bits = random.nextLong();
    int correlation = problem.correlation();
    left.observe(uniform(bits));
    right.observe(uniform(correlation > 0 ? bits : correlation < 0 ? ~bits : bits << Integer.SIZE));
  }

  /** A number between 0 and 1 from the leading half of some bits. */
  private static double uniform(long bits) {
    return ((double) (bits >>> Integer.SIZE) + 0.5) * 0x1p-32;
  }
}
