package mrci.study.findings;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.LeaveOut;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.model.Model;
import mrci.solver.Status;
import mrci.study.Study;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.HeldOut;
import mrci.study.prediction.Prediction;
import mrci.study.prediction.ProblemIndex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Adds up a study's choices, predictions and excesses by problem, in time that grows only with the
 * choices.
 */
final class ProblemSums {
  /**
   * Mean excesses that are equal can differ by less than this, when subjects come in another order.
   */
  private static final double TIE = 1e-13;

  private final Study study;
  private final ProblemIndex index;

  /** For each subject, the problem of each menu. */
  private final List<int[]> problems;

  // By problem and option: the choices, and then what each kind predicted of them.
  private final double[][] chosen;
  private final Map<Model, double[][]> predicted = new HashMap<>();
  private final int[] subjects;
  private Status status;

  ProblemSums(Study study, Optional<Prediction> prediction) {
    this.study = study;
    this.status = study.status();
    List<Subject> all = study.data().subjects();
    index =
        prediction
            .filter(scores -> scores.subjects().size() == all.size())
            .flatMap(Prediction::heldOut)
            .map(HeldOut::problems)
            .orElseGet(() -> new ProblemIndex(study.data()));
    problems = all.stream().map(index::of).toList();
    subjects = new int[index.size()];
    chosen = cells();
    for (int i = 0; i < all.size(); i++) {
      Subject subject = all.get(i);
      add(chosen, subject, problems.get(i), (menu, option) -> (double) subject.count(menu, option));
    }
    for (Model kind : List.of(Averaged.UTILITY, Averaged.RULES)) {
      double[][] sums = cells();
      predicted.put(kind, sums);
      prediction
          .filter(scores -> scores.models().contains(kind))
          .ifPresent(
              scores -> {
                for (int i = 0; i < scores.subjects().size(); i++) {
                  Subject subject = scores.subjects().get(i);
                  Chances chances = scores.chances(i, kind);
                  add(
                      sums,
                      subject,
                      index.of(subject),
                      (menu, option) -> (double) subject.trials(menu) * chances.of(menu, option));
                }
              });
    }
  }

  private interface Amount {
    double at(int menu, int option);
  }

  private double[][] cells() {
    return IntStream.range(0, index.size())
        .mapToObj(problem -> new double[index.menu(problem).size()])
        .toArray(double[][]::new);
  }

  private void add(double[][] sums, Subject subject, int[] problemOf, Amount amount) {
    for (int menu = 0; menu < problemOf.length; menu++) {
      Menu shown = subject.menus().get(menu);
      Menu standard = index.menu(problemOf[menu]);
      int[] places = shown.equals(standard) ? null : shown.positionsIn(standard);
      for (int option = 0; option < Math.min(shown.size(), standard.size()); option++) {
        sums[problemOf[menu]][places == null ? option : places[option]] += amount.at(menu, option);
      }
    }
  }

  private static List<Double> shares(double[] sums) {
    double total = StatUtils.sum(sums);
    return DoubleStream.of(sums).mapToObj(sum -> sum / total).toList();
  }

  /** Each subject's excess without each of some sets of their menus. */
  private List<LeaveOut> without(IntFunction<List<int[]>> sets) {
    List<SubjectIndex> indices = study.indices();
    List<LeaveOut> results =
        study
            .workers()
            .map(
                "problems",
                indices.size(),
                i -> LeaveOut.of(study.indexer(), indices.get(i), sets.apply(i)));
    status = status.and(Status.ofAll(results.stream().map(LeaveOut::status)));
    return results;
  }

  /** The menus of each of a subject's problems. */
  private List<int[]> byProblem(int subject) {
    Map<Integer, int[]> menus = new LinkedHashMap<>();
    int[] problemOf = problems.get(subject);
    for (int menu = 0; menu < problemOf.length; menu++) {
      int[] earlier = menus.getOrDefault(problemOf[menu], new int[0]);
      int[] longer = Arrays.copyOf(earlier, earlier.length + 1);
      longer[earlier.length] = menu;
      menus.put(problemOf[menu], longer);
    }
    return List.copyOf(menus.values());
  }

