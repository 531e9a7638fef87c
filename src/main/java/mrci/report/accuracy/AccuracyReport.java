package mrci.report.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.report.content.Figures;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.folder.ReportFiles;
import mrci.report.table.TableFormat;
import mrci.report.topic.index.ChoiceTables;
import mrci.solver.Status;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;
import mrci.study.Decisions;

/** An accuracy study as a report, for a paper on heuristics. */
public final class AccuracyReport {
  private static final String SECTION = "Accuracy";
  private static final int WORST = 10;
  private static final int SIZES = 5;
  private static final int PROFILE_POINTS = 200;

  private final List<AccuracyCase> cases;
  private final List<AccuracyRun> runs;
  private final List<Decisions> decisions;

  /** For each solver, its summaries by rising restarts. */
  private final Map<String, List<AccuracySummary>> solvers = new LinkedHashMap<>();

  public AccuracyReport(
      List<AccuracyCase> cases, List<AccuracyRun> runs, List<Decisions> decisions) {
    this.cases = cases;
    this.runs = runs;
    this.decisions = decisions;
    AccuracySummary.overall(runs)
        .forEach(
            summary ->
                solvers.computeIfAbsent(summary.solver(), name -> new ArrayList<>()).add(summary));
    solvers.values().forEach(own -> own.sort(Comparator.comparingInt(AccuracySummary::restarts)));
  }

  /** Each solver at its most restarts. */
  private List<AccuracySummary> strongest() {
    return solvers.values().stream().map(own -> own.get(own.size() - 1)).toList();
  }

  private boolean isProved() {
    return runs.stream().allMatch(run -> run.referenceStatus() == Status.OPTIMAL);
  }

  public Report report(String method) {
    return new Report(
        "Accuracy on " + Words.count(cases.size(), "instance"),
        method,
        Stream.of(
                isProved()
                    ? ""
                    : "The exact solver ran out of time on some instances. There, errors are from"
                        + " the best known value, and may be too small.",
                runs.stream().anyMatch(AccuracyRun::claimed) ? AccuracyTables.CLAIMS : "")
            .filter(text -> !text.isEmpty())
            .toList(),
        findings(),
        sections());
  }

  /** One line on each solver. */
  public List<Report.Finding> findings() {
    return strongest().stream()
        .map(
            summary -> {
              String best = isProved() ? "optimum" : "best known value";
              String share = Words.percent(summary.share(AccuracyRun::matches));
              return new Report.Finding(
                      share,
                      summary.solver()
                          + (summary.restarts() > 0
                              ? ", with " + Words.count(summary.restarts(), "restart") + ","
                              : "")
                          + (summary.count(AccuracyRun::claimed) > 0
                              ? " claims the "
                              : " finds the ")
                          + best
                          + " on "
                          + share
                          + " of the instances.",
                      Words.sentences(
                          summary.errors().max() == 0
                              ? ""
                              : "At worst it reaches "
                                  + Words.number(
                                      Math.floor(1000 * summary.ratios().min()) / 1000, 3)
                                  + " of that. Its largest error in the MRCI is "
                                  + Words.number(summary.errors().max(), 4)
                                  + ".",
                          AccuracyTables.decisionsOf(summary, decisions)
                              .map(
                                  found ->
                                      "It changes the test's decision for "
                                          + Words.count(found.changed(), "subject")
                                          + ".")
                              .orElse("")),
                      "On average it reaches "
                          + Words.number(summary.ratios().mean(), 4)
                          + " of the "
                          + best
                          + ". This holds for these instances, and for one run on each.")
                  .backedBy(SECTION);
            })
        .toList();
  }

