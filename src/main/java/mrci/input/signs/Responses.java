package mrci.input.signs;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import org.apache.commons.math3.special.Beta;

/**
 * How the choices respond to the lotteries. People avoid dominated lotteries and like a higher
 * expected value, so data that say otherwise are probably misread.
 *
 * <p>Each sign must pass its bar, and be further from what real studies show than chance allows, so
 * that a tiny file draws none. Repetitions of a menu count for less there, since people repeat
 * themselves.
 *
 * <p>Only the lotteries that were offered and chosen count, and never the order in which they were
 * shown. So no right mapping of the sides can change a sign.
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

    private void add(Offer offer, long options) {
      int size = offer.counts.length;
      if (options != 0 && Long.bitCount(options) < size) {
        double trials = offer.trials;
        for (long rest = options; rest != 0; rest &= rest - 1) {
          chosen += offer.counts[Long.numberOfTrailingZeros(rest)];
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
   * What is needed of a menu, with its lotteries ranked from the safest to the riskiest.
   *
   * @param ranks the rank of each option
   * @param leads by rank, the expected value less their mean, over the range of payoffs
   * @param worsts the same for the worst payoff
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Facts(
      List<Lottery> ranked,
      int[] ranks,
      long dominated,
      long highest,
      double[] leads,
      double[] worsts) {
    static Facts of(Menu menu) {
      List<Lottery> offered = menu.offered();
      int[] ranks = ranks(offered);
      Lottery[] ranked = new Lottery[ranks.length];
      double[] leads = new double[ranks.length];
      double[] worsts = new double[ranks.length];
      double range = menu.payoffRange();
      long shownDominated = menu.dominated();
      long dominated = 0;
      for (int option = 0; option < ranks.length; option++) {
        ranked[ranks[option]] = offered.get(option);
        leads[ranks[option]] = range > 0 ? offered.get(option).expectedValue() / range : 0;
        worsts[ranks[option]] = range > 0 ? offered.get(option).payoff(0) / range : 0;
        dominated |= (shownDominated >>> option & 1) << ranks[option];
      }
      centre(leads);
      centre(worsts);
      double best = Double.NEGATIVE_INFINITY;
      for (double lead : leads) {
        best = Math.max(best, lead);
      }
      long highest = 0;
      for (int rank = 0; rank < leads.length; rank++) {
        highest |= leads[rank] > best - TIE ? 1L << rank : 0;
      }
      return new Facts(Arrays.asList(ranked), ranks, dominated, highest, leads, worsts);
    }

    private static void centre(double[] values) {
      double mean = 0;
      for (double value : values) {
        mean += value / values.length;
      }
      for (int i = 0; i < values.length; i++) {
        values[i] -= mean;
      }
    }

    private static int[] ranks(List<Lottery> offered) {
      double[] spreads = new double[offered.size()];
      int[] ranks = new int[spreads.length];
      for (int option = 0; option < ranks.length; option++) {
        spreads[option] = -Placement.Kind.SAFER.score(offered.get(option));
        for (int other = 0; other < option; other++) {
          int order = Double.compare(spreads[option], spreads[other]);
          order =
              order != 0
                  ? order
                  : offered.get(option).toString().compareTo(offered.get(other).toString());
          ranks[order < 0 ? other : option]++;
        }
      }
      return ranks;
    }
  }

  /** One subject's choices among the same lotteries, in whatever order those were shown. */
  private static final class Offer {
    final Facts facts;
    final double[] counts;
    double trials;

    Offer(Facts facts) {
      this.facts = facts;
      this.counts = new double[facts.leads().length];
    }
  }

  private static final int CACHED_MENUS = 5000;

  private final Share dominated = new Share();
  private final Share higherValue = new Share();
  // A taste for safety is allowed for in two ways: by the rank in variance, and by the worst
  // payoff.
  private final Followers byRank = new Followers();
  private final Followers byWorst = new Followers();
  private double covariance;
  private double variance;

  /** Looks at every choice. Data without lotteries show nothing. */
  public Responses(Dataset data) {
    Map<Menu, Facts> known = new HashMap<>();
    int positions = data.largestMenu();
    for (Subject subject :
        data.kind() == Dataset.Kind.LOTTERIES ? data.subjects() : List.<Subject>of()) {
      Slope slope = new Slope(positions);
      int[] starts = subject.problemStarts();
      for (int problem = 0; problem + 1 < starts.length; problem++) {
        for (Offer offer : offers(subject, starts[problem], starts[problem + 1], known)) {
          dominated.add(offer, offer.facts.dominated());
          higherValue.add(offer, offer.facts.highest());
          slope.add(offer);
        }
      }
      add(slope, (double) subject.observations());
    }
  }

  private static Collection<Offer> offers(
      Subject subject, int from, int to, Map<Menu, Facts> known) {
    Map<List<Lottery>, Offer> offers = to - from == 1 ? null : new LinkedHashMap<>();
    for (int menu = from; ; menu++) {
      Menu own = subject.menus().get(menu);
      Facts found = known.get(own);
      Facts facts = found != null ? found : Facts.of(own);
      if (found == null && known.size() < CACHED_MENUS) {
        known.put(own, facts);
      }
      Offer offer =
          offers == null
              ? new Offer(facts)
              : offers.computeIfAbsent(facts.ranked(), unused -> new Offer(facts));
      for (int option = 0; option < own.size(); option++) {
        offer.counts[facts.ranks()[option]] += (double) subject.count(menu, option);
      }
      offer.trials += (double) subject.trials(menu);
      if (menu + 1 == to) {
        return offers == null ? List.of(offer) : offers.values();
      }
    }
  }

  /**
   * The subjects whose choices move with expected value, and those among them with whom they rise.
   */
  private static final class Followers {
    int judged;
    int rising;

    void add(double covariance) {
      judged += Math.abs(covariance) > TIE ? 1 : 0;
      rising += covariance > TIE ? 1 : 0;
    }

    double share() {
      return (double) rising / judged;
    }
  }

  /** The sums over one subject's offers that give their covariance, by rank. */
  private static final class Slope {
    double chosenLeads;
    double chosenWorsts;
    double leadsByWorsts;
    double squaredWorsts;
    final double[] leads;
    final double[] chosen;

    // Weighted as if repetitions were correlated by a half: the sums of 1, of the lead and of its
    // square.
    final double[][] moments;

    Slope(int ranks) {
      leads = new double[ranks];
      chosen = new double[ranks];
      moments = new double[ranks][3];
    }

    void add(Offer offer) {
      double weight = offer.trials * (1 + offer.trials) / 2 / offer.counts.length;
      for (int rank = 0; rank < offer.counts.length; rank++) {
        double lead = offer.facts.leads()[rank];
        double worst = offer.facts.worsts()[rank];
        chosenLeads += offer.counts[rank] * lead;
        chosenWorsts += offer.counts[rank] * worst;
        leadsByWorsts += offer.trials * lead * worst;
        squaredWorsts += offer.trials * worst * worst;
        leads[rank] += offer.trials * lead;
        chosen[rank] += offer.counts[rank];
        moments[rank][0] += weight;
        moments[rank][1] += weight * lead;
        moments[rank][2] += weight * lead * lead;
      }
    }
  }

  /**
   * The covariance of choosing a rank with its lead, which a taste for safety or risk does not
   * move.
   */
  private void add(Slope slope, double all) {
    double own = slope.chosenLeads;
    for (int rank = 0; rank < slope.leads.length; rank++) {
      double usual = slope.leads[rank] / all;
      double[] moments = slope.moments[rank];
      own -= slope.chosen[rank] * usual;
      variance += moments[2] - 2 * usual * moments[1] + usual * usual * moments[0];
    }
    covariance += own;
    byRank.add(own / all);
    double explained = slope.squaredWorsts > TIE ? slope.leadsByWorsts / slope.squaredWorsts : 0;
    byWorst.add((slope.chosenLeads - explained * slope.chosenWorsts) / all);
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
   * The share of subjects who choose a lottery more often as its lead in expected value grows,
   * among those whose choices move with it at all. Where the higher expected value comes with a
   * worse worst payoff, cautious people seem to avoid it. So this is the kinder of the two
   * measures.
   */
  public double rising() {
    return kinder().share();
  }

  private Followers kinder() {
    return 2 * byWorst.judged > byRank.judged && byWorst.share() > byRank.share()
        ? byWorst
        : byRank;
  }

  /** The number of subjects behind that share. */
  public int judged() {
    return kinder().judged;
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
    return judged() >= FEWEST
        && rising() < RISING_BAR
        && atLeast(1 - rising(), judged(), 1 - RISING_USUAL) < BY_CHANCE;
  }

  /** Whether any sign holds. */
  public boolean isSuspect() {
    return isDominatedSuspect() || isHigherValueSuspect() || isRisingSuspect();
  }
}
