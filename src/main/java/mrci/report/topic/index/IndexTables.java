package mrci.report.topic.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.inference.Attribution;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.IndexSummary;

/** The indices of a study, by subject and across subjects. */
public final class IndexTables {
  private record Line(String key, String label, Object value) {
    Object shown() {
      if (!(value instanceof Double number)) {
        return value;
      }
      if (key.matches("female|single_rule|excess_(positive|large)")) {
        return Quoted.share(number);
      }
      return key.matches("age.*|active_rules|n_eff_mean")
          ? new Table.Digits(number, key.startsWith("age") ? 1 : 2)
          : Words.index(number);
    }
  }

  private IndexTables() {}

  /** A row for each subject. {@code attributions} has an entry for each subject, or is empty. */
  public static Table subjects(List<SubjectIndex> indices, List<Attribution> attributions) {
    List<String> rules =
        indices.stream()
            .map(index -> index.solution().instance().rules())
            .distinct()
            .flatMap(own -> own.names().stream())
            .distinct()
            .toList();
    record Row(int position, SubjectIndex index, List<Long> counts) {
      long count(String rule) {
        int place = index.solution().instance().rules().names().indexOf(rule);
        return place < 0 ? 0 : counts.get(place);
      }
    }
    List<Row> rows =
        IntStream.range(0, indices.size())
            .mapToObj(
                i ->
                    new Row(
                        i,
                        indices.get(i),
                        Arrays.stream(indices.get(i).solution().counts()).boxed().toList()))
            .toList();
    Table.Builder<Row> table =
        Table.of("index", "The MRCI of each subject", rows)
            .column("subject", row -> row.index().subject().id())
            .column("observations", row -> row.index().subject().observations())
            .column("sum_of_squares", row -> row.index().solution().sumOfSquares())
            .column("mrci", row -> row.index().mrci())
            .column("floor", row -> row.index().floor())
            .column("excess", row -> row.index().excess())
            .column("n_eff", row -> row.index().effectiveRules())
            .status(
                row ->
                    attributions.isEmpty()
                        ? row.index().status()
                        : attributions.get(row.position()).status())
            .column(
                "upper_bound",
                row -> row.index().solution().instance().scale(row.index().solution().upperBound()))
            .column("order", row -> String.join(" ", row.index().solution().order()));
    for (String rule : rules) {
      // A rule named eff must not hide the effective number of rules.
      table.column(rule.equals("eff") ? "n_rule:eff" : "n_" + rule, row -> row.count(rule));
    }
    if (!attributions.isEmpty()) {
      AttributionTables.addColumns(table, attributions, Row::position);
    }
    return table.build("");
  }

  /** One subject's index, as a sum that can be checked on paper. */
  public static String arithmetic(SubjectIndex index) {
    List<String> rules = index.solution().instance().rules().names();
    long[] counts = index.solution().counts();
    String squares =
        index.solution().order().stream()
            .map(rule -> counts[rules.indexOf(rule)] + "^2 [" + rule + "]")
            .collect(Collectors.joining(" + "));
    return "MRCI = (%s) / %s^2 = %s"
            .formatted(squares, index.subject().observations(), Words.number(index.mrci(), 4))
        + (index.floorSumOfSquares().isEmpty()
            ? "."
            : "; floor %s, excess %s."
                .formatted(Words.number(index.floor(), 4), Words.number(index.excess(), 4)));
  }

  /** Summary statistics, with the bootstrap interval of the mean excess. */
  public static Table summary(IndexSummary summary) {
    return statistics(lines(summary), summary.status())
        .build(
            summary.bootstrapMeans().size() == 0
                ? ""
                : "The interval and the standard error come from "
                    + Sample.RESAMPLES
                    + " bootstrap resamples of the subjects. They hold for these problems only.");
  }

  /** The same in a report, whose reader gets only the interval that its finding has. */
  static Table summary(IndexSummary summary, Inquiry inquiry) {
    Quoted excess = inquiry.excess();
    List<Line> shown =
        lines(summary).stream()
            .filter(line -> !line.key().matches("excess_(low|high|se)"))
            .map(
                line ->
                    line.key().equals("excess_mean") && summary.excess().size() > 0
                        ? new Line(line.key(), "Excess, mean (95% interval)", excess)
                        : line)
            .toList();
    List<Line> all = new ArrayList<>(lines(summary));
    if (inquiry.excessCoversProblems()) {
      all.add(new Line("excess_problems_low", "", excess.estimate().low()));
      all.add(new Line("excess_problems_high", "", excess.estimate().high()));
    }
    return statistics(all, summary.status())
        .build("")
        .shownAs(
            statistics(shown, summary.status())
                .build(
                    excess.interval().isEmpty()
                        ? ""
                        : inquiry.excessCoversProblems()
                            ? "The interval covers subjects and problems. The CSV file also has the"
                                + " paper's narrower one, over subjects alone."
                            : "The interval covers the subjects."));
  }

