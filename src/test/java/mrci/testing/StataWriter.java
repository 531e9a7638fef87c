package mrci.testing;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes small Stata files of format 114, with whole numbers, value labels and display formats. */
public final class StataWriter {
  private record Column(
      String name, String format, Map<Integer, String> labels, List<Integer> codes) {}

  private final List<Column> columns = new ArrayList<>();

  public StataWriter column(
      String name, String format, Map<Integer, String> labels, Integer... codes) {
    columns.add(new Column(name, format, labels, List.of(codes)));
    return this;
  }

  public StataWriter column(String name, Map<Integer, String> labels, Integer... codes) {
    return column(name, "%8.0g", labels, codes);
  }

  public byte[] bytes() {
    int rows = columns.get(0).codes().size();
    ByteBuffer file =
        ByteBuffer.allocate(1 << 16)
            .put(new byte[] {114, 1, 1, 0})
            .putShort((short) columns.size())
            .putInt(rows);
    text(file, "", 99);
    columns.forEach(column -> file.put((byte) 253));
    columns.forEach(column -> text(file, column.name(), 33));
    text(file, "", 2 * columns.size() + 2);
    columns.forEach(column -> text(file, column.format(), 49));
    columns.forEach(column -> text(file, column.labels().isEmpty() ? "" : column.name(), 33));
    text(file, "", 81 * columns.size() + 5);
    IntStream.range(0, rows)
        .forEach(row -> columns.forEach(column -> file.putInt(column.codes().get(row))));
    for (Column column : columns) {
      int size = column.labels().size();
      text(file.putInt(8 + 28 * size), column.name(), 36);
      file.putInt(size).putInt(20 * size);
      IntStream.range(0, size).forEach(label -> file.putInt(20 * label));
      column.labels().keySet().forEach(file::putInt);
      column.labels().values().forEach(label -> text(file, label, 20));
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static void text(ByteBuffer file, String text, int width) {
    file.put(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), width));
  }
}
