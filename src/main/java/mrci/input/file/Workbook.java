package mrci.input.file;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** An xlsx file: checked against the size limits, then opened at the sheet that holds the data. */
final class Workbook implements Closeable {
  private record Sheet(String name, int number, boolean hidden, String part) {}

  private final String file;
  private final ZipFile zip;
  private final WorkbookLimits limits;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<XmlPart> opened = new ArrayList<>();
  private final SheetCells cells = new SheetCells();

  Workbook(String file, Path path) {
    this.file = file;
    this.limits = new WorkbookLimits(file);
    try {
      this.zip = ZipFile.builder().setPath(path).get();
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  Rows open(FileOptions options) {
    try {
      limits.check(zip);
      readIndex();
      return choose(options);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** Damage shows as all manner of exceptions. */
  static InputException damaged(String file, Exception cause) {
    return new InputException(
        file
            + " is a damaged workbook, or a zip file that is no workbook. Save it again as xlsx or"
            + " CSV, or unzip it.",
        cause);
  }

  private void readIndex() throws IOException {
    URI book = null;
    for (XmlPart links = part("_rels/.rels"); links.next("Relationship"); ) {
      if (links.attribute("Type").endsWith("/officeDocument")) {
        book = URI.create("/").resolve(links.attribute("Target"));
      }
    }
    if (book == null) {
      throw new IOException("No main part");
    }
    Map<String, String> parts = new HashMap<>();
    String bookPart = book.getPath().substring(1);
    for (XmlPart links = part(bookPart.replaceFirst("([^/]+)$", "_rels/$1.rels"));
        links.next("Relationship"); ) {
      String type = links.attribute("Type");
      if (type.matches(".*/(worksheet|sharedStrings|styles)")) {
        String target = book.resolve(links.attribute("Target")).getPath().substring(1);
        if (type.endsWith("/worksheet")) {
          parts.put(links.attribute("Id"), target);
        } else if (zip.getEntry(target) != null && type.endsWith("/styles")) {
          cells.readStyles(part(target));
        } else if (zip.getEntry(target) != null) {
          cells.readStrings(part(target));
        }
      }
    }
    int number = 0;
    for (XmlPart index = part(bookPart); index.next("sheet", "calcPr", "workbookPr"); ) {
      if (index.is("workbookPr")) {
        cells.countsFrom1904(index.flag("date1904"));
        continue;
      }
      if (index.is("calcPr")) {
        cells.awaitsCalculation(index.flag("fullCalcOnLoad"));
        continue;
      }
      number++;
      String target = parts.get(index.attribute("id"));
      if (target != null) {
        sheets.add(
            new Sheet(
                index.attribute("name"),
                number,
                index.attribute("state").endsWith("idden"),
                target));
      }
    }
  }

  private XmlPart part(String name) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException("No part " + name);
    }
    XmlPart part = new XmlPart(zip.getInputStream(entry));
    opened.add(part);
    return part;
  }

  private Rows choose(FileOptions options) throws IOException {
    String advice =
        " Give "
            + options.sheetOption()
            + " one of "
            + sheets.stream()
                .map(sheet -> Cells.quote(sheet.name()) + (sheet.hidden() ? " (hidden)" : ""))
                .collect(Collectors.joining(", "))
            + ".";
    if (options.sheet().isPresent()) {
      String wanted = options.sheet().get();
      Sheet sheet =
          sheets.stream()
              .filter(s -> s.name().equalsIgnoreCase(wanted))
              .findFirst()
              .or(
                  () ->
                      sheets.stream()
                          .filter(s -> String.valueOf(s.number()).equals(wanted))
                          .findFirst())
              .orElseThrow(
                  () ->
                      new InputException(
                          file + " has no sheet " + Cells.quote(wanted) + "." + advice));
      return rows(sheet, sheet.hidden() ? ", which is hidden" : "", options);
    }
    List<Sheet> visible = sheets.stream().filter(sheet -> !sheet.hidden()).toList();
    String passedOver =
        sheets.stream()
            .filter(Sheet::hidden)
            .map(sheet -> Cells.quote(sheet.name()))
            .collect(Collectors.joining(", "));
    List<Rows> recognised = new ArrayList<>();
    for (Sheet sheet : visible) {
      Rows rows =
          rows(
              sheet,
              passedOver.isEmpty()
                  ? ""
                  : ", and not the hidden " + passedOver + ", which --sheet can name",
              options);
      if (sheets.size() == 1
          || (visible.size() == 1 && options.header().isBlind())
          || options.header().recognises(rows.header())) {
        recognised.add(rows);
      }
    }
    if (recognised.size() != 1) {
      throw new InputException(
          file
              + " has "
              + (recognised.isEmpty()
                  ? "no visible sheet with a known header below at most "
                      + Limits.LINES_ABOVE_HEADER
                      + " other rows."
                  : "choices on several sheets.")
              + advice);
    }
    return recognised.get(0);
  }

  private Rows rows(Sheet sheet, String remark, FileOptions options) throws IOException {
    MergedCells merged = new MergedCells();
    // The ranges stand below the rows, so they take a pass of their own.
    if (limits.mayMergeCells(sheet.part())) {
      merged.read(part(sheet.part()), limits);
    }
    return new SheetRows(
        file,
        "read sheet " + Cells.quote(sheet.name()) + remark + ".",
        part(sheet.part()),
        cells,
        merged,
        options);
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      for (XmlPart part : opened) {
        part.close();
      }
    }
  }
}
