package mrci.input.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Limits;

/**
 * The structure of a Stata file in formats 113 to 119, after StataCorp's description ({@code help
 * dta}). All of it is checked before the first row is read.
 */
final class StataFile {
  static final int SIGNATURE_BYTES = 11;

  /** How a variable is stored, and the bytes that takes; a fixed string says its own. */
  enum Storage {
    DOUBLE(8),
    FLOAT(4),
    LONG(4),
    INT(2),
    BYTE(1),
    LONG_STRING(8),
    STRING(0);

    private final int bytes;

    Storage(int bytes) {
      this.bytes = bytes;
    }
  }

  record Variable(Storage storage, int offset, int bytes) {}

  private static final List<Storage> OLD_CODES =
      List.of(Storage.BYTE, Storage.INT, Storage.LONG, Storage.FLOAT, Storage.DOUBLE);

  final StataBytes bytes;
  final List<Variable> variables = new ArrayList<>();
  final List<String> names = new ArrayList<>();
  final List<String> formats = new ArrayList<>();
  private final List<String> labelNames = new ArrayList<>();
  private final Map<String, Map<Integer, String>> labels = new HashMap<>();
  private final Optional<Charset> declaredCharset;
  private int release;
  private long labelBytes;
  private boolean fellBack;
  private boolean stringsReversed;
  long rows;
  int rowBytes;
  long dataStart;
  long stringsStart;
  long longStrings;

  static boolean recognises(String head) {
    return head.equals("<stata_dta>") || head.matches("(?s)[\\x66-\\x74][\\x01\\x02]\\x01.*");
  }

  StataFile(StataBytes bytes, FileOptions options) throws IOException {
    this.bytes = bytes;
    this.declaredCharset = options.encoding().map(TextDecoder::named);
    readVariables(
        bytes.accept("<stata_dta><header><release>") ? readTaggedHeader() : readOldHeader());
    skipCharacteristics();
    dataStart = bytes.position();
    if (rows < 0 || rows > bytes.remaining() / rowBytes) {
      throw bytes.damaged(
          "it declares "
              + Long.toUnsignedString(rows)
              + " rows, and has room for "
              + bytes.remaining() / rowBytes);
    }
    bytes.skip(rows * rowBytes, "the data");
    tag("</data><strls>");
    stringsStart = bytes.position();
    while (isTagged() && bytes.accept("GSO")) {
      if (longStrings == 0) {
        long place = bytes.position();
        // Pandas 1.5 writes these fields little-endian in any file.
        stringsReversed = stringField(4) > variables.size();
        bytes.seek(place);
      }
      bytes.skip(release == 117 ? 9 : 13, "a long string");
      bytes.skip(stringField(4), "a long string");
      longStrings++;
    }
    tag("</strls><value_labels>");
    while (isTagged() ? bytes.accept("<lbl>") : bytes.remaining() > 0) {
      readLabels();
      tag("</lbl>");
    }
    tag("</value_labels></stata_dta>");
  }

  /** A number in the head of a long string. */
  long stringField(int size) throws IOException {
    long number = bytes.number(size, "a long string");
    return stringsReversed ? Long.reverseBytes(number) >>> (Long.SIZE - 8 * size) : number;
  }

  int release() {
    return release;
  }

  private boolean isTagged() {
    return release >= 117;
  }

  private void tag(String text) throws IOException {
    if (isTagged()) {
      bytes.expect(text);
    }
  }

  private int nameBytes() {
    return release >= 118 ? 129 : 33;
  }

  private void setRelease(int number, boolean tagged) {
    if (tagged ? number < 117 || number > 119 : number < 113 || number > 115) {
      throw new InputException(
          bytes.file()
              + " is a Stata file of format "
              + number
              + ", and mrci reads 113 to 119. In Stata: use \""
              + bytes.file()
              + "\", and then export delimited data.csv. Or in R: write.csv("
              + (number > 119 ? "readstata13::read.dta13('" : "haven::read_dta('")
              + bytes.file().replace('\\', '/').replace("'", "\\'")
              + "'), 'data.csv', row.names = FALSE)");
    }
    release = number;
  }

  /** Returns the number of variables. */
  private long readOldHeader() throws IOException {
    setRelease((int) bytes.number(1, "the header"), false);
    bytes.bigEndian(bytes.number(1, "the header") == 1);
    bytes.skip(2, "the header");
    long count = bytes.number(2, "the header");
    rows = bytes.number(4, "the header");
    bytes.skip(81 + 18, "the header");
    return count;
  }

  private long readTaggedHeader() throws IOException {
    String number = bytes.ascii(3);
    setRelease(number.matches("[0-9]{3}") ? Integer.parseInt(number) : 0, true);
    tag("</release><byteorder>");
    boolean big = bytes.accept("MSF");
    bytes.bigEndian(big);
    tag((big ? "" : "LSF") + "</byteorder><K>");
    long count = bytes.number(release == 119 ? 4 : 2, "the header");
    tag("</K><N>");
    rows = bytes.number(release == 117 ? 4 : 8, "the header");
    tag("</N><label>");
    bytes.skip(bytes.number(release == 117 ? 1 : 2, "the header"), "the header");
    tag("</label><timestamp>");
    bytes.skip(bytes.number(1, "the header"), "the header");
    // The sections are walked in order, so the map of their places need not be trusted.
    tag("</timestamp></header><map>");
    bytes.skip(14 * 8, "the header");
    tag("</map><variable_types>");
    return count;
  }

