package mrci.study.prediction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.random.Seeds;
import mrci.study.Study;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How well the {@link Mixture} would do on a design.
 *
 * @param separation the share of simulated rule followers whom these problems tell from utility
 *     maximisers
 * @param found the share of simulated studies that speak for rules
 * @since 0.4.0
 */
public record Detection(double separation, double found) {
  /** For a design that has no lotteries, or too few problems. */
  public static final Detection NONE = new Detection(Double.NaN, Double.NaN);

  /** The simulated studies behind {@link #found}. */
  public static final int STUDIES = 100;

  private static final int POOL = 200;

  /** The subjects of each kind from whom studies of a size are drawn. */
  public static int pool(int size) {
    return Math.max(POOL, size);
  }

  /**
   * Draws studies from a pool, with replacement.
   *
   * @param pool simulated subjects, with their true kind
   * @param followsRules whether one of them follows rules
   * @param share the share of a study's subjects who do
   * @param size the subjects in a study
   */
  public static Detection of(Study pool, Predicate<Subject> followsRules, double share, int size) {
    if (Mixture.of(pool).objection().isPresent()) {
      return NONE;
    }
    TypePass pass = TypePass.of(pool, TypePass.STANDARD, true);
    List<Subject> subjects = pool.data().subjects();
    Function<Boolean, int[]> kind =
        rules ->
            IntStream.range(0, subjects.size())
                .filter(i -> followsRules.test(subjects.get(i)) == rules)
                .toArray();
    int[] followers = kind.apply(true);
    int[] others = kind.apply(false);
    List<Boolean> found =
        pool.workers()
            .map(
                "studies",
                STUDIES,
                number -> {
                  UniformRandomProvider random =
                      Seeds.stream(pool.indexer().seed(), "study", String.valueOf(number));
                  int[] drawn = new int[size];
                  Arrays.setAll(
                      drawn,
                      i ->
                          i < Math.round(share * size)
                              ? followers[random.nextInt(followers.length)]
                              : others[random.nextInt(others.length)]);
                  Shares shares = Mixture.shares(pass, drawn, pass.index().folds());
                  double x = shares.rules();
                  return x > Mixture.LEAST_SHARE
                      && Mixture.Answer.of(
                              (1 - x) * shares.positionAmongOthers(x),
                              Mixture.interval(pass, drawn).low(),
                              1)
                          == Mixture.Answer.SOME;
                });
    return new Detection(
        Mixture.separation(pass), (double) Collections.frequency(found, true) / STUDIES);
  }
}
