package mrci.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import mrci.choice.InputException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An xlsx file: checked against the size limits, then opened at the sheet that holds the data. */
final class Workbook implements Closeable {
  private final String file;
  private final Path copy;
  private @Nullable ReadableWorkbook workbook;
  private long unpackedBytes;
  private long residentBytes;

  Workbook(String file) throws IOException {
    this.file = file;
    // A zip is read from its end, and the input may be a pipe.
    this.copy = Files.createTempFile("mrci-", ".xlsx");
  }

  Rows open(InputStream bytes, ReadOptions options) throws IOException {
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] chunk = new byte[1 << 16];
      long size = 0;
      for (int read = bytes.read(chunk); read >= 0; read = bytes.read(chunk)) {
        size += read;
        if (size > Limits.XLSX_UNPACKED_BYTES) {
          throw tooLarge();
        }
        out.write(chunk, 0, read);
      }
    }
    try {
      checkSizes();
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

  /** Counts what really unpacks, since the sizes that a zip declares can be wrong. */
  private void checkSizes() throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(copy).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > Limits.XLSX_UNPACKED_BYTES) {
        throw tooLarge();
      }
      for (ZipArchiveEntry part : parts) {
        try (InputStream content = zip.getInputStream(part)) {
          checkPart(part, content);
        }
      }
    }
  }

  private void checkPart(ZipArchiveEntry part, InputStream content) throws IOException {
    String name = part.getName().toLowerCase(Locale.ROOT);
    boolean xml = name.endsWith(".xml") || name.endsWith(".rels");
    boolean resident =
        xml
            && (name.contains("sharedstrings")
                || name.contains("styles")
                || name.contains("workbook"));
    CRC32 checksum = new CRC32();
    byte[] chunk = new byte[1 << 16];
    int sinceTag = 0;
    for (int read = content.read(chunk); read >= 0; read = content.read(chunk)) {
      unpackedBytes += read;
      residentBytes += resident ? read : 0;
      checksum.update(chunk, 0, read);
      for (int i = 0; xml && i < read; i++) {
        sinceTag = chunk[i] == '<' ? 0 : sinceTag + 1;
      }
      if (unpackedBytes > Limits.XLSX_UNPACKED_BYTES
          || residentBytes > Limits.XLSX_RESIDENT_BYTES
          || sinceTag > Limits.LINE_CHARS) {
        throw tooLarge();
      }
    }
    if (checksum.getValue() != part.getCrc()) {
      throw new ZipException("Wrong checksum in " + name);
    }
  }

  private InputException tooLarge() {
    return new InputException(
        file
            + " is too large a workbook. The limits are "
            + Limits.XLSX_UNPACKED_BYTES / Limits.MEGABYTE
            + " MB unpacked, "
            + Limits.XLSX_RESIDENT_BYTES / Limits.MEGABYTE
            + " MB of distinct text and "
            + Limits.CELL_CHARS
            + " characters in a cell. Save the sheet as CSV.");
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
