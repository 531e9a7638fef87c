package mrci.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import mrci.choice.InputException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** One input file: its bytes, unpacked and recognised by their content as text or as a workbook. */
final class Source implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path path;
  private final ReadOptions options;
  private final boolean standardInput;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private @Nullable DigestInputStream digest;
  private boolean gzipped;

  Source(Path path, ReadOptions options) {
    this.path = path;
    this.options = options;
    this.standardInput = path.toString().equals("-");
  }

  String name() {
    return standardInput ? "standard input" : path.toString();
  }

  /** The same for two names of one file. */
  Path identity() throws IOException {
    return !standardInput && Files.isRegularFile(path) ? path.toRealPath() : path;
  }

  /** The file's name without its folder and endings. */
  String stem() {
    return String.valueOf(path.getFileName())
        .replaceFirst("(?i)(\\.[a-z][a-z0-9]{1,3})?(\\.gz)?$", "");
  }

  Rows open() throws IOException {
    if (!standardInput && Files.isDirectory(path)) {
      throw new InputException(
          name() + " is a folder. Name the files in it, as in " + path.resolve("*.csv") + ".");
    }
    // Unlike a channel, a FileInputStream also reads pipes such as <(command).
    InputStream bytes = standardInput ? System.in : closeLater(new FileInputStream(path.toFile()));
    if (options.digests()) {
      digest = new DigestInputStream(bytes, sha256());
      bytes = digest;
    }
    bytes = new BufferedInputStream(bytes, BUFFER_BYTES);
    gzipped = startsWith(bytes, 0x1f, 0x8b);
    if (gzipped) {
      // The JDK's reader takes a damaged later member for the end of the data.
      bytes =
          new BufferedInputStream(
              closeLater(
                  GzipCompressorInputStream.builder()
                      .setInputStream(bytes)
                      .setDecompressConcatenated(true)
                      .get()),
              BUFFER_BYTES);
    }
    if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          name() + " is an old .xls or a password-protected workbook. Save it as .xlsx or CSV.");
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      return closeLater(new Workbook(name())).open(bytes, options);
    }
    return CsvRows.open(name(), TextDecoder.of(name(), bytes, options), options);
  }

  /** The SHA-256 of the whole file, if it was asked for. */
  String finish() throws IOException {
    if (digest == null) {
      return "";
    }
    digest.transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.getMessageDigest().digest());
  }

  InputException failure(IOException cause) {
    if (gzipped) {
      return new InputException(
          name() + " is a truncated or damaged gzip file. Download or compress it again.", cause);
    }
    if (!standardInput && Files.notExists(path)) {
      return new InputException(name() + " does not exist. Check the path.", cause);
    }
    return new InputException(name() + " cannot be read: " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  private <T extends Closeable> T closeLater(T resource) {
    resources.push(resource);
    return resource;
  }

  /** Looks at the next bytes without consuming them. */
  static boolean startsWith(InputStream bytes, int... signature) throws IOException {
    bytes.mark(signature.length);
    boolean matches = true;
    for (int expected : signature) {
      matches = matches && bytes.read() == expected;
    }
    bytes.reset();
    return matches;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
