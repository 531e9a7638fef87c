package mrci.study.prediction;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.model.types.Types;
import mrci.random.Seeds;
import mrci.study.Progress;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.study.mixture.Kind;
import mrci.study.mixture.SharedTypes;
import mrci.study.mixture.Shares;
import mrci.study.mixture.TypePass;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Judges pools of simulated subjects who face some of the same menus. What the utility types do
 * there is worked out once.
 *
 * @since 0.4.0
 */
public final class Detector {
  private final Indexer indexer;
  private final Workers workers;
  private final Types utility;

  /** Takes every menu of lotteries that a subject may face. */
  public Detector(List<Menu> menus, Indexer indexer, Workers workers) {
    this.indexer = indexer;
    this.workers = workers;
    List<Menu> sorted = menus.stream().distinct().sorted().toList();
    utility = new SharedTypes(TypePass.utilityTypes(TypePass.STANDARD, sorted), sorted, workers, 1);
  }

  /**
   * Scores a pool, and draws studies from it with replacement. Its subjects have distinct ids.
   *
   * @param share the share of a study's subjects who follow rules
   * @param size the subjects in a study
   */
  public Detection detect(List<Subject> followers, List<Subject> others, double share, int size) {
    Study pool =
        new Study(
            new Dataset(
                Dataset.Kind.LOTTERIES,
                Stream.concat(followers.stream(), others.stream()).toList(),
                List.of()),
            indexer,
            workers);
    if (Mixture.of(pool).objection().isPresent()) {
      return Detection.NONE;
    }
    TypePass pass =
        TypePass.of(
            pool, new ProblemIndex(pool.data()), TypePass.STANDARD, true, threads -> utility);
    List<Subject> subjects = pool.data().subjects();
    Map<String, Integer> places = new HashMap<>();
    subjects.forEach(subject -> places.put(subject.id(), places.size()));
    List<Integer> ofRules = followers.stream().map(own -> places.get(own.id())).toList();
    List<Integer> ofOthers = others.stream().map(own -> places.get(own.id())).toList();
    List<Boolean> found =
        workers.map(
            "studies",
            Detection.STUDIES,
            number -> {
              UniformRandomProvider random =
                  Seeds.stream(indexer.seed(), "study", String.valueOf(number));
              int[] drawn = new int[size];
              for (int i = 0; i < size; i++) {
                List<Integer> kind = i < Math.round(share * size) ? ofRules : ofOthers;
                drawn[i] = kind.get(random.nextInt(kind.size()));
              }
              return givesALead(pass, drawn);
            });
    ToDoubleFunction<Integer> rulesLessUtility =
        place ->
            Score.of(subjects.get(place), pass.of(place, Kind.RULES).heldOut()).brier()
                - Score.of(subjects.get(place), pass.of(place, Kind.UTILITY).heldOut()).brier();
    return new Detection(
        Mixture.separation(pass),
        (double) Collections.frequency(found, true) / Detection.STUDIES,
        Sample.of(ofRules, rulesLessUtility).share(difference -> difference < 0),
        Sample.of(ofOthers, rulesLessUtility).share(difference -> difference > 0));
  }

  private static boolean givesALead(TypePass pass, int[] subjects) {
    Shares shares = pass.shares(subjects, pass.index().folds(), null);
    return shares.of(Kind.RULES) > Mixture.LEAST_SHARE
        && Mixture.Answer.of(
                Mixture.unresponsive(shares),
                Mixture.interval(pass, subjects, shares, new Workers(1, Progress.NONE)).low(),
                1)
            == Mixture.Answer.SOME;
  }
}
