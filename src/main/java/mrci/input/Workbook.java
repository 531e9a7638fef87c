package mrci.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An xlsx file: checked against the size limits, then opened at the sheet that holds the data. */
final class Workbook implements Closeable {
  private final String file;
  private final Path copy;
  private @Nullable ReadableWorkbook workbook;

  Workbook(String file) throws IOException {
    this.file = file;
    // A zip is read from its end, and the input may be a pipe.
    this.copy = Files.createTempFile("mrci-", ".xlsx");
  }

  Rows open(InputStream bytes, ReadOptions options) throws IOException {
    WorkbookLimits limits = new WorkbookLimits(file);
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] chunk = new byte[1 << 16];
      long size = 0;
      for (int read = bytes.read(chunk); read >= 0; read = bytes.read(chunk)) {
        size += read;
        if (size > Limits.XLSX_UNPACKED_BYTES) {
          throw limits.tooLarge();
        }
        out.write(chunk, 0, read);
      }
    }
    try {
      limits.check(copy);
      workbook = new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, true));
      return choose(workbook.getSheets().toList(), options);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** The workbook library signals damage with all manner of exceptions. */
  static InputException damaged(String file, Exception cause) {
    return new InputException(
        file
            + " is a damaged workbook, or a zip file that is no workbook. Save it again as xlsx or"
            + " CSV, or unzip it.",
        cause);
  }

  private Rows choose(List<Sheet> sheets, ReadOptions options) throws IOException {
    String names =
        sheets.stream()
            .map(sheet -> Cells.quote(sheet.getName()))
            .collect(Collectors.joining(", "));
    if (options.has(Setting.SHEET)) {
      String wanted = options.get(Setting.SHEET).orElseThrow();
      Sheet sheet =
          sheets.stream()
              .filter(s -> s.getName().equalsIgnoreCase(wanted))
              .findFirst()
              .or(
                  () ->
                      sheets.stream()
                          .filter(s -> String.valueOf(s.getIndex() + 1).equals(wanted))
                          .findFirst())
              .orElseThrow(
                  () ->
                      new InputException(
                          file
                              + " has no sheet "
                              + Cells.quote(wanted)
                              + ". Give --sheet one of "
                              + names
                              + "."));
      return new SheetRows(file, sheet, options);
    }
    List<SheetRows> recognised = new ArrayList<>();
    for (Sheet sheet : sheets) {
      SheetRows rows = new SheetRows(file, sheet, options);
      if (sheets.size() == 1 || Layouts.isRecognised(rows.header(), options)) {
        recognised.add(rows);
      }
    }
    if (recognised.size() != 1) {
      throw new InputException(
          file
              + " has "
              + (recognised.isEmpty() ? "no sheet in a known layout" : "choices on several sheets")
              + ". Give --sheet one of "
              + names
              + ".");
    }
    return recognised.get(0);
  }

  @Override
  public void close() throws IOException {
    try {
      if (workbook != null) {
        workbook.close();
      }
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