  private static List<Line> lines(IndexSummary summary) {
    Sample excess = summary.excess();
    return Stream.of(
            new Line("subjects", "Subjects", summary.indices().size()),
            new Line("female", "Share female", summary.female().mean()),
            new Line("age_mean", "Age, mean", summary.ages().mean()),
            new Line("age_sd", "Age, standard deviation", summary.ages().deviation()),
            new Line(
                "choices_min", "Choices per subject, fewest", (long) summary.observations().min()),
            new Line(
                "choices_max", "Choices per subject, most", (long) summary.observations().max()),
            new Line("active_rules", "Active rules per choice, mean", summary.activeRules().mean()),
            new Line("mrci_mean", "MRCI, mean", summary.mrci().mean()),
            new Line("mrci_sd", "MRCI, standard deviation", summary.mrci().deviation()),
            new Line(
                "n_eff_mean", "Effective number of rules, mean", summary.effectiveRules().mean()),
            new Line(
                "single_rule",
                "Share who need only one rule",
                summary.mrci().share(mrci -> mrci == 1)),
            new Line(
                "with_floor",
                "Subjects with a floor",
                excess.size() < summary.indices().size() ? (Object) excess.size() : Table.EMPTY),
            new Line("floor_mean", "Floor, mean", summary.floor().mean()),
            new Line("excess_mean", "Excess, mean", excess.mean()),
            new Line(
                "excess_low",
                "Mean excess, 95% interval from",
                Interval.of(summary.bootstrapMeans()).low()),
            new Line(
                "excess_high",
                "Mean excess, 95% interval to",
                Interval.of(summary.bootstrapMeans()).high()),
            new Line(
                "excess_se", "Mean excess, standard error", summary.bootstrapMeans().deviation()),
            new Line("excess_min", "Excess, smallest", excess.min()),
            new Line("excess_p90", "Excess, 90th percentile", excess.percentile(90)),
            new Line("excess_max", "Excess, largest", excess.max()),
            new Line(
                "excess_positive", "Share with excess above 0", excess.share(value -> value > 0)),
            new Line(
                "excess_large",
                "Share with excess above 0.05",
                excess.share(value -> value > 0.05)))
        .toList();
  }

  /** The same for a study of one subject, who has no spread. */
  static Table alone(IndexSummary summary) {
    return statistics(
            Stream.of(
                    new Line("choices_max", "Choices", (long) summary.observations().max()),
                    new Line(
                        "active_rules", "Active rules per choice", summary.activeRules().mean()),
                    new Line("mrci_mean", "MRCI", summary.mrci().mean()),
                    new Line(
                        "n_eff_mean", "Effective number of rules", summary.effectiveRules().mean()),
                    new Line("floor_mean", "Floor", summary.floor().mean()),
                    new Line("excess_mean", "Excess", summary.excess().mean()))
                .toList(),
            summary.status())
        .build("");
  }

  private static Table.Builder<Line> statistics(List<Line> lines, Status status) {
    return Table.of(
            "summary",
            "Summary statistics",
            lines.stream().filter(line -> !line.value().equals(Table.EMPTY)).toList())
        .column("statistic", "Statistic", line -> new Table.Term(line.key(), line.label()))
        .column("value", "Value", Line::shown)
        .status(line -> status);
  }

  /** A row for each rule: the share of choices at which it is active. */
  public static Table coverage(Library library, IndexSummary summary) {
    List<String> rules = summary.rules().names();
    return Table.of("coverage", "Rule coverage", IntStream.range(0, rules.size()).boxed().toList())
        .column("rule", "Rule", rules::get)
        .column("meaning", "What it picks", rule -> library.rule(rules.get(rule)).description())
        .column("coverage", "Mean coverage", 3, rule -> summary.coverage(rule).mean())
        .column(
            "standard_error", "Standard error", 3, rule -> summary.coverage(rule).standardError())
        .build("Coverage is the share of a subject's choices at which the rule is active.");
  }
}