  private double[] excessesWithout() {
    List<List<int[]>> sets = IntStream.range(0, problems.size()).mapToObj(this::byProblem).toList();
    List<LeaveOut> results = without(sets::get);
    double total = 0;
    double[] changes = new double[index.size()];
    int[] gone = new int[index.size()];
    for (int i = 0; i < problems.size(); i++) {
      double own = study.indices().get(i).excess();
      total += own;
      for (int set = 0; set < sets.get(i).size(); set++) {
        int problem = problems.get(i)[sets.get(i).get(set)[0]];
        boolean only = sets.get(i).size() == 1;
        subjects[problem]++;
        gone[problem] += only ? 1 : 0;
        changes[problem] += (only ? 0 : results.get(i).excesses().get(set)) - own;
      }
    }
    double all = total;
    Arrays.setAll(
        changes,
        problem ->
            gone[problem] == problems.size()
                ? Double.NaN
                : Math.abs(all + changes[problem]) < 1e-12
                    ? 0
                    : (all + changes[problem]) / (problems.size() - gone[problem]));
    return changes;
  }

  /** {@code few} is the share of the problems that count as the heaviest. */
  ProblemEffects effects(double few) {
    double[] without = excessesWithout();
    List<ProblemEffects.Row> rows =
        IntStream.range(0, index.size())
            .mapToObj(
                problem ->
                    new ProblemEffects.Row(
                        index.name(problem),
                        index.menu(problem),
                        subjects[problem],
                        Math.round(StatUtils.sum(chosen[problem])),
                        shares(chosen[problem]),
                        shares(Objects.requireNonNull(predicted.get(Averaged.UTILITY))[problem]),
                        shares(Objects.requireNonNull(predicted.get(Averaged.RULES))[problem]),
                        without[problem]))
            .toList();
    Map<ProblemEffects.Part, BitSet> kept = new EnumMap<>(ProblemEffects.Part.class);
    BiConsumer<ProblemEffects.Part, IntStream> keep =
        (part, members) -> kept.put(part, members.collect(BitSet::new, BitSet::set, BitSet::or));
    if (study.data().kind() == Dataset.Kind.LOTTERIES) {
      for (Menu.Domain domain : Menu.Domain.values()) {
        keep.accept(
            ProblemEffects.Part.valueOf(domain.name()),
            IntStream.range(0, index.size())
                .filter(problem -> index.menu(problem).domain() == domain));
      }
      keep.accept(
          ProblemEffects.Part.WITHOUT_DOMINANCE,
          IntStream.range(0, index.size()).filter(problem -> index.menu(problem).dominated() == 0));
    }
    keep.accept(
        ProblemEffects.Part.WITHOUT_HEAVIEST,
        IntStream.range(0, index.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(problem -> Math.round(without[problem] / TIE))
                    .thenComparingInt(index::place))
            .skip((long) (few * index.size()))
            .mapToInt(Integer::intValue));
    kept.values().removeIf(members -> members.isEmpty() || members.cardinality() == index.size());
    List<LeaveOut> results =
        kept.isEmpty()
            ? List.of()
            : without(
                i ->
                    kept.values().stream()
                        .map(
                            members ->
                                IntStream.range(0, problems.get(i).length)
                                    .filter(menu -> !members.get(problems.get(i)[menu]))
                                    .toArray())
                        .toList());
    Map<ProblemEffects.Part, ProblemEffects.PartExcess> parts =
        new EnumMap<>(ProblemEffects.Part.class);
    kept.forEach(
        (part, members) -> {
          int place = parts.size();
          parts.put(
              part,
              new ProblemEffects.PartExcess(
                  members.cardinality(),
                  Sample.of(results, result -> result.excesses().get(place))));
        });
    parts.put(
        ProblemEffects.Part.ALL,
        new ProblemEffects.PartExcess(
            index.size(), Sample.of(study.indices(), SubjectIndex::excess)));
    return new ProblemEffects(rows, Collections.unmodifiableMap(parts), status);
  }
}
