package mrci.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.report.content.Words;
import mrci.study.AccuracyCase;
import org.openjdk.jmh.results.RunResult;

/**
 * One solver on one workload, as JMH measured it.
 *
 * @param forks the mean seconds for one instance, in each fork
 */
record Race(
    String solver,
    String family,
    String size,
    Sample forks,
    long instances,
    long proved,
    long stopped) {
  static Race of(RunResult result) {
    String name =
        Stream.of("shortRace", "longRace", "proofRace")
            .map(result.getParams()::getParam)
            .filter(Objects::nonNull)
            .findAny()
            .orElseThrow();
    String[] parts = name.split("[/=]", -1);
    // An iteration's counters are those of one pass.
    ToLongFunction<String> counter =
        key ->
            Math.round(
                result
                    .getBenchmarkResults()
                    .iterator()
                    .next()
                    .getIterationResults()
                    .iterator()
                    .next()
                    .getSecondaryResults()
                    .get(key)
                    .getScore());
    long instances = counter.applyAsLong("instances");
    return new Race(
        Workloads.solver(parts[0], SolverBenchmark.TIME_LIMIT_SECONDS).name(),
        parts[1],
        parts[2],
        Sample.of(
            result.getBenchmarkResults(),
            fork -> fork.getPrimaryResult().getScore() / 1e9 / (double) instances),
        instances,
        counter.applyAsLong("proved"),
        counter.applyAsLong("stopped"));
  }

  double seconds() {
    return forks.mean();
  }

  boolean isTimed() {
    return !family.equals("library");
  }

  boolean isSubsampled() {
    return family.equals("n") && !size.equals(AccuracyCase.ALL);
  }

  /** The workload, in words. */
  String workload() {
    return switch (family) {
      case "n" -> isSubsampled() ? "The study, n = " + size : "The whole study";
      case "T" -> Words.count(Long.parseLong(size), "observation");
      case "rules" -> size + " rules";
      case "hard" -> size + " rules, hard";
      default -> "The library";
    };
  }

  /** Some races' figure in each fork. The forks of different races are independent. */
  static Sample byFork(List<Race> races, ToDoubleFunction<ToDoubleFunction<Race>> figure) {
    int forks = races.stream().mapToInt(race -> race.forks().size()).min().orElseThrow();
    return Sample.of(
        IntStream.range(0, forks).boxed().toList(),
        fork -> figure.applyAsDouble(race -> race.forks().values()[fork]));
  }

  /** The mean time for one instance of several races. */
  static Sample pooled(List<Race> races) {
    return byFork(
        races,
        time ->
            races.stream()
                    .mapToDouble(race -> time.applyAsDouble(race) * (double) race.instances())
                    .sum()
                / (double) races.stream().mapToLong(Race::instances).sum());
  }

  /** Two digits, in a unit that suits them, with the 95% interval if there is one. */
  static String time(Sample seconds) {
    int unit = (int) Math.max(0, Math.min(3, Math.ceil(-Math.log10(seconds.mean()) / 3)));
    double scale = Math.pow(1000, unit);
    return digits(seconds.mean() * scale, Ratio.error(seconds) * scale)
        + " "
        + List.of("s", "ms", "µs", "ns").get(unit);
  }

  /** Two significant digits, or all of a number below 1,000. */
  static String digits(double value, double error) {
    if (value >= 1000) {
      long step = Math.round(Math.pow(10, Math.floor(Math.log10(value)) - 1));
      return String.format(Locale.ROOT, "%,d", Math.round(value / step) * step)
          + (Double.isNaN(error)
              ? ""
              : String.format(Locale.ROOT, " ± %,d", (long) Math.ceil(error / step) * step));
    }
    int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(Math.max(1e-3, Math.abs(value)))));
    return Words.number(value, decimals)
        + (Double.isNaN(error) ? "" : " ± " + Words.number(error, decimals));
  }
}
