package mrci.study.groups;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.SubjectIndex;
import mrci.random.Seeds;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.Study;

/**
 * The excess at each level of a column, against a reference level.
 *
 * @param column the column
 * @param levels the levels, with the reference first
 * @param draws the number of permutations in each test
 */
public record Comparison(String column, List<Level> levels, int draws) {
  /** The number of permutations, unless the user gives another. */
  public static final int DEFAULT_DRAWS = 9999;

  // Missing responses alone move the mix of menus, and T, by less than these shares.
  private static final double OTHER_MENUS = 0.05;
  private static final double OTHER_SIZE = 0.02;

  // Floors differ if their test says so at a lenient level, or if they are plainly far apart.
  private static final double FLOOR_LEVEL = 0.10;
  private static final double FLOOR_GAP = 0.05;
  private static final int FLOOR_DRAWS = 999;

  /**
   * One level.
   *
   * @param name its name
   * @param summary the index of each subject's choices at it
   * @param contrast its difference from the reference; none for the reference itself
   * @param holm the contrast's p-value with Holm's correction
   * @param otherMenus whether its mix of menus differs from the reference's
   * @param otherSize whether its mean number of choices does
   * @param otherFloor whether its mean floor does
   */
  public record Level(
      String name,
      IndexSummary summary,
      Optional<Contrast> contrast,
      double holm,
      boolean otherMenus,
      boolean otherSize,
      boolean otherFloor) {}

  /**
   * Compares some groups of a study's choices with the first, under its library, solver and seed.
   */
  public static Check<Comparison> of(
      Study study, String column, Map<String, Dataset> groups, int draws) {
    if (draws < 1) {
      throw new InputException("--draws is " + draws + ", and must be at least 1.");
    }
    String base = groups.keySet().iterator().next();
    return new Check<>(
        "the comparison by " + column,
        Check.when(groups.size() < 2, "it has only the level '" + base + "'")
            .or(() -> study.indexer().floorObjection(study.data().subjects())),
        () -> run(study, column, groups, base, draws),
        Comparison::status);
  }

  private static Comparison run(
      Study study, String column, Map<String, Dataset> groups, String base, int draws) {
    List<String> names = List.copyOf(groups.keySet());
    List<IndexSummary> summaries =
        names.stream()
            .map(
                name ->
                    IndexSummary.of(
                        new Study(
                            Objects.requireNonNull(groups.get(name)),
                            study.indexer(),
                            study.workers())))
            .toList();
    IndexSummary reference = summaries.get(0);
    List<Contrast> contrasts =
        study
            .workers()
            .map(
                "compare",
                IntStream.range(1, names.size()).boxed().toList(),
                i ->
                    Contrast.of(
                        byId(reference, SubjectIndex::excess),
                        byId(summaries.get(i), SubjectIndex::excess),
                        draws,
                        Seeds.derive(study.indexer().seed(), "compare", base, names.get(i))));
    double[] holm = holm(contrasts.stream().mapToDouble(Contrast::pValue).toArray(), draws);
    List<Level> levels =
        new ArrayList<>(
            List.of(new Level(base, reference, Optional.empty(), Double.NaN, false, false, false)));
    for (int i = 1; i < names.size(); i++) {
      double size = reference.observations().mean();
      levels.add(
          new Level(
              names.get(i),
              summaries.get(i),
              Optional.of(contrasts.get(i - 1)),
              holm[i - 1],
              menuDistance(reference, summaries.get(i)) > OTHER_MENUS,
              Math.abs(summaries.get(i).observations().mean() - size) > OTHER_SIZE * size,
              floorsDiffer(reference, summaries.get(i), study.indexer().seed())));
    }
    return new Comparison(column, levels, draws);
  }

  private static Map<String, Double> byId(
      IndexSummary summary, Function<SubjectIndex, Double> value) {
    return summary.indices().stream()
        .collect(Collectors.toMap(index -> index.subject().id(), value));
  }

  /** A higher floor leaves less room for an excess, whatever rules people follow. */
  private static boolean floorsDiffer(IndexSummary reference, IndexSummary level, long seed) {
    Contrast floors =
        Contrast.of(
            byId(reference, SubjectIndex::floor),
            byId(level, SubjectIndex::floor),
            FLOOR_DRAWS,
            Seeds.derive(seed, "floors"));
    return floors.pValue() <= FLOOR_LEVEL || Math.abs(floors.difference()) > FLOOR_GAP;
  }

  /**
   * Multiplies whole numbers of draws, so that a corrected value on the level is not missed by
   * rounding.
   */
  static double[] holm(double[] pValues, int draws) {
    List<Integer> ascending =
        IntStream.range(0, pValues.length)
            .filter(i -> !Double.isNaN(pValues[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .toList();
    double[] corrected = pValues.clone();
    double highest = 0;
    for (int rank = 0; rank < ascending.size(); rank++) {
      highest =
          Math.max(
              highest,
              Math.rint(pValues[ascending.get(rank)] * (1.0 + draws))
                  * (ascending.size() - rank)
                  / (1.0 + draws));
      corrected[ascending.get(rank)] = Math.min(1, highest);
    }
    return corrected;
  }

  /**
   * The share of one level's choices that would have to move to other menus to match the other's.
   */
  private static double menuDistance(IndexSummary first, IndexSummary second) {
    Map<Menu, Double> gaps = new HashMap<>();
    for (IndexSummary level : List.of(first, second)) {
      double weight = (level.equals(first) ? 1.0 : -1.0) / level.indices().size();
      for (SubjectIndex index : level.indices()) {
        Subject subject = index.subject();
        for (int menu = 0; menu < subject.menus().size(); menu++) {
          gaps.merge(
              subject.menus().get(menu).withProblem(""),
              weight * (double) subject.trials(menu) / (double) subject.observations(),
              Double::sum);
        }
      }
    }
    return gaps.values().stream().mapToDouble(Math::abs).sum() / 2;
  }

  /** The worst status among the values. */
  public Status status() {
    return Status.ofAll(levels.stream().map(level -> level.summary().status()));
  }
}
