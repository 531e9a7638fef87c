package mrci.benchmark;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import mrci.study.AccuracyCase;
import org.openjdk.jmh.results.RunResult;

/**
 * One solver on one workload, as JMH measured it.
 *
 * @param seconds the mean time for one instance
 * @param counters the accuracy counters of {@link SolverBenchmark.Accuracy}, for one pass
 */
record Race(
    String solver,
    String family,
    String size,
    double seconds,
    double secondsError,
    Map<String, Double> counters) {
  static Race of(RunResult result) {
    String name =
        Objects.requireNonNullElse(
            result.getParams().getParam("shortRace"),
            String.valueOf(result.getParams().getParam("longRace")));
    String[] parts = name.split("[/=]", -1);
    Map<String, Double> counters = new HashMap<>();
    result
        .getBenchmarkResults()
        .iterator()
        .next()
        .getIterationResults()
        .iterator()
        .next()
        .getSecondaryResults()
        .forEach((key, counter) -> counters.put(key, counter.getScore()));
    double scale = 1e9 * counters.get("instances");
    return new Race(
        Workloads.solver(parts[0], SolverBenchmark.TIME_LIMIT_SECONDS).name(),
        parts[1],
        parts[2],
        result.getPrimaryResult().getScore() / scale,
        result.getPrimaryResult().getScoreError() / scale,
        counters);
  }

  long instances() {
    return Math.round(counters.get("instances"));
  }

  long proved() {
    return Math.round(counters.get("proved"));
  }

  boolean isSubsampled() {
    return family.equals("n") && !size.equals(AccuracyCase.ALL);
  }
}
