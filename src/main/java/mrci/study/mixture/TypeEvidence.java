package mrci.study.mixture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.math.PortableMath;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import org.apache.commons.math3.util.MathArrays;

/**
 * What one subject's choices say for one list of types.
 *
 * @param logLikelihoods the log of their mean likelihood: without each fold of the study, and last
 *     with all
 * @param heldOut the mean chances of the types, weighted by their likelihood on the other folds
 * @param simulated the log mean likelihood of each simulated subject on the same menus
 * @param ruleWeights for rule types, the mean of their weights, weighted by their likelihood
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TypeEvidence(
    double[] logLikelihoods, Chances heldOut, double[] simulated, double[] ruleWeights) {
  /** A subject with more options than this has their chances worked out twice, and not kept. */
  private static final int KEPT_OPTIONS = 1400;

  /** Such a subject's menus come in blocks, which are small enough to die young. */
  private static final int MENUS_IN_A_BLOCK = 192;

  /** A type with less than this share of the best one's weight changes no prediction's digits. */
  private static final float NEGLIGIBLE = 1e-15f;

  /**
   * The mean chances of some types at a subject's menus, weighted by their likelihood on all of
   * them.
   */
  public static Chances average(Types types, Subject subject, int[] problems) {
    List<TypeChances> chances = types.at(subject.menus());
    float[] worth = Weigher.worth(subject, problems);
    float[] weights = new float[types.size()];
    for (int menu = 0; menu < worth.length; menu++) {
      Weigher.add(weights, subject, menu, worth[menu], chances.get(menu));
    }
    TypeSums sums = new TypeSums(weights.length);
    sums.weigh(weights, new float[weights.length], weights);
    return Chances.of(
        subject.menus(),
        menu ->
            MathArrays.normalizeArray(
                Stream.of(chances.get(menu).chances())
                    .mapToDouble(option -> sums.dot(weights, option))
                    .toArray(),
                1));
  }

  /** The arrays that one thread reuses for a list. */
  static final class Weigher {
    private final Types types;
    private final Deal index;
    private final TypeSums sums;
    private final float[][] byFold;

    /** Each subject's folds take these in turn, so that the same few stay in the cache. */
    private final float[][] spare;

    private final float[] all;
    private final float[] zeros;
    private final float[] ones;
    private final float[] weights;
    private final float[][] ruleWeights;
    private final double[] totals;
    private double lastTotal;

    /** {@code ruleWeights} are by rule, then by type. */
    Weigher(Types types, Deal index, float[][] ruleWeights) {
      this.types = types;
      this.index = index;
      sums = new TypeSums(types.size());
      this.ruleWeights = ruleWeights;
      spare = new float[index.folds()][types.size()];
      byFold = spare.clone();
      totals = new double[index.folds()];
      all = new float[types.size()];
      zeros = new float[types.size()];
      ones = new float[types.size()];
      weights = new float[types.size()];
      Arrays.fill(ones, 1);
    }

    TypeEvidence weigh(Subject subject, Unnamed sorted, List<Subject> simulated) {
      int[] order = sorted.order();
      List<Menu> menus = sorted.menus();
      int[] problems = index.of(subject);
      float[] worth = worth(subject, problems);
      int kept = KEPT_OPTIONS / menus.stream().mapToInt(Menu::size).max().orElseThrow();
      int block = menus.size() <= kept ? kept : Math.min(kept, MENUS_IN_A_BLOCK);
      float[][] others = new float[simulated.size()][types.size()];
      boolean[] faced = new boolean[byFold.length];
      List<TypeChances> chances = List.of();
      int taken = 0;
      for (int menu = 0; menu < menus.size(); menu++) {
        chances =
            menu % block == 0
                ? types.at(menus.subList(menu, Math.min(menus.size(), menu + block)))
                : chances;
        int own = order[menu];
        int fold = index.fold(problems[own]);
        if (!faced[fold]) {
          faced[fold] = true;
          byFold[fold] = spare[taken++];
          Arrays.fill(byFold[fold], 0);
        }
        add(byFold[fold], subject, own, worth[own], chances.get(menu % block));
        for (int other = 0; other < others.length; other++) {
          add(others[other], simulated.get(other), own, worth[own], chances.get(menu % block));
        }
      }
      double[] ofOthers =
          Stream.of(others).mapToDouble(logs -> logMean(logs, zeros, weights)).toArray();
      double[] logLikelihoods = leaveOutEach(faced);
      double total = sums.dot(weights, ones);
      double[] meanWeights =
          Stream.of(ruleWeights).mapToDouble(rule -> sums.dot(weights, rule) / total).toArray();
      double[][] heldOut = new double[menus.size()][];
      for (int menu = 0; menu < menus.size(); menu++) {
        chances =
            menu % block == 0 && menus.size() > block
                ? types.at(
                    menus.subList(menu, Math.min(menus.size(), menu + block)),
                    type -> hasWeight(type, faced))
                : chances;
        heldOut[order[menu]] =
            predict(index.fold(problems[order[menu]]), chances.get(menu % block));
      }
      return new TypeEvidence(
          logLikelihoods,
          Chances.of(subject.menus(), menu -> heldOut[menu]),
          ofOthers,
          meanWeights);
    }

    /**
     * What one choice at each menu counts for: 1 / (1 + (n - 1) / 2), with n choices at its
     * problem.
     */
    static float[] worth(Subject subject, int[] problems) {
      Map<Integer, Long> trials = new HashMap<>();
      float[] worth = new float[problems.length];
      for (int menu = 0; menu < problems.length; menu++) {
        trials.merge(problems[menu], subject.trials(menu), Long::sum);
      }
      for (int menu = 0; menu < problems.length; menu++) {
        worth[menu] = (float) (2 / (1.0 + (double) trials.getOrDefault(problems[menu], 0L)));
      }
      return worth;
    }

    private static void add(
        float[] logLikelihoods, Subject subject, int menu, float worth, TypeChances chances) {
      for (int option = 0; option < chances.logs().length; option++) {
        if (subject.count(menu, option) > 0) {
          TypeSums.add(
              logLikelihoods, worth * (float) subject.count(menu, option), chances.logs()[option]);
        }
      }
    }

    /** Turns each fold's log-likelihoods into the types' weights without that fold. */
    private double[] leaveOutEach(boolean[] faced) {
      Arrays.fill(all, 0);
      for (int fold = 0; fold < faced.length; fold++) {
        if (faced[fold]) {
          TypeSums.add(all, 1, byFold[fold]);
        }
      }
      double[] logLikelihoods = new double[faced.length + 1];
      Arrays.fill(logLikelihoods, logMean(all, zeros, weights));
      for (int fold = 0; fold < faced.length; fold++) {
        if (faced[fold]) {
          logLikelihoods[fold] = logMean(all, byFold[fold], byFold[fold]);
          totals[fold] = lastTotal;
        }
      }
      return logLikelihoods;
    }

    private boolean hasWeight(int type, boolean[] faced) {
      for (int fold = 0; fold < faced.length; fold++) {
        if (faced[fold] && byFold[fold][type] > NEGLIGIBLE) {
          return true;
        }
      }
      return false;
    }

    private double logMean(float[] whole, float[] part, float[] result) {
      float largest = sums.weigh(whole, part, result);
      lastTotal = sums.dot(result, ones);
      return largest + PortableMath.log(lastTotal / result.length);
    }

    private double[] predict(int fold, TypeChances chances) {
      double[] mean = new double[chances.chances().length];
      mean[mean.length - 1] = 1;
      for (int option = 0; option + 1 < mean.length; option++) {
        mean[option] = sums.dot(byFold[fold], chances.chances()[option]) / totals[fold];
        mean[mean.length - 1] -= mean[option];
      }
      return mean;
    }
  }
}
