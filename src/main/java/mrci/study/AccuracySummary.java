package mrci.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mrci.inference.Sample;

/**
 * One solver's runs, at one number of repetitions or overall.
 *
 * @param solver the solver's name
 * @param repetitions the number of repetitions, or an empty string for all runs together
 * @param runs the runs
 */
public record AccuracySummary(String solver, String repetitions, List<AccuracyRun> runs) {
  /** One summary for each solver. */
  public static List<AccuracySummary> overall(List<AccuracyRun> runs) {
    return grouped(runs, run -> "");
  }

  /** One summary for each solver and number of repetitions. */
  public static List<AccuracySummary> byRepetitions(List<AccuracyRun> runs) {
    return grouped(runs, AccuracyRun::repetitions);
  }

  private static List<AccuracySummary> grouped(
      List<AccuracyRun> runs, Function<AccuracyRun, String> level) {
    Map<List<String>, List<AccuracyRun>> groups =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> List.of(run.solver(), level.apply(run), String.valueOf(run.restarts())),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.entrySet().stream()
        .map(
            group ->
                new AccuracySummary(group.getKey().get(0), group.getKey().get(1), group.getValue()))
        .toList();
  }

  /**
   * The solver's restarts, or 0 if it has none.
   *
   * @since 0.4.0
   */
  public int restarts() {
    return runs.isEmpty() ? 0 : runs.get(0).restarts();
  }

  /**
   * The values over the best known ones.
   *
   * @since 0.4.0
   */
  public Sample ratios() {
    return Sample.of(runs, AccuracyRun::ratio);
  }

  /**
   * The runs on each instance.
   *
   * @since 0.5.0
   */
  public List<AccuracySummary> byInstance() {
    return grouped(runs, AccuracyRun::instance).stream()
        .map(own -> new AccuracySummary(solver, repetitions, own.runs()))
        .toList();
  }

  /**
   * Only the best run on each instance.
   *
   * @since 0.5.0
   */
  public AccuracySummary bestRuns() {
    return new AccuracySummary(
        solver,
        repetitions,
        byInstance().stream()
            .map(
                own ->
                    Collections.max(
                        own.runs(), Comparator.comparingLong(AccuracyRun::sumOfSquares)))
            .toList());
  }

  /**
   * The standard deviation of the ratio over runs, as a mean over the instances with two answers or
   * more; NaN if there are none.
   *
   * @since 0.5.0
   */
  public double spread() {
    return Sample.of(
            byInstance().stream()
                .map(AccuracySummary::ratios)
                .filter(own -> own.size() > 1)
                .toList(),
            Sample::deviation)
        .mean();
  }

  /** The absolute errors. */
  public Sample errors() {
    return Sample.of(runs, AccuracyRun::error);
  }

  /** The times. */
  public Sample seconds() {
    return Sample.of(runs, AccuracyRun::seconds);
  }

  /** The number of runs that meet a condition. */
  public long count(Predicate<AccuracyRun> condition) {
    return runs.stream().filter(condition).count();
  }

  /** The share of runs that meet a condition. */
  public double share(Predicate<AccuracyRun> condition) {
    return (double) count(condition) / runs.size();
  }
}
