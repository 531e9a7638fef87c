package mrci.model;

import java.util.Arrays;
import mrci.choice.Presentation;
import mrci.model.beast.Agents;

/**
 * BEAST (Erev, Ert, Plonsky, Cohen and Cohen, 2017) for a problem with known probabilities, at its
 * published parameters: agents face it 25 times, with feedback from trial 6 on.
 */
public final class Beast {
  /** The paper's number of simulated agents. */
  private static final int AGENTS = 1500;

  private Beast() {}

  /** The share of right (B) choices in each block of five trials. It can be exactly 0 or 1. */
  public static double[] rightRates(Presentation presentation, int agents, long seed) {
    return Agents.rightRates(presentation, agents, seed);
  }

  /** The chance of choosing left, over all 25 trials of 1,500 agents. */
  public static double leftProbability(Presentation presentation, long seed) {
    return 1 - Arrays.stream(rightRates(presentation, AGENTS, seed)).average().orElseThrow();
  }
}