  private void readVariables(long count) throws IOException {
    String what = "the list of variables";
    if (count > Limits.COLUMNS) {
      throw bytes.beyond(count + " variables", Limits.COLUMNS);
    }
    for (int i = 0; i < count; i++) {
      int code = (int) bytes.number(isTagged() ? 2 : 1, what);
      Storage storage = storage(code);
      variables.add(
          new Variable(storage, rowBytes, storage == Storage.STRING ? code : storage.bytes));
      rowBytes += variables.get(i).bytes();
    }
    if (rowBytes == 0) {
      throw bytes.damaged("it has no variables");
    }
    if (rowBytes > Limits.LINE_CHARS) {
      throw bytes.beyond("rows of " + rowBytes + " bytes", Limits.LINE_CHARS);
    }
    tag("</variable_types><varnames>");
    for (int i = 0; i < count; i++) {
      names.add(text(bytes.read(nameBytes(), what), 0, nameBytes()));
    }
    tag("</varnames><sortlist>");
    bytes.skip((count + 1) * (release == 119 ? 4 : 2), what);
    tag("</sortlist><formats>");
    int formatBytes = Map.of(113, 12, 118, 57, 119, 57).getOrDefault(release, 49);
    for (int i = 0; i < count; i++) {
      formats.add(bytes.ascii(formatBytes).split("\0", -1)[0]);
    }
    tag("</formats><value_label_names>");
    for (int i = 0; i < count; i++) {
      labelNames.add(text(bytes.read(nameBytes(), what), 0, nameBytes()));
    }
    tag("</value_label_names><variable_labels>");
    bytes.skip(count * (release < 118 ? 81 : 321), what);
    tag("</variable_labels><characteristics>");
  }

  private Storage storage(int code) {
    if (code >= 1 && code <= (isTagged() ? 2045 : 244)) {
      return Storage.STRING;
    }
    if (!isTagged() && code >= 251) {
      return OLD_CODES.get(code - 251);
    }
    if (code == 32768) {
      return Storage.LONG_STRING;
    }
    if (code < 65526 || code > 65530) {
      throw bytes.damaged("a variable has the unknown type " + code);
    }
    return OLD_CODES.get(65530 - code);
  }

  private void skipCharacteristics() throws IOException {
    String what = "the characteristics";
    while (isTagged() ? bytes.accept("<ch>") : bytes.number(1, what) != 0) {
      bytes.skip(bytes.number(4, what), what);
      tag("</ch>");
    }
    bytes.skip(isTagged() ? 0 : 4, what);
    tag("</characteristics><data>");
  }

  private void readLabels() throws IOException {
    String what = "the value labels, or has more rows than it declares";
    long length = bytes.number(4, what);
    String name = text(bytes.read(nameBytes() + 3, what), 0, nameBytes());
    labelBytes += length;
    if (labelBytes > Limits.LABEL_BYTES && length <= bytes.remaining()) {
      throw bytes.beyond(labelBytes + " bytes of value labels", Limits.LABEL_BYTES);
    }
    ByteBuffer table = bytes.read((int) Math.min(length, Integer.MAX_VALUE), what);
    long count = length < 8 ? -1 : StataBytes.number(table, 0, 4);
    if (count < 0 || 8 + 8 * count + StataBytes.number(table, 4, 4) != length) {
      throw bytes.damaged(
          "its value labels do not have their declared size, or it has more rows than it declares");
    }
    int texts = 8 + 8 * (int) count;
    Map<Integer, String> byCode = new HashMap<>();
    for (int i = 0; i < count; i++) {
      long start = texts + StataBytes.number(table, 8 + 4 * i, 4);
      if (start > length) {
        throw bytes.damaged("a value label lies outside its table");
      }
      String label = text(table, (int) start, (int) Math.min(Limits.CELL_CHARS, length - start));
      // Labels may share their bytes, so what they unpack to counts too.
      labelBytes += label.length();
      if (labelBytes > 2 * Limits.LABEL_BYTES) {
        throw bytes.beyond("more bytes of value labels", Limits.LABEL_BYTES);
      }
      byCode.put(table.getInt(8 + 4 * (int) count + 4 * i), label);
    }
    labels.put(name, byCode);
  }

  Map<Integer, String> labels(int variable) {
    return labels.getOrDefault(labelNames.get(variable), Map.of());
  }

  /**
   * A text that ends at a zero byte or at its limit. Formats before 118 do not say their encoding.
   */
  String text(ByteBuffer buffer, int offset, int limit) {
    int length = 0;
    while (length < limit && buffer.get(offset + length) != 0) {
      length++;
    }
    try {
      return Cells.clean(
          declaredCharset
              .filter(unused -> release < 118)
              .orElse(StandardCharsets.UTF_8)
              .newDecoder()
              .decode(buffer.slice(offset, length))
              .toString());
    } catch (CharacterCodingException e) {
      fellBack = true;
      return Cells.clean(
          declaredCharset
              .orElseGet(() -> Charset.forName("windows-1252"))
              .decode(buffer.slice(offset, length))
              .toString());
    }
  }

  Optional<String> note() {
    return Optional.of(TextDecoder.FALLBACK_NOTE)
        .filter(unused -> fellBack && declaredCharset.isEmpty());
  }
}
