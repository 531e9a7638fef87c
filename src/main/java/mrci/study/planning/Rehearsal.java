package mrci.study.planning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.model.Fits;
import mrci.model.Fitted;
import mrci.model.RandomRuleModel;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import mrci.model.types.UtilityTypes;
import mrci.random.Seeds;
import mrci.study.Simulation;
import mrci.study.Workers;
import mrci.study.prediction.Detection;
import mrci.study.prediction.Detector;
import org.jspecify.annotations.Nullable;

/**
 * Runs the analysis of a whole study on simulated subjects, for one size of design after another.
 * Its pool has subjects of both kinds. The plan's truth serves for its own kind. The other kind are
 * random rule followers, or new utility types of the mixture.
 */
final class Rehearsal {
  private final Power.Plan plan;
  private final Power.Studies studies;
  private final Indexer indexer;
  private final Workers workers;
  private final int each;
  private final boolean hasLotteries;
  private final Map<Menu, TypeChances> known = new ConcurrentHashMap<>();
  private final List<Menu> menus;
  private @Nullable Types maximisers;
  private @Nullable Detector detector;

  Rehearsal(Power.Plan plan, Power.Studies studies, Indexer indexer, Workers workers) {
    this.plan = plan;
    this.studies = studies;
    this.indexer = indexer;
    this.workers = workers;
    each = Math.max(Recovery.SUBJECTS, studies.size());
    menus = plan.available().stream().flatMap(List::stream).toList();
    hasLotteries = !menus.get(0).offered().isEmpty();
  }

  Recovery of(Simulation size) {
    boolean ofRules = !Power.person(plan, size, 1).weights().isEmpty();
    Detection found = hasLotteries ? detect(size, ofRules) : Detection.NONE;
    return new Recovery(
        ofRules ? found.followersNamed() : found.othersNamed(),
        ofRules ? correlation(size) : Double.NaN,
        found.separation(),
        found.studies());
  }

  private Detection detect(Simulation size, boolean ofRules) {
    Simulation design =
        new Simulation(
            2 * each,
            size.problems(),
            size.problems(),
            size.repetitions(),
            Seeds.derive(indexer.seed(), "detection", size.problems() + "x" + size.repetitions()));
    if (ofRules && maximisers == null) {
      maximisers =
          new UtilityTypes(
              "planning", each, menus, (count, job) -> workers.forEach("types", count, job));
    }
    List<Subject> pool =
        workers.map(
            "simulate",
            2 * each,
            number ->
                design.subject(
                    number + 1,
                    number < each == ofRules
                        ? plan.truth().behaviour()
                        : ofRules
                            ? maximiser(number - each)
                            : Simulation.randomRule(indexer.library(), Map.of()),
                    plan.truth().rho(),
                    plan.available()));
    if (detector == null) {
      detector = new Detector(menus, indexer, workers);
    }
    return detector.detect(
        pool.subList(0, each), pool.subList(each, 2 * each), studies.share(), studies.size());
  }

  private Simulation.Behaviour maximiser(int type) {
    Types types = Objects.requireNonNull(maximisers);
    return Simulation.Behaviour.of(
        random ->
            menu -> known.computeIfAbsent(menu, own -> types.at(List.of(own)).get(0)).of(type));
  }

  private double correlation(Simulation size) {
    record Weight(double fitted, double truth) {}
    Fits fits = new Fits(indexer.library());
    List<Weight> weights =
        workers
            .map(
                "weights",
                Math.min(Recovery.SUBJECTS, plan.subjects()),
                place -> {
                  Truth.Person person = Power.person(plan, size, place + 1);
                  Fitted fit =
                      fits.afresh(
                          size.subject(
                              place + 1, person.behaviour(), plan.truth().rho(), plan.available()),
                          RandomRuleModel.SHRUNK);
                  return indexer.library().rules().names().stream()
                      .map(
                          rule ->
                              new Weight(
                                  fit.parameter(RandomRuleModel.weight(rule)), person.share(rule)))
                      .toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    return Sample.of(weights, Weight::fitted).correlation(Sample.of(weights, Weight::truth));
  }
}
