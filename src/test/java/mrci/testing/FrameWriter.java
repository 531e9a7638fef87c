package mrci.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a data frame as the R and Python packages do, with a value of its own for each row. */
public final class FrameWriter {
  private record Column(
      String name, String kind, Map<Integer, String> labels, List<String> cells) {}

  private final List<Column> columns = new ArrayList<>();

  /** An empty cell is missing. */
  public FrameWriter column(
      String name, String kind, Map<Integer, String> labels, String... cells) {
    columns.add(new Column(name, kind, labels, List.of(cells)));
    return this;
  }

  public FrameWriter column(String name, String kind, String... cells) {
    return column(name, kind, Map.of(), cells);
  }

  public byte[] bytes() {
    int rows = columns.get(0).cells().size();
    ByteBuffer file = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    file.put("MRCIFRM2".getBytes(StandardCharsets.US_ASCII)).putInt(rows);
    block(file, columns.stream().map(Column::name));
    block(file, columns.stream().map(Column::kind));
    IntStream.rangeClosed(1, rows).forEach(file::putInt);
    for (Column column : columns) {
      List<String> values = column.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      block(file.putInt(4), values.stream());
      block(file, column.labels().keySet().stream().map(String::valueOf));
      block(file, column.labels().values().stream());
      column.cells().forEach(cell -> file.putInt(values.indexOf(cell) + 1));
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static void block(ByteBuffer file, Stream<String> texts) {
    byte[] bytes =
        texts
            .map(text -> text + "\0")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.UTF_8);
    file.putInt(bytes.length).put(bytes);
  }
}
