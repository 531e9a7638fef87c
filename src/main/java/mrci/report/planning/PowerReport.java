package mrci.report.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.report.content.Glossary;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.CellText;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.report.topic.rivals.MixtureTopic;
import mrci.solver.Status;
import mrci.study.planning.Power;
import mrci.study.planning.Truth;
import mrci.study.prediction.Detection;
import mrci.study.prediction.Estimated;

/**
 * A power analysis, as a table and as a short report.
 *
 * @param grid the result for each size of design
 * @param studies the whole studies that were simulated
 * @param tests the null models
 * @param level the level of the tests
 * @param target the power that is wanted
 * @param difference the difference in mean excess that a comparison should find, if any
 */
public record PowerReport(
    List<Power> grid,
    Power.Studies studies,
    List<NullModel> tests,
    double level,
    double target,
    OptionalDouble difference) {
  private Optional<Report.Finding> mixtureFinding() {
    Comparator<Power> cheapest =
        Comparator.comparingLong(size -> (long) size.problems() * size.repetitions());
    List<Power> known =
        grid.stream().filter(size -> !Double.isNaN(size.recovery().studies())).toList();
    return known.stream()
        .filter(size -> size.recovery().studies() >= target)
        .min(cheapest)
        .or(() -> known.stream().max(Comparator.comparingDouble(size -> size.recovery().studies())))
        .map(
            size ->
                new Report.Finding(
                    "The mixture",
                    "With "
                        + Words.count(size.problems(), "problem")
                        + " and "
                        + Words.count(size.repetitions(), "repetition")
                        + ", "
                        + Words.percent(size.recovery().studies())
                        + " of simulated studies find that the rules fit better than our utility"
                        + " models for more than 5% of subjects.",
                    "Each has "
                        + Words.count(studies.size(), "subject")
                        + ", of whom "
                        + Words.percent(studies.share())
                        + " follow rules.",
                    (size.recovery().studies() >= target
                            ? "This is the smallest design here that reaches "
                            : "No design here reaches ")
                        + Words.percent(target)
                        + ". The separation is "
                        + Words.percent(size.recovery().separation())
                        + ". "
                        + MixtureTopic.SEPARATION));
  }

  private record Row(int test, Power size, Power.Share share) {}

  private List<Row> rows(int test) {
    return grid.stream().map(size -> new Row(test, size, size.rejecting(test, level))).toList();
  }

  /** A row for each null model and size. */
  public Table table() {
    return Table.of(
            "power",
            "Power at the " + Words.level(level) + " level",
            IntStream.range(0, tests.size()).boxed().flatMap(test -> rows(test).stream()).toList())
        .column(
            "null",
            "Null model",
            row -> new Table.Term(tests.get(row.test()).name(), tests.get(row.test()).label()))
        .column("problems", "Problems", row -> row.size().problems())
        .column("repetitions", "Repetitions", row -> row.size().repetitions())
        .quoted("Power (95% interval)", PowerReport::power, "power", "low", "high")
        .column("mean_excess", "Mean excess", 3, row -> row.size().excess().mean())
        .detail("sd_excess", row -> row.size().excess().deviation())
        .detail("mean_mrci", row -> Sample.of(row.size().subjects(), Power.Outcome::mrci).mean())
        .detail(
            "true_concentration",
            row -> Sample.of(row.size().subjects(), Power.Outcome::concentration).mean())
        .detail(
            "leader_recovered",
            row -> Sample.of(row.size().subjects(), Power.Outcome::recovered).mean())
        .column(
            "subjects_per_group",
            "Subjects per group",
            0,
            row ->
                difference.isEmpty()
                    ? Table.EMPTY
                    : row.size().subjectsPerGroup(difference.getAsDouble(), level, target))
        .status(row -> row.size().status())
        .detail("model_recovered", row -> row.size().recovery().model())
        .detail("weight_correlation", row -> row.size().recovery().weights())
        .quoted("Separation", row -> Quoted.share(row.size().recovery().separation()), "separation")
        .quoted(
            "Studies with a lead for the rules",
            row -> Quoted.share(row.size().recovery().studies()),
            "share_found")
        .build(
            "Power is the share of "
                + Words.count(grid.get(0).subjects().size(), "simulated subject")
                + " who reject, each refitted, with Wilson's interval. The CSV file also says how"
                + " well prediction and the fitted weights recover the truth. The last column is"
                + " for "
                + Detection.STUDIES
                + " simulated studies of "
                + studies.size()
                + " subjects, of whom "
                + Words.percent(studies.share())
                + " follow rules."
                + (difference.isEmpty()
                    ? ""
                    : " The subjects per group give two groups a power of "
                        + Words.percent(target)
                        + " for a difference of "
                        + CellText.full(difference.getAsDouble())
                        + " in mean excess, if real subjects vary no more than these."));
  }

  /** The worst status among the values. */
  public Status status() {
    return Status.ofAll(grid.stream().map(Power::status));
  }

  /** What would make a rate misleading. */
  public List<String> notes(Truth truth) {
    List<String> notes = new ArrayList<>();
    int fewest = grid.get(0).problems();
    for (NullModel test : tests) {
      if (truth.rho() > 0
          && test.safeguard().isPresent()
          && grid.get(grid.size() - 1).repetitions() > 1) {
        notes.add(
            "Under lasting noise, "
                + test.name()
                + " also rejects subjects who follow no rule, so its rate overstates the power. Use"
                + " "
                + test.safeguard().get()
                + ".");
      }
      test.fitted()
          .filter(model -> fewest < model.parameters().size() + (model.hasPrecision() ? 1 : 0))
          .ifPresent(
              model ->
                  notes.add(
                      "With "
                          + Words.count(fewest, "problem")
                          + ", "
                          + model.name()
                          + " has more parameters than problems, and its test says little."));
    }
    return notes;
  }

  /** {@code method} names the solver, seed and version; {@code messages} say what was read. */
  public Report report(Truth truth, String method, List<String> messages) {
    List<Integer> numbers = IntStream.range(0, tests.size()).boxed().toList();
    return new Report(
        "How many problems and repetitions are needed?",
        "Simulated subjects, who follow "
            + truth.description()
            + (truth.rho() > 0
                ? ", with a correlation of " + CellText.full(truth.rho()) + " between repetitions"
                : "")
            + ". "
            + method,
        Stream.concat(Report.warnings(status()).stream(), notes(truth).stream()).toList(),
        Stream.concat(mixtureFinding().stream(), numbers.stream().map(this::finding)).toList(),
        List.of(
            new Report.Section(
                "Power",
                List.of(
                    "Each simulated subject faces problems drawn afresh from the file. The target"
                        + " is a power of "
                        + Words.percent(target)
                        + ".",
                    "A study has a lead for the rules if it finds that they fit better than our"
                        + " utility models for more than 5% of subjects. "
                        + MixtureTopic.SEPARATION),
                numbers.stream().map(this::curves).toList(),
                List.of(table())),
            new Report.Section("Data", messages, List.of(), List.of())));
  }

  private static Quoted power(Row row) {
    return Quoted.share(new Estimated(row.share().value(), row.share().low(), row.share().high()));
  }

  private Report.Finding finding(int test) {
    Optional<Row> enough =
        rows(test).stream()
            .filter(row -> row.share().value() >= target)
            .min(
                Comparator.comparingLong(
                    row -> (long) row.size().problems() * row.size().repetitions()));
    Row shown =
        enough.orElseGet(
            () ->
                Collections.max(
                    rows(test), Comparator.comparingDouble(row -> row.share().value())));
    String size =
        Words.count(shown.size().problems(), "problem")
            + " with "
            + Words.count(shown.size().repetitions(), "repetition");
    return new Report.Finding(
        "Power",
        "Against "
            + tests.get(test).label()
            + ", "
            + (enough.isPresent()
                ? "the smallest design here with a power of "
                    + Words.percent(target)
                    + " is "
                    + size
                : "no design here has a power of "
                    + Words.percent(target)
                    + "; the best is "
                    + size)
            + ".",
        "There, "
            + power(shown).sentence()
            + " of subjects reject "
            + Glossary.explained(tests.get(test))
            + ".");
  }

  private Figure curves(int test) {
    Map<Integer, List<Row>> byRepetitions =
        rows(test).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.size().repetitions(), TreeMap::new, Collectors.toList()));
    return new Figure(
            "power-" + tests.get(test).name(),
            "Power against " + tests.get(test).label(),
            "The share of simulated subjects who reject at the " + Words.level(level) + " level.",
            Figure.Kind.LINES,
            Figure.Axis.whole("Problems"),
            Figure.Axis.share("Power"),
            byRepetitions.entrySet().stream()
                .map(
                    line ->
                        new Figure.Series(
                            Words.count(line.getKey(), "repetition"),
                            line.getValue().stream()
                                .map(row -> (double) row.size().problems())
                                .toList(),
                            line.getValue().stream().map(row -> row.share().value()).toList()))
                .toList(),
            List.of())
        .labelled(status());
  }
}
