package mrci.input.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import mrci.input.table.FloatNoise;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Rows;
import mrci.input.table.ValueLabels;
import org.jspecify.annotations.Nullable;

/** The observations of a Stata file, with numbers as they were typed. */
final class StataRows implements Rows {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int CACHED_NUMBERS = 10_000;
  private static final int MISSING_CODES = 26;

  /**
   * In a table of value labels, the code of {@code .}; those of {@code .a} to {@code .z} follow.
   */
  private static final int MISSING_LONG = 2_147_483_621;

  private record Cell(String text, @Nullable Label label) {}

  private final StataFile file;
  private final StataStrings strings;
  private final char decimalMark;
  private final Header header;

  // Each column keeps its last cell, and those of the numbers that it has seen.
  private final long[] lastBits;
  private final @Nullable Cell[] lastCells;
  private final Map<Integer, Map<Long, Cell>> seen = new HashMap<>();
  private final Map<Integer, ValueLabels> labels = new TreeMap<>();
  private final Set<String> rounded = new TreeSet<>();
  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private int start;
  private long row;

  StataRows(StataFile file, char decimalMark) {
    this.file = file;
    this.strings = new StataStrings(file);
    this.decimalMark = decimalMark;
    this.header = new Header(file.bytes.file(), 1, file.names);
    this.lastBits = new long[file.names.size()];
    this.lastCells = new Cell[lastBits.length];
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    if (row == file.rows) {
      return false;
    }
    start += file.rowBytes;
    if (start >= chunk.limit()) {
      file.bytes.seek(file.dataStart + row * file.rowBytes);
      ByteBuffer read =
          file.bytes.read(
              (int) Math.min(file.rows - row, Math.max(1, CHUNK_BYTES / file.rowBytes))
                  * file.rowBytes,
              "the data");
      chunk = ByteBuffer.allocate(read.limit()).order(read.order()).put(read);
      start = 0;
    }
    row++;
    return true;
  }

  /** The number of the observation, as Stata shows it. */
  @Override
  public long row() {
    return row;
  }

  @Override
  public String cell(int column) {
    return read(column).text();
  }

  @Override
  public @Nullable Label label(int column) {
    return read(column).label();
  }

  @Override
  public boolean repeatsHeader(int column) {
    return false;
  }

  private Cell read(int column) {
    StataFile.Variable variable = file.variables.get(column);
    int offset = start + variable.offset();
    long bits =
        switch (variable.storage()) {
          case BYTE -> chunk.get(offset);
          case INT -> chunk.getShort(offset);
          case LONG, FLOAT -> chunk.getInt(offset);
          case DOUBLE, LONG_STRING -> chunk.getLong(offset);
          case STRING -> row;
        };
    Cell cell = lastCells[column];
    if (cell == null || bits != lastBits[column]) {
      cell =
          switch (variable.storage()) {
            case STRING -> new Cell(file.text(chunk, offset, variable.bytes()), null);
            case LONG_STRING -> new Cell(longString(offset), null);
            default -> cached(column, variable.storage(), bits);
          };
      lastCells[column] = cell;
      lastBits[column] = bits;
    }
    return cell;
  }

  private String longString(int offset) {
    try {
      return strings.read(chunk, offset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Cell cached(int column, StataFile.Storage storage, long bits) {
    Map<Long, Cell> known = seen.computeIfAbsent(column, unused -> new HashMap<>());
    if (known.size() * seen.size() > CACHED_NUMBERS) {
      known.clear();
    }
    return known.computeIfAbsent(bits, unused -> number(column, storage, bits));
  }

  private Cell number(int column, StataFile.Storage storage, long bits) {
    // The highest values of each type stand for ".", ".a" and so on.
    long missing =
        switch (storage) {
          case BYTE -> bits - 101;
          case INT -> bits - 32_741;
          case LONG -> bits - MISSING_LONG;
          case FLOAT -> (bits - 0x7f000000) >> 11;
          default -> bits < 0 ? -1 : (bits - 0x7fe0000000000000L) >> 40;
        };
    double value =
        storage == StataFile.Storage.FLOAT
            ? Float.intBitsToFloat((int) bits)
            : storage == StataFile.Storage.DOUBLE ? Double.longBitsToDouble(bits) : (double) bits;

    if (missing >= 0 || !Double.isFinite(value)) {
      return missing < 1 || missing > MISSING_CODES
          ? new Cell(".", null)
          : labelled(
              column,
              "." + (char) ('a' + missing - 1),
              file.labels(column).get(MISSING_LONG + (int) missing));
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e18;
    boolean single = storage == StataFile.Storage.FLOAT;
    if (single && Math.abs(value) > 1 << 24) {
      rounded.add(header.names().get(column));
    }
    BigDecimal typed =
        single && !(whole && FloatNoise.typed((float) value).precision() > 6)
            ? FloatNoise.typed((float) value)
            : whole
                ? BigDecimal.valueOf((long) value)
                : BigDecimal.valueOf(value).stripTrailingZeros();
    String code =
        (Math.abs(typed.scale()) > 100 ? typed.toString() : typed.toPlainString())
            .replace('.', decimalMark);
    return labelled(
        column,
        code,
        date(column)
            .map(kind -> kind.show((long) Math.floor(value)))
            .orElseGet(() -> value == (int) value ? file.labels(column).get((int) value) : null));
  }

  private Optional<StataDate> date(int column) {
    return file.labels(column).isEmpty() && file.formats.get(column).matches("%-?[td].*")
        ? StataDate.of(file.formats.get(column))
        : Optional.empty();
  }

  private Cell labelled(int column, String code, @Nullable String text) {
    if (text == null || text.isEmpty()) {
      return new Cell(code, null);
    }
    Label label = new Label(code, text, labels.computeIfAbsent(column, this::valueLabels));
    return new Cell(label.value(), label);
  }

  private ValueLabels valueLabels(int column) {
    Map<String, String> byCode = new HashMap<>();
    file.labels(column)
        .forEach(
            (code, text) -> {
              if (code < MISSING_LONG) {
                byCode.put(code.toString(), text);
              }
            });
    return date(column).map(StataDate::labels).orElseGet(() -> new ValueLabels(byCode));
  }

  @Override
  public boolean suggestsDecimalComma() {
    return false;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(file.note().stream().toList());
    rounded.stream()
        .filter(name -> header.isAsked(header.names().indexOf(name)))
        .forEach(
            name ->
                notes.add(
                    "column "
                        + name
                        + " is in single precision and goes beyond 16,777,216, so Stata has rounded"
                        + " it. If it holds ids, different people may share one."));
    labels.forEach(
        (column, its) ->
            its.note(header.names().get(column))
                .filter(note -> header.isAsked(column))
                .ifPresent(notes::add));
    return notes;
  }
}
