package mrci.report.folder;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import mrci.report.content.Report;
import mrci.report.figure.Figure;
import mrci.report.figure.FigureFiles;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.study.Workers;
import org.jspecify.annotations.Nullable;

/** The files of a report, held in memory until all of them are ready. */
public final class ReportFiles {
  /** The name of the report itself. */
  public static final String PAGE = "report.html";

  private final SortedMap<String, byte[]> files = new TreeMap<>();

  /** The page links to every other file, so it is made last. */
  private @Nullable HtmlPage page;

  private final List<String> notes = new ArrayList<>();

  /** Starts with no files. */
  public ReportFiles() {}

  /** Adds {@code report.html}, each table as CSV and LaTeX, and each figure as SVG and PDF. */
  public ReportFiles add(Report report, Workers workers) {
    return add(report, List.of(), workers);
  }

  /** The same, and some tables as CSV files at the top of the folder. */
  public ReportFiles add(Report report, List<Table> listings, Workers workers) {
    // The slowest job comes first.
    Map<String, Supplier<byte[]>> jobs = new LinkedHashMap<>();
    jobs.put(PAGE, () -> bytes(report.subjectViews().get()));
    listings.forEach(
        table -> jobs.put(table.name() + ".csv", () -> bytes(TableFormat.CSV.text(table))));
    for (Figure figure : report.figures()) {
      jobs.put("figures/" + figure.name() + ".svg", () -> bytes(FigureFiles.svg(figure)));
      jobs.put("figures/" + figure.name() + ".pdf", () -> FigureFiles.pdf(figure));
    }
    for (Report.Section section : report.sections()) {
      for (Table table : section.tables()) {
        jobs.put("tables/" + table.name() + ".csv", () -> bytes(TableFormat.CSV.text(table)));
        if (!section.searchable()) {
          jobs.put(
              "tables/" + table.name() + ".tex",
              () -> bytes(TableFormat.LATEX.text(table.condensed())));
        }
      }
    }
    Iterator<byte[]> contents =
        workers.map("report", List.copyOf(jobs.values()), Supplier::get).iterator();
    jobs.keySet().forEach(name -> files.put(name, contents.next()));
    FigureFiles.fontNote(report.figures()).ifPresent(notes::add);
    page = new HtmlPage(report, files, new String(files.remove(PAGE), StandardCharsets.UTF_8));
    return this;
  }

  /** Adds a table as a CSV file at the top of the folder. */
  public ReportFiles add(Table table) {
    return add(table.name() + ".csv", TableFormat.CSV.text(table));
  }

  /** Adds a text file. Folders in its name are separated by {@code /}. */
  public ReportFiles add(String name, String text) {
    files.put(name, bytes(text));
    return this;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  List<String> notes() {
    return notes;
  }

  SortedMap<String, byte[]> contents() {
    if (page != null && !files.containsKey(PAGE)) {
      add(PAGE, page.text());
    }
    return files;
  }
}
