package mrci.study.validity;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.inference.draw.ProblemShuffle;
import mrci.random.Seeds;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Status;
import mrci.solver.Structure;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.diagnostics.Verdict;

/**
 * The placebo test: the mean excess beside that of libraries which say the same things about the
 * wrong problems.
 *
 * <p>The hypothesis is that the rules' recommendations are unrelated to the choices. One shuffle of
 * them over all the study's problems serves every subject, since subjects who share problems are
 * not independent. It is a permutation test (Fisher, 1935). Utility maximisers pass it too.
 *
 * @param excess the observed mean excess
 * @param placebos the mean excess under each shuffle
 * @param status the worst status among the values
 */
public record Placebo(double excess, Sample placebos, Status status) {
  /** The number of shuffles, unless the user gives another. */
  public static final int DEFAULT_DRAWS = 199;

  /** Shuffles are drawn in turns, of up to this many options in all. */
  private static final int KEPT_CELLS = 4_000_000;

  /** Equal means can differ this much when their terms are added in another order. */
  private static final double TIE = 1e-12;

  /** The check, with some number of shuffles. */
  public static Check<Placebo> of(Study study, int draws) {
    if (draws < 1) {
      throw new InputException("--draws is " + draws + ", and must be at least 1.");
    }
    return new Check<>(
        "the placebo", study.excessObjection(), () -> run(study, draws), Placebo::status);
  }

  /** (1 + the placebos at least as high) / (1 + their number). */
  public double pValue() {
    return pValueOf(excess);
  }

  /** Whether even the highest placebo would not stand out at 5%, so that no library could pass. */
  public boolean isTooSmall() {
    return pValueOf(Math.max(excess, placebos.max())) > Verdict.LEVEL;
  }

  private double pValueOf(double mean) {
    return (1.0
            + (double)
                Arrays.stream(placebos.values()).filter(value -> value >= mean - TIE).count())
        / (1 + placebos.size());
  }

  private static Placebo run(Study study, int draws) {
    Indexer indexer = study.indexer();
    List<SubjectIndex> indices = study.indices();
    // A name may stand for other lotteries in each subject, as a trial number does.
    Subject.Builder everything = Subject.builder("");
    Map<Menu, Menu> renamed = new HashMap<>();
    for (Menu menu : study.data().menus()) {
      renamed.put(
          menu, menu.withProblem(menu.problem() + "\0" + menu.withoutProblem().problemKey()));
    }
    renamed.values().forEach(menu -> everything.add(menu, 0, 1));
    Subject all = everything.build();
    Map<Menu, Integer> positions = new HashMap<>();
    all.menus().forEach(menu -> positions.put(menu, positions.size()));
    List<int[]> places =
        study.data().subjects().stream()
            .map(
                subject ->
                    subject.menus().stream()
                        .mapToInt(menu -> Objects.requireNonNull(positions.get(renamed.get(menu))))
                        .toArray())
            .toList();
    ProblemShuffle shuffle = new ProblemShuffle(indexer.library(), all);
    Structure structure = shuffle.structure(study.rules());
    int width = all.menus().stream().mapToInt(Menu::size).max().orElseThrow();
    int atOnce = Math.max(1, Math.min(Batch.CAPACITY, KEPT_CELLS / (width * all.menus().size())));
    List<Double> means = new ArrayList<>();
    Status status = study.status();
    for (int first = 0; first < draws; first += atOnce) {
      int size = Math.min(atOnce, draws - first);
      int[][] groups = new int[width * all.menus().size()][size];
      for (int draw = 0; draw < size; draw++) {
        shuffle.shuffle(Seeds.stream(indexer.seed(), "placebo", String.valueOf(first + draw)));
        for (int menu = 0; menu < all.menus().size(); menu++) {
          for (int option = 0; option < all.menus().get(menu).size(); option++) {
            groups[menu * width + option][draw] =
                structure.groupOf(shuffle.activeSet(menu, option));
          }
        }
      }
      long seed = first + 1L;
      List<Excesses> subjects =
          study
              .workers()
              .map(
                  "placebo",
                  indices.size(),
                  i ->
                      solve(
                          indexer,
                          indices.get(i),
                          structure,
                          (menu, option) -> groups[places.get(i)[menu] * width + option],
                          seed));
      for (int draw = 0; draw < size; draw++) {
        double sum = 0;
        for (Excesses subject : subjects) {
          sum += subject.values().get(draw);
        }
        means.add(sum / subjects.size());
      }
      status = status.and(Status.ofAll(subjects.stream().map(Excesses::status)));
    }
    return new Placebo(
        Sample.of(indices, SubjectIndex::excess).mean(), Sample.of(means, mean -> mean), status);
  }

  private record Excesses(DoubleBuffer values, Status status) {}

  /**
   * {@code groups} gives the group of an option of one of the subject's menus, under each shuffle.
   */
  private static Excesses solve(
      Indexer indexer,
      SubjectIndex index,
      Structure structure,
      BiFunction<Integer, Integer, int[]> groups,
      long seed) {
    Subject subject = index.subject();
    int size = groups.apply(0, 0).length;
    Batch batch = new Batch(structure, size);
    batch.reset(size);
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      for (int option = 0; option < subject.menus().get(menu).size(); option++) {
        int count = (int) subject.count(menu, option);
        int[] byDraw = groups.apply(menu, option);
        for (int draw = 0; count > 0 && draw < size; draw++) {
          batch.counts(byDraw[draw])[draw] += count;
        }
      }
    }
    long[] values = new long[Batch.CAPACITY];
    Status status =
        Checker.session(indexer.solver(), structure)
            .values(batch, indexer.solverSeed(subject.id()) + seed, values);
    double[] excess = new double[size];
    Arrays.setAll(
        excess,
        draw ->
            index
                .solution()
                .instance()
                .scale(values[draw] - index.floorSumOfSquares().orElseThrow()));
    return new Excesses(DoubleBuffer.wrap(excess), status);
  }
}