  public List<Report.Section> sections() {
    List<AccuracyRun> worst = worst();
    List<Figure> figures = new ArrayList<>();
    if (!worst.isEmpty()) {
      Map<String, Sample> errors = new LinkedHashMap<>();
      strongest().stream()
          .filter(summary -> summary.errors().max() > 0)
          .forEach(summary -> errors.put(summary.solver(), summary.errors()));
      figures.addAll(List.of(Figures.errors(errors, "The distribution of errors"), profile()));
    }
    if (solvers.values().stream().anyMatch(own -> own.size() > 1)) {
      figures.add(successBy("restarts", "Restarts (log scale)", AccuracySummary::restarts));
    }
    if (runs.stream().anyMatch(run -> run.seconds() > 0)) {
      figures.add(
          successBy(
              "time",
              "Mean seconds for an instance (log scale)",
              summary -> summary.seconds().mean()));
    }
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(
                new Report.Section(
                    SECTION,
                    List.of(
                        worst.isEmpty()
                            ? "Every solver found the best known value on every instance."
                            : "An error is the best known MRCI less the solver's. A figure shows"
                                + " each solver at its most restarts, unless it says otherwise.",
                        "Times are single solves, which include Java's warming up. bin/benchmark"
                            + " measures them properly."),
                    figures,
                    List.of(AccuracyTables.overall(runs, decisions)))));
    if (!worst.isEmpty()) {
      List<AccuracySummary> sizes = bySize();
      sections.add(
          new Report.Section(
              "Where they err",
              List.of(
                  "The file worst.csv has the worst instances. Give it to accuracy or index, like"
                      + " any instance table."),
              sizes.size() > solvers.size() ? List.of(errorsBySize(sizes)) : List.of(),
              List.of(AccuracyTables.bySize(sizes), AccuracyTables.worst(worst))));
    }
    return sections;
  }

  /** Adds the tables that stand beside the page. */
  public ReportFiles addListings(ReportFiles files) {
    Set<String> worst = worst().stream().map(AccuracyRun::instance).collect(Collectors.toSet());
    return files
        .add(AccuracyTables.runs(runs))
        .add(AccuracyTables.overall(runs, decisions))
        .add(AccuracyTables.byRepetitions(runs))
        .add(
            "worst.csv",
            TableFormat.CSV.text(
                ChoiceTables.instances(
                    cases.stream().filter(subsample -> worst.contains(subsample.id())).toList())));
  }

  private List<AccuracyRun> worst() {
    return strongest().stream()
        .flatMap(
            summary ->
                summary.runs().stream()
                    .filter(run -> !run.matches())
                    .sorted(Comparator.comparingDouble(AccuracyRun::ratio))
                    .limit(WORST))
        .toList();
  }

  private Figure profile() {
    double widest =
        1 / strongest().stream().mapToDouble(summary -> summary.ratios().min()).min().orElseThrow();
    List<Double> factors =
        IntStream.rangeClosed(0, PROFILE_POINTS)
            .mapToObj(point -> 1 + (widest - 1) * point / PROFILE_POINTS)
            .toList();
    return new Figure(
        "profile",
        "Performance profile",
        "The share of instances on which the best known value is within a factor of the solver's."
            + " Higher is better.",
        Figure.Kind.CURVES,
        Figure.Axis.linear("Best known value over the solver's"),
        Figure.Axis.linear("Share of instances"),
        strongest().stream()
            .map(
                summary ->
                    new Figure.Series(
                        summary.solver(),
                        factors,
                        factors.stream()
                            .map(factor -> summary.share(run -> run.ratio() * factor >= 1 - 1e-12))
                            .toList()))
            .toList(),
        List.of());
  }

  private Figure successBy(String name, String label, ToDoubleFunction<AccuracySummary> effort) {
    List<Figure.Series> series =
        solvers.values().stream()
            .map(own -> own.stream().filter(summary -> effort.applyAsDouble(summary) > 0).toList())
            .filter(own -> !own.isEmpty())
            .map(
                own ->
                    new Figure.Series(
                        own.get(0).solver(),
                        own.stream().map(effort::applyAsDouble).toList(),
                        own.stream().map(summary -> summary.share(AccuracyRun::matches)).toList()))
            .toList();
    return new Figure(
        "accuracy-by-" + name,
        "Accuracy against " + name,
        "Each mark is a solver at one number of restarts.",
        Figure.Kind.LINES,
        Figure.Axis.log(label),
        Figure.Axis.share("Share with the best known value"),
        series,
        List.of());
  }

  /** Up to five classes by the number of observations, in which equal sizes stay together. */
  private List<AccuracySummary> bySize() {
    long[] sizes =
        cases.stream()
            .mapToLong(subsample -> subsample.instance().observations())
            .sorted()
            .toArray();
    NavigableSet<Long> starts =
        IntStream.range(0, SIZES)
            .mapToObj(part -> sizes[(int) ((long) part * sizes.length / SIZES)])
            .collect(Collectors.toCollection(TreeSet::new));
    return strongest().stream()
        .flatMap(
            summary ->
                summary.runs().stream()
                    .collect(
                        Collectors.groupingBy(
                            run -> starts.headSet(run.observations(), true).size(),
                            TreeMap::new,
                            Collectors.toList()))
                    .values()
                    .stream()
                    .map(own -> new AccuracySummary(summary.solver(), "", own)))
        .toList();
  }

  private Figure errorsBySize(List<AccuracySummary> sizes) {
    return new Figure(
        "errors-by-size",
        "Errors by size",
        "Each mark is the mean over a class of instances.",
        Figure.Kind.LINES,
        Figure.Axis.log("Observations (log scale)"),
        Figure.Axis.linear("Mean error in the MRCI"),
        solvers.keySet().stream()
            .map(
                name -> {
                  List<AccuracySummary> own =
                      sizes.stream().filter(summary -> summary.solver().equals(name)).toList();
                  return new Figure.Series(
                      name,
                      own.stream()
                          .map(summary -> AccuracyTables.observations(summary).mean())
                          .toList(),
                      own.stream().map(summary -> summary.errors().mean()).toList());
                })
            .toList(),
        List.of());
  }
}
