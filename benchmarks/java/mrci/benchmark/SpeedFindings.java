package mrci.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.solver.catalog.Solvers;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** What the solvers' races say, in words. */
final class SpeedFindings {
  static final String SECTION = "Speed";

  private final List<Race> races;

  SpeedFindings(List<Race> races) {
    this.races = races;
  }

  private Map<String, List<Race>> bySolver(Predicate<Race> wanted) {
    return races.stream()
        .filter(wanted)
        .collect(Collectors.groupingBy(Race::solver, LinkedHashMap::new, Collectors.toList()));
  }

  /** Each solver's time for one of the main instances, in each fork. */
  Map<String, Sample> mainTimes() {
    Map<String, Sample> times = new LinkedHashMap<>();
    boolean own = System.getProperty(Workloads.INSTANCES) != null;
    bySolver(race -> own ? race.family().equals("T") : race.isSubsampled())
        .forEach((solver, main) -> times.put(solver, Race.pooled(main)));
    return times;
  }

  /** {@code runs} are those of the heuristics on the same instances. */
  Stream<Report.Finding> all(List<AccuracyRun> runs) {
    return Stream.of(paper(runs), speeds(), growth(), proofs())
        .flatMap(some -> some)
        .map(finding -> finding.backedBy(SECTION));
  }

  private Stream<Report.Finding> speeds() {
    Map<String, Sample> times = mainTimes();
    return times.keySet().stream()
        .filter(solver -> times.containsKey(Solvers.EXACT) && !solver.equals(Solvers.EXACT))
        .map(
            solver -> {
              Ratio ratio = Ratio.independent(solver, times.get(solver), times.get(Solvers.EXACT));
              return new Report.Finding(
                  "Speed",
                  solver
                      + " takes "
                      + Race.digits(ratio.value(), ratio.error())
                      + " times as long as exact.",
                  "That is %s for an instance, against %s."
                      .formatted(Race.time(times.get(solver)), Race.time(times.get(Solvers.EXACT))),
                  "");
            });
  }

  private Stream<Report.Finding> growth() {
    return bySolver(race -> true).keySet().stream()
        .flatMap(
            solver -> {
              String said =
                  Words.sentences(
                      growth(solver, "T", "observations"),
                      growth(solver, "rules", "rules"),
                      growth(solver, "hard", "rules of the hard family"));
              return Stream.of(
                      new Report.Finding(
                          "Growth",
                          "How the time of " + solver + " grows.",
                          said,
                          "The slope is that of log time on log size, so 1 is linear and 0 is"
                              + " constant. It leaves out sizes at which the solver met its time"
                              + " limit, and says nothing of sizes beyond those measured."))
                  .filter(finding -> !said.isEmpty());
            });
  }

  private String growth(String solver, String family, String what) {
    List<Race> line =
        bySolver(race -> race.family().equals(family) && race.stopped() == 0)
            .getOrDefault(solver, List.of());
    if (line.size() < 2) {
      return "";
    }
    Sample slopes = slopes(line);
    return "From %s to %s %s, each doubling multiplies it by %s (slope %s%s)."
        .formatted(
            line.get(0).size(),
            line.get(line.size() - 1).size(),
            what,
            Race.digits(Math.pow(2, slopes.mean()), Double.NaN),
            Words.number(slopes.mean(), 2),
            slopes.size() < 2 ? "" : " ± " + Words.number(Ratio.error(slopes), 2));
  }

  /** In each fork, the slope of log time on log size. */
  static Sample slopes(List<Race> line) {
    return Race.byFork(
        line,
        time -> {
          SimpleRegression fit = new SimpleRegression();
          line.forEach(
              race ->
                  fit.addData(
                      Math.log(Double.parseDouble(race.size())),
                      Math.log(time.applyAsDouble(race))));
          return fit.getSlope();
        });
  }

  /** The paper's own comparison: its MIQP against its heuristics, as the repetitions grow. */
  private Stream<Report.Finding> paper(List<AccuracyRun> runs) {
    Map<String, List<Race>> lines = bySolver(Race::isSubsampled);
    List<String> clauses = new ArrayList<>();
    for (String solver : List.of("scip-literal", "greedy", "greedy-rules", Solvers.EXACT)) {
      if (!lines.containsKey(solver)) {
        return Stream.empty();
      }
      Race first = lines.get(solver).get(0);
      Race last = lines.get(solver).get(lines.get(solver).size() - 1);
      clauses.add(
          "%s goes from %s to %s, and is optimal on %s and then %s of the instances"
              .formatted(
                  solver.equals("scip-literal") ? "the paper's MIQP (scip-literal)" : solver,
                  Race.time(first.forks()),
                  Race.time(last.forks()),
                  optimal(first, runs),
                  optimal(last, runs)));
    }
    List<Race> exact = lines.get(Solvers.EXACT);
    return Stream.of(
        new Report.Finding(
            "The paper's race",
            "The MIQP against the heuristics, from n = %s to %s repetitions of each problem."
                .formatted(exact.get(0).size(), exact.get(exact.size() - 1).size()),
            "For one instance, " + String.join("; ", clauses) + ".",
            ""));
  }

  private static String optimal(Race race, List<AccuracyRun> runs) {
    return Words.percent(
        AccuracySummary.byRepetitions(runs).stream()
            .filter(
                own -> own.solver().equals(race.solver()) && own.repetitions().equals(race.size()))
            .mapToDouble(own -> own.share(AccuracyRun::matches))
            .findFirst()
            .orElse((double) race.proved() / (double) race.instances()));
  }

  private Stream<Report.Finding> proofs() {
    List<Race> library = races.stream().filter(race -> race.family().equals("library")).toList();
    return library.stream()
        .limit(1)
        .map(
            first ->
                new Report.Finding(
                    "Proofs",
                    "Of the library's "
                        + Words.count(first.instances(), "instance")
                        + ", "
                        + Words.list(
                            library.stream()
                                .map(race -> race.solver() + " proves " + race.proved())
                                .toList())
                        + ".",
                    "Each has "
                        + Math.round(SolverBenchmark.TIME_LIMIT_SECONDS)
                        + " seconds for an instance."));
  }
}
