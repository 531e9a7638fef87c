package mrci.model.value;

import java.util.Arrays;
import mrci.math.PortableMath;

/** A weighting function w(p; γ) at some fixed probabilities. For one thread. */
public interface Weighting {
  void weigh(double gamma, double[] weights);

  /** The derivatives by γ of the weights that were written last. */
  void slopes(double gamma, double[] weights, double[] slopes);

  /** Prelec's (1998) exp(-(-ln p)^γ). */
  final class Prelec implements Weighting {
    private final double[] logLogs;
    private final double[] exponents;

    public Prelec(double[] probabilities) {
      logLogs = new double[probabilities.length];
      exponents = new double[probabilities.length];
      Arrays.setAll(logLogs, i -> PortableMath.log(-PortableMath.log(probabilities[i])));
    }

    @Override
    public void weigh(double gamma, double[] weights) {
      weigh(gamma, 1, weights);
    }

    /** With an elevation δ: exp(-δ(-ln p)^γ). */
    public void weigh(double gamma, double delta, double[] weights) {
      for (int i = 0; i < logLogs.length; i++) {
        if (Double.isInfinite(logLogs[i])) {
          weights[i] = logLogs[i] < 0 ? 1 : 0;
        } else {
          exponents[i] = delta * PortableMath.exp(gamma * logLogs[i]);
          weights[i] = PortableMath.exp(-exponents[i]);
        }
      }
    }

    @Override
    public void slopes(double gamma, double[] weights, double[] slopes) {
      for (int i = 0; i < logLogs.length; i++) {
        slopes[i] = exponents[i] == 0 ? 0 : -weights[i] * exponents[i] * logLogs[i];
      }
    }
  }

  /**
   * Tversky and Kahneman's (1992) p^γ / (p^γ + (1-p)^γ)^(1/γ), which is p^(γ-1) / (1 +
   * ((1-p)/p)^γ)^(1/γ).
   */
  final class TverskyKahneman implements Weighting {
    private final double[] logs;
    private final double[] logOddsAgainst;
    private final double[] odds;
    private final double[] logSums;

    public TverskyKahneman(double[] probabilities) {
      logs = new double[probabilities.length];
      logOddsAgainst = new double[logs.length];
      odds = new double[logs.length];
      logSums = new double[logs.length];
      Arrays.setAll(logs, i -> PortableMath.log(probabilities[i]));
      Arrays.setAll(
          logOddsAgainst, i -> PortableMath.log((1 - probabilities[i]) / probabilities[i]));
    }

    @Override
    public void weigh(double gamma, double[] weights) {
      double inverse = 1 / gamma;
      for (int i = 0; i < logs.length; i++) {
        if (Double.isInfinite(logOddsAgainst[i])) {
          weights[i] = logOddsAgainst[i] < 0 ? 1 : 0;
        } else {
          odds[i] = PortableMath.exp(gamma * logOddsAgainst[i]);
          logSums[i] = PortableMath.log(1 + odds[i]);
          weights[i] = PortableMath.exp((gamma - 1) * logs[i] - logSums[i] * inverse);
        }
      }
    }

    @Override
    public void slopes(double gamma, double[] weights, double[] slopes) {
      double inverse = 1 / gamma;
      for (int i = 0; i < logs.length; i++) {
        slopes[i] =
            weights[i] == 0 || odds[i] == 0
                ? 0
                : weights[i]
                    * (logs[i]
                        + inverse
                            * (logSums[i] * inverse - logOddsAgainst[i] * odds[i] / (1 + odds[i])));
      }
    }
  }
}
