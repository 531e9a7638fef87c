package mrci.study.groups;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.random.Seeds;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.Study;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.ProblemIndex;

/**
 * The excess at each level of a column, against a reference level.
 *
 * @param column the column
 * @param levels the levels, with the reference first
 * @param draws the number of permutations in each test
 * @param strata the column within whose levels the groups are compared, or an empty string
 */
public record Comparison(String column, List<Level> levels, int draws, String strata) {
  /** A comparison without strata. */
  public Comparison(String column, List<Level> levels, int draws) {
    this(column, levels, draws, "");
  }

  /**
   * What a difference would be if everyone maximised utility. Each subject counts by the mean
   * excess of 200 twins.
   *
   * @param gap the difference among the twins
   * @param beyond the difference in what subjects have beyond their own twins
   * @param status the worst status among the values
   * @since 0.4.0
   */
  public record Twins(Contrast gap, Contrast beyond, Status status) {
    /**
     * Whether a real difference goes further than the twins', by an interval that leaves out 0.
     *
     * @deprecated That interval is too narrow, since it takes each subject's fit as known. Describe
     *     {@link #gap} instead.
     */
    @Deprecated(since = "0.5.0")
    public boolean fallShortOf(double difference) {
      return difference > 0 ? beyond.low() > 0 : difference < 0 && beyond.high() < 0;
    }
  }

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
   * @param twins the same difference for twins, where there are lotteries
   * @param overProblems the difference, with an interval that covers the problems as well as the
   *     subjects
   */
  public record Level(
      String name,
      IndexSummary summary,
      Optional<Contrast> contrast,
      double holm,
      boolean otherMenus,
      boolean otherSize,
      boolean otherFloor,
      Optional<Twins> twins,
      Optional<Estimated> overProblems) {
    /** A level without twins. */
    public Level(
        String name,
        IndexSummary summary,
        Optional<Contrast> contrast,
        double holm,
        boolean otherMenus,
        boolean otherSize,
        boolean otherFloor) {
      this(
          name,
          summary,
          contrast,
          holm,
          otherMenus,
          otherSize,
          otherFloor,
          Optional.empty(),
          Optional.empty());
    }
  }

  /**
   * Compares some groups of a study's choices with the first, under its library, solver and seed.
   */
  public static Check<Comparison> of(
      Study study, String column, Map<String, Dataset> groups, int draws) {
    return of(study, column, groups, Strata.NONE, draws);
  }

  /**
   * Compares the groups only within some strata.
   *
   * @since 0.4.0
   */
  public static Check<Comparison> of(
      Study study, String column, Map<String, Dataset> groups, Strata strata, int draws) {
    if (draws < 1) {
      throw new InputException("--draws is " + draws + ", and must be at least 1.");
    }
    String base = groups.keySet().iterator().next();
    return new Check<>(
        "the comparison by " + column,
        Check.when(groups.size() < 2, "it has only the level '" + base + "'")
            .or(
                () ->
                    Check.when(
                        !strata.cells().isEmpty()
                            && strata.cells().values().stream()
                                .noneMatch(cells -> cells.size() > 1),
                        "no level of " + strata.column() + " has two of its groups"))
            .or(() -> study.indexer().floorObjection(study.data().subjects())),
        () -> run(study, column, groups, strata, draws),
        Comparison::status);
  }

