package mrci.input.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import mrci.input.table.Cells;
import org.apache.commons.io.IOUtils;

/**
 * A data frame as the R and Python packages write it: by column, each as its distinct values and a
 * code for every row. That is quick to write, and a column that nothing asks for is never read.
 *
 * <p>A kind is {@code number}, {@code date}, {@code text}, or else a flaw such as "holds lists".
 * Dates are written as 2024-03-01 14:30:00.
 *
 * <p>After the signature come the number of rows, the names, each column's kind, and each row's
 * number as the frame has it. Then each column has the bytes in a code, its values, its labels'
 * codes, their texts, and its codes. Code 0 is missing. Codes take one byte if the values allow it,
 * and otherwise four. Numbers are 32-bit and little-endian. A list of texts is its length in bytes,
 * and then each text in UTF-8 with a zero byte after it.
 */
final class FrameFile {
  static final String SIGNATURE = "MRCIFRM2";

  final int rows;
  final List<String> names;
  final List<String> kinds;
  final IntBuffer numbers;

  private final FileChannel channel;
  private final List<ByteBuffer[]> columns = new ArrayList<>();
  private long position = SIGNATURE.length();

  FrameFile(Path path) throws IOException {
    try (FileChannel open = FileChannel.open(path)) {
      channel = open;
      rows = take(Integer.BYTES).getInt();
      names = texts(block());
      kinds = texts(block());
      numbers = take((long) rows * Integer.BYTES).asIntBuffer();
      for (int column = 0; column < names.size(); column++) {
        int width = take(Integer.BYTES).getInt();
        columns.add(new ByteBuffer[] {block(), block(), block(), take((long) rows * width)});
      }
    }
  }

  private ByteBuffer block() throws IOException {
    return take(take(Integer.BYTES).getInt());
  }

  private ByteBuffer take(long bytes) throws IOException {
    if (bytes < 0 || bytes > Math.min(Integer.MAX_VALUE, channel.size() - position)) {
      throw new EOFException("the data frame is cut short");
    }
    position += bytes;
    if (bytes > 1 << 16) {
      return channel
          .map(FileChannel.MapMode.READ_ONLY, position - bytes, bytes)
          .order(ByteOrder.LITTLE_ENDIAN);
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) bytes).order(ByteOrder.LITTLE_ENDIAN);
    IOUtils.readFully(channel.position(position - bytes), buffer);
    return buffer.flip();
  }

  private static List<String> texts(ByteBuffer block) {
    List<String> texts =
        List.of(StandardCharsets.UTF_8.decode(block.duplicate()).toString().split("\0", -1));
    return texts.subList(0, texts.size() - 1);
  }

  List<String> values(int column) {
    return texts(columns.get(column)[0]);
  }

  /** The label of each code. */
  Map<String, String> labels(int column) {
    Map<String, String> labels = new HashMap<>();
    Iterator<String> texts = texts(columns.get(column)[2]).iterator();
    texts(columns.get(column)[1]).forEach(code -> labels.put(code, Cells.clean(texts.next())));
    return labels;
  }

  int code(int column, int row) {
    ByteBuffer codes = columns.get(column)[3];
    return codes.limit() == rows
        ? Byte.toUnsignedInt(codes.get(row))
        : codes.getInt(Integer.BYTES * row);
  }
}
