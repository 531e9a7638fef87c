package mrci.report.folder;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.report.content.Report;
import mrci.report.figure.Figure;
import mrci.report.table.CellText;
import mrci.report.table.Table;

/** A report as one HTML file that needs no network. The template escapes all text. */
final class HtmlPage {
  private HtmlPage() {}

  /** Takes the SVG of each figure, by name, and the JSON of the subjects' views. */
  static String of(Report report, Map<String, String> svgs, String views) {
    Map<String, Object> page =
        Map.of(
            "title",
            report.title(),
            "subtitle",
            report.subtitle(),
            "warnings",
            report.warnings(),
            "findings",
            report.findings().stream()
                .map(
                    finding ->
                        Map.of(
                            "figure",
                            finding.figure(),
                            "lead",
                            finding.lead(),
                            "caveat",
                            finding.caveat(),
                            "detail",
                            finding.detail(),
                            "warning",
                            finding.isWarning()))
                .toList(),
            "sections",
            report.sections().stream().map(section -> section(section, svgs)).toList(),
            "style",
            resource("report.css"),
            "views",
            views,
            "alone",
            !views.isEmpty() && report.sections().stream().noneMatch(Report.Section::searchable),
            "script",
            resource("report.js") + (views.isEmpty() ? "" : resource("subject.js")));
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .compile(resource("report.mustache"))
        .execute(page);
  }

  private static Map<String, Object> section(Report.Section section, Map<String, String> svgs) {
    return Map.of(
        "id",
        section.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"),
        "heading",
        section.title(),
        "paragraphs",
        section.paragraphs(),
        "searchable",
        section.searchable(),
        "hasFigures",
        !section.figures().isEmpty(),
        "figures",
        section.figures().stream()
            .map(figure -> figure(figure, Objects.requireNonNull(svgs.get(figure.name()))))
            .toList(),
        "tables",
        section.tables().stream().map(table -> table(table.condensed())).toList());
  }

  private static Map<String, Object> figure(Figure figure, String svg) {
    return Map.of(
        "alt",
        figure.title(),
        "caption",
        figure.caption(),
        "svg",
        Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8)));
  }

  private static Map<String, Object> table(Table table) {
    List<Boolean> numeric =
        IntStream.range(0, table.columns().size()).mapToObj(table::isNumeric).toList();
    Function<List<String>, List<Map<String, Object>>> cells =
        texts ->
            IntStream.range(0, texts.size())
                .mapToObj(
                    column ->
                        Map.<String, Object>of(
                            "text", texts.get(column), "numeric", numeric.get(column)))
                .toList();
    return Map.of(
        "name",
        table.name(),
        "caption",
        table.title(),
        "note",
        table.note(),
        "header",
        cells.apply(table.columns().stream().map(Table.Column::label).toList()),
        "rows",
        table.rowList().stream()
            .map(row -> Map.of("cells", cells.apply(CellText.rounded(table, row))))
            .toList());
  }

  private static String resource(String name) {
    try (InputStream text = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