  private static Comparison run(
      Study study, String column, Map<String, Dataset> groups, Strata strata, int draws) {
    List<String> names = List.copyOf(groups.keySet());
    List<IndexSummary> summaries =
        groups.values().stream()
            .map(data -> IndexSummary.of(new Study(data, study.indexer(), study.workers())))
            .toList();
    Map<String, Map<String, Dataset>> divided =
        strata.cells().isEmpty() ? Map.of("", groups) : strata.cells();
    Function<String, Map<String, Dataset>> ofGroup =
        name ->
            divided.entrySet().stream()
                .filter(stratum -> stratum.getValue().containsKey(name))
                .collect(
                    Collectors.toMap(Map.Entry::getKey, stratum -> stratum.getValue().get(name)));
    ProblemIndex problems =
        new ProblemIndex(
            study
                .data()
                .withSubjects(
                    IntStream.range(0, names.size())
                        .boxed()
                        .flatMap(
                            i ->
                                Objects.requireNonNull(groups.get(names.get(i))).subjects().stream()
                                    .map(subject -> subject.withId(i + " " + subject.id())))
                        .toList()));
    List<GroupCells> cells =
        names.stream().map(name -> new GroupCells(study, problems, ofGroup.apply(name))).toList();
    IntToLongFunction seed =
        i -> Seeds.derive(study.indexer().seed(), "compare", names.get(0), names.get(i));
    List<Contrast> contrasts =
        study
            .workers()
            .map(
                "compare",
                names.size() - 1,
                i ->
                    cells
                        .get(i + 1)
                        .less(
                            cells.get(0), GroupCells.Cell::excess, draws, seed.applyAsLong(i + 1)));
    double[] holm = holm(contrasts.stream().mapToDouble(Contrast::pValue).toArray(), draws);
    IndexSummary reference = summaries.get(0);
    List<Level> levels =
        new ArrayList<>(
            List.of(
                new Level(
                    names.get(0), reference, Optional.empty(), Double.NaN, false, false, false)));
    for (int i = 1; i < names.size(); i++) {
      GroupCells own = cells.get(i);
      long ownSeed = seed.applyAsLong(i);
      Function<ToDoubleFunction<GroupCells.Cell>, Contrast> less =
          figure -> own.less(cells.get(0), figure, FLOOR_DRAWS, ownSeed);
      Map<String, Dataset> level = ofGroup.apply(names.get(i));
      Map<String, Dataset> base = ofGroup.apply(names.get(0));
      List<String> shared = level.keySet().stream().filter(base::containsKey).sorted().toList();
      Function<ToDoubleBiFunction<Dataset, Dataset>, Double> apart =
          distance ->
              Sample.of(
                      shared,
                      stratum -> distance.applyAsDouble(base.get(stratum), level.get(stratum)))
                  .mean();
      levels.add(
          new Level(
              names.get(i),
              summaries.get(i),
              Optional.of(contrasts.get(i - 1)),
              holm[i - 1],
              apart.apply(Comparison::menuDistance) > OTHER_MENUS,
              apart.apply(
                      (first, second) ->
                          Math.abs(choices(second) - choices(first)) / choices(first))
                  > OTHER_SIZE,
              floorsDiffer(
                  own.less(
                      cells.get(0),
                      GroupCells.Cell::floor,
                      FLOOR_DRAWS,
                      Seeds.derive(study.indexer().seed(), "floors"))),
              own.hasTwins() && cells.get(0).hasTwins()
                  ? Optional.of(
                      new Twins(
                          less.apply(GroupCells.Cell::twins),
                          less.apply(cell -> cell.excess() - cell.twins()),
                          own.status().and(cells.get(0).status())))
                  : Optional.empty(),
              Optional.of(own.overProblems(cells.get(0), contrasts.get(i - 1), problems.folds()))));
    }
    return new Comparison(column, levels, draws, strata.column());
  }

  private static double choices(Dataset data) {
    return Sample.of(data.subjects(), Subject::observations).mean();
  }

  /** A higher floor leaves less room for an excess, whatever rules people follow. */
  private static boolean floorsDiffer(Contrast floors) {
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
  private static double menuDistance(Dataset first, Dataset second) {
    Map<Menu, Double> gaps = new HashMap<>();
    for (int side = 0; side < 2; side++) {
      List<Subject> subjects = (side == 0 ? first : second).subjects();
      double weight = (1.0 - 2 * side) / subjects.size();
      for (Subject subject : subjects) {
        for (int menu = 0; menu < subject.menus().size(); menu++) {
          gaps.merge(
              subject.menus().get(menu).withoutProblem(),
              weight * (double) subject.trials(menu) / (double) subject.observations(),
              Double::sum);
        }
      }
    }
    return gaps.values().stream().mapToDouble(Math::abs).sum() / 2;
  }

  /** The worst status among the values. */
  public Status status() {
    return Status.ofAll(
        levels.stream()
            .map(
                level ->
                    level
                        .summary()
                        .status()
                        .and(level.twins().map(Twins::status).orElse(Status.OPTIMAL))));
  }
}
