package mrci.study.groups;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.inference.LeaveOut;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.inference.Rivals;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.SubjectIndex;
import mrci.solver.Status;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.ProblemIndex;

/** One group's excess, and its twins', for each subject and stratum. */
final class GroupCells {
  /** So many twins of each subject make their mean steady. */
  static final int TWINS = 200;

  /** One subject's figures in one stratum. Without lotteries, the twins' is NaN. */
  record Cell(double excess, double floor, double twins, List<Double> withoutFolds) {}

  private final Map<String, SortedMap<String, Cell>> bySubject = new HashMap<>();
  private Status status = Status.OPTIMAL;

  /**
   * Takes the group's choices in each stratum. Utility is fitted in each apart, since a condition
   * may change it.
   */
  GroupCells(Study study, ProblemIndex problems, Map<String, Dataset> strata) {
    strata.forEach(
        (stratum, data) -> {
          Study own = study.withSubjects(data.subjects());
          Rivals rivals = own.nullModels().utility();
          Optional<TestSeries> twins =
              own.objection(rivals, Statistic.EXCESS).isPresent()
                  ? Optional.empty()
                  : Optional.of(
                      own.test(
                          new NullModel() {
                            @Override
                            public String name() {
                              return "twins";
                            }

                            @Override
                            public NullDistribution distribution(Subject subject) {
                              return rivals.distribution(subject);
                            }
                          },
                          TWINS,
                          Statistic.EXCESS));
          status =
              status.and(own.status()).and(twins.map(TestSeries::status).orElse(Status.OPTIMAL));
          List<LeaveOut> without =
              own.workers()
                  .map("folds", own.indices(), index -> withoutFolds(own, problems, index));
          status = status.and(Status.ofAll(without.stream().map(LeaveOut::status)));
          for (int i = 0; i < data.subjects().size(); i++) {
            bySubject
                .computeIfAbsent(data.subjects().get(i).id(), id -> new TreeMap<>())
                .put(
                    stratum,
                    new Cell(
                        own.indices().get(i).excess(),
                        own.indices().get(i).floor(),
                        twins.isPresent()
                            ? twins.get().results().get(i).shape().meanExcess()
                            : Double.NaN,
                        without.get(i).excesses()));
          }
        });
  }

  private static LeaveOut withoutFolds(Study study, ProblemIndex problems, SubjectIndex index) {
    int[] problemOf = problems.of(index.subject());
    return index.subject().observations() > Integer.MAX_VALUE
        ? new LeaveOut(Collections.nCopies(problems.folds(), Double.NaN), Status.OPTIMAL)
        : LeaveOut.of(
            study.indexer(),
            index,
            IntStream.range(0, problems.folds())
                .mapToObj(
                    fold ->
                        IntStream.range(0, problemOf.length)
                            .filter(menu -> problems.fold(problemOf[menu]) == fold)
                            .toArray())
                .toList());
  }

  /**
   * A contrast with this group, widened to cover the problems. A subject with no problem outside a
   * fold keeps their value.
   */
  Estimated overProblems(GroupCells reference, Contrast contrast, int folds) {
    return new Estimated(contrast.difference(), contrast.low(), contrast.high())
        .overProblems(
            IntStream.range(0, folds)
                .mapToDouble(
                    fold ->
                        less(
                                reference,
                                cell ->
                                    cell.withoutFolds().get(fold).isNaN()
                                        ? cell.excess()
                                        : cell.withoutFolds().get(fold),
                                0,
                                0)
                            .difference())
                .toArray());
  }

  Status status() {
    return status;
  }

  boolean hasTwins() {
    return bySubject.values().stream()
        .flatMap(cells -> cells.values().stream())
        .noneMatch(cell -> Double.isNaN(cell.twins()));
  }

  /**
   * This group less a reference. A subject counts once, by their mean over the strata in which they
   * can be compared. Subjects are matched with those who have the same strata.
   */
  Contrast less(GroupCells reference, ToDoubleFunction<Cell> figure, int draws, long seed) {
    Map<String, Double> before = new HashMap<>();
    Map<String, Double> after = new HashMap<>();
    Map<String, String> matched = new HashMap<>();
    for (String id :
        Stream.concat(reference.bySubject.keySet().stream(), bySubject.keySet().stream())
            .distinct()
            .toList()) {
      SortedMap<String, Cell> theirs = reference.bySubject.get(id);
      SortedMap<String, Cell> own = bySubject.get(id);
      List<String> strata =
          Objects.requireNonNull(own == null ? theirs : own).keySet().stream()
              .filter(stratum -> theirs == null || theirs.containsKey(stratum))
              .toList();
      if (theirs != null) {
        before.put(
            id, Sample.of(strata, stratum -> figure.applyAsDouble(theirs.get(stratum))).mean());
      }
      if (own != null) {
        after.put(id, Sample.of(strata, stratum -> figure.applyAsDouble(own.get(stratum))).mean());
      }
      if (!strata.isEmpty()) {
        matched.put(id, String.join("\0", strata));
      }
    }
    return Contrast.of(before, after, matched, draws, seed);
  }
}
