package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mrci.report.figure.Figure;
import mrci.report.table.CellText;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.testing.Csv;
import org.apache.commons.math3.stat.StatUtils;

/** A report's tables as text, with arithmetic on them that shares no code with the product. */
record Cells(List<Map<String, String>> rows) {
  static Cells of(Table table) {
    return new Cells(Csv.parse(TableFormat.CSV.text(table)));
  }

  static List<String> lines(Table table) {
    return TableFormat.CSV.text(table).lines().toList();
  }

  static Cells of(Report report, String name) {
    return of(
        report.sections().stream()
            .flatMap(section -> section.tables().stream())
            .filter(table -> table.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  static Figure figure(Report report, String name) {
    return report.figures().stream()
        .filter(figure -> figure.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static String prose(Report report) {
    return Stream.concat(
            backed(report).findings().stream()
                .flatMap(
                    finding ->
                        Stream.of("[" + finding.topic() + "]", finding.brief(), finding.detail())),
            report.sections().stream().flatMap(section -> section.paragraphs().stream()))
        .collect(Collectors.joining(" "));
  }

  /**
   * Asserts that each number of each finding stands, as it is written, in the section it links to.
   */
  static Report backed(Report report) {
    for (Report.Finding finding : report.findings()) {
      Report.Section section =
          report.sections().stream()
              .filter(linked -> linked.title().equals(finding.evidence()))
              .findFirst()
              .orElse(report.sections().get(0));
      assertThat(finding.evidence()).isIn("", section.title());
      List<String> shown = new ArrayList<>(section.paragraphs());
      for (Table whole : section.tables()) {
        Table table = whole.condensed();
        shown.add(table.title() + " " + table.note());
        table.columns().forEach(column -> shown.add(column.label()));
        table.rows().forEach(row -> shown.addAll(CellText.rounded(table, row)));
      }
      section.figures().forEach(figure -> shown.add(figure.caption()));
      assertThat(figuresIn(finding.brief() + " " + finding.detail()))
          .as("not in %s: the figures of %s", section.title(), finding)
          .isSubsetOf(figuresIn(String.join(" ", shown)));
    }
    return report;
  }

  private static Set<String> figuresIn(String text) {
    return Pattern.compile("(?<![\\w.])-?\\d+([.,]\\d+)*%?")
        .matcher(text.replace("95% interval", ""))
        .results()
        .map(number -> number.group().replace(",", ""))
        .collect(Collectors.toSet());
  }

  Cells where(String column, String value) {
    return where(row -> row.get(column).equals(value));
  }

  Cells where(Predicate<Map<String, String>> condition) {
    return new Cells(rows.stream().filter(condition).toList());
  }

  List<String> texts(String column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }

  double[] numbers(String column) {
    return texts(column).stream()
        .filter(text -> !text.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  double one(String column) {
    assertThat(rows).hasSize(1);
    return Csv.number(rows.get(0), column);
  }

  double mean(String column) {
    return StatUtils.mean(numbers(column));
  }

  double median(String column) {
    return StatUtils.percentile(numbers(column), 50);
  }

  double share(String column, DoublePredicate condition) {
    return (double) DoubleStream.of(numbers(column)).filter(condition).count() / rows.size();
  }

  /** Asserts the cells of the only row, given as pairs of a column and a number. */
  void has(Object... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(one((String) pairs[i]))
          .as("%s in %s", pairs[i], rows)
          .isCloseTo(((Number) pairs[i + 1]).doubleValue(), within(1e-9));
    }
  }
}
