package mrci.input.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import mrci.choice.InputException;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ReadAheadInputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** One input file: its bytes, unpacked and recognised by their content as text or as a workbook. */
public final class InputFile implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int READ_AHEAD_BYTES = 1 << 20;

  private final Path path;
  private final FileOptions options;
  private final boolean standardInput;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private @Nullable DigestInputStream digest;
  private boolean gzipped;
  private boolean isFrame;
  private String sha256 = "";

  public InputFile(Path path, FileOptions options) {
    this.path = path;
    this.options = options;
    this.standardInput = path.toString().equals("-");
  }

  public String name() {
    if (isFrame) {
      return String.valueOf(path.getFileName());
    }
    return standardInput ? "standard input" : path.toString();
  }

  /** The same for two names of one file. */
  public Path identity() throws IOException {
    return !standardInput && Files.isRegularFile(path) ? path.toRealPath() : path;
  }

  /** The file's name without its folder and endings. */
  public String stem() {
    return String.valueOf(path.getFileName())
        .replaceFirst("(?i)(\\.[a-z][a-z0-9]{1,3})?(\\.gz)?$", "");
  }

  public Rows open() throws IOException {
    if (!standardInput && Files.isDirectory(path)) {
      throw new InputException(
          name()
              + " is a folder. Name the files in it, as in "
              + name()
              + path.getFileSystem().getSeparator()
              + "*.csv.");
    }
    // Unlike a channel, a FileInputStream also reads pipes such as <(command).
    InputStream bytes = standardInput ? System.in : closeLater(new FileInputStream(path.toFile()));
    if (options.digest()) {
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
    if (peek(bytes, FrameFile.SIGNATURE.length()).equals(FrameFile.SIGNATURE)) {
      isFrame = true;
      return new FrameRows(seekable(bytes), options.decimalMark());
    }
    ForeignFormat.refuse(name(), bytes);
    if (StataFile.recognises(peek(bytes, StataFile.SIGNATURE_BYTES))) {
      return new StataRows(
          new StataFile(closeLater(new StataBytes(name(), seekable(bytes))), options),
          options.decimalMark());
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      return closeLater(new Workbook(name(), seekable(bytes))).open(options);
    }
    // Another core hashes. It cannot unpack too, since this stream takes a truncation for the end.
    if (digest != null && !gzipped && path.toFile().length() > READ_AHEAD_BYTES) {
      bytes =
          new BufferedInputStream(
              closeLater(
                  ReadAheadInputStream.builder()
                      .setInputStream(CloseShieldInputStream.wrap(bytes))
                      .setBufferSize(READ_AHEAD_BYTES)
                      .get()),
              BUFFER_BYTES);
    }
    return CsvRows.open(
        name(),
        standardInput ? "input" : stem(),
        TextDecoder.of(name(), bytes, options.encoding()),
        options);
  }

  /**
   * For formats that are read from their end: the file itself, or a copy of what was piped or
   * packed.
   */
  private Path seekable(InputStream bytes) throws IOException {
    if (!standardInput && !gzipped && Files.isRegularFile(path)) {
      return path;
    }
    Path copy;
    try {
      copy = Files.createTempFile("mrci-", ".tmp");
    } catch (IOException e) {
      throw uncopied(e);
    }
    closeLater(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      if (IOUtils.copyLarge(bytes, blamingItself(out), 0, Limits.COPIED_BYTES + 1)
          > Limits.COPIED_BYTES) {
        throw new InputException(
            name()
                + " is beyond the limit of "
                + Limits.COPIED_BYTES / Limits.MEGABYTE
                + " MB for a piped or gzipped binary file. Name the plain file.");
      }
    }
    return copy;
  }

  /** A failure to write the copy is no fault of the file. */
  private OutputStream blamingItself(OutputStream copy) {
    return new ProxyOutputStream(copy) {
      @Override
      protected void handleIOException(IOException e) {
        throw uncopied(e);
      }
    };
  }

  private InputException uncopied(IOException cause) {
    return new InputException(
        name()
            + " must be copied to the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + ", which cannot be written to ("
            + cause.getMessage()
            + "). Name the plain file, or give another folder as in"
            + " JAVA_OPTS=-Djava.io.tmpdir=DIR.",
        cause);
  }

  /** The SHA-256 of the whole file, if it was asked for. */
  public String finish() throws IOException {
    if (digest == null) {
      return sha256;
    }
    digest.transferTo(OutputStream.nullOutputStream());
    sha256 = HexFormat.of().formatHex(digest.getMessageDigest().digest());
    digest = null;
    return sha256;
  }

  public InputException failure(IOException cause) {
    if (gzipped) {
      return new InputException(
          name() + " is a truncated or damaged gzip file. Download or compress it again.", cause);
    }
    if (!standardInput && Files.notExists(path)) {
      return new InputException(
          name()
              + (name().matches(".*[*?].*")
                  ? " matches no file. Check the pattern, and leave it unquoted for the shell to"
                      + " expand."
                  : " does not exist. Check the path."),
          cause);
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

  /** The next bytes, a character for each, without consuming them. */
  static String peek(InputStream bytes, int count) throws IOException {
    bytes.mark(count);
    byte[] head = bytes.readNBytes(count);
    bytes.reset();
    return new String(head, StandardCharsets.ISO_8859_1);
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
