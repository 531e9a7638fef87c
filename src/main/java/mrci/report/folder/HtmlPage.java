package mrci.report.folder;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.report.content.Report;
import mrci.report.figure.Figure;
import mrci.report.table.CellText;
import mrci.report.table.Table;

/**
 * A report as one HTML file that needs no network, and holds a copy of each file that it links to.
 * The template escapes all text.
 */
final class HtmlPage {
  /** A larger file is only linked. */
  private static final int COPIED_BYTES = 1 << 18;

  private final Report report;
  private final Map<String, byte[]> files;
  private int figures;
  private int tables;

  /** Takes the files of the tables and figures, by name. */
  HtmlPage(Report report, Map<String, byte[]> files) {
    this.report = report;
    this.files = files;
  }

  /** Takes the JSON of the subjects' views. */
  String text(String views) {
    Map<String, Object> page = new HashMap<>();
    page.put("title", report.title());
    page.put("subtitle", report.subtitle());
    page.put("warnings", report.warnings());
    List<Map<String, Object>> findings = report.findings().stream().map(this::finding).toList();
    // A report with folded sections has one answer, which stands apart.
    int answers = report.folded().isEmpty() ? 0 : 1;
    page.put("answer", findings.subList(0, answers));
    page.put("findings", findings.subList(answers, findings.size()));
    page.put(
        "opening",
        report.figures().stream()
            .filter(figure -> figure.name().equals(report.opening()))
            .map(this::figure)
            .toList());
    page.put("main", sections(false));
    page.put("folded", sections(true));
    page.put("hasFolded", !report.folded().isEmpty());
    page.put("style", resource("report.css"));
    page.put("views", views);
    page.put(
        "alone",
        !views.isEmpty() && report.sections().stream().noneMatch(Report.Section::searchable));
    page.put("script", resource("report.js") + (views.isEmpty() ? "" : resource("subject.js")));
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(resource(name + ".mustache")))
        .compile(resource("report.mustache"))
        .execute(page);
  }

  private static String id(String title) {
    return title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
  }

  private Map<String, Object> finding(Report.Finding finding) {
    List<String> titles = report.sections().stream().map(Report.Section::title).toList();
    String evidence = titles.contains(finding.evidence()) ? finding.evidence() : titles.get(0);
    return Map.of(
        "figure",
        finding.figure(),
        "lead",
        finding.lead(),
        "caveat",
        finding.caveat(),
        "detail",
        finding.detail(),
        "warning",
        finding.isWarning(),
        "evidence",
        id(evidence));
  }

  private List<Map<String, Object>> sections(boolean folded) {
    return report.sections().stream()
        .filter(section -> report.folded().contains(section.title()) == folded)
        .map(this::section)
        .toList();
  }

  private Map<String, Object> section(Report.Section section) {
    List<Map<String, Object>> own =
        section.figures().stream()
            .filter(figure -> !figure.name().equals(report.opening()))
            .map(this::figure)
            .toList();
    return Map.of(
        "id",
        id(section.title()),
        "heading",
        section.title(),
        "paragraphs",
        section.paragraphs(),
        "searchable",
        section.searchable(),
        "hasFigures",
        !own.isEmpty(),
        "figures",
        own,
        "tables",
        section.tables().stream().map(table -> table(table.condensed())).toList());
  }

  private String copy(String file) {
    byte[] bytes = Objects.requireNonNull(files.get(file));
    return bytes.length > COPIED_BYTES && !file.endsWith(".svg")
        ? ""
        : Base64.getEncoder().encodeToString(bytes);
  }

  private List<Map<String, String>> links(String stem, String... endings) {
    return Stream.of(endings)
        .filter(ending -> files.containsKey(stem + "." + ending))
        .map(
            ending ->
                Map.of(
                    "file",
                    stem + "." + ending,
                    "format",
                    ending.equals("tex") ? "LaTeX" : ending.toUpperCase(Locale.ROOT),
                    "copy",
                    ending.equals("svg") ? "" : copy(stem + "." + ending)))
        .toList();
  }

  private Map<String, Object> figure(Figure figure) {
    String stem = "figures/" + figure.name();
    return Map.of(
        "name",
        figure.name(),
        "number",
        ++figures,
        "alt",
        figure.title(),
        "caption",
        figure.caption(),
        "svg",
        copy(stem + ".svg"),
        "links",
        links(stem, "svg", "pdf"));
  }

  private Map<String, Object> table(Table table) {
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
        "number",
        ++tables,
        "caption",
        table.title(),
        "note",
        table.note(),
        "links",
        links("tables/" + table.name(), "csv", "tex"),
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
