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
import java.util.function.Predicate;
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

  /** What the files at the top of a folder hold. Any other is a table for programs. */
  private static final Map<String, String> CONTENTS =
      Map.ofEntries(
          Map.entry("index.csv", "each subject's MRCI, floor, excess and rule counts"),
          Map.entry("tests.csv", "each subject's p-value under each null model"),
          Map.entry("fits.csv", "each subject's fitted parameters"),
          Map.entry("predictions.csv", "each subject's scores on held-out problems"),
          Map.entry("problems.csv", "the choices and the predictions at each problem"),
          Map.entry("frontier.csv", "the best rules for each size of library"),
          Map.entry("instances.csv", "each run on each instance"),
          Map.entry("worst.csv", "the worst instances, ready to run again"),
          Map.entry(
              "own-rules.csv",
              "what your own rules recommend at each menu; to repeat this run, give it as the rule"
                  + " file"),
          Map.entry("own-rules.txt", "the source code of your own rules"),
          Map.entry("run.json", "the version, options and seed that repeat this run"));

  private final Report report;
  private final String views;
  private final Map<String, byte[]> files;
  private int figures;
  private int tables;

  /** Takes the folder's other files, by name, and the JSON of the subjects' views. */
  HtmlPage(Report report, Map<String, byte[]> files, String views) {
    this.report = report;
    this.files = files;
    this.views = views;
  }

  String text() {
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
    Predicate<Report.Section> folded = section -> report.folded().contains(section.title());
    page.put("main", sections(folded.or(Report.Section::searchable).negate()));
    page.put("folded", sections(folded));
    // A long list comes last, on the screen and on paper.
    page.put("lists", sections(Report.Section::searchable));
    page.put(
        "files",
        files.keySet().stream()
            .filter(name -> !name.contains("/") && !name.startsWith("methods."))
            .map(
                name ->
                    Map.of(
                        "file",
                        name,
                        "copy",
                        copy(name),
                        "content",
                        CONTENTS.getOrDefault(name, "a table for programs")))
            .toList());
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
        "topic",
        finding.topic(),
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

  private List<Map<String, Object>> sections(Predicate<Report.Section> wanted) {
    return report.sections().stream().filter(wanted).map(this::section).toList();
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
        "links",
        section.title().equals(Report.METHODS) ? links("methods", "txt", "tex", "bib") : List.of(),
        "tables",
        section.tables().stream()
            .map(table -> table(table.condensed(), section.searchable()))
            .toList());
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
                    stem.contains("/")
                        ? ending.toUpperCase(Locale.ROOT).replace("TEX", "LaTeX")
                        : stem + "." + ending,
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

  private Map<String, Object> table(Table table, boolean list) {
    return Map.of(
        "name", table.name(),
        "number", ++tables,
        "caption", table.title(),
        "note", table.note(),
        "links", links("tables/" + table.name(), "csv", "tex"),
        "panels",
            (list ? List.of(table) : table.panels(Table.PAGE_COLUMNS))
                .stream().map(HtmlPage::panel).toList());
  }

  private static Map<String, Object> panel(Table table) {
    List<Boolean> numeric =
        IntStream.range(0, table.columns().size()).mapToObj(table::isNumeric).toList();
    Function<List<String>, List<Map<String, Object>>> cells =
        texts ->
            IntStream.range(0, texts.size())
                .mapToObj(
                    column ->
                        Map.<String, Object>of(
                            // A line may break before an interval, and never inside one.
                            "text",
                            numeric.get(column)
                                ? texts.get(column).replace(" to ", "\u00a0to\u00a0")
                                : texts.get(column),
                            "numeric",
                            numeric.get(column)))
                .toList();
    return Map.of(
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
