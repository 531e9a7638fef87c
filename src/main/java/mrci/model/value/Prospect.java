package mrci.model.value;

import mrci.choice.Lottery;

/** A lottery in doubles, lowest payoff first, with its cumulated chances. */
public final class Prospect {
  public final double[] payoffs;
  public final double[] chances;

  /** Entry k is the chance of outcome k or a better one; of an outcome worse than k. */
  public final double[] atLeast;

  public final double[] below;

  public Prospect(Lottery lottery) {
    int size = lottery.size();
    payoffs = new double[size];
    chances = new double[size];
    for (int k = 0; k < size; k++) {
      payoffs[k] = lottery.payoff(k);
      chances[k] = lottery.probability(k);
    }
    atLeast = new double[size + 1];
    below = new double[size + 1];
    for (int k = 1; k < size; k++) {
      below[k] = Math.min(1, below[k - 1] + chances[k - 1]);
      atLeast[size - k] = Math.min(1, atLeast[size - k + 1] + chances[size - k]);
    }
    // Exactly 1, because weighting functions are infinitely steep there.
    atLeast[0] = 1;
    below[size] = 1;
  }

  public double worst() {
    return payoffs[0];
  }

  public double best() {
    return payoffs[payoffs.length - 1];
  }

  public double modalChance() {
    return chances[mode()];
  }

  public double modalPayoff() {
    return payoffs[mode()];
  }

  /** The position of the most likely outcome; the highest, if several tie. */
  private int mode() {
    int mode = 0;
    for (int k = 1; k < chances.length; k++) {
      mode = chances[k] >= chances[mode] ? k : mode;
    }
    return mode;
  }

  public double mean() {
    double mean = 0;
    for (int k = 0; k < payoffs.length; k++) {
      mean += payoffs[k] * chances[k];
    }
    return mean;
  }
}
