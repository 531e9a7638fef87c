package mrci.input.signs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import org.apache.commons.math3.special.Beta;

/**
 * How the choices respond to the lotteries. People avoid dominated lotteries and like a higher
 * expected value, so data that say otherwise are probably misread.
 *
 * <p>Each sign must pass its bar by more than chance, so that a tiny file draws none. Repetitions
 * of a menu count for less there, since people repeat themselves.
 */
public final class Responses {
  /** The fewest choices, or subjects, from which a sign is judged. */
  private static final int FEWEST = 10;

  // Dominated choices, as a share of a coin's: the bar, and the most that real studies show.
  private static final double DOMINATED_BAR = 2.0 / 3;
  private static final double DOMINATED_USUAL = 1.0 / 3;

  // Subjects who follow expected value: the bar, and the least that most real studies show.
  private static final double RISING_BAR = 0.6;
  private static final double RISING_USUAL = 0.8;

  private static final double BY_CHANCE = 0.005;
  private static final double TIE = 1e-9;

  /** How often options of some kind were chosen, where a menu had both kinds. */
  public static final class Share {
    private double choices;
    private double chosen;
    private double byCoin;
    private double independent;

    private void add(Subject subject, int menu, long options, int size) {
      if (options != 0 && Long.bitCount(options) < size) {
        double trials = (double) subject.trials(menu);
        for (long rest = options; rest != 0; rest &= rest - 1) {
          chosen += (double) subject.count(menu, Long.numberOfTrailingZeros(rest));
        }
        choices += trials;
        byCoin += trials * Long.bitCount(options) / size;
        independent += 2 * trials / (1 + trials);
      }
    }

    /** The number of such choices. */
    public long choices() {
      return (long) choices;
    }

    /** The share that went to the kind. */
    public double value() {
      return chosen / choices;
    }

    /** The share that a coin would give. */
    public double coin() {
      return byCoin / choices;
    }

    /** The chance of a share so far above a rate, or with a sign of -1 so far below. */
    private double tail(double rate, int sign) {
      return sign > 0
          ? atLeast(value(), independent, rate)
          : atLeast(1 - value(), independent, 1 - rate);
    }
  }

  /**
   * What is needed of a menu. {@code leads} has each option's expected value less their mean, over
   * the range of payoffs.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Facts(long dominated, long highest, double[] leads) {
    static Facts of(Menu menu) {
      double[] leads = new double[menu.size()];
      double range = menu.payoffRange();
      double mean = 0;
      double best = Double.NEGATIVE_INFINITY;
      for (int option = 0; option < leads.length; option++) {
        leads[option] = range > 0 ? menu.offered().get(option).expectedValue() / range : 0;
        mean += leads[option] / leads.length;
        best = Math.max(best, leads[option]);
      }
      long highest = 0;
      for (int option = 0; option < leads.length; option++) {
        highest |= leads[option] > best - TIE ? 1L << option : 0;
        leads[option] -= mean;
      }
      return new Facts(menu.dominated(), highest, leads);
    }
  }

  private static final int CACHED_MENUS = 5000;

  private final Share dominated = new Share();
  private final Share higherValue = new Share();
  private int judged;
  private int rising;
  private double covariance;
  private double variance;

  /** Looks at every choice. Data without lotteries show nothing. */
  public Responses(Dataset data) {
    Map<Menu, Facts> known = new HashMap<>();
    int positions = data.largestMenu();
    for (Subject subject :
        data.kind() == Dataset.Kind.LOTTERIES ? data.subjects() : List.<Subject>of()) {
      Facts[] facts = new Facts[subject.menus().size()];
      for (int menu = 0; menu < facts.length; menu++) {
        Menu own = subject.menus().get(menu);
        Facts found = known.get(own);
        facts[menu] = found != null ? found : Facts.of(own);
        if (found == null && known.size() < CACHED_MENUS) {
          known.put(own, facts[menu]);
        }
        dominated.add(subject, menu, facts[menu].dominated(), own.size());
        higherValue.add(subject, menu, facts[menu].highest(), own.size());
      }
      addSlope(subject, facts, positions);
    }
  }

  /**
   * The covariance of choosing a position with its lead, which a taste for that position does not
   * move.
   */
  private void addSlope(Subject subject, Facts[] facts, int positions) {
    double[] usual = new double[positions];
    double[] chosen = new double[positions];
    double all = (double) subject.observations();
    double own = 0;
    for (int menu = 0; menu < facts.length; menu++) {
      double[] leads = facts[menu].leads();
      double share = (double) subject.trials(menu) / all;
      for (int option = 0; option < leads.length; option++) {
        usual[option] += share * leads[option];
        chosen[option] += (double) subject.count(menu, option);
        own += (double) subject.count(menu, option) * leads[option];
      }
    }
    for (int option = 0; option < positions; option++) {
      own -= chosen[option] * usual[option];
    }
    for (int menu = 0; menu < facts.length; menu++) {
      double[] leads = facts[menu].leads();
      double trials = (double) subject.trials(menu);
      for (int option = 0; option < leads.length; option++) {
        variance +=
            trials
                * (1 + trials)
                / 2
                * (leads[option] - usual[option])
                * (leads[option] - usual[option])
                / leads.length;
      }
    }
    covariance += own;
    judged += Math.abs(own) > TIE * all ? 1 : 0;
    rising += own > TIE * all ? 1 : 0;
  }

  /** The binomial chance of at least a share of some trials, which need not be whole. */
  private static double atLeast(double share, double trials, double rate) {
    return share <= 0 ? 1 : Beta.regularizedBeta(rate, share * trials, (1 - share) * trials + 1);
  }

  /** The choices of a dominated lottery. */
  public Share dominated() {
    return dominated;
  }

  /** The choices of the lottery with the highest expected value. */
  public Share higherValue() {
    return higherValue;
  }

  /**
   * The share of subjects who choose a position more often as its lead in expected value grows,
   * among those whose choices move with it at all.
   */
  public double rising() {
    return (double) rising / judged;
  }

  /** The number of subjects behind that share. */
  public int judged() {
    return judged;
  }

  /** How strongly all choices follow the lead in expected value, in standard errors. */
  public double strength() {
    return variance > TIE ? covariance / Math.sqrt(variance) : 0;
  }

  /** Whether dominated lotteries are chosen too often. */
  public boolean isDominatedSuspect() {
    return dominated.choices >= FEWEST
        && dominated.value() >= DOMINATED_BAR * dominated.coin()
        && dominated.tail(DOMINATED_USUAL * dominated.coin(), 1) < BY_CHANCE;
  }

  /**
   * Whether the higher expected value is avoided. Risk aversion alone can do that, so choices must
   * also fall with its lead.
   */
  public boolean isHigherValueSuspect() {
    return higherValue.choices >= FEWEST
        && higherValue.value() < higherValue.coin()
        && strength() < -3
        && higherValue.tail(higherValue.coin(), -1) < BY_CHANCE;
  }

  /** Whether too few subjects follow the lead in expected value. */
  public boolean isRisingSuspect() {
    return judged >= FEWEST
        && rising() < RISING_BAR
        && atLeast(1 - rising(), judged, 1 - RISING_USUAL) < BY_CHANCE;
  }

  /** Whether any sign holds. */
  public boolean isSuspect() {
    return isDominatedSuspect() || isHigherValueSuspect() || isRisingSuspect();
  }
}
