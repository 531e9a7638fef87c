package mrci.model.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import mrci.choice.Menu;
import mrci.model.weights.Recommendations;
import mrci.random.Seeds;
import mrci.rule.Library;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;

/** The Random Rule Model on a library, with weights that favour a few rules or many. */
public final class RuleTypes implements Types {
  private static final double[] SHAPES = {0.05, 0.3, 1};
  private static final double MOST_LAPSES = 0.6;

  /** Menus at which the rules say the same share their chances, up to this many options in all. */
  private static final int KEPT_OPTIONS = 1200;

  private final Library library;
  private final double[][] weights;

  /** What each type's weights summed to as they were drawn. */
  private final double[] totals;

  private final double[] lapses;
  private final Map<List<Long>, TypeChances> known = new ConcurrentHashMap<>();

  /** Draws a list. */
  public RuleTypes(String name, int size, Library library) {
    this(name, size, library, null);
  }

  private RuleTypes(String name, int size, Library library, @Nullable RuleTypes partner) {
    this.library = library;
    weights = new double[size][library.rules().size()];
    totals = new double[size];
    lapses = new double[size];
    UniformRandomProvider random = Seeds.stream(0, name, "rules");
    List<? extends ContinuousSampler> gammas =
        DoubleStream.of(SHAPES)
            .mapToObj(shape -> AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1))
            .toList();
    List<String> shared = partner == null ? List.of() : partner.library.rules().names();
    int[] places = library.rules().names().stream().mapToInt(shared::indexOf).toArray();
    for (int type = 0; type < size; type++) {
      for (int rule = 0; rule < places.length; rule++) {
        weights[type][rule] =
            partner != null && places[rule] >= 0
                ? partner.weights[type][places[rule]] * partner.totals[type]
                : gammas.get(type % SHAPES.length).sample() + 1e-12;
        totals[type] += weights[type][rule];
      }
      weights[type] = MathArrays.normalizeArray(weights[type], 1);
      lapses[type] =
          partner != null
              ? partner.lapses[type]
              : type % 4 == 0 ? 0 : random.nextDouble() * MOST_LAPSES;
    }
  }

  /**
   * A list for another library, from the same distribution. Each type keeps its lapses, and its
   * weights on the rules that both libraries have. Two unrelated lists would differ by chance,
   * which no interval over subjects and problems covers.
   */
  public RuleTypes on(Library other) {
    return new RuleTypes("paired", size(), other, this);
  }

  @Override
  public int size() {
    return lapses.length;
  }

  /** A type's weight on a rule. Its weights sum to 1. */
  public double weight(int type, int rule) {
    return weights[type][rule];
  }

  @Override
  public List<TypeChances> at(List<Menu> menus) {
    List<TypeChances> all = new ArrayList<>(menus.size());
    for (Menu menu : menus) {
      List<Long> active = new ArrayList<>(menu.size());
      for (int option = 0; option < menu.size(); option++) {
        active.add(library.activeSet(menu, option));
      }
      TypeChances chances = known.get(active);
      if (chances == null) {
        chances = chances(menu);
        if (known.size() * menu.size() < KEPT_OPTIONS) {
          known.put(active, chances);
        }
      }
      all.add(chances);
    }
    return all;
  }

  private TypeChances chances(Menu menu) {
    Recommendations recommendations = new Recommendations(List.of(menu), library);
    TypeChances all = new TypeChances(menu.size(), size());
    double[] intended = new double[menu.size()];
    for (int type = 0; type < size(); type++) {
      all.set(type, recommendations.chances(0, weights[type], intended), lapses[type]);
    }
    return all;
  }
}
