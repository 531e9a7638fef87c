package mrci.report.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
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
import mrci.report.table.Table;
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
  private final Optional<AccuracyGroups> groups;

  /** For each solver, its summaries by rising restarts. */
  private final Map<String, List<AccuracySummary>> solvers = new LinkedHashMap<>();

  public AccuracyReport(
      List<AccuracyCase> cases,
      List<AccuracyRun> runs,
      List<Decisions> decisions,
      Optional<AccuracyGroups> groups) {
    this.groups = groups;
    this.cases = cases;
    this.runs = runs;
    this.decisions = decisions;
    AccuracySummary.overall(runs)
        .forEach(
            summary ->
                solvers.computeIfAbsent(summary.solver(), name -> new ArrayList<>()).add(summary));
    solvers.values().forEach(own -> own.sort(Comparator.comparingInt(AccuracySummary::restarts)));
  }

  public List<AccuracyRun> runs() {
    return runs;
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
                    : "The exact solver did not prove every instance. There, errors are from the"
                        + " best known value, and may be too small. The guaranteed ratio holds"
                        + " all the same.",
                runs.stream().anyMatch(AccuracyRun::claimed) ? AccuracyTables.CLAIMS : "")
            .filter(text -> !text.isEmpty())
            .toList(),
        findings(),
        sections());
  }

  /** One line on each solver. */
  public List<Report.Finding> findings() {
    return strongest().stream().map(this::finding).toList();
  }

  private Report.Finding finding(AccuracySummary summary) {
    String best = isProved() ? "optimum" : "best known value";
    boolean several = hasSeveralRuns(summary);
    long failed = summary.count(AccuracyRun::failed);
    return new Report.Finding(
            "Accuracy",
            AccuracyTables.label(summary)
                + (summary.count(AccuracyRun::claimed) > 0 ? " claims the " : " finds the ")
                + best
                + (several ? " in " : " on ")
                + Words.percent(summary.share(AccuracyRun::matches))
                + (several ? " of its runs." : " of the instances."),
            Words.sentences(
                failed > 0 ? Words.count(failed, "run") + " gave no answer." : "",
                summary.errors().max() > 0
                    ? "At worst it reaches %s of the %s. Its largest error in the MRCI is %s."
                        .formatted(
                            AccuracyTables.atLeast(summary.ratios().min()),
                            best,
                            Words.number(summary.errors().max(), 4))
                    : "",
                isProved() || summary.ratios().size() == 0
                    ? ""
                    : "Every answer is sure to reach "
                        + AccuracyTables.atLeast(AccuracyTables.guaranteed(summary))
                        + " of the optimum.",
                several
                    ? "Its best run finds the %s on %s of the instances."
                        .formatted(
                            best, Words.percent(summary.bestRuns().share(AccuracyRun::matches)))
                    : "",
                AccuracyTables.decisionsOf(summary, decisions)
                    .map(
                        found ->
                            "It changes the test's decision for "
                                + Words.count(found.changed(), "subject")
                                + ".")
                    .orElse("")),
            summary.ratios().size() == 0
                ? ""
                : "On average it reaches %s of the %s. This holds for these instances%s."
                    .formatted(
                        Words.number(summary.ratios().mean(), 4),
                        best,
                        several ? "" : ", and for one run on each"))
        .backedBy(SECTION);
  }

  private static boolean hasSeveralRuns(AccuracySummary summary) {
    return summary.byInstance().size() < summary.runs().size();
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
              "Median seconds for an instance (log scale)",
              summary -> summary.seconds().percentile(50)));
    }
    List<Table> tables = new ArrayList<>(List.of(AccuracyTables.overall(runs, decisions)));
    List<AccuracySummary> repeated =
        strongest().stream()
            .filter(summary -> hasSeveralRuns(summary) || summary.count(AccuracyRun::failed) > 0)
            .toList();
    if (!repeated.isEmpty()) {
      tables.add(AccuracyTables.spread(repeated));
    }
    if (repeated.stream().anyMatch(summary -> summary.spread() > 0)) {
      figures.add(spread(repeated.stream().filter(summary -> summary.spread() >= 0).toList()));
    }
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(
                new Report.Section(
                    SECTION,
                    List.of(
                        worst.isEmpty()
                            ? "Every answer has the best known value."
                            : "An error is the best known MRCI minus the solver's. A figure shows"
                                + " each solver at its most restarts, unless it says otherwise.",
                        "Times are single solves, after half a second of warming up for a heuristic"
                            + " in Java. bin/benchmark measures them properly."),
                    figures,
                    tables)));
    groups.ifPresent(
        by ->
            sections.add(
                new Report.Section(
                    "By group",
                    List.of(),
                    worst.isEmpty() ? List.of() : List.of(errorsByGroup(by)),
                    List.of(AccuracyTables.byGroup(by, runs)))));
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
                summary.byInstance().stream()
                    .flatMap(
                        own ->
                            own.runs().stream()
                                .filter(run -> run.ratio() < 1)
                                .min(Comparator.comparingDouble(AccuracyRun::ratio))
                                .stream())
                    .sorted(Comparator.comparingDouble(AccuracyRun::ratio))
                    .limit(WORST))
        .toList();
  }

  private Figure profile() {
    double widest = 1 / Sample.of(strongest(), summary -> summary.ratios().min()).min();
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

  /** For each solver, the mean over instances of its mean run, its worst and its best. */
  private static Figure spread(List<AccuracySummary> repeated) {
    Function<ToDoubleFunction<Sample>, List<Double>> ofRuns =
        figure ->
            repeated.stream()
                .map(
                    solver ->
                        Sample.of(solver.byInstance(), own -> figure.applyAsDouble(own.ratios()))
                            .mean())
                .toList();
    return Figures.estimates(
        "runs",
        "The spread over runs",
        "The dot is the mean run. The line goes from an instance's worst run to its best. Each is"
            + " a mean over the instances.",
        repeated.stream().map(AccuracySummary::solver).toList(),
        Figure.Axis.linear("Value over the best known"),
        List.of(
            new Figure.Series(
                "",
                List.of(),
                ofRuns.apply(Sample::mean),
                ofRuns.apply(Sample::min),
                ofRuns.apply(Sample::max))),
        1);
  }

  private Figure errorsByGroup(AccuracyGroups by) {
    return Figures.estimates(
        "errors-by-group",
        "Errors by " + by.column(),
        "Each mark is the mean over the runs at one level.",
        by.levels(),
        Figure.Axis.linear("Mean error in the MRCI"),
        strongest().stream()
            .map(
                solver -> {
                  Map<String, Double> errors =
                      by.summaries(solver.runs()).stream()
                          .collect(Collectors.toMap(by::level, own -> own.errors().mean()));
                  return new Figure.Series(
                      solver.solver(),
                      List.of(),
                      by.levels().stream()
                          .map(level -> errors.getOrDefault(level, Double.NaN))
                          .toList());
                })
            .toList(),
        0);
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
